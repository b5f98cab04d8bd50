"""The annealing loop: ruin, recreate, then accept or restore."""

import math

from solver.anneal.kernels.bank_days import change_days
from solver.anneal.kernels.banks import is_settled
from solver.anneal.kernels.building import build
from solver.anneal.kernels.fleet import empty_route, may_decide, start_route
from solver.anneal.kernels.journal import accept, keep_if_best, restore
from solver.anneal.kernels.layout import NONE, Search
from solver.anneal.kernels.members import loosen
from solver.anneal.kernels.penalties import adapt_weights
from solver.anneal.kernels.recreate import recreate
from solver.anneal.kernels.rehome import rehome
from solver.anneal.kernels.reopen import rearrange_banks
from solver.anneal.kernels.returns import move_return
from solver.anneal.kernels.seeds import draw_seed
from solver.anneal.kernels.strings import cut_strings
from solver.anneal.kernels.tails import exchange_tails
from solver.anneal.kernels.trips import move_trip
from solver.compiling import lean_kernel
from solver.compiling.chance import uniform
from solver.compiling.steps import by_reference, inline, integer, step

ANNEAL, BUILD, REPAIR = range(3)
BANK_MOVE = 0.3  # The chance of one, for a flexible resident who delivers and is not settled.
BANKS_ALONE = 0.7  # The chance that no strings are cut after it.
RESTART = 0.7  # The chance that an emptied route is followed by a new one.


@lean_kernel
def advance(arrays: Search, task: int, moves: int, temperature: float) -> None:
    """The only way in from Python, so that everything is compiled once."""
    search = by_reference(arrays)
    if task == ANNEAL:
        anneal(search, moves, temperature)
    else:
        build(search, task == REPAIR)


@inline
def anneal(search: Search, moves: int, temperature: float) -> None:
    tally = search.tally
    for _ in range(moves):
        # Drawn first, so that a move can be given up as soon as it has added more.
        threshold = -temperature * math.log(1 - uniform(tally))
        cost, fixed, opening, fleet, tally.change = tally.cost, tally.fixed, tally.opening, tally.fleet, 0.0
        ruin(search)
        if recreate(search, threshold) and may_decide(search, cost, fixed, opening, fleet):
            accept(search)
            keep_if_best(search)
        else:
            restore(search)
            tally.cost, tally.fixed, tally.opening = cost, fixed, opening
        adapt_weights(search)


@inline
def ruin(search: Search) -> None:
    """Cut strings around a resident, often after a larger change that the cuts then help to mend."""
    tally, tuning = search.tally, search.tuning
    seed = draw_seed(search)
    resident, route = search.residents[seed], integer(search.nodes[seed].route)
    may_change_bank = resident.bank != NONE and resident.first_option < resident.last_option
    if search.calendar:
        if change_days(search, seed):
            loosen(search)
            return
    elif may_change_bank and (
        not resident.collectable or (uniform(tally) < BANK_MOVE and not is_settled(search, resident))
    ):
        rearrange_banks(search, seed)
        if uniform(tally) < BANKS_ALONE:
            return
    draw, new_route = uniform(tally) if route != NONE else 1.0, tuning.new_route
    if draw < tuning.tails:
        seed = exchange_tails(search, seed)
    elif draw < tuning.tails + tuning.rehome:
        seed = rehome(search, seed)
    elif draw < tuning.tails + tuning.rehome + tuning.drop_route:
        empty_route(search, route)
        new_route = RESTART
    elif not search.plain and draw < 1:
        _change_trips(search, seed)
    cut_strings(search, seed)
    if search.calendar:
        loosen(search)
    if resident.collectable and uniform(tally) < new_route:
        start_route(search, seed)


@step
def _change_trips(search: Search, seed: int) -> None:
    draw, tuning = uniform(search.tally), search.tuning
    if draw < tuning.move_trip:
        move_trip(search, seed)
    elif draw < tuning.move_trip + tuning.move_return:
        move_return(search, seed)
