"""Each limit of a calendar and of a plan file, at its value and one beyond."""

import json
from itertools import combinations, islice

import pytest

from solver import InputError, check, days, read_plan, solve
from solver.explain import explain
from solver.formats import text
from solver.timetable import Timetable
from tests.solver.builders import bank, cart, plan, problem, resident


def pairs(count, skip=0):
    return list(islice(combinations(range(1, 367), 2), skip, skip + count))


def with_patterns(count):
    return problem([resident("a", 1, patterns=pairs(count))], days=366)


def with_hours(count):
    return problem([resident("a", 1)], [bank(hours={day: (day % count, 500) for day in range(1, 367)})], days=366)


def with_visits(count):
    daily = [resident(f"r{number}", 1, patterns=[[1], range(1, 251)]) for number in range(count // 250)]
    return problem([*daily, *(resident(f"s{number}", 1) for number in range(count % 250))], days=250)


def with_open_days(count):
    banks = [bank(f"B{number}") for number in range(count // 250)]
    return problem([], [*banks, bank(open_days=range(1, count % 250 + 1))], days=250)


@pytest.mark.parametrize(
    ("build", "most", "what"),
    [
        (with_patterns, 1000, "patterns"),
        (with_hours, 31, "different hours"),
        (with_visits, 250_000, "visits"),
        (with_open_days, 200_000, "open days of all banks together"),
    ],
)
def test_one_beyond_a_limit_is_refused(build, most, what):
    build(most)
    with pytest.raises(InputError, match=f"there are {most + 1} {what}, over the limit of {most}"):
        build(most + 1)


def test_residents_who_share_their_patterns_count_them_once(monkeypatch):
    monkeypatch.setattr(days, "MOST_PATTERNS_IN_ALL", 5)
    homes = [resident("a", 1, patterns=pairs(3)), resident("b", 1, patterns=pairs(3))]
    problem([*homes, resident("c", 1, patterns=pairs(2))], days=9)
    with pytest.raises(InputError, match=r"6 patterns of all residents together.*; plan fewer days"):
        problem([*homes, resident("c", 1, patterns=pairs(3, skip=1))], days=9)


@pytest.mark.parametrize("calendar", [with_patterns(1000), with_hours(31)])
def test_a_calendar_at_a_limit_is_solved(calendar):
    assert not solve(calendar, iterations=20, threads=1).unserved


def test_trips_beyond_the_stops_change_nothing():
    day = problem([resident(name, 1, waste=10) for name in "abc"], vehicles=[cart(max_trips=10**15)])
    assert check(day, solve(day, iterations=2000, threads=1)).rank == (0, 106)


def test_a_plan_file_counts_its_stops_unloads_and_deliveries_together(tmp_path, monkeypatch):
    route = {"bank": "B", "vehicle": "cart", "stops": ["a", "b"], "unloads": [1]}
    parts = {"routes": [route], "dropoffs": {"c": "B"}, "dropoff_days": {"c": [1, 2]}, "unserved": []}
    (path := tmp_path / "plan.json").write_text(json.dumps({"format": "jemput-plan", "version": 2, **parts}))
    monkeypatch.setattr(text, "MOST_PLAN_STEPS", 5)
    read_plan(path)
    monkeypatch.setattr(text, "MOST_PLAN_STEPS", 4)
    with pytest.raises(InputError, match="more than the limit of 4 stops"):
        read_plan(path)


def test_only_hours_that_no_other_day_covers_are_tried():
    hours = {1: (20, 30), 2: (10, 50), 3: (10, 40), 4: (45, 60), 5: (46, 60)}
    week = problem([resident("a", 1, earliest=55, latest=55)], [bank(hours=hours)], days=5)
    tried = Timetable(week).choices(week.residents)[1]
    assert [(one.opens.item(), one.closes.item()) for one in tried] == [(10, 50), (45, 60)]
    assert not explain(week, plan(unserved="a"))[0].impossible


def test_a_speed_that_would_make_times_infinite_is_refused():
    problem([], speed=1e-100)
    with pytest.raises(InputError, match="speed must be at least 1e-100, not 5e-324"):
        problem([], speed=5e-324)
