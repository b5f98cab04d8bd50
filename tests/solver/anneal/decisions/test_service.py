import pytest

from solver.anneal.decisions.service import more_served
from tests.solver.anneal.desk import Desk
from tests.solver.builders import bank, cart, plan, problem, resident

ONE_CART = [bank(fleet={"cart": 1})]


def left_out(desk):
    proposals = more_served(desk.instance, desk.scale, desk.draft, desk.whole, desk.random)
    assert all(one.gain > 0 for one in proposals)
    return [desk.names(one.choice.left_out) for one in proposals]


@pytest.mark.parametrize(
    "day",
    [
        problem([resident("a", 1, waste=10), *(resident(name, 1, waste=5) for name in "bc")], ONE_CART),
        problem(
            [resident("a", 1, service_time=20), *(resident(name, 1, service_time=10) for name in "bc")],
            ONE_CART,
            [cart(max_duration=25)],
        ),
        problem(
            [resident("a", 1, waste=10), *(resident(name, 1, "self", waste=5) for name in "bc")], [bank(capacity=10)]
        ),
    ],
    ids=["load", "time", "room"],
)
def test_one_large_resident_gives_way_to_two_small_and_then_nothing_is_left_to_try(day):
    assert left_out(Desk(day, plan("B:a"))) == ["a"]
    assert left_out(Desk(day, plan("B:bc"))) == []


def test_nothing_is_proposed_when_everyone_is_served():
    assert left_out(Desk(problem([resident("a", 1)]), plan())) == []


def test_everyone_is_tried_and_so_are_a_few_more_the_lightest_first():
    """Only the windows keep them out, which no bound sees."""
    loads = {"a": 1, "b": 900, "c": 1, "d": 300}
    homes = [resident(name, 1, waste=load, latest=1, service_time=1) for name, load in loads.items()]
    found = left_out(Desk(problem(homes, ONE_CART, [cart(capacity=2000)]), plan("B:a")))
    assert found[:2] == ["", "bd"]
