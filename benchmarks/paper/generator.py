"""Section 5.1: a synthetic self-delivery problem from one of Cordeau's. The paper states no values for it."""

import random
from dataclasses import replace

import numpy as np

from solver import Compensation, Problem, travel
from solver.problem import SERVICES

FIXED_COST = 61_905  # Derived from Table 7.
DISTANCE_COST = 10  # Assumed: travel is then a few percent of the total, as Table 5's totals suggest.
RATE = 12  # Assumed for γ and β: the city's ratio of 400 to 333 against the distance cost.


def with_self_delivery(problem: Problem, seed: int) -> Problem:
    """Each resident draws one of the three types. The range is the least that gives every resident a bank."""
    draw = random.Random(seed)
    walks = travel.walk_block(problem, np.arange(len(problem.banks), len(problem.places)))
    return replace(
        problem,
        residents=tuple(replace(resident, service=draw.choice(SERVICES)) for resident in problem.residents),
        vehicles=tuple(replace(kind, fixed_cost=FIXED_COST, distance_cost=DISTANCE_COST) for kind in problem.vehicles),
        compensation=Compensation(gamma=RATE, beta=RATE, range=float(walks.min(axis=1).max())),
    )
