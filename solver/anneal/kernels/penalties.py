"""The weights of the soft limits, steered so that each limit is kept a set share of the time."""

from solver.anneal.kernels.jit import inline, integer
from solver.anneal.kernels.layout import Search

PERIOD = 100


@inline
def adapt_weights(search: Search) -> None:
    search.tally.moves += 1
    for index in range(len(search.limits)):
        limit = search.limits[index]
        limit.kept += integer(limit.broken == 0)
        if search.tally.moves % PERIOD == 0:
            limit.weight *= 1 + search.tuning.adapt * (search.tuning.kept_share - limit.kept / PERIOD)
            limit.weight = min(max(limit.weight, limit.lightest), limit.heaviest)
            limit.kept = 0
