"""Brute force, both forms of the MILP and the default search find the same optimum."""

from dataclasses import replace
from functools import cache

import pytest

from solver import check, solve
from solver.exact.arcs import arc_model
from solver.exact.proof import prove
from solver.request import Request
from tests.solver.exact.tiny import brute_force, nobody_served, tiny_problem

SEEDS = range(80)


@cache
def optimum(seed):
    return brute_force(tiny_problem(seed))


@pytest.mark.parametrize("seed", SEEDS)
@pytest.mark.parametrize("model", [lambda problem: None, arc_model], ids=["routes", "arcs"])
def test_the_milp_proves_the_optimum_from_an_empty_start(seed, model):
    problem = tiny_problem(seed)
    proof = prove(problem, Request(), nobody_served(problem), model(problem))
    report = check(problem, proof.plan)
    assert report.valid
    assert report.rank == pytest.approx(optimum(seed))
    assert (proof.serves_most, proof.cheapest, proof.bound) == (True, True, report.cost.total)


@pytest.mark.parametrize("seed", SEEDS)
def test_the_default_search_finds_the_optimum(seed):
    problem = tiny_problem(seed)
    assert check(problem, solve(problem, iterations=20_000, threads=1)).rank == pytest.approx(optimum(seed))


def test_the_problems_include_days_where_residents_compete_for_room():
    """Someone who could be served alone is left out."""

    def crowded(seed):
        problem = tiny_problem(seed)
        roomy = [
            replace(bank, capacity=None, fleet={v: 9 * n for v, n in bank.fleet.items()}) for bank in problem.banks
        ]
        return optimum(seed)[0] > 0 and brute_force(replace(problem, banks=roomy))[0] < optimum(seed)[0]

    assert sum(map(crowded, SEEDS)) >= 8
