import pytest

from solver import InputError, Plan, check, solve, write_plan, write_problem
from tests.solver.builders import bank, plan, problem, resident

DAY = problem([resident("a", 1), resident("b", 2), resident("c", 3, "flexible")], [bank(opening_cost=9)])


def test_locks_are_kept_though_dearer_and_progress_counts_them():
    costs = []
    found = solve(DAY, iterations=2000, locked=plan("B:a", c="B"), on_progress=lambda step: costs.append(step.cost))
    assert found == plan("B:a", "B:b", c="B")
    assert costs[-1] == pytest.approx(check(DAY, found).cost.total)


@pytest.mark.parametrize("scarce", [bank(fleet={"cart": 1}), bank(capacity=1)])
def test_locks_use_up_vehicles_and_room(scarce):
    day = problem([resident("a", 1), resident("b", 2)], [scarce])
    assert solve(day, iterations=500, locked=plan("B:a")) == plan("B:a", unserved="b")


def test_a_lock_that_breaks_a_rule_is_refused():
    with pytest.raises(InputError, match="a lock breaks a rule: a must be collected"):
        solve(DAY, locked=plan(a="B"))


@pytest.mark.parametrize(
    ("arguments", "named"),
    [
        ({"seconds": -1}, "seconds"),
        ({"seconds": float("nan")}, "seconds"),
        ({"iterations": 1.5}, "iterations"),
        ({"seconds": 1, "iterations": 1}, "not both"),
        ({"threads": 0}, "threads"),
        ({"seed": -1}, "seed"),
        ({"method": "magic"}, "method"),
    ],
)
def test_a_budget_that_makes_no_sense_is_refused(arguments, named):
    with pytest.raises(InputError, match=named):
        solve(DAY, **arguments)


def test_an_argument_of_the_wrong_type_is_named(tmp_path):
    day, path = problem([resident("a", 1)]), tmp_path / "file.json"
    for call, cause in [
        (lambda: problem([{"id": "a"}]), "each of the residents must be a Resident, not dict"),
        (lambda: check(Plan(), day), "problem must be a Problem, not Plan"),
        (lambda: check(day, day), "plan must be a Plan, not Problem"),
        (lambda: solve("day.json"), "problem must be a Problem, not str"),
        (lambda: solve(day, start=day), "start must be a Plan, not Problem"),
        (lambda: write_problem(path, day), "problem must be a Problem"),
        (lambda: write_plan(Plan(), day, path), "problem must be a Problem, not Plan"),
    ]:
        with pytest.raises(TypeError, match=cause):
            call()
