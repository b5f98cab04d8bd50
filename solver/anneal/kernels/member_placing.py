"""The cheapest way to serve a member on a calendar: a site, a way and a pattern, each day priced by itself.

Visits that are still in place fix the site and the way, and the pattern must have their days.
"""

from solver.anneal.kernels.banks import drop_off, idle, nowhere, price_of_absence
from solver.anneal.kernels.day_prices import collect, collection_price, day_entry_price
from solver.anneal.kernels.journal import free_dropoff
from solver.anneal.kernels.layout import HELD, NONE, ROUNDING, Search
from solver.anneal.kernels.members import bank_of, days_missing, free_visits, is_freed, next_stamp
from solver.compiling.chance import uniform
from solver.compiling.steps import inline, integer, step

TIE_BREAK = 10 * ROUNDING  # Of patterns that cost the same, any may be chosen.


@step
def place_member(search: Search, visit: int, allowance: float, hope: float) -> bool:
    """Place all of a member's freed visits, or list them as unserved. False if that costs more than is allowed."""
    member, tally = search.visits[visit], search.tally
    ceiling, absence = tally.change + allowance, price_of_absence(search, visit)
    while True:
        held, site, collected = _hold(search, visit)
        allowance = ceiling - tally.change
        price, option, pattern = min(allowance, absence), NONE, NONE
        if not collected:
            price, option, pattern = _cheapest_delivery(search, visit, site, held, price)
        if search.residents[visit].collectable and (collected or held == 0):
            if option != NONE:
                price = min(price + member.fewest * (tally.bounty + hope), allowance)
            # Before anyone is left out, a second turn tries every site and route.
            for turn in range(2 if price >= absence else 1):
                at, days = _cheapest_collection(search, visit, site, held, price, turn > 0)
                if at != NONE:
                    return _place(search, visit, at, days, NONE)
        if option != NONE:
            return _place(search, visit, integer(search.options[option].bank), pattern, option)
        if allowance <= absence:
            return False
        if held == 0:
            drop_off(search, integer(member.first), nowhere(search), 0.0)
            _idle_the_rest(search, visit)
            return True
        free_visits(search, visit, NONE)


@inline
def _hold(search: Search, visit: int) -> tuple[int, int, bool]:
    """Stamp the banks of the visits that are in place. Returns their count, their site, and whether they are stops."""
    member, stamp = search.visits[visit], next_stamp(search)
    held, site, collected = 0, NONE, False
    for other in range(integer(member.first), integer(member.last)):
        bank = bank_of(search, other)
        if bank != NONE:
            search.bank_days[bank].held = stamp
            held, site, collected = held + 1, integer(search.bank_days[bank].site), search.nodes[other].route != NONE
        elif search.residents[other].bank != NONE:
            free_dropoff(search, other)
    return held, site, collected


@step
def _cheapest_delivery(search: Search, visit: int, only: int, held: int, best: float) -> tuple[float, int, int]:
    """The price, the option and the pattern of the cheapest under `best`, or `best` and NONE."""
    resident, member = search.residents[visit], search.visits[visit]
    chosen = chosen_pattern = NONE
    for index in range(integer(resident.first_option), integer(resident.last_option)):
        option = search.options[index]
        if option.payment * (member.fewest - held) >= best:
            break
        if only == NONE or option.bank == only:
            best, pattern = _cheapest_pattern(search, visit, integer(option.bank), held, best, index, False)
            if pattern != NONE:
                chosen, chosen_pattern = index, pattern
    return best, chosen, chosen_pattern


@step
def _cheapest_collection(
    search: Search, visit: int, only: int, held: int, best: float, anywhere: bool
) -> tuple[int, int]:
    """The site and the pattern of the cheapest under `best`, or NONE."""
    chosen = chosen_pattern = NONE
    for index in range(_list_sites(search, visit, only, best, anywhere)):
        site = integer(search.sites[index].listed)
        best, pattern = _cheapest_pattern(search, visit, site, held, best, NONE, anywhere)
        if pattern != NONE:
            chosen, chosen_pattern = site, pattern
    return chosen, chosen_pattern


@inline
def _list_sites(search: Search, visit: int, only: int, best: float, anywhere: bool) -> int:
    """Those of the routes nearby and of this move, which are stamped, then those near enough for a new route."""
    tally, count = search.tally, 0
    near = min(integer(search.tuning.near_routes), search.near_stops.shape[1])
    for index in range(near + tally.touched):
        number = search.nodes[search.near_stops[visit, index]].route if index < near else search.touched[index - near]
        if number != NONE and search.routes[number].seen != tally.stamp:
            search.routes[number].seen = tally.stamp
            count = _list(search, integer(search.bank_days[search.routes[number].bank].site), count)
    only = integer(search.residents[visit].tie) if only == NONE else only
    if only != NONE:
        search.sites[0].listed = only
        return 1
    if anywhere:
        for site in range(len(search.sites)):
            search.sites[site].listed = site
        return len(search.sites)
    if _may_start_route(search, visit, best):
        for index in range(search.near_banks.shape[1]):
            count = _list(search, integer(search.near_banks[visit, index]), count)
    return count


@inline
def _list(search: Search, site: int, count: int) -> int:
    if search.sites[site].seen == search.tally.stamp:
        return count
    search.sites[site].seen, search.sites[count].listed = search.tally.stamp, site
    return count + 1


@inline
def _may_start_route(search: Search, visit: int, best: float) -> bool:
    if search.tuning.fleet != HELD:
        for kind in range(len(search.vehicles)):
            vehicle = search.vehicles[kind]
            if vehicle.fixed_cost + vehicle.distance_cost * search.residents[visit].remoteness < best:
                return True
    return False


@step
def _cheapest_pattern(
    search: Search, visit: int, site: int, held: int, best: float, option: int, anywhere: bool
) -> tuple[float, int]:
    """At one site, by delivering at this option's payment, or with NONE by collection."""
    kind, stamp, chosen = search.visits[visit].kind, search.tally.stamp, NONE
    for first in range(integer(search.sites[site].first), integer(search.sites[site].last)):
        day = search.bank_days[first].day
        for pattern in range(integer(search.patterns_from[kind, day]), integer(search.patterns_from[kind, day + 1])):
            if days_missing(search, pattern, site, held) == NONE:
                continue
            price, index = TIE_BREAK * uniform(search.tally), 0
            while price < best and search.patterns[pattern, index] != NONE:
                bank = integer(search.bank_at[site, search.patterns[pattern, index]])
                index += 1
                if search.bank_days[bank].held == stamp:
                    continue
                if option == NONE:
                    price += collection_price(search, visit, bank, best - price, anywhere)
                else:
                    price += search.options[option].payment + day_entry_price(search, bank, search.nodes[visit].waste)
            if price < best and (chosen == NONE or uniform(search.tally) >= search.tuning.blink):
                best, chosen = price, pattern
    return best, chosen


@step
def _place(search: Search, visit: int, site: int, pattern: int, option: int) -> bool:
    """Give each day of a pattern that is not held one of the member's freed visits."""
    free, index = integer(search.visits[visit].first), 0
    while search.patterns[pattern, index] != NONE:
        bank = integer(search.bank_at[site, search.patterns[pattern, index]])
        index += 1
        if search.bank_days[bank].held != search.tally.stamp:
            while not is_freed(search, free):
                free += 1
            if option == NONE:
                collect(search, free, bank)
            else:
                drop_off(search, free, bank, search.options[option].payment)
    _idle_the_rest(search, visit)
    return True


@step
def _idle_the_rest(search: Search, visit: int) -> None:
    member = search.visits[visit]
    for other in range(integer(member.first), integer(member.last)):
        if is_freed(search, other):
            drop_off(search, other, idle(search), 0.0)
