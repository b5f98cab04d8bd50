import csv
import random
import threading
from dataclasses import replace

import numpy as np
import pytest

from solver import InputError, Plan, Route, Tables, check, read_problem, solve
from solver.exact import routes
from solver.exact.arcs import arc_model
from solver.exact.case import Case
from solver.exact.instance import fleets_of
from solver.exact.listing import list_routes
from solver.exact.proof import prove
from solver.request import Request
from tests.solver.exact.tiny import nobody_served
from tests.solver.paper.street import bank, home, street

BOTH_MODELS = pytest.mark.parametrize("model", [lambda problem: None, arc_model], ids=["routes", "arcs"])


def scattered(count):
    """No windows and roomy carts: nearly every set of residents is a route."""
    draw = random.Random(1)
    homes = [home(f"r{n}", draw.uniform(-9, 9), y=draw.uniform(-9, 9), waste=draw.uniform(1, 3)) for n in range(count)]
    return street([bank("A", 0, vehicles=5), bank("B", 5, vehicles=5)], homes, capacity=25)


def test_a_proven_plan_is_optimal_and_its_bound_is_its_cost():
    problem = street([bank("A", 0)], [home("a", 1), home("b", 4, "flexible"), home("c", 99)])
    plan = solve(problem, method="exact")
    assert (plan.status, plan.unserved, plan.run.bound, plan.run.notes) == ("optimal", ("c",), 108, ())


@pytest.mark.parametrize("banks", [[], [bank("A", 0)]])
@pytest.mark.parametrize("residents", [[], [home("a", 500)]])
def test_a_day_with_nothing_to_do_is_optimal(banks, residents):
    plan = solve(street(banks, residents), method="exact")
    assert (plan.status, len(plan.unserved), plan.run.bound) == ("optimal", len(residents), 0)


def test_at_its_time_limit_it_returns_a_plan_a_bound_and_the_gap():
    problem = scattered(45)
    plan = solve(problem, method="exact", seconds=2)
    assert plan.status == "feasible"
    assert 0 <= plan.run.bound < check(problem, plan).cost.total
    assert "a gap of" in plan.run.notes[-1]


@BOTH_MODELS
def test_stopped_before_branching_its_bound_lies_between_one_cart_and_the_optimum(monkeypatch, model):
    problem = scattered(6)
    optimum = prove(problem, Request(), nobody_served(problem)).bound
    apart = Plan(routes=[Route("AB"[n % 2], "cart", [f"r{n}"]) for n in range(6)])
    monkeypatch.setattr(Case, "settle", lambda *arguments: None)
    proof = prove(problem, Request(), apart, model(problem))
    assert (proof.plan, proof.cheapest) == (apart, False)
    assert 100 < proof.bound <= optimum + 1e-6


def test_once_cancelled_it_claims_nothing():
    cancel = threading.Event()
    cancel.set()
    plan = solve(scattered(8), method="exact", cancel=cancel)
    assert (plan.status, plan.run.bound) == ("feasible", 0)


def test_listing_gives_up_when_told_or_when_the_routes_are_too_many():
    fleet = fleets_of(scattered(8))[0]
    assert len(list_routes(fleet, 255, lambda: False).cost) == 255
    assert list_routes(fleet, 254, lambda: False) is None
    assert list_routes(fleet, 255, lambda: True) is None


def test_with_too_many_routes_the_arcs_prove_the_same_cost(monkeypatch):
    listed = solve(scattered(6), method="exact")
    monkeypatch.setattr(routes, "MOST_ROUTES", 3)
    flowed = solve(scattered(6), method="exact")
    assert (flowed.status, flowed.run.bound) == ("optimal", pytest.approx(listed.run.bound))


def test_a_large_problem_is_refused():
    with pytest.raises(InputError, match=r"51 residents may be collected from.*at most 50"):
        solve(scattered(51), method="exact")
    crowd = street([bank(f"B{n}", 0) for n in range(100)], [home(f"r{n}", 0, "self") for n in range(201)])
    with pytest.raises(InputError, match="201 residents × 100 banks"):
        solve(crowd, method="exact")


@BOTH_MODELS
def test_weightless_residents_on_one_spot_cannot_serve_each_other(model):
    problem = street([bank("A", 0)], [home(name, 7, waste=0) for name in "abc"])
    assert prove(problem, Request(), nobody_served(problem), model(problem)).bound == 114


@BOTH_MODELS
def test_a_resident_may_be_reachable_only_by_way_of_others(model):
    ring = np.full((4, 4), 500.0)
    ring[[0, 1, 2, 3], [1, 2, 3, 0]] = 1
    problem = replace(street([bank("A", 0)], [home(name, 0) for name in "abc"]), distance=Tables(ring))
    proof = prove(problem, Request(), nobody_served(problem), model(problem))
    assert [route.stops for route in proof.plan.routes] == [("a", "b", "c")]


@pytest.mark.parametrize("unit", [1e-9, 1e12])
def test_the_units_of_cost_do_not_matter(unit):
    plain = scattered(6)
    problem = replace(plain, vehicles=[replace(plain.vehicles[0], fixed_cost=100 * unit, distance_cost=unit)])
    bounds = [prove(day, Request(), nobody_served(day)).bound for day in (plain, problem)]
    assert bounds[1] / unit == pytest.approx(bounds[0])


@pytest.mark.parametrize("name", [*(f"small-{number}" for number in range(1, 6)), "medium-2", "medium-3"])
def test_it_proves_the_reference_problems(shared, name):
    with (shared / "problems/best.csv").open(encoding="utf-8") as file:
        best = {row["problem"]: float(row["cost"]) for row in csv.DictReader(file)}
    plan = solve(read_problem(shared / f"problems/{name}.json"), method="exact", seconds=600)
    assert (plan.status, plan.run.bound) == ("optimal", pytest.approx(best[name], abs=1e-3))
