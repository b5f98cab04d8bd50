"""A calendar in the problem, the plan and the checker, and in what has no answer for one."""

import json
import random
from collections import Counter
from dataclasses import replace

import pytest

from solver import InputError, Plan, check, solve, write_problem
from solver.bounds import Means
from solver.fleet_finding import fleet_finding
from solver.formats.plan_json import plan_to_json
from solver.load_limit import load_limits
from solver.problem import on_day
from tests.solver.builders import bank, dated, plan, problem, resident
from tests.solver.outside import tool
from tests.solver.tiny_calendars import best_plan, tiny_calendar

A, B = resident("a", 1), resident("b", 3)
TWICE = resident("a", 1, "flexible", patterns=[[1, 3], [2, 4]])
ONE_CART = bank(fleet={"cart": 1})


def week(homes, *banks):
    return problem(homes, banks or None, days=7)


def test_days_are_put_in_order_and_no_patterns_mean_any_one_day():
    homes = [resident("a", 1, patterns=[[3, 1.0], [1, 3], [2]]), resident("b", 1, patterns=[])]
    calendar = problem(homes, [bank(open_days=[3, 1])], days=3)
    assert [calendar.patterns_of(home) for home in homes] == [((1, 3), (2,)), ((1,), (2,), (3,))]
    assert calendar.banks[0].open_days == (1, 3)


CALENDARS = [week([A]), problem([A], [bank(open_days=[])]), problem([A], [bank(hours={1: (0, 9)})])]


def test_a_calendar_is_anything_but_one_usual_day():
    assert all(calendar.has_calendar for calendar in CALENDARS)
    assert not problem([resident("a", 1, patterns=[[1]])], [bank(open_days=[1])]).has_calendar


def test_one_day_of_a_calendar_is_a_problem_and_a_plan_of_its_own():
    calendar = week([TWICE], bank(open_days=[1, 3], hours={3: (5, 9)}))
    assert on_day(calendar, 3) == problem([replace(TWICE, patterns=None)], [bank(opens=5, closes=9)])
    decided = dated("3@B:ab", "1@B:a", c="13@B", d="1@B", unserved="e")
    assert decided.on_day(3) == plan("B:ab", c="B")
    assert decided.days_served() == {"a": (1, 3), "b": (3,), "c": (1, 3), "d": (1,)}


BREAKS = {
    "shut, collecting": (week([A], bank(open_days=[1])), dated("2@B:a"), "B"),
    "shut, delivering": (week([TWICE], bank(open_days=[1])), dated(a="13@B"), "B"),
    "shut, on the only day": (problem([A], [bank(open_days=[])]), plan("B:a"), "B"),
    "shut, after the only day": (problem([A]), dated("2@B:a"), "B"),
    "hours": (week([B], bank(hours={2: (0, 5)})), dated("2@B:b"), "B"),
    "window": (week([replace(B, latest=9)], bank(hours={2: (7, 90)})), dated("2@B:b"), "b"),
    "fleet": (week([A, B], ONE_CART), dated("2@B:a", "2@B:b"), "B"),
    "capacity": (week([TWICE, B], bank(capacity=1)), dated("3@B:b", a="13@B"), "B"),
    "range, told once": (week([replace(TWICE, x=6)]), dated(a="13@B"), "a"),
    "pattern, part of one": (week([TWICE]), dated("1@B:a"), "a"),
    "pattern, parts of two": (week([TWICE]), dated(a="14@B"), "a"),
    "pattern, both": (week([TWICE]), dated(a="1234@B"), "a"),
    "pattern, twice with none": (week([A]), dated("1@B:a", "2@B:a"), "a"),
    "pattern, twice in a day": (week([A]), dated("1@B:a", "1@B:a"), "a"),
    "one-bank": (week([TWICE], bank(), bank("C")), dated("1@B:a", "3@C:a"), "a"),
    "once, in two ways": (week([TWICE]), dated("1@B:a", a="3@B"), "a"),
    "once, also unserved": (week([TWICE]), dated("1@B:a", "3@B:a", unserved="a"), "a"),
    "once, missing": (week([TWICE]), dated(), "a"),
}


@pytest.mark.parametrize("case", BREAKS)
def test_each_rule_is_named_with_its_place(case):
    calendar, broken, place = BREAKS[case]
    assert [(fault.rule, fault.place) for fault in check(calendar, broken).faults] == [(case.split(",")[0], place)]


def test_a_banks_fault_names_its_day():
    assert [fault.message for fault in check(*BREAKS["capacity"][:2]).faults] == [
        "on day 3, B receives 2 kg, over its capacity of 1 kg"
    ]
    assert check(week([A]), dated("9@B:a")).faults[0].message == "B receives waste on day 9, but the last day is 7"


def test_fleet_room_and_costs_count_for_each_day():
    homes = [TWICE, resident("b", 3, "self", waste=2, patterns=[[2, 3]])]
    site = bank(fleet={"cart": 1}, capacity=3, opening_cost=7, hours={3: (20, 22)})
    report = check(week(homes, site), dated("1@B:a", "3@B:a", b="23@B"))
    cost = report.cost
    assert (report.valid, cost.fixed, cost.travel, cost.compensation, cost.opening) == (True, 200, 4, 24, 21)
    assert (report.daily_loads, report.bank_loads) == ({("B", 1): 1, ("B", 2): 2, ("B", 3): 3}, {"B": 6})
    assert [(route.day, route.departs) for route in report.routes] == [(1, 0), (3, 20)]
    assert [(one.day, one.payment) for one in report.dropoffs] == [(2, 12), (3, 12)]


def altered(calendar, decided, draw):
    """The plan with one decision changed at random, which may or may not break a rule."""
    routes, dropoffs, unserved = list(decided.routes), dict(decided.dropoffs), list(decided.unserved)
    days = {name: decided.delivers_on(name) for name in dropoffs}
    home, site, day = draw.choice(calendar.residents), draw.choice(calendar.banks), draw.randint(1, calendar.days + 1)
    if routes and draw.random() < 0.5:
        route = routes.pop(draw.randrange(len(routes)))
        changes = [{"day": day}, {"day": day}, {"bank": site.id}, {"stops": route.stops[::-1]}]
        changes.append({"stops": (*route.stops, home.id)})
        routes += [replace(route, **draw.choice(changes))] * draw.choice([0, 1, 1, 1, 1, 2])
    else:
        dropoffs[home.id], days[home.id] = site.id, draw.choice([(day,), *calendar.patterns_of(home)])
        unserved = [name for name in unserved if name != home.id]
    return Plan(routes=routes, dropoffs=dropoffs, dropoff_days=days, unserved=unserved)


def test_the_outside_checker_agrees_on_files_of_valid_and_broken_plans(shared, monkeypatch, tmp_path):
    outside, path, met = tool("check_plan", shared, monkeypatch), tmp_path / "calendar.json", Counter()
    for seed in range(60):
        calendar, draw = tiny_calendar(seed, residents=3), random.Random(seed)
        write_problem(calendar, path)
        theirs, best = outside.read_problem(path), best_plan(calendar)[1]
        for decided in (best, *(altered(calendar, best, draw) for _ in range(12))):
            faults, cost = outside.check(theirs, json.loads(json.dumps(plan_to_json(calendar, decided))))
            report = check(calendar, decided)
            assert (not faults, cost) == (report.valid, pytest.approx(report.cost.total)), (seed, faults, report.faults)
            if len(rules := {fault.rule for fault in report.faults}) < 2:
                met.update(rules or ["valid"])
    assert met.keys() >= {"valid", "shut", "pattern", "one-bank", "once", "capacity", "fleet", "hours", "window"}


@pytest.mark.parametrize("calendar", CALENDARS)
@pytest.mark.parametrize("asked", [{"method": "exact"}, {"method": "paper"}, {"locked": plan("B:a")}])
def test_what_cannot_plan_a_calendar_refuses_it_by_name(calendar, asked):
    with pytest.raises(InputError, match=r"a calendar \(days, open_days or hours\)"):
        solve(calendar, **asked, on_progress=pytest.fail)


def test_a_bound_counts_a_vehicle_on_each_open_day_with_that_days_hours():
    calendar = week([A], bank(fleet={"cart": 1}, closes=30, open_days=[2, 3], hours={1: (0, 99), 3: (0, 50)}))
    means = Means.of_largest(calendar, 5)
    assert (means.load.tolist(), means.time.tolist()) == ([10, 10], [50, 30])


def test_one_cart_on_two_days_is_not_taken_for_two_carts():
    calendar = week([resident("a", 10, waste=9), resident("b", -10, waste=9)], ONE_CART)
    report = check(calendar, decided := dated("1@B:a", "2@B:b"))
    assert (report.valid, fleet_finding(calendar, decided, report)) == (True, None)
    assert load_limits(calendar, decided, report) == []


def test_no_shortage_of_time_is_claimed_from_hours_that_do_not_hold():
    homes = [resident(name, 1, service_time=20) for name in "ab"]
    day, decided = problem(homes, [bank(closes=30, hours={1: (0, 90)})]), plan("B:a", "B:b")
    assert fleet_finding(day, decided, check(day, decided)) is None
