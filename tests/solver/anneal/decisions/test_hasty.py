import pytest

from solver.anneal.decisions.hasty import serving_more, with_better_fleet
from tests.solver.anneal.desk import Desk
from tests.solver.builders import bank, cart, plan, problem, resident


def three_routes(**values):
    homes = [resident(name, x, **values) for x, name in enumerate("abc", 1)]
    return Desk(problem(homes, [bank(fleet={"cart": 3})], [cart(fixed_cost=1e4)]), plan("B:a", "B:b", "B:c"))


@pytest.mark.parametrize(("waste", "routes"), [(1, 1), (4, 2), (6, 3)])
def test_vehicles_are_taken_off_for_as_long_as_the_rest_fit(waste, routes):
    desk = three_routes(waste=waste)
    draft = with_better_fleet(desk.worker, desk.draft, desk.whole, 1.0)
    assert (len(draft.routes), draft.unserved, desk.is_true(draft)) == (routes, 0, True)


def test_nothing_is_tried_once_the_budget_is_spent():
    desk = three_routes()
    assert with_better_fleet(desk.worker, desk.draft, desk.whole, 0.0) is desk.draft


@pytest.mark.parametrize(("window", "served"), [({}, "B:bc"), ({"latest": 1, "service_time": 1}, "B:a")])
def test_a_plan_gives_way_only_to_one_that_serves_more(window, served):
    homes = [resident("a", 1, waste=10), *(resident(name, 1, waste=5, **window) for name in "bc")]
    desk = Desk(problem(homes, [bank(fleet={"cart": 1})]), plan("B:a"))
    assert desk.routes(serving_more(desk.worker, desk.draft, desk.whole, 1.0)) == [served]
