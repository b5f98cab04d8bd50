"""The cheapest way to serve one resident: a drop-off, a place in a route, or a new route."""

from solver.anneal.kernels.banks import breach, crowding, drop_off, entry_price, excess, nowhere, price_of_absence
from solver.anneal.kernels.journal import open_route, touch
from solver.anneal.kernels.layout import (
    HARD,
    HELD,
    LOAD,
    NONE,
    RETURN_AFTER,
    RETURN_BEFORE,
    ROOM,
    ROUNDING,
    TIME,
    Record,
    Search,
)
from solver.anneal.kernels.legs import larger, leg_length, leg_time
from solver.anneal.kernels.routes import enter, link, summarise, times_with, withdraw
from solver.anneal.kernels.trip_placing import scan_trips
from solver.compiling.chance import uniform
from solver.compiling.steps import inline, integer, step

RECENT_ROUTES = 8
FEW_ROUTES = 12  # Up to here, trying them all is quicker than choosing.


@step
def place(search: Search, resident: int, allowance: float, hope: float) -> bool:
    """Serve a resident in the cheapest way, or list them as unserved. False if that costs more than is allowed.

    A drop-off counts as dearer by `hope`, because a detour for one may pay once the next have joined it.
    """
    absence = price_of_absence(search, resident)
    price, option = cheapest_dropoff(search, resident, min(allowance, absence))
    if search.residents[resident].collectable:
        if option != NONE:
            price = min(price + search.tally.bounty + hope, allowance)
        price, after, returns = cheapest_insertion(search, resident, price, False)
        bank, vehicle = cheapest_new_route(search, resident, price)
        if bank == NONE and price >= absence and search.tally.slots > FEW_ROUTES:
            # Before anyone is left out, every route is tried.
            price, after, returns = cheapest_insertion(search, resident, price, True)
        if bank != NONE:
            after, returns = integer(search.routes[open_route(search, bank, vehicle)].start), 0
        if after != NONE:
            insert(search, resident, after, returns)
            return True
    if option != NONE:
        drop_off(search, resident, integer(search.options[option].bank), search.options[option].payment)
    elif allowance > absence:
        drop_off(search, resident, nowhere(search), 0.0)
    else:
        return False
    return True


@step
def insert(search: Search, resident: int, after: int, returns: int) -> None:
    """`returns` says whether the vehicle then unloads just before this stop, and just after it."""
    number = integer(search.nodes[after].route)
    route, before = search.routes[number], integer(search.nodes[after].next)
    touch(search, number)
    withdraw(search, route)
    search.nodes[resident].route = number
    search.nodes[after].unloads, search.nodes[resident].unloads = (
        returns & RETURN_BEFORE > 0,
        returns & RETURN_AFTER > 0,
    )
    link(search, after, resident)
    link(search, resident, before)
    route.stops += 1
    summarise(search, route, after, before)
    enter(search, route)


@inline
def cheapest_dropoff(search: Search, number: int, best: float) -> tuple[float, int]:
    """The price and the option of the cheapest drop-off under `best`, or `best` and NONE."""
    resident, chosen = search.residents[number], NONE
    for index in range(integer(resident.first_option), integer(resident.last_option)):
        option = search.options[index]
        if option.payment >= best:
            break
        price = option.payment + entry_price(search, integer(option.bank), search.nodes[number].waste)
        if price < best and (chosen == NONE or uniform(search.tally) >= search.tuning.blink):
            best, chosen = price, index
    return best, chosen


@inline
def cheapest_insertion(search: Search, resident: int, best: float, anywhere: bool) -> tuple[float, int, int]:
    """The cheapest insertion under `best`: its price, the node that it follows (or NONE), and its returns."""
    stop, tie, chosen, returns = search.nodes[resident], search.residents[resident].tie, NONE, 0
    for index in range(_list_candidates(search, resident, anywhere)):
        route = search.routes[search.candidates[index]]
        if route.stops > 0 and (tie == NONE or tie == route.bank):
            if search.plain:
                best, chosen = scan(search, route, stop, best, chosen)
            else:
                best, chosen, returns = scan_trips(search, route, stop, best, chosen, returns)
    return best, chosen, returns


@inline
def _list_candidates(search: Search, resident: int, anywhere: bool) -> int:
    """The routes of this move, which have room and so set a low price early, then those that pass nearby."""
    tally, routes, candidates = search.tally, search.routes, search.candidates
    stamp = tally.stamp = (tally.stamp + 1) & 0x3FFFFFFF
    count = 0
    for index in range(max(tally.touched - RECENT_ROUTES, 0), tally.touched):
        candidates[count] = search.touched[index]
        routes[search.touched[index]].seen = stamp
        count += 1
    few = anywhere or tally.slots <= FEW_ROUTES
    near = search.near_stops
    for index in range(tally.slots if few else min(integer(search.tuning.near_routes), near.shape[1])):
        # A neighbour on no route gives NONE, which is the spare last route, and empty.
        number = search.slots[index] if few else search.nodes[near[resident, index]].route
        candidates[count] = number
        count += integer(routes[number].seen != stamp)
        routes[number].seen = stamp
    return count


@inline
def scan(search: Search, route: Record, stop: Record, best: float, chosen: int) -> tuple[float, int]:
    """Try each place in a route, cheap tests first: the load and the shift, the windows, then the detour."""
    nodes, vehicle, weight = (
        search.nodes,
        search.vehicles[route.vehicle],
        search.limits[TIME].weight * route.time_weight,
    )
    base = (
        search.limits[LOAD].weight
        * route.load_weight
        * (breach(search.limits[LOAD], route.load + stop.waste - vehicle.capacity) - route.excess_load)
    )
    base += crowding(search, search.banks[route.bank], stop.waste)
    least_overtime = nodes[route.end].head_busy + stop.service - vehicle.shift
    floor = base + weight * larger(breach(search.limits[TIME], least_overtime) - route.excess_time, 0.0)
    if floor >= best:
        return best, chosen
    lateness = (best - base) / weight + ROUNDING
    too_late, too_early = stop.latest + lateness, stop.earliest + stop.service - lateness
    after = route.start
    while after != route.end:
        head = nodes[after]
        if head.leaves > too_late:
            break
        tail = nodes[head.next]
        if tail.arrive_by >= too_early:
            there, onward = leg_length(search, head, stop), leg_length(search, stop, tail)
            detour = vehicle.distance_cost * (there + onward - head.leg)
            if floor + detour < best:
                there, onward = leg_time(search, head, stop, there), leg_time(search, stop, tail, onward)
                warp, duration = times_with(head, there, stop, onward, tail)
                late = breach(search.limits[TIME], warp + larger(duration - vehicle.shift, 0.0))
                price = base + detour + weight * (late - route.excess_time)
                if price < best and uniform(search.tally) >= search.tuning.blink:
                    best, chosen = price, integer(after)
        after = head.next
    return best, chosen


@inline
def cheapest_new_route(search: Search, resident: int, best: float) -> tuple[int, int]:
    """The bank and vehicle of the cheapest route for this resident alone, if any is under `best`."""
    chosen_bank = chosen_vehicle = NONE
    if search.tally.slots == len(search.slots) or search.tuning.fleet == HELD:
        return chosen_bank, chosen_vehicle
    stop, near = search.nodes[resident], search.near_banks.shape[1]
    # After the nearest banks come all the others, unless they are too far to be cheaper.
    count = near + nowhere(search) if near < nowhere(search) and search.residents[resident].tie == NONE else near
    for kind in range(len(search.vehicles)):
        vehicle = search.vehicles[kind]
        if vehicle.fixed_cost + vehicle.distance_cost * search.residents[resident].remoteness >= best:
            continue
        for index in range(count):
            number = integer(search.near_banks[resident, index]) if index < near else index - near
            if search.spare[number, kind] > 0:
                bank = search.banks[number]
                there, back = leg_length(search, bank, stop), leg_length(search, stop, bank)
                price = vehicle.fixed_cost + vehicle.distance_cost * (there + back)
                if price >= best and index < near:
                    break
                price += penalty_alone(search, stop, bank, vehicle, there, back)
                price += entry_price(search, number, stop.waste) + cramped(search, bank, vehicle)
                if price < best:
                    best, chosen_bank, chosen_vehicle = price, number, kind
    return chosen_bank, chosen_vehicle


@inline
def cramped(search: Search, bank: Record, vehicle: Record) -> float:
    """Under hard limits a route cannot outgrow its bank's room, and wastes that share of its vehicle."""
    if search.limits[ROOM].weight < HARD:
        return 0.0
    return vehicle.fixed_cost * larger(1 - (bank.capacity - bank.load) / (vehicle.capacity * vehicle.trips), 0.0)


@step
def penalty_alone(search: Search, stop: Record, bank: Record, vehicle: Record, there: float, back: float) -> float:
    there = vehicle.slowness * leg_time(search, bank, stop, there)
    back = vehicle.slowness * leg_time(search, stop, bank, back)
    starts, duration = larger(bank.opens + there, stop.earliest), there + stop.service + back
    late = larger(starts - stop.latest, 0.0) + larger(starts + stop.service + back - bank.closes, 0.0)
    price = search.limits[TIME].weight * breach(search.limits[TIME], late + larger(duration - vehicle.shift, 0.0))
    return price + search.limits[LOAD].weight * excess(stop.waste - vehicle.capacity)
