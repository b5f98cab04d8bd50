"""The cheapest way to serve a member on a calendar: a site, a way and a pattern, each day priced by itself.

Visits that are still in place fix the site and the way, and the pattern must have their days.
"""

from solver.anneal.kernels.banks import drop_off, entry_price, idle, nowhere, price_of_absence
from solver.anneal.kernels.journal import free_dropoff, open_route
from solver.anneal.kernels.layout import HARD, HELD, NONE, ROUNDING, Record, Search
from solver.anneal.kernels.legs import leg_length
from solver.anneal.kernels.members import bank_of, days_missing, free_visits, is_freed, next_stamp
from solver.anneal.kernels.placing import FEW_ROUTES, cramped, insert, penalty_alone, scan
from solver.anneal.kernels.trip_placing import scan_trips
from solver.compiling.chance import uniform
from solver.compiling.steps import inline, integer, step

ONE_MORE_DAY = 100 * ROUNDING  # Where prices tie, a bank that is open anyway is chosen.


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
            at, days = _cheapest_collection(search, visit, site, held, price, price >= absence)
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
    search: Search, visit: int, only: int, held: int, best: float, is_last_hope: bool
) -> tuple[int, int]:
    """The site and the pattern of the cheapest under `best`, or NONE.

    The sites of nearby routes come first, then those near enough for new routes, and as a last hope all of them.
    """
    tally, stamp = search.tally, search.tally.stamp
    only = integer(search.residents[visit].tie) if only == NONE else only
    near = min(integer(search.tuning.near_routes), search.near_stops.shape[1])
    for index in range(near):
        search.routes[search.nodes[search.near_stops[visit, index]].route].seen = stamp
    for index in range(tally.touched):
        search.routes[search.touched[index]].seen = stamp
    chosen = chosen_pattern = NONE
    routes, sites = near + tally.touched, near + tally.touched + search.near_banks.shape[1]
    for index in range(sites + len(search.sites)):
        if index == routes and not _may_start_route(search, visit, best) and not (is_last_hope and chosen == NONE):
            break
        if index == sites and not (is_last_hope and chosen == NONE):
            break
        if index >= routes:
            site = index - sites if index >= sites else integer(search.near_banks[visit, index - routes])
        else:
            number = (
                search.nodes[search.near_stops[visit, index]].route if index < near else search.touched[index - near]
            )
            site = integer(search.bank_days[search.routes[number].bank].site) if number != NONE else NONE
        site = site if only == NONE else only
        if 0 <= site < len(search.sites) and (index >= sites or search.sites[site].seen != stamp):
            search.sites[site].seen = stamp
            best, pattern = _cheapest_pattern(search, visit, site, held, best, NONE, index >= sites)
            if pattern != NONE:
                chosen, chosen_pattern = site, pattern
            if only != NONE and (index >= sites or chosen != NONE or not is_last_hope):
                break
    return chosen, chosen_pattern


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
            price, index = 0.0, 0
            while price < best and search.patterns[pattern, index] != NONE:
                bank = integer(search.bank_at[site, search.patterns[pattern, index]])
                index += 1
                if search.bank_days[bank].held == stamp:
                    continue
                if option == NONE:
                    price += _collection_price(search, visit, bank, best - price, anywhere)
                else:
                    price += search.options[option].payment + _entry(search, bank, search.nodes[visit].waste)
            if price < best and (chosen == NONE or uniform(search.tally) >= search.tuning.blink):
                best, chosen = price, pattern
    return best, chosen


@inline
def _entry(search: Search, bank: int, waste: float) -> float:
    return entry_price(search, bank, waste) + (ONE_MORE_DAY if search.banks[bank].users == 0 else 0.0)


@step
def _collection_price(search: Search, visit: int, bank: int, bound: float, anywhere: bool) -> float:
    """The cheapest stop at a bank on its day, which is noted there. If none is under `bound`, more than any price."""
    day, stamp, stop = search.bank_days[bank], search.tally.stamp, search.nodes[visit]
    if day.priced == stamp and (day.price < day.bound or (bound <= day.bound and not anywhere)):
        return day.price if day.price < day.bound else HARD
    best, after, returns, scanned = bound, NONE, 0, 0
    anywhere = anywhere or search.tally.slots <= FEW_ROUTES
    # A member who comes on several days needs a route on each, whether or not one passes nearby.
    for turn in range(2 if search.visits[visit].fewest > 1 and not anywhere else 1):
        number = day.first_route if scanned == 0 else NONE
        while number != NONE:
            route = search.routes[number]
            if route.stops > 0 and (anywhere or turn or route.seen == stamp):
                scanned += 1
                if search.plain:
                    best, after = scan(search, route, stop, best, after)
                else:
                    best, after, returns = scan_trips(search, route, stop, best, after, returns)
            number = route.list_next
    best, vehicle = _cheapest_vehicle(search, visit, bank, best)
    day.priced, day.bound, day.price, day.after, day.returns, day.vehicle = stamp, bound, best, after, returns, vehicle
    return best if best < bound else HARD


@inline
def _cheapest_vehicle(search: Search, visit: int, number: int, best: float) -> tuple[float, int]:
    """The price and the type of a route for this stop alone, or `best` and NONE."""
    stop, bank, member, chosen = search.nodes[visit], search.banks[number], search.visits[visit], NONE
    if search.tuning.fleet == HELD or search.tally.slots + member.last - member.first > len(search.slots):
        return best, chosen
    for kind in range(len(search.vehicles)):
        vehicle = search.vehicles[kind]
        if search.spare[number, kind] > 0 and vehicle.fixed_cost < best:
            there, back = leg_length(search, bank, stop), leg_length(search, stop, bank)
            price = vehicle.fixed_cost + vehicle.distance_cost * (there + back)
            if price < best:
                price += penalty_alone(search, stop, bank, vehicle, there, back)
                price += _entry(search, number, stop.waste) + cramped(search, bank, vehicle)
                if price < best:
                    best, chosen = price, kind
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
                _collect(search, free, bank, search.bank_days[bank])
            else:
                drop_off(search, free, bank, search.options[option].payment)
    _idle_the_rest(search, visit)
    return True


@inline
def _collect(search: Search, visit: int, bank: int, day: Record) -> None:
    after, returns = integer(day.after), integer(day.returns)
    if day.vehicle != NONE:
        after, returns = integer(search.routes[open_route(search, bank, integer(day.vehicle))].start), 0
    insert(search, visit, after, returns)


@step
def _idle_the_rest(search: Search, visit: int) -> None:
    member = search.visits[visit]
    for other in range(integer(member.first), integer(member.last)):
        if is_freed(search, other):
            drop_off(search, other, idle(search), 0.0)
