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
def larger(first: float, second: float) -> float:
    """One instruction, where `max` spends several on NaN."""
    return first if first > second else second


@inline
def smaller(first: float, second: float) -> float:
    return first if first < second else second
