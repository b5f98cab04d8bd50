"""Moves that change the days on which banks open: all the work of some days goes to other days, or to another site."""

from solver.anneal.kernels.banks import draw_day, draw_site, is_full, nowhere
from solver.anneal.kernels.journal import free_dropoff
from solver.anneal.kernels.layout import NONE, Search
from solver.anneal.kernels.members import bank_of, free_neighbours
from solver.anneal.kernels.rehome import transfer
from solver.anneal.kernels.reopen import free_some, free_those_nearer, shut
from solver.compiling.chance import below, uniform
from solver.compiling.steps import inline, integer, step

WITHOUT_ROUTES = 10  # A bank that opens for deliveries alone is moved so many times as often.
OWN_ROUTES = 0.5  # The chance that only the member's own routes are moved,
MEMBERS_TOO = 0.3  # and that their neighbours are then freed.
OPEN_ONLY = 0.2  # The chance that a deliverer's old days stay open beside the new,
JOIN = 0.4  # or that those of others are shut as well,
MOST_JOINED = 4  # of up to so many.
STRINGS_TOO = 0.3  # The chance that routes are also cut around someone who can only deliver.


@step
def change_days(search: Search, seed: int) -> bool:
    """Begin a ruin on a calendar. Returns whether that is all of it."""
    tally, bank = search.tally, bank_of(search, seed)
    if bank == NONE:
        return False
    chance = search.tuning.move_days * (1 if _has_routes(search, bank) else WITHOUT_ROUTES)
    if uniform(tally) < chance:
        _move_days(search, seed, bank)
        if uniform(tally) < MEMBERS_TOO:
            free_neighbours(search, seed)
        return True
    if uniform(tally) < search.tuning.near_members:
        free_neighbours(search, seed)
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
    target = draw_day(search, number)
    if target == nowhere(search):
        return
    later = integer(search.bank_days[target].day - search.bank_days[bank].day)
    count, own_only = 0, uniform(tally) < OWN_ROUTES
    for visit in range(integer(member.first), integer(member.last)):
        source = bank_of(search, visit)
        if source != NONE:
            if _counterpart(search, source, number, later) == NONE:
                return
            search.moved[count, 0], search.moved[count, 1] = source, search.nodes[visit].route if own_only else NONE
            count += 1
    draw = uniform(tally)
    for index in range(count):
        source, route = integer(search.moved[index, 0]), integer(search.moved[index, 1])
        search.banks[_counterpart(search, source, number, later)].paid_in = tally.move
        if draw >= OPEN_ONLY or search.nodes[seed].route != NONE:
            _hand_over(search, source, _counterpart(search, source, number, later), route)
    for _ in range(1 + below(tally, MOST_JOINED) if draw > 1 - JOIN else 0):
        _shut_nearby(search, number)
    free_those_nearer(search, target)


@step
def _shut_nearby(search: Search, site: int) -> None:
    """Shut the days without routes of someone who delivers near a site, so that it may take the place of several."""
    near = search.near_deliverers
    if near.shape[1] > 0:
        member = search.visits[near[site, below(search.tally, near.shape[1])]]
        for visit in range(integer(member.first), integer(member.last)):
            bank = bank_of(search, visit)
            if bank != NONE and search.banks[bank].paid_in != search.tally.move and not _has_routes(search, bank):
                shut(search, bank)


@inline
def _counterpart(search: Search, bank: int, site: int, later: int) -> int:
    """A site's bank so many days after this one's day, counting round from the last day to the first."""
    days = search.bank_at.shape[1]
    return integer(search.bank_at[site, (search.bank_days[bank].day + later + days) % days])


@step
def _hand_over(search: Search, source: int, target: int, only: int) -> None:
    """One route, or with NONE all, go to the target or change places with its own. A bank left without any is shut."""
    number = NONE if source == target else _route_at(search, source, NONE) if only == NONE else only
    while number != NONE and not search.routes[number].touched:
        vehicle = integer(search.routes[number].vehicle)
        if search.spare[target, vehicle] <= 0:
            other = _route_at(search, target, vehicle)
            if other == NONE:
                return
            transfer(search, other, source, vehicle)
        transfer(search, number, target, vehicle)
        number = _route_at(search, source, NONE) if only == NONE else NONE
    if not _has_routes(search, source):
        shut(search, source)
    elif source != target:
        free_some(search, source)


@step
def _has_routes(search: Search, bank: int) -> bool:
    number = search.bank_days[bank].first_route
    while number != NONE and search.routes[number].stops == 0:
        number = search.routes[number].list_next
    return number != NONE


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
