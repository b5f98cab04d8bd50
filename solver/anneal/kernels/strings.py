"""The main ruin: strings of stops cut from neighbouring routes, after Christiaens and Vanden Berghe (2020)."""

from solver.anneal.kernels.banks import nowhere
from solver.anneal.kernels.chance import below, uniform
from solver.anneal.kernels.jit import inline, integer, step
from solver.anneal.kernels.journal import free_dropoff, free_stop, touch
from solver.anneal.kernels.layout import NONE, Search
from solver.anneal.kernels.routes import enter, summarise, withdraw

CUT = 2  # A route's `touched` once a string is cut from it.


@step
def cut_strings(search: Search, seed: int) -> None:
    """Walk outward from a resident, cutting a string from each of the first few routes met."""
    tally, tuning = search.tally, search.tuning
    longest = min(tuning.string, tally.seeds / max(tally.slots, 1))
    strings = 1 + integer(uniform(tally) * (4 * tuning.removed / (1 + longest) - 1))
    first_freed = tally.freed
    for index in range(-1, search.near_stops.shape[1]):
        resident = seed if index < 0 else integer(search.near_stops[seed, index])
        number = search.nodes[resident].route
        if number != NONE and search.routes[number].touched != CUT:
            cut_string(search, resident, 1 + integer(uniform(tally) * min(longest, search.routes[number].stops)))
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
        while length + spared < route.stops and uniform(tally) > search.tuning.b:
            spared += 1
    first = last = resident
    backward = below(tally, length + spared)
    for index in range(length + spared - 1):
        if nodes[last].next == route.end or (index < backward and nodes[first].previous != route.start):
            first = integer(nodes[first].previous)
        else:
            last = integer(nodes[last].next)
    touch(search, number)
    route.touched = CUT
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
def _free_bystanders(search: Search, first_freed: int) -> None:
    """Free some who live near the cut stops and are not collected, so that they may take the room."""
    tally, near = search.tally, search.near_stops
    reach = min(near.shape[1], integer(search.tuning.c))
    cut = tally.freed - first_freed
    for _ in range(integer(cut * search.tuning.free_share * 2 * uniform(tally) + 1) if reach and cut else 0):
        beside = search.freed[first_freed + below(tally, cut)].resident
        neighbour = integer(near[beside, below(tally, reach)])
        resident = search.residents[neighbour]
        if resident.bank == nowhere(search) or (
            resident.bank != NONE and resident.payment >= search.tuning.d * uniform(tally)
        ):
            free_dropoff(search, neighbour)
