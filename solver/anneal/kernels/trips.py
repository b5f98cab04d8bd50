"""A move that takes a whole trip to another hour or another vehicle, or lets two trips change places."""

from solver.anneal.kernels.journal import touch
from solver.anneal.kernels.layout import NONE, Search
from solver.anneal.kernels.rehome import finish_transfer
from solver.anneal.kernels.routes import link, withdraw
from solver.compiling.chance import below, early, uniform
from solver.compiling.steps import inline, integer, step

ANYWHERE = 0.3  # The chance that the other trip is any at all. Trips of one bank need not be near to change places.
BEFORE, AFTER, INSTEAD = range(3)


@step
def move_trip(search: Search, seed: int) -> None:
    """Put the seed's trip before, after or in the place of another."""
    tally, nodes = search.tally, search.nodes
    other = integer(search.near_stops[seed, early(tally, search.near_stops.shape[1])])
    if uniform(tally) < ANYWHERE:
        other = integer(search.seeds[below(tally, tally.seeds)])
    here, there = nodes[seed], nodes[other]
    if there.route != NONE and (there.route != here.route or there.trip != here.trip):
        route = search.routes[there.route]
        has_room = there.route == here.route or route.returns + 1 < search.vehicles[route.vehicle].trips
        put_trip(search, seed, other, min(below(tally, 4), INSTEAD) if has_room else INSTEAD)


@step
def put_trip(search: Search, stop: int, other: int, where: int) -> None:
    """Move the trip of one stop to that of another."""
    nodes = search.nodes
    one, two = integer(nodes[stop].route), integer(nodes[other].route)
    if where == INSTEAD and one == two and nodes[other].trip < nodes[stop].trip:
        stop, other = other, stop
    (first, last), (other_first, other_last) = _ends(search, stop), _ends(search, other)
    for turn in range(1 + (one != two)):
        touch(search, two if turn else one)
        withdraw(search, search.routes[two if turn else one])
    nodes[last].unloads = nodes[other_last].unloads = True
    left = integer(nodes[first].previous)
    _splice(search, first, last, integer(nodes[other_first].previous) if where == BEFORE else other_last)
    if where == INSTEAD:
        _splice(search, other_first, other_last, left)
    for turn in range(1 + (one != two)):
        finish_transfer(search, two if turn else one)


@inline
def _ends(search: Search, stop: int) -> tuple[int, int]:
    """The first and the last stop of a stop's trip."""
    nodes, route, first, last = search.nodes, search.routes[search.nodes[stop].route], stop, stop
    while nodes[first].previous != route.start and not nodes[nodes[first].previous].unloads:
        first = integer(nodes[first].previous)
    while nodes[last].next != route.end and not nodes[last].unloads:
        last = integer(nodes[last].next)
    return first, last


@step
def _splice(search: Search, first: int, last: int, after: int) -> None:
    """Take the stops from `first` to `last` out, and put them in after a node."""
    nodes = search.nodes
    if after != last:
        link(search, integer(nodes[first].previous), integer(nodes[last].next))
        link(search, last, integer(nodes[after].next))
        link(search, after, first)
