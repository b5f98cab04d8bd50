"""Damaged version 2 files: each is refused with a cause, or else is solved and checked as it stands."""

import json
import math
import random
from contextlib import suppress

import pytest

from solver import InputError, check, solve
from solver.formats.plan_json import misstated_costs, plan_from_json, plan_to_json
from solver.formats.problem_json import problem_from_json, problem_to_json
from tests.solver.builders import cart, plan, problem, resident
from tests.solver.exact.tiny import with_trips
from tests.solver.formats.test_problems import slots
from tests.solver.tiny_calendars import tiny_calendar

NUMBERS = [0, 1, 2, 3, -1, 0.5, 2.0, 366, 367, 5e-324, 1e-9, 2**31, 1e15, 1e16, 10**400, math.nan, math.inf]
OTHERS = [None, True, "", "1", "R0", [], {}, [[]], [1, 1], [2, 1], [[1], [1]], {"1": [5, 1]}, {"R0": [1, 2]}]
CALENDARS = [one for seed in range(30) if isinstance((one := with_trips(tiny_calendar(seed), seed)).distance, str)]


def damaged(document, draw):
    document = json.loads(json.dumps(document))
    holder, key = draw.choice(list(slots(document)))
    if (kind := draw.random()) < 0.1:
        del holder[key]
    elif kind < 0.2 and isinstance(holder, list):
        holder.insert(0, holder[key])
    else:
        holder[key] = draw.choice(NUMBERS if kind < 0.7 else OTHERS)
    return document


def written(calendar, decided):
    return json.loads(json.dumps(plan_to_json(calendar, decided), allow_nan=False))


def test_a_damaged_problem_is_refused_or_gets_a_plan_that_passes():
    draw, solved = random.Random(0), 0
    for _ in range(400):
        try:
            calendar = problem_from_json(damaged(problem_to_json(draw.choice(CALENDARS)), draw))
        except InputError:
            continue
        document = written(calendar, solve(calendar, iterations=20, threads=1))
        report, solved = check(calendar, plan_from_json(document)), solved + 1
        assert not [*report.faults, *misstated_costs(document, report.cost)]
    assert solved > 50


def test_a_damaged_plan_is_refused_or_can_be_checked_and_written():
    draw = random.Random(0)
    for calendar in CALENDARS[:10]:
        document = written(calendar, solve(calendar, iterations=20, threads=1))
        for _ in range(50):
            with suppress(InputError):
                written(calendar, plan_from_json(damaged(document, draw)))


@pytest.mark.parametrize("value", [math.nan, math.inf, 10**400], ids=["nan", "inf", "huge"])
def test_an_account_of_the_search_keeps_only_finite_numbers(value):
    day = problem([resident("a", 1)])
    document = written(day, solve(day, iterations=0))
    assert plan_from_json(document | {"seconds": value}).run is None
    run = plan_from_json(
        document | {"bound": value, "smaller_fleet": {"vehicles": 0, "unserved": 1, "cost": value}}
    ).run
    assert (run.method, run.bound, run.smaller_fleet) == ("anneal", None, None)


def test_a_cost_may_be_larger_than_any_number_in_its_problem():
    day = problem([resident("a", 1)], vehicles=[cart(distance_cost=1e15)])
    cost = check(day, plan("B:a")).cost
    assert not list(misstated_costs(written(day, plan("B:a")), cost))
    assert len(list(misstated_costs({"cost": {"total": 3e15}}, cost))) == 1
