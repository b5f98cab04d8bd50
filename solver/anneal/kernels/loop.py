"""The annealing loop: ruin, recreate, then accept or restore."""

import math

from solver.anneal.kernels.banks import nowhere
from solver.anneal.kernels.building import build
from solver.anneal.kernels.chance import below, uniform
from solver.anneal.kernels.fleet import empty_route, start_route
from solver.anneal.kernels.jit import by_reference, inline, integer, step
from solver.anneal.kernels.journal import accept, keep_if_best, restore
from solver.anneal.kernels.layout import NONE, Search
from solver.anneal.kernels.penalties import adapt_weights
from solver.anneal.kernels.recreate import recreate
from solver.anneal.kernels.rehome import rehome
from solver.anneal.kernels.reopen import rearrange_banks
from solver.anneal.kernels.strings import cut_strings
from solver.anneal.kernels.tails import exchange_tails
from solver.compiling import lean_kernel


@lean_kernel
def advance(arrays: Search, moves: int, hot: float, cold: float, building: int) -> None:
    """The only way in from Python, so that everything is compiled once."""
    search = by_reference(arrays)
    if building:
        build(search, building > 1)
    anneal(search, moves, hot, cold)


@inline
def anneal(search: Search, moves: int, hot: float, cold: float) -> None:
    """Make so many moves, while the temperature falls from `hot` to `cold`."""
    tally = search.tally
    temperature, cooling = hot, (cold / hot) ** (1 / max(moves, 1))
    for _ in range(moves):
        # Drawn first, so that a move can be given up as soon as it has added more.
        threshold = -temperature * math.log(1 - uniform(tally))
        cost, fixed, tally.change = tally.cost, tally.fixed, 0.0
        ruin(search)
        if recreate(search, threshold) and not _saves_on_credit(search, fixed):
            accept(search)
            keep_if_best(search)
        else:
            restore(search)
            tally.cost, tally.fixed = cost, fixed
        adapt_weights(search)
        temperature *= cooling


@step
def ruin(search: Search) -> None:
    tally, tuning = search.tally, search.tuning
    seed = _draw_seed(search)
    resident, route = search.residents[seed], integer(search.nodes[seed].route)
    if not resident.collectable or (
        resident.bank != NONE and resident.first_option < resident.last_option and uniform(tally) < tuning.bank_move
    ):
        rearrange_banks(search, seed)
        if uniform(tally) < 0.7:
            return
    draw = uniform(tally)
    if route != NONE:
        if draw < tuning.tails:
            exchange_tails(search, seed)
        elif draw < tuning.tails + tuning.rehome:
            seed = rehome(search, seed)
        elif draw < tuning.tails + tuning.rehome + tuning.drop_route:
            empty_route(search, route)
    cut_strings(search, seed)
    if draw > 1 - tuning.new_route and resident.collectable:
        start_route(search, seed)


@inline
def _draw_seed(search: Search) -> int:
    """Any resident, but often one who is unserved."""
    tally = search.tally
    unserved = search.banks[nowhere(search)].first_dropoff
    if unserved != NONE and uniform(tally) < 0.3:
        for _ in range(below(tally, min(search.banks[nowhere(search)].users, 30))):
            unserved = search.residents[unserved].list_next
        return integer(unserved)
    return integer(search.seeds[below(tally, tally.seeds)])


@inline
def _saves_on_credit(search: Search, fixed: float) -> bool:
    """Whether the move saves a fixed cost by breaking limits. That looks a bargain, but seldom can be made good."""
    if search.tuning.guard and search.tally.fixed < fixed * (1 - 1e-9):
        for index in range(search.tally.touched):
            route = search.routes[search.touched[index]]
            if route.stops > 0 and route.excess_time + route.excess_load > 0:
                return True
    return False
