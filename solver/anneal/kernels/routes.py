"""Routes as linked lists, with the summaries of time that make an insertion test O(1).

A route is changed between `withdraw`, which takes it out of the totals, and `enter`, which puts it back.
"""

from solver.anneal.kernels.banks import breach, receive
from solver.anneal.kernels.layout import LOAD, TIME, Record, Search
from solver.anneal.kernels.legs import larger, leg_length, leg_on, leg_time, smaller
from solver.compiling.steps import inline, integer, step


@step
def link(search: Search, first: int, second: int) -> None:
    """The first node must know its route, and whether it unloads."""
    here, there = search.nodes[first], search.nodes[second]
    here.next, there.previous = second, first
    if search.plain:
        here.leg = leg_length(search, here, there)
        here.leg_time = leg_time(search, here, there, here.leg)
    else:
        _measure(search, here, there)


@step
def _measure(search: Search, here: Record, there: Record) -> None:
    here.leg, here.leg_time = leg_on(search, search.routes[here.route], here, there, integer(here.unloads))


@step
def station(search: Search, route: Record, at: int, vehicle: int) -> None:
    """Put a route's two ends at a bank. Its first and last legs must be linked again."""
    bank = search.banks[at]
    if search.calendar:
        _list_at(search, route, at)
    route.bank, route.vehicle = at, vehicle
    for number in (route.start, route.end):
        node = search.nodes[number]
        node.x, node.y, node.junction, node.offset = bank.x, bank.y, bank.junction, bank.offset
        node.earliest = node.leaves = node.returns_from = bank.opens
        node.latest = node.departs_by = node.arrive_by = bank.closes


@step
def _list_at(search: Search, route: Record, at: int) -> None:
    """Each bank of a calendar lists its routes. An empty one stays listed until it is used again."""
    number = search.nodes[route.start].route
    if route.listed:
        left = search.bank_days[route.bank]
        if left.first_route == number:
            left.first_route = route.list_next
        else:
            before = search.routes[left.first_route]
            while before.list_next != number:
                before = search.routes[before.list_next]
            before.list_next = route.list_next
    route.listed, route.list_next = 1, search.bank_days[at].first_route
    search.bank_days[at].first_route = number


@step
def summarise(search: Search, route: Record, after: int, before: int) -> None:
    """Work out anew the heads of the nodes after one node, and the tails of those before another."""
    nodes = search.nodes
    node = nodes[after]
    leaves, busy, warp, departs_by = node.leaves, node.head_busy, node.head_warp, node.departs_by
    length, load = node.head_length, node.head_load
    while after != route.end:
        after, travel = node.next, node.leg_time
        length += node.leg
        node = nodes[after]
        starts = larger(leaves + travel, node.earliest)
        warp += larger(starts - node.latest, 0.0)
        leaves = smaller(starts, node.latest) + node.service
        departs_by = smaller(departs_by, node.latest - travel - busy)
        busy += travel + node.service
        load += node.waste
        node.leaves, node.head_busy, node.head_warp, node.departs_by = leaves, busy, warp, departs_by
        node.head_length, node.head_load = length, load
    node = nodes[before]
    arrive_by, busy, warp, returns_from = node.arrive_by, node.tail_busy, node.tail_warp, node.returns_from
    while before != route.start:
        before = node.previous
        node = nodes[before]
        onward = node.service + node.leg_time
        starts = smaller(arrive_by - onward, node.latest)
        warp += larger(node.earliest - starts, 0.0)
        arrive_by = larger(starts, node.earliest)
        busy += onward
        returns_from = larger(returns_from, node.earliest + busy)
        node.arrive_by, node.tail_busy, node.tail_warp, node.returns_from = arrive_by, busy, warp, returns_from


@inline
def times_with(head: Record, there: float, stop: Record, onward: float, tail: Record) -> tuple[float, float]:
    """The warp and the shortest duration of a route with a stop put between two of its nodes."""
    starts = larger(head.leaves + there, stop.earliest)
    arrives = smaller(starts, stop.latest) + stop.service + onward
    warp = head.head_warp + larger(starts - stop.latest, 0.0) + larger(arrives - tail.arrive_by, 0.0) + tail.tail_warp
    to_stop = head.head_busy + there
    to_tail = to_stop + stop.service + onward
    departs = smaller(head.departs_by, smaller(stop.latest - to_stop, tail.arrive_by - to_tail))
    returns = larger(tail.returns_from, smaller(arrives, tail.arrive_by) + tail.tail_busy)
    return warp, larger(to_tail + tail.tail_busy, returns - departs - warp)


@step
def enter(search: Search, route: Record) -> None:
    """Price a summarised route and add it to the totals. An empty route costs nothing and holds no vehicle."""
    if route.stops == 0:
        return
    vehicle, end = search.vehicles[route.vehicle], search.nodes[route.end]
    route.cost = vehicle.fixed_cost + vehicle.distance_cost * end.head_length
    route.load = end.head_load
    overload = breach(search.limits[LOAD], route.load - vehicle.capacity) if search.plain else _weigh(search, route)
    duration = larger(end.head_busy, end.leaves - end.departs_by - end.head_warp)
    route.excess_load = overload
    route.excess_time = breach(search.limits[TIME], end.head_warp + larger(duration - vehicle.shift, 0.0))
    _book(search, route, 1)


@step
def _weigh(search: Search, route: Record) -> float:
    """Number a route's trips and work out their loads. Returns by how much they are overloaded in all."""
    nodes, capacity = search.nodes, search.vehicles[route.vehicle].capacity
    trip, load, overload, route.load = 0, 0.0, 0.0, 0.0
    number = nodes[route.start].next
    while number != route.end:
        node = nodes[number]
        load += node.waste
        node.trip, node.head_load, number = trip, load, node.next
        if node.unloads or number == route.end:
            overload += breach(search.limits[LOAD], load - capacity)
            route.load += load
            trip, load = trip + 1, 0.0
    route.returns = nodes[route.end].trip = trip - 1
    number = nodes[route.end].previous
    while number != route.start:
        node = nodes[number]
        load = node.waste + (0.0 if node.unloads else load)
        node.tail_load, number = load, node.previous
    return overload


@step
def withdraw(search: Search, route: Record) -> None:
    if route.stops > 0:
        _book(search, route, -1)


@inline
def _book(search: Search, route: Record, sign: int) -> None:
    tally, time, load = search.tally, search.limits[TIME], search.limits[LOAD]
    vehicle = search.vehicles[route.vehicle]
    penalty = time.weight * route.time_weight * route.excess_time + load.weight * route.load_weight * route.excess_load
    tally.cost += sign * route.cost
    tally.fixed += sign * vehicle.fixed_cost
    tally.fleet += sign * vehicle.mark
    tally.change += sign * (route.cost + penalty)
    time.broken += sign * integer(route.excess_time > 0)
    load.broken += sign * integer(route.excess_load > 0)
    search.spare[route.bank, route.vehicle] -= sign
    receive(search, search.banks[route.bank], sign * route.load, sign)


@step
def renew(search: Search, number: int) -> None:
    """Count, summarise and enter a route whose links have changed throughout."""
    route, nodes = search.routes[number], search.nodes
    route.stops = 0
    stop = nodes[route.start].next
    while stop != route.end:
        nodes[stop].route = number
        route.stops += 1
        stop = nodes[stop].next
    summarise(search, route, integer(route.start), integer(route.end))
    enter(search, route)
