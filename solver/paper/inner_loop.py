"""Section 4.6, the inner loop: moves at one temperature."""

import math
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from solver.compiling import lean_kernel
from solver.paper.decoder import evaluate
from solver.paper.inlining import inlined
from solver.paper.instance import COLLECTED, Instance
from solver.paper.moves import REASSIGN, below, carry_out, draw_rearrangement, draw_reassignment, source, stay, uniform
from solver.paper.solution import Decoded, Solution
from solver.paper.trial import Trial, keep, objective_change, try_choice, try_move, undo

ROUNDING = 1e-9


class Best(NamedTuple):
    """A solution and its objective, held in an array of one so that a kernel can set it."""

    solution: Solution
    objective: NDArray[np.float64]


class Walk(NamedTuple):
    current: Solution
    best: Best  # By the penalised objective.
    best_valid: Best
    random: NDArray[np.uint64]


def start_walk(first: Solution, seed: int, run: int) -> Walk:
    best, best_valid = (Best(first.copy(), np.array([math.inf])) for _ in range(2))
    random = np.random.SeedSequence([seed, run]).generate_state(1, np.uint64).astype(np.uint64)
    return Walk(first.copy(), best, best_valid, random)


@lean_kernel
def run_moves(instance: Instance, walk: Walk, decoded: Decoded, temperature: float, moves: int) -> tuple[float, float]:
    """Try so many moves, each of the four kinds as likely as any other. Returns the current cost and violation."""
    current = walk.current
    cost, violation = evaluate(instance, current, decoded)
    remember(instance, walk, cost, violation)
    for _ in range(moves):
        kind = below(4, walk.random)
        # A rise of Δ is accepted with probability exp(-Δ / T). Drawing the limit first lets a trial stop early.
        allowed = -temperature * math.log(1.0 - uniform(walk.random))
        resident = old = 0
        if kind != REASSIGN and len(current.order) > 1:
            move, trial = draw_rearrangement(kind, len(current.order), walk.random), Trial(0.0, 0.0, 0, 0)
            if current.order[source(move, 0)] >= instance.banks:  # σ1 has to begin with a bank.
                continue
        elif kind == REASSIGN and len(instance.choosers):
            resident, new = draw_reassignment(instance, current, walk.random)
            old, current.choice[resident] = current.choice[resident], new
            move, trial = stay(decoded.position[resident]), try_choice(instance, decoded, resident, old, new)
        else:
            continue
        changes_routes = kind != REASSIGN or old == COLLECTED or current.choice[resident] == COLLECTED
        if changes_routes:
            trial = try_move(instance, current, decoded, move, trial, allowed)
        if objective_change(instance, trial) <= allowed:
            keep(decoded, trial)
            if kind != REASSIGN:
                carry_out(move, current, decoded)
            cost, violation = cost + trial.cost, violation + trial.violation
            remember(instance, walk, cost, violation)
        else:
            undo(decoded, trial)
            if kind == REASSIGN:
                current.choice[resident] = old
    return cost, violation


@inlined
def remember(instance: Instance, walk: Walk, cost: float, violation: float) -> None:
    valid = violation < 1e-7 * min(instance.load_scale, 1e6)
    offer(walk.best, walk.current, cost if valid else cost + instance.rho * violation)
    if valid:
        offer(walk.best_valid, walk.current, cost)


@inlined
def offer(best: Best, solution: Solution, objective: float) -> None:
    if objective + ROUNDING * (1 + abs(objective)) < best.objective[0]:
        best.objective[0] = objective
        for position in range(len(solution.order)):
            best.solution.order[position] = solution.order[position]
        for resident in range(len(solution.choice)):
            best.solution.choice[resident] = solution.choice[resident]
