import numpy as np
import pytest

from solver import Plan, Route, Tables, check
from tests.solver.builders import bank, cart, plan, problem, resident

A, B = resident("a", 1), resident("b", 3)
TWO_BANKS = [bank(), bank("C", 4)]

BREAKS = {
    "window": (problem([resident("a", 5, latest=4)]), plan("B:a"), "a"),
    "hours": (problem([B], [bank(closes=5)]), plan("B:b"), "B"),
    "hours, by opening late": (problem([B], [bank(opens=995)]), plan("B:b"), "B"),
    "duration": (problem([B], vehicles=[cart(max_duration=5)]), plan("B:b"), "B"),
    "duration, by waiting": (
        problem([resident("a", 1, latest=1), resident("b", 3, earliest=50)], vehicles=[cart(max_duration=20)]),
        plan("B:ab"),
        "B",
    ),
    "load": (problem([A, B], vehicles=[cart(capacity=1.5)]), plan("B:ab"), "b"),
    "fleet": (problem([A, B], [bank(fleet={"cart": 1})]), plan("B:a", "B:b"), "B"),
    "capacity": (problem([A, resident("b", 3, "self")], [bank(capacity=1.5)]), plan("B:a", b="B"), "B"),
    "range": (problem([resident("a", 6, "self")]), plan(a="B"), "a"),
    "service, collecting": (problem([resident("a", 1, "self")]), plan("B:a"), "a"),
    "service, delivering": (problem([A]), plan(a="B"), "a"),
    "tie, collecting": (problem([resident("a", 1, bank="C")], TWO_BANKS), plan("B:a"), "a"),
    "tie, delivering": (problem([resident("a", 1, "self", bank="C")], TWO_BANKS), plan(a="B"), "a"),
    "once, missing": (problem([A, B]), plan("B:a"), "b"),
    "once, twice": (problem([A]), plan("B:a", unserved="a"), "a"),
    "empty": (problem([A]), plan("B:a", "B:"), "B"),
    "unknown, resident": (problem([A]), plan("B:az"), "z"),
    "unknown, bank": (problem([A]), plan("Z:a"), "Z"),
    "unknown, vehicle": (problem([A]), Plan(routes=[Route("B", "bus", ["a"])]), "bus"),
}


@pytest.mark.parametrize("case", BREAKS)
def test_each_rule_is_named_with_its_place(case):
    day, broken, place = BREAKS[case]
    assert [(fault.rule, fault.place) for fault in check(day, broken).faults] == [(case.split(",")[0], place)]


def test_cost_has_four_parts_and_only_banks_that_receive_waste_open():
    banks = [bank(opening_cost=7), bank("C", 4, opening_cost=11), bank("D", 9, opening_cost=1000)]
    report = check(problem([A, B, resident("c", 6, "flexible", waste=4)], banks), plan("B:ab", c="C"))
    cost = report.cost
    assert (cost.fixed, cost.travel, cost.compensation, cost.opening, cost.total) == (100, 6, 16, 18, 140)
    assert report.valid
    assert report.bank_loads == {"B": 2, "C": 4}


def test_a_route_leaves_late_to_shed_waiting():
    day = problem([resident("a", 1, latest=40), resident("b", 3, earliest=50)], vehicles=[cart(max_duration=14)])
    report = check(day, plan("B:ab"))
    schedule = report.routes[0]
    assert report.valid
    assert (schedule.departs, [visit.starts for visit in schedule.visits], schedule.returns) == (39, [40, 50], 53)


def test_windows_do_not_bind_a_dropoff():
    assert check(problem([resident("a", 5, "self", earliest=2000, latest=2000)]), plan(a="B")).valid


def test_tables_are_read_from_row_to_column():
    tables = Tables([[0, 1, 50], [60, 0, 2], [4, 70, 0]], [[0, 10, 0], [0, 0, 20], [40, 0, 0]], [[3], [0.5]])
    day = problem([resident("a", 0, "flexible"), resident("b", 0, "flexible")], distance=tables)
    schedule = check(day, plan("B:ab")).routes[0]
    assert (schedule.distance, schedule.duration) == (7, 70)
    assert [dropoff.walk for dropoff in check(day, plan(a="B", b="B")).dropoffs] == [3, 0.5]


def test_junction_tables_add_the_step_to_the_street():
    tables = Tables(np.array([[0, 5], [7, 0]], np.float32), junction=[0, 1, 1], offset=[0.5, 0.25, 1])
    assert check(problem([A, B], distance=tables), plan("B:ab")).routes[0].distance == 5.75 + 1.25 + 8.5
