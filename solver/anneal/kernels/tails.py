"""A move that lets two routes exchange their tails."""

from solver.anneal.kernels.journal import touch
from solver.anneal.kernels.layout import LOAD, NEVER, NONE, TIME, Record, Search
from solver.anneal.kernels.legs import larger, leg_length, leg_on, leg_time
from solver.anneal.kernels.rehome import finish_transfer, move_to_best_bank
from solver.anneal.kernels.routes import link, withdraw
from solver.compiling.chance import early, uniform
from solver.compiling.steps import inline, integer, step

LENIENCE = 0.5


@step
def exchange_tails(search: Search, seed: int) -> int:
    """Cross the seed's route with another, at the most promising of a few places. Returns a stop at the crossing."""
    nodes, tally = search.nodes, search.tally
    first, second, least = NONE, NONE, NEVER
    stop = seed
    for _ in range(integer(search.tuning.tail_tries)):
        neighbour = integer(search.near_stops[stop, early(tally, search.near_stops.shape[1])])
        here, there = nodes[stop], nodes[neighbour]
        if there.route != NONE and there.route != here.route:
            is_earlier = here.leaves + here.arrive_by < there.leaves + there.arrive_by
            leads, follows = (stop, neighbour) if is_earlier else (neighbour, stop)
            price = _crossing_price(search, nodes[leads], nodes[nodes[follows].previous])
            if price < least:
                first, second, least, seed = leads, integer(nodes[follows].previous), price, stop
        route = search.routes[here.route]
        stop = integer(nodes[route.start].next if here.next == route.end else here.next)
    if first != NONE:
        one, other = integer(nodes[first].route), integer(nodes[second].route)
        cross(search, first, second)
        if uniform(tally) < search.tuning.settle:
            move_to_best_bank(search, one)
            move_to_best_bank(search, other)
    return seed


@inline
def _crossing_price(search: Search, first: Record, second: Record) -> float:
    """Roughly what `cross` would add. Limits count for less, as the ruin that follows may mend them."""
    price = 0.0
    for head, other in ((first, second), (second, first)):
        route, other_route = search.routes[head.route], search.routes[other.route]
        vehicle, tail = search.vehicles[route.vehicle], search.nodes[other.next]
        last = search.nodes[search.nodes[other_route.end].previous]
        if search.plain:
            length = leg_length(search, head, tail)
            travel = leg_time(search, head, tail, length)
            over = larger(head.head_load + other_route.load - other.head_load - vehicle.capacity, 0.0)
        else:
            length, travel = leg_on(search, route, head, tail, integer(head.unloads and other.next != other_route.end))
            over = larger((0.0 if head.unloads else head.head_load) + tail.tail_load - vehicle.capacity, 0.0)
            over += vehicle.capacity * max(
                head.trip + head.unloads + other_route.returns - tail.trip + 1 - vehicle.trips, 0
            )
        length += leg_length(search, last, search.nodes[route.end]) - last.leg - head.leg
        returns = larger(tail.returns_from, head.leaves + travel + tail.tail_busy)
        duration = larger(head.head_busy + travel + tail.tail_busy, returns - head.departs_by)
        late = larger(head.leaves + travel - tail.arrive_by, 0.0) + larger(duration - vehicle.shift, 0.0)
        price += vehicle.distance_cost * length
        price += LENIENCE * (search.limits[TIME].weight * late + search.limits[LOAD].weight * over)
    return price


@step
def cross(search: Search, first: int, second: int) -> None:
    """Exchange all that follows two nodes of different routes."""
    nodes = search.nodes
    one, other = integer(nodes[first].route), integer(nodes[second].route)
    one_end, other_end = integer(search.routes[one].end), integer(search.routes[other].end)
    one_tail, one_last = integer(nodes[first].next), integer(nodes[one_end].previous)
    other_tail, other_last = integer(nodes[second].next), integer(nodes[other_end].previous)
    for number in (one, other):
        touch(search, number)
        withdraw(search, search.routes[number])
    if other_tail != other_end:
        link(search, first, other_tail)
    link(search, first if other_tail == other_end else other_last, one_end)
    if one_tail != one_end:
        link(search, second, one_tail)
    link(search, second if one_tail == one_end else one_last, other_end)
    finish_transfer(search, one)
    finish_transfer(search, other)
