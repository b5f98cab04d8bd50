import pytest

from solver import solve
from solver.anneal.crew import Crew
from solver.anneal.fewer import with_one_fewer
from solver.plan import SmallerFleet
from tests.solver.anneal.days import random_day
from tests.solver.anneal.desk import Desk
from tests.solver.builders import bank, plan, problem, resident


def day_of(waste):
    return problem([resident(name, x, waste=waste) for x, name in enumerate("abcd", 1)])


def fewer(desk, size=1):
    return with_one_fewer(Crew(desk.workers), desk.draft, desk.whole, size)


@pytest.mark.parametrize(("waste", "unserved"), [(2.5, 0), (3, 1), (5, 2)])
def test_only_those_who_then_do_not_fit_are_left_out(waste, unserved):
    desk = Desk(day_of(waste), plan("B:ab", "B:cd"), moves=500)
    draft = fewer(desk)
    assert (len(draft.routes), draft.unserved, desk.is_true(draft)) == (1, unserved, True)


def test_without_the_last_cart_those_who_can_deliver_do():
    desk = Desk(problem([resident("a", 1), resident("b", 2, "flexible")]), plan("B:ab"), moves=500)
    report = desk.report(fewer(desk))
    assert (report.valid, report.routes, report.unserved) == (True, (), ("a",))


def test_there_is_no_try_without_a_route_or_without_a_budget():
    assert fewer(Desk(problem([resident("a", 1, "self")]), plan())) is None
    assert fewer(Desk(day_of(1), plan(), moves=0)) is None


def test_an_overfull_bank_costs_stops_and_not_vehicles():
    day = problem([resident(name, 1, waste=4) for name in "abcd"], [bank(capacity=9)])
    desk = Desk(day, plan("B:ab", "B:cd"))
    assert ([len(route.stops) for route in desk.draft.routes], desk.is_true(desk.draft)) == ([1, 1], True)


@pytest.mark.parametrize("seed", range(6))
@pytest.mark.parametrize("size", [1, 2000], ids=["whole", "by region"])
def test_the_plan_is_valid_and_has_exactly_one_vehicle_fewer(seed, size):
    desk = Desk(random_day(seed, 60, 8), plan(), moves=500, seed=seed)
    draft = fewer(desk, size)
    assert desk.is_true(draft)
    assert len(draft.routes) == len(desk.draft.routes) - 1


@pytest.mark.parametrize("locked", [None, plan("B:cd")])
def test_a_plan_tells_what_one_vehicle_fewer_came_to(locked):
    found = solve(day_of(5), iterations=5000, threads=1, locked=locked)
    assert found.run.smaller_fleet == SmallerFleet(vehicles=1, unserved=2, cost=108 if locked else 104)
