"""Where a move starts: anywhere, but most often where something is amiss."""

from solver.anneal.kernels.banks import is_settled, nowhere
from solver.anneal.kernels.layout import LOAD, NONE, TIME, Search
from solver.compiling.chance import below, uniform
from solver.compiling.steps import integer, step

DRAWS = 30
UNSERVED_SHARE = 0.3


@step
def draw_seed(search: Search) -> int:
    tally = search.tally
    seed = integer(search.banks[nowhere(search)].first_dropoff)
    if seed != NONE and uniform(tally) < UNSERVED_SHARE:
        for _ in range(below(tally, min(search.banks[nowhere(search)].users, DRAWS))):
            seed = integer(search.residents[seed].list_next)
        return seed
    mending = search.limits[TIME].broken + search.limits[LOAD].broken > 0 and uniform(tally) < search.tuning.focus
    for _ in range(DRAWS):
        seed = integer(search.seeds[below(tally, tally.seeds)])
        if mending:
            route = search.routes[search.nodes[seed].route]
            if route.excess_time + route.excess_load > 0:
                break
        elif search.residents[seed].collectable or not is_settled(search, search.residents[seed]):
            break
    return seed
