"""The weights of the soft limits: one for each limit, and a factor on it for each route."""

from solver.anneal.kernels.layout import LOAD, ROOM, TIME, Search
from solver.compiling.steps import inline, integer, step

PERIOD = 100
EASING = 0.3  # How fast a route's factor falls back, against how fast it rises.
HIGHEST_FACTOR = 1e4


@inline
def is_broken(search: Search) -> bool:
    return search.limits[TIME].broken + search.limits[LOAD].broken + search.limits[ROOM].broken > 0


@step
def adapt_weights(search: Search) -> None:
    """Steer each weight so that its limit holds for a set share of the time."""
    tally, tuning = search.tally, search.tuning
    tally.moves += 1
    for index in range(len(search.limits)):
        limit = search.limits[index]
        limit.held += integer(limit.broken == 0)
        if tally.moves % PERIOD == 0:
            limit.weight *= 1 + tuning.adapt * (tuning.held_share - limit.held / PERIOD)
            limit.weight = min(max(limit.weight, limit.lightest), limit.heaviest)
            limit.held = 0
    if tally.moves % PERIOD == 0:
        for index in range(tally.slots):
            route = search.routes[search.slots[index]]
            route.time_weight = _pressed(route.time_weight, route.excess_time, tuning.route_adapt)
            route.load_weight = _pressed(route.load_weight, route.excess_load, tuning.route_adapt)


@inline
def _pressed(factor: float, excess: float, rate: float) -> float:
    """A route that stays over a limit grows dear, which passes its excess on until some route can absorb it."""
    return min(factor * (1 + rate), HIGHEST_FACTOR) if excess > 0 else 1 + (factor - 1) * (1 - rate * EASING)
