"""The main ruin: strings of stops cut from neighbouring routes, after Christiaens and Vanden Berghe (2020)."""

from solver.anneal.kernels.banks import is_full, nowhere
from solver.anneal.kernels.journal import free_dropoff, free_stop, touch
from solver.anneal.kernels.layout import NONE, Search
from solver.anneal.kernels.reopen import free_some
from solver.anneal.kernels.returns import join_light_trips
from solver.anneal.kernels.routes import enter, summarise, withdraw
from solver.compiling.chance import below, uniform
from solver.compiling.steps import inline, integer, step

STOP_SPARING = 0.05  # The chance to end, at each stop, the run that a split string spares.
BYSTANDER_REACH = 10


@step
def cut_strings(search: Search, seed: int) -> None:
    """Walk outward from a resident, cutting a string from each of the first few trips met, maybe on one day."""
    tally, tuning = search.tally, search.tuning
    strings = 1 + integer(uniform(tally) * (4 * tuning.removed / (1 + tuning.string) - 1))
    first_freed, day = tally.freed, NONE
    if search.calendar and search.nodes[seed].route != NONE and uniform(tally) < tuning.one_day:
        day = integer(search.bank_days[search.routes[search.nodes[seed].route].bank].day)
    for index in range(-1, search.near_stops.shape[1]):
        resident = seed if index < 0 else integer(search.near_stops[seed, index])
        number = search.nodes[resident].route
        if day != NONE and number != NONE and search.bank_days[search.routes[number].bank].day != day:
            continue
        if number != NONE and not search.routes[number].cut & _bit(search, resident):
            cut_string(search, resident, 1 + integer(uniform(tally) * min(tuning.string, search.routes[number].stops)))
            if search.routes[number].returns > 0 and uniform(tally) < tuning.join_trips:
                join_light_trips(search, search.routes[number])
            if is_full(search, search.banks[search.routes[number].bank]) and uniform(tally) < 0.5:
                free_some(search, integer(search.routes[number].bank))
            strings -= 1
            if strings == 0:
                break
    if search.residents[seed].bank != NONE:
        free_dropoff(search, seed)
    if len(search.options) > 0 or search.banks[nowhere(search)].users > 0:
        _free_bystanders(search, first_freed)


@step
def cut_string(search: Search, resident: int, length: int) -> None:
    """Cut `length` stops around a resident, now and then sparing a few in their middle."""
    tally, nodes = search.tally, search.nodes
    number = integer(nodes[resident].route)
    route = search.routes[number]
    spared = 0
    if 1 < length < route.stops and uniform(tally) < search.tuning.split:
        spared = 1
        while length + spared < route.stops and uniform(tally) > STOP_SPARING:
            spared += 1
    first = last = resident
    backward = below(tally, length + spared)
    for index in range(length + spared - 1):
        if nodes[last].next == route.end or (index < backward and nodes[first].previous != route.start):
            first = integer(nodes[first].previous)
        else:
            last = integer(nodes[last].next)
    touch(search, number)
    route.cut |= _bit(search, resident)
    withdraw(search, route)
    after, before = integer(nodes[first].previous), integer(nodes[last].next)
    gap = 1 + below(tally, length - 1)
    for index in range(length + spared):
        following = integer(nodes[first].next)
        if not gap <= index < gap + spared:
            free_stop(search, first)
        first = following
    summarise(search, route, after, before)
    enter(search, route)


@inline
def _bit(search: Search, stop: int) -> int:
    """Stands for a stop's trip in its route's `cut`."""
    return 1 << (integer(search.nodes[stop].trip) & 15)


@inline
def _free_bystanders(search: Search, first_freed: int) -> None:
    """Free some who live near the cut stops and are not collected, so that they may take the room."""
    tally, near = search.tally, search.near_stops
    reach = min(near.shape[1], BYSTANDER_REACH)
    cut = tally.freed - first_freed
    for _ in range(integer(cut * search.tuning.bystanders * 2 * uniform(tally) + 1) if reach and cut else 0):
        beside = search.freed[first_freed + below(tally, cut)].resident
        neighbour = integer(near[beside, below(tally, reach)])
        if search.residents[neighbour].bank != NONE:
            free_dropoff(search, neighbour)
