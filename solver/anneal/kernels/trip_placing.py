"""The cheapest place for a stop in a route whose vehicle may make several trips, or has a speed of its own."""

from solver.anneal.kernels.banks import breach, crowding
from solver.anneal.kernels.layout import LOAD, RETURN_AFTER, RETURN_BEFORE, ROUNDING, TIME, Record, Search
from solver.anneal.kernels.legs import larger, leg_length, leg_on
from solver.anneal.kernels.routes import times_with
from solver.compiling.chance import uniform
from solver.compiling.steps import inline, integer, step

RETURN_TWICE = RETURN_BEFORE | RETURN_AFTER
EAGER = 0.03  # The chance that returns are tried where the load needs none. A table may make the bank a shortcut.


@step
def scan_trips(
    search: Search, route: Record, stop: Record, best: float, chosen: int, chosen_returns: int
) -> tuple[float, int, int]:
    """Try each place, with a return before the stop, after it, both or neither.

    Between two trips, that puts the stop in the earlier one, in the later one, in a trip of its own, or joins the two.
    """
    nodes, vehicle, time = search.nodes, search.vehicles[route.vehicle], search.limits[TIME]
    time_weight, load_weight = time.weight * route.time_weight, search.limits[LOAD].weight * route.load_weight
    base = crowding(search, search.banks[route.bank], stop.waste)
    least_overtime = nodes[route.end].head_busy + stop.service - vehicle.shift
    overtime = time_weight * larger(breach(time, least_overtime) - route.excess_time, 0.0)
    floor = overtime - load_weight * route.excess_load  # A new return may take the overload away.
    if base + floor >= best:
        return best, chosen, chosen_returns
    lateness = (best - base + load_weight * route.excess_load) / time_weight + ROUNDING
    too_late, too_early = stop.latest + lateness, stop.earliest + stop.service - lateness
    bank, eager = nodes[route.start], uniform(search.tally) < EAGER
    out, back = leg_length(search, bank, stop), leg_length(search, stop, bank)
    after = route.start
    while after != route.end and nodes[after].leaves <= too_late:
        head = nodes[after]
        tail = nodes[head.next]
        if tail.arrive_by >= too_early:
            spare = vehicle.trips - 1 - route.returns + head.unloads
            is_full = eager or head.head_load + stop.waste + tail.tail_load > vehicle.capacity
            there, onward = leg_length(search, head, stop), leg_length(search, stop, tail)
            for returns in range(RETURN_TWICE + (spare > 1) if head.unloads or (spare > 0 and is_full) else 1):
                first, second = returns & RETURN_BEFORE, returns & RETURN_AFTER
                length = leg_length(search, head, bank) + out if first else there
                length += back + leg_length(search, bank, tail) if second else onward
                price = base + vehicle.distance_cost * (length - head.leg)
                if price + floor >= best or (first and after == route.start) or (second and head.next == route.end):
                    continue
                price += load_weight * _added_overload(search, vehicle, head, stop.waste, tail, returns)
                if price + overtime < best:
                    price += time_weight * (_late(search, route, head, stop, tail, returns) - route.excess_time)
                    if price < best and uniform(search.tally) >= search.tuning.blink:
                        best, chosen, chosen_returns = price, integer(after), returns
        after = head.next
    return best, chosen, chosen_returns


@inline
def _late(search: Search, route: Record, head: Record, stop: Record, tail: Record, returns: int) -> float:
    """How far the route would be over its windows and its shift."""
    there = leg_on(search, route, head, stop, returns & RETURN_BEFORE)[1]
    onward = leg_on(search, route, stop, tail, returns & RETURN_AFTER)[1]
    warp, duration = times_with(head, there, stop, onward, tail)
    return breach(search.limits[TIME], warp + larger(duration - search.vehicles[route.vehicle].shift, 0.0))


@inline
def _added_overload(search: Search, vehicle: Record, head: Record, waste: float, tail: Record, returns: int) -> float:
    limit, capacity, earlier, later = search.limits[LOAD], vehicle.capacity, head.head_load, tail.tail_load
    if head.unloads:
        before = breach(limit, earlier - capacity) + breach(limit, later - capacity)
    else:
        before = breach(limit, earlier + later - capacity)
    after = 0.0
    if returns & RETURN_BEFORE:
        after, earlier = after + breach(limit, earlier - capacity), 0.0
    if returns & RETURN_AFTER:
        after, later = after + breach(limit, later - capacity), 0.0
    return after + breach(limit, earlier + waste + later - capacity) - before
