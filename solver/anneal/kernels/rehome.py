"""A move that gives a route another bank or another type of vehicle."""

from solver.anneal.kernels.banks import draw_bank, entry_price, may_serve, on_same_day
from solver.anneal.kernels.journal import free_dropoff, free_stop, touch
from solver.anneal.kernels.layout import HELD, NONE, Record, Search
from solver.anneal.kernels.legs import leg_length
from solver.anneal.kernels.reopen import free_those_nearer
from solver.anneal.kernels.returns import refit
from solver.anneal.kernels.routes import link, renew, station, withdraw
from solver.compiling.chance import below, uniform
from solver.compiling.steps import inline, integer, step

BANKS_TRIED = 4
OTHER_VEHICLE = 0.3


@step
def rehome(search: Search, seed: int) -> int:
    """Move the seed's route to a bank near one of its ends, and return that end."""
    tally, nodes = search.tally, search.nodes
    number = integer(nodes[seed].route)
    route = search.routes[number]
    end = integer(nodes[route.start].next if uniform(tally) < 0.5 else nodes[route.end].previous)
    if route.returns > 0:
        end = seed  # A bank that it returns to should lie amid its stops.
    bank, vehicle = draw_bank(search, end, integer(route.bank)), integer(route.vehicle)
    if len(search.vehicles) > 1 and (bank == route.bank or uniform(tally) < OTHER_VEHICLE):
        vehicle = below(tally, len(search.vehicles))
    if search.spare[bank, vehicle] > 0 and (vehicle == route.vehicle or search.tuning.fleet != HELD):
        left = integer(route.bank)
        transfer(search, number, bank, vehicle)
        free_those_nearer(search, left)
        return end
    # No such vehicle may go out: trade places with one of the bank's routes that passes nearby.
    for index in range(search.near_stops.shape[1]):
        other = integer(nodes[search.near_stops[end, index]].route)
        differs = bank != route.bank or search.routes[other].vehicle != route.vehicle
        if other != NONE and differs and search.routes[other].bank == bank:
            vehicle = integer(search.routes[other].vehicle)
            transfer(search, other, integer(route.bank), integer(route.vehicle))
            transfer(search, number, bank, vehicle)
            return end
    return seed


@step
def move_to_best_bank(search: Search, number: int) -> None:
    """Give a route the bank that makes it cheapest, among those near its two ends."""
    route, nodes = search.routes[number], search.nodes
    if route.stops == 0:
        return
    first, last = nodes[route.start].next, nodes[route.end].previous
    rate = search.vehicles[route.vehicle].distance_cost
    best, chosen = rate * _ways_to(search, route, search.banks[route.bank]), NONE
    for end in (first, last):
        for index in range(min(BANKS_TRIED, search.near_banks.shape[1])):
            at = integer(search.near_banks[end, index])
            if search.calendar:
                at = on_same_day(search, at, integer(route.bank))  # NONE is the last bank, which has no vehicles.
            if at != route.bank and search.spare[at, route.vehicle] > 0:
                price = rate * _ways_to(search, route, search.banks[at]) + entry_price(search, at, route.load)
                if price < best:
                    best, chosen = price, at
    if chosen != NONE:
        transfer(search, number, chosen, integer(route.vehicle))


@inline
def _ways_to(search: Search, route: Record, bank: Record) -> float:
    """The length of the legs that would join a route's trips to this bank."""
    nodes = search.nodes
    stop, last = nodes[route.start].next, nodes[route.end].previous
    length = leg_length(search, bank, nodes[stop]) + leg_length(search, nodes[last], bank)
    while route.returns > 0 and stop != last:
        node = nodes[stop]
        if node.unloads:
            length += leg_length(search, node, bank) + leg_length(search, bank, nodes[node.next])
        stop = node.next
    return length


@step
def transfer(search: Search, number: int, at: int, vehicle: int) -> None:
    """Move a route to a bank, and free as many of that bank's drop-offs as no longer fit."""
    route, nodes, bank = search.routes[number], search.nodes, search.banks[at]
    touch(search, number)
    withdraw(search, route)
    station(search, route, at, vehicle)
    link(search, integer(route.start), integer(nodes[route.start].next))
    link(search, integer(nodes[route.end].previous), integer(route.end))
    finish_transfer(search, number)
    while bank.load > bank.capacity and bank.first_dropoff != NONE:
        free_dropoff(search, integer(bank.first_dropoff))


@step
def finish_transfer(search: Search, number: int) -> None:
    """Enter a withdrawn route whose stops may come from another bank, without those whom it may not serve."""
    route, nodes = search.routes[number], search.nodes
    stop = integer(nodes[route.start].next)
    while stop != route.end:
        following = integer(nodes[stop].next)
        nodes[stop].route = number
        if not may_serve(search, integer(route.bank), stop):
            free_stop(search, stop)
        stop = following
    if not search.plain:
        refit(search, route)
    renew(search, number)
