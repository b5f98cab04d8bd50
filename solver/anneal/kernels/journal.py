"""What a move has changed, so that keeping it, undoing it and saving a best plan cost no more than making it."""

from solver.anneal.kernels.banks import drop_off, nowhere, take_back
from solver.anneal.kernels.layout import NONE, Search
from solver.anneal.kernels.penalties import is_broken
from solver.anneal.kernels.routes import link, renew, station, withdraw
from solver.compiling.steps import inline, integer, step


@inline
def touch(search: Search, number: int) -> None:
    if not search.routes[number].touched:
        search.routes[number].touched = 1
        search.touched[search.tally.touched] = number
        search.tally.touched += 1


@inline
def note_freed(search: Search, resident: int) -> None:
    search.freed[search.tally.freed].resident = resident
    search.tally.freed += 1


@step
def free_dropoff(search: Search, resident: int) -> None:
    take_back(search, resident)
    note_freed(search, resident)


@inline
def free_stop(search: Search, resident: int) -> None:
    """Take a stop out of a withdrawn route."""
    node = search.nodes[resident]
    route = search.routes[node.route]
    route.stops -= 1
    if not search.plain:
        # Its return passes to the stop before. A trip that has lost its last stop is gone.
        before, between = search.nodes[node.previous], node.previous != route.start and node.next != route.end
        before.unloads = between and before.unloads + node.unloads > 0
    node.route = NONE
    link(search, integer(node.previous), integer(node.next))
    note_freed(search, resident)


@step
def open_route(search: Search, bank: int, vehicle: int) -> int:
    """An empty route at a bank. There must be a slot left."""
    number = integer(search.slots[search.tally.slots])
    search.tally.slots += 1
    route = search.routes[number]
    touch(search, number)
    station(search, route, bank, vehicle)
    link(search, integer(route.start), integer(route.end))
    return number


@step
def accept(search: Search) -> None:
    tally, nodes = search.tally, search.nodes
    for index in range(tally.touched):
        route = search.routes[search.touched[index]]
        route.accepted_bank, route.accepted_vehicle = route.bank, route.vehicle
        stop = route.start
        while stop != route.end:
            nodes[stop].accepted_next, nodes[stop].accepted_unloads = nodes[stop].next, nodes[stop].unloads
            stop = nodes[stop].next
            if search.calendar and stop != route.end:
                search.visits[stop].accepted_at = route.bank
        if not route.changed:
            route.changed = 1
            search.changed_routes[tally.changed_routes] = search.touched[index]
            tally.changed_routes += 1
    for index in range(tally.freed):
        resident = search.residents[search.freed[index].resident]
        resident.accepted_bank, resident.accepted_payment = resident.bank, resident.payment
        if not resident.changed:
            resident.changed = 1
            search.changed_residents[tally.changed_residents] = search.freed[index].resident
            tally.changed_residents += 1
    _close(search)


@step
def restore(search: Search) -> None:
    """Go back to the plan last accepted."""
    tally, nodes = search.tally, search.nodes
    for index in range(tally.freed):
        number = integer(search.freed[index].resident)
        resident = search.residents[number]
        nodes[number].route = NONE
        if resident.bank != resident.accepted_bank:
            if resident.bank != NONE:
                take_back(search, number)
            if resident.accepted_bank != NONE:
                drop_off(search, number, integer(resident.accepted_bank), resident.accepted_payment)
    for index in range(tally.touched):
        number = integer(search.touched[index])
        route = search.routes[number]
        withdraw(search, route)
        moved = route.bank != route.accepted_bank or route.vehicle != route.accepted_vehicle
        if moved:
            station(search, route, integer(route.accepted_bank), integer(route.accepted_vehicle))
        stop = route.start
        while stop != route.end:
            node, following = nodes[stop], nodes[stop].accepted_next
            measured_otherwise = not search.plain and (node.route != number or node.unloads != node.accepted_unloads)
            if moved or measured_otherwise or node.next != following or nodes[following].previous != stop:
                node.route, node.unloads = number, node.accepted_unloads
                link(search, integer(stop), integer(following))
            stop = following
        renew(search, number)
    _close(search)


@step
def _close(search: Search) -> None:
    """End the move, and give back the slots of the routes that it leaves empty."""
    tally, slots = search.tally, search.slots
    for index in range(tally.touched):
        number = search.touched[index]
        route = search.routes[number]
        route.touched = route.cut = 0
        if route.stops == 0:
            tally.slots -= 1
            last = slots[tally.slots]
            slots[route.position], slots[tally.slots] = last, number
            search.routes[last].position = route.position
            route.position = tally.slots
    tally.touched = tally.freed = 0
    tally.move = tally.move % 0x3FFFFFFF + 1


@step
def keep_if_best(search: Search) -> None:
    """Save the accepted plan if it is valid, and serves more or costs less than the best."""
    tally, nodes = search.tally, search.nodes
    unserved = search.banks[nowhere(search)].users
    if is_broken(search) or unserved > tally.best_unserved:
        return
    if unserved == tally.best_unserved and tally.cost >= tally.best_cost:
        return
    tally.best_unserved, tally.best_cost = unserved, tally.cost
    for index in range(tally.changed_routes):
        route = search.routes[search.changed_routes[index]]
        route.best_bank, route.best_vehicle, route.changed = route.bank, route.vehicle, 0
        stop = route.start
        while stop != route.end:
            nodes[stop].best_next, nodes[stop].best_unloads = nodes[stop].next, nodes[stop].unloads
            stop = nodes[stop].next
    for index in range(tally.changed_residents):
        resident = search.residents[search.changed_residents[index]]
        resident.best_bank, resident.changed = resident.bank, 0
    tally.changed_routes = tally.changed_residents = 0
