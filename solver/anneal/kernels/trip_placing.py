"""The cheapest place for a stop in a route whose vehicle may make several trips, or has a speed of its own."""

from solver.anneal.kernels.banks import breach, crowding
from solver.anneal.kernels.layout import LOAD, RETURN_AFTER, RETURN_BEFORE, ROUNDING, TIME, Record, Search
from solver.anneal.kernels.legs import larger, leg_on
from solver.anneal.kernels.routes import times_with
from solver.compiling.chance import uniform
from solver.compiling.steps import inline, integer, step

RETURN_TWICE = RETURN_BEFORE | RETURN_AFTER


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
    room = best - base + load_weight * route.excess_load
    if overtime >= room:
        return best, chosen, chosen_returns
    lateness = room / time_weight + ROUNDING
    too_late, too_early = stop.latest + lateness, stop.earliest + stop.service - lateness
    after = route.start
    while after != route.end and nodes[after].leaves <= too_late:
        head = nodes[after]
        tail = nodes[head.next]
        if tail.arrive_by >= too_early:
            spare = vehicle.trips - 1 - route.returns + head.unloads
            may_unload = head.unloads or (spare > 0 and head.head_load + stop.waste + tail.tail_load > vehicle.capacity)
            for returns in range(RETURN_TWICE + 1 if may_unload else 1):
                first, second = returns & RETURN_BEFORE, returns & RETURN_AFTER
                if (first and after == route.start) or (second and head.next == route.end):
                    continue
                price = base + load_weight * _added_overload(search, vehicle, head, stop.waste, tail, returns)
                if (returns == RETURN_TWICE and spare < 2) or (price + overtime >= best and not head.unloads):
                    continue
                there, there_time = leg_on(search, route, head, stop, first)
                onward, onward_time = leg_on(search, route, stop, tail, second)
                price += vehicle.distance_cost * (there + onward - head.leg)
                if price + overtime < best:
                    warp, duration = times_with(head, there_time, stop, onward_time, tail)
                    late = breach(time, warp + larger(duration - vehicle.shift, 0.0))
                    price += time_weight * (late - route.excess_time)
                    if price < best and uniform(search.tally) >= search.tuning.blink:
                        best, chosen, chosen_returns = price, integer(after), returns
        after = head.next
    return best, chosen, chosen_returns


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
