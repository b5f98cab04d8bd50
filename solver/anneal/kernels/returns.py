"""Adding, removing and moving the returns at which a vehicle unloads."""

from solver.anneal.kernels.journal import touch
from solver.anneal.kernels.layout import NEVER, NONE, ROUNDING, Record, Search
from solver.anneal.kernels.routes import enter, link, summarise, withdraw
from solver.compiling.chance import uniform
from solver.compiling.steps import inline, integer, step

KEEP_OTHERS = 0.3  # The chance that a new return is one more, where the vehicle has a trip to spare.


@step
def set_return(search: Search, stop: int, unloads: bool) -> None:
    """Unload after a stop that is not its route's last, or do so no longer."""
    node = search.nodes[stop]
    route = search.routes[node.route]
    touch(search, integer(node.route))
    withdraw(search, route)
    node.unloads = unloads
    link(search, stop, integer(node.next))
    summarise(search, route, stop, integer(node.next))
    enter(search, route)


@step
def move_return(search: Search, seed: int) -> None:
    """Unload after this stop in place of the nearest return, or as well. If it unloads here already, drive on."""
    node = search.nodes[seed]
    route = search.routes[node.route]
    trips = search.vehicles[route.vehicle].trips
    if node.unloads:
        set_return(search, seed, False)
    elif node.next != route.end and trips > 1:
        if route.returns > 0 and (route.returns + 1 == trips or uniform(search.tally) >= KEEP_OTHERS):
            set_return(search, _nearest_return(search, route, seed), False)
        set_return(search, seed, True)


@inline
def _nearest_return(search: Search, route: Record, stop: int) -> int:
    nodes, earlier, later = search.nodes, stop, stop
    while not nodes[earlier].unloads and not nodes[later].unloads:
        earlier = earlier if earlier == route.start else integer(nodes[earlier].previous)
        later = later if later == route.end else integer(nodes[later].next)
    return earlier if nodes[earlier].unloads else later


@step
def join_light_trips(search: Search, route: Record) -> None:
    """Remove each return between two trips that fit the vehicle together."""
    nodes, capacity = search.nodes, search.vehicles[route.vehicle].capacity
    stop = integer(route.start)
    while stop != route.end:
        node = nodes[stop]
        if node.unloads and node.head_load + nodes[node.next].tail_load <= capacity + ROUNDING:
            set_return(search, stop, False)
        stop = integer(node.next)


@step
def refit(search: Search, route: Record) -> None:
    """Suit a withdrawn route's returns and legs to its vehicle and bank, after its stops have come from elsewhere.

    Too many trips are joined. With trips to spare, it unloads wherever the next stop would not fit.
    """
    nodes, vehicle = search.nodes, search.vehicles[route.vehicle]
    nodes[nodes[route.end].previous].unloads = False
    count, lightest = _count_returns(search, route)
    while count >= vehicle.trips:
        nodes[lightest].unloads = False
        count, lightest = _count_returns(search, route)
    stop, load = integer(route.start), 0.0
    while stop != route.end:
        node = nodes[stop]
        load, coming = load + node.waste, nodes[node.next].waste
        if (
            count + 1 < vehicle.trips
            and not node.unloads
            and min(load, coming, load + coming - vehicle.capacity) > ROUNDING
        ):
            node.unloads, count = True, count + 1
        load = 0.0 if node.unloads else load
        link(search, stop, integer(node.next))
        stop = integer(node.next)


@step
def _count_returns(search: Search, route: Record) -> tuple[int, int]:
    """With the count comes the stop between the two trips that are lightest together."""
    nodes = search.nodes
    count, last, lightest, least, earlier, load = 0, NONE, NONE, NEVER, 0.0, 0.0
    stop = integer(nodes[route.start].next)
    while stop != route.end:
        node = nodes[stop]
        load += node.waste
        if node.unloads or node.next == route.end:
            if last != NONE and (lightest == NONE or earlier + load < least):
                lightest, least = last, earlier + load
            count, last, earlier, load = count + node.unloads, stop, load, 0.0
        stop = integer(node.next)
    return count, lightest
