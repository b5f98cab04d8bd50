"""Moves that change the days on which banks open: all the work of some days goes to other days, or to another site."""

from solver.anneal.kernels.banks import draw_site, is_full
from solver.anneal.kernels.journal import free_dropoff
from solver.anneal.kernels.layout import NONE, Search
from solver.anneal.kernels.members import bank_of
from solver.anneal.kernels.rehome import transfer
from solver.anneal.kernels.reopen import free_some, free_those_nearer, shut
from solver.compiling.chance import below, uniform
from solver.compiling.steps import inline, integer, step

WITHOUT_ROUTES = 10  # A bank that opens for deliveries alone is moved so many times as often.
STRINGS_TOO = 0.3  # The chance that routes are also cut around someone who can only deliver.


@step
def change_days(search: Search, seed: int) -> bool:
    """Begin a ruin on a calendar. Returns whether that is all of it."""
    tally, bank = search.tally, bank_of(search, seed)
    if bank == NONE:
        return False
    chance = search.tuning.move_days * (1 if _route_at(search, bank, NONE) != NONE else WITHOUT_ROUTES)
    if uniform(tally) < chance:
        _move_days(search, seed, bank)
        return True
    if search.residents[seed].collectable:
        return False
    free_dropoff(search, seed)
    if is_full(search, search.banks[bank]):
        free_some(search, bank)
    return uniform(tally) >= STRINGS_TOO


@step
def _move_days(search: Search, seed: int, bank: int) -> None:
    """The banks of a member's days hand their work to one site, all so many days later."""
    tally, resident, member = search.tally, search.residents[seed], search.visits[seed]
    if resident.collectable:
        number = draw_site(search, seed)
    else:
        choices = integer(resident.last_option) - integer(resident.first_option)
        number = integer(search.options[integer(resident.first_option) + below(tally, choices)].bank)
    if number == len(search.sites) or search.sites[number].first == search.sites[number].last:
        return
    site = search.sites[number]
    target = site.first + below(tally, integer(site.last - site.first))
    later = integer(search.bank_days[target].day - search.bank_days[bank].day)
    count = 0
    for visit in range(integer(member.first), integer(member.last)):
        source = bank_of(search, visit)
        if source != NONE:
            if _counterpart(search, source, number, later) == NONE:
                return
            search.moved_banks[count], count = source, count + 1
    for index in range(count):
        source = integer(search.moved_banks[index])
        _hand_over(search, source, _counterpart(search, source, number, later))
    free_those_nearer(search, target)


@inline
def _counterpart(search: Search, bank: int, site: int, later: int) -> int:
    """A site's bank so many days after this one's day, counting round from the last day to the first."""
    days = search.bank_at.shape[1]
    return integer(search.bank_at[site, (search.bank_days[bank].day + later + days) % days])


@step
def _hand_over(search: Search, source: int, target: int) -> None:
    """Routes go to the target, or change places with its own. A bank that is left without any is shut."""
    if source == target:
        if _route_at(search, source, NONE) == NONE:
            shut(search, source)
        return
    number = _route_at(search, source, NONE)
    while number != NONE:
        vehicle = integer(search.routes[number].vehicle)
        other = NONE if search.spare[target, vehicle] > 0 else _route_at(search, target, vehicle)
        if other == NONE and search.spare[target, vehicle] <= 0:
            return
        if other != NONE:
            transfer(search, other, source, vehicle)
        transfer(search, number, target, vehicle)
        number = _route_at(search, source, NONE)
    search.banks[target].paid_in = search.tally.move
    is_left = search.banks[source].users == _count_dropoffs(search, source)
    shut(search, source)
    if not is_left:
        search.banks[source].shut_in = 0


@inline
def _count_dropoffs(search: Search, bank: int) -> int:
    count, resident = 0, search.banks[bank].first_dropoff
    while resident != NONE:
        count, resident = count + 1, search.residents[resident].list_next
    return count


@step
def _route_at(search: Search, bank: int, vehicle: int) -> int:
    """One of a bank's routes that this move has yet to touch, of this type or with NONE of any."""
    number = integer(search.bank_days[bank].first_route)
    while number != NONE:
        route = search.routes[number]
        if route.stops > 0 and not route.touched and (vehicle == NONE or route.vehicle == vehicle):
            return number
        number = integer(route.list_next)
    return NONE
