"""The length and the time of a leg between two nodes, computed or looked up as it is needed."""

import math

from solver.anneal.kernels.layout import EUCLIDEAN, MANHATTAN, WIDE_TABLE, Record, Search
from solver.compiling.steps import inline


@inline
def leg_length(search: Search, here: Record, there: Record) -> float:
    if search.metric == MANHATTAN:
        return abs(here.x - there.x) + abs(here.y - there.y)
    if search.metric == EUCLIDEAN:
        dx, dy = here.x - there.x, here.y - there.y
        return math.sqrt(dx * dx + dy * dy)
    if search.metric == WIDE_TABLE:
        return here.offset + search.wide[0, here.junction, there.junction] + there.offset
    return here.offset + search.narrow[here.junction, there.junction] + there.offset


@inline
def leg_time(search: Search, here: Record, there: Record, length: float) -> float:
    return length * search.pace if search.pace > 0 else search.wide[1, here.junction, there.junction]


@inline
def leg_on(search: Search, route: Record, here: Record, there: Record, unloads: int) -> tuple[float, float]:
    """The length and the time of a leg for a route's vehicle, straight or by way of its bank."""
    vehicle, bank = search.vehicles[route.vehicle], search.nodes[route.start]
    if not unloads:
        length = leg_length(search, here, there)
        return length, vehicle.slowness * leg_time(search, here, there, length)
    back, out = leg_length(search, here, bank), leg_length(search, bank, there)
    driving = leg_time(search, here, bank, back) + leg_time(search, bank, there, out)
    return back + out, vehicle.slowness * driving + vehicle.unload_time


@inline
def larger(first: float, second: float) -> float:
    """One instruction, where `max` spends several on NaN."""
    return first if first > second else second


@inline
def smaller(first: float, second: float) -> float:
    return first if first < second else second
