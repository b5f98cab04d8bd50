"""A resident at an absurd position is left out, and the others get the very plan that they would have had."""

from dataclasses import replace

import numpy as np
import pytest

from solver import Plan, Tables, solve, travel
from tests.solver.anneal.days import random_day
from tests.solver.builders import resident

DAY = random_day(1, 24)
BUDGET = {"iterations": 1500, "threads": 2}


def with_stray(day, km, service="pickup"):
    return replace(day, residents=[*day.residents[:5], resident("stray", km, service), *day.residents[5:]])


def as_table(day):
    places = np.arange(len(day.places))
    return replace(day, distance=Tables(travel.distance_block(day, places, places)))


def without_stray(plan):
    assert "stray" in plan.unserved
    return replace(plan, unserved=[name for name in plan.unserved if name != "stray"])


@pytest.mark.parametrize("km", [300, 10_000])
@pytest.mark.parametrize("service", ["pickup", "self", "flexible"])
@pytest.mark.parametrize("form", [replace, as_table], ids=["metric", "table"])
def test_from_nothing(km, service, form):
    assert without_stray(solve(form(with_stray(DAY, km, service)), **BUDGET)) == solve(form(DAY), **BUDGET)


def test_from_a_plan_that_served_them_before_they_moved():
    start = solve(with_stray(DAY, 5), iterations=100, threads=1)
    assert "stray" not in start.unserved
    assert without_stray(solve(with_stray(DAY, 300), start=start, **BUDGET)) == solve(DAY, start=start, **BUDGET)


def test_around_locks():
    first = solve(DAY, iterations=0)
    locked = Plan(routes=first.routes[:1], dropoffs=dict(list(first.dropoffs.items())[:2]))
    found, expected = (solve(day, locked=locked, **BUDGET) for day in (with_stray(DAY, 300), DAY))
    assert without_stray(found) == expected
    assert first.routes[0] in found.routes


def test_progress_and_the_smaller_fleet_count_them_as_unserved():
    steps = []
    found, expected = solve(with_stray(DAY, 300), on_progress=steps.append, **BUDGET), solve(DAY, **BUDGET)
    assert steps[-1].unserved == len(found.unserved)
    assert all("stray" in step.plan.unserved for step in steps if step.plan)
    assert found.run.smaller_fleet.unserved == expected.run.smaller_fleet.unserved + 1
