"""Brute force, both forms of the MILP and the default search find the same optimum."""

from dataclasses import replace
from functools import cache

import pytest

from solver import InputError, check, solve
from solver.exact.arcs import arc_model
from solver.exact.proof import prove
from solver.request import Request
from tests.solver.builders import cart, plan, problem, resident
from tests.solver.exact.tiny import brute_force, nobody_served, tiny_problem, with_trips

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


def loaded_day(seed, most_trips=3):
    """Every other one has only pick-ups, so that a vehicle often fills up."""
    day = with_trips(tiny_problem(seed, residents=3 + seed % 3), seed, most_trips)
    homes = [replace(one, service="pickup", waste=max(one.waste, 2)) for one in day.residents]
    return replace(day, residents=homes) if seed % 2 else day


def test_the_default_search_finds_the_optimum_with_trips_and_speeds():
    returns = 0
    for seed, day in enumerate(map(loaded_day, range(60))):
        found = solve(day, iterations=20_000, threads=1)
        assert check(day, found).rank == pytest.approx(brute_force(day)), seed
        returns += any(route.unloads for route in found.routes)
    assert returns >= 15


@pytest.mark.parametrize("seed", range(30))
@pytest.mark.parametrize("model", [lambda problem: None, arc_model], ids=["routes", "arcs"])
def test_the_milp_takes_each_vehicles_speed(seed, model):
    day = loaded_day(seed, most_trips=1)
    report = check(day, prove(day, Request(), nobody_served(day), model(day)).plan)
    assert report.valid
    assert report.rank == pytest.approx(brute_force(day))


@pytest.mark.parametrize("method", ["exact", "paper"])
def test_the_other_methods_refuse_trips_by_name_and_take_a_speed(method):
    homes = [resident("a", 8, latest=4), resident("b", 9, latest=4)]
    found = solve(problem(homes, vehicles=[cart(speed_factor=2)]), method=method, iterations=100)
    assert (found.routes, found.unserved) == (plan("B:a").routes, ("b",))
    with pytest.raises(InputError, match=r"several trips a day \(max_trips\)"):
        solve(problem(homes, vehicles=[cart(max_trips=2)]), method=method)


def test_the_problems_include_days_where_residents_compete_for_room():
    """Someone who could be served alone is left out."""

    def crowded(seed):
        problem = tiny_problem(seed)
        roomy = [
            replace(bank, capacity=None, fleet={v: 9 * n for v, n in bank.fleet.items()}) for bank in problem.banks
        ]
        return optimum(seed)[0] > 0 and brute_force(replace(problem, banks=roomy))[0] < optimum(seed)[0]

    assert sum(map(crowded, SEEDS)) >= 8
