from itertools import combinations

import numpy as np
import pytest

from solver.anneal.decisions.choice import fleet_of
from solver.anneal.decisions.packing import Subsets, is_lumpy, packed
from solver.anneal.draft import draft_of
from tests.solver.anneal.desk import Desk, no_limit
from tests.solver.builders import bank, cart, plan, problem, resident


def day_of(loads):
    homes = [resident(name, x, waste=load) for x, (name, load) in enumerate(zip("abcdefghijkl", loads, strict=False))]
    return problem(homes, [bank(fleet={"cart": 2, "van": 1})], [cart(), cart("van", capacity=13)])


def test_subsets_are_all_those_that_fit():
    weights = np.array([7.0, 6, 4, 3, 3])
    subsets = Subsets.of(weights, 10)
    members = [tuple(sorted(subsets.members(number))) for number in range(len(subsets.load))]
    every = (some for size in range(6) for some in combinations(range(5), size))
    assert sorted(members) == sorted(some for some in every if weights[list(some)].sum() <= 10)
    assert subsets.load.tolist() == [weights[list(some)].sum() for some in members]
    assert members[: subsets.ends[2]] == [(), (0,), (1,)]


@pytest.mark.parametrize(("loads", "lumpy"), [([8, 3], True), ([8, 2], False), ([1] * 11, False)])
def test_a_plan_is_lumpy_if_a_route_is_overloaded_with_something_heavy(loads, lumpy):
    desk = Desk(day_of(loads), plan())
    assert is_lumpy(desk.instance, draft_of(desk.instance, plan("B:abcdefghijkl"))) == lumpy


@pytest.mark.parametrize("fleet", [None, (2, 1)])
def test_loads_are_packed_to_the_last_kilogram(fleet):
    desk = Desk(day_of([7, 6, 5, 4, 4, 4, 3]), plan())
    draft = packed(desk.instance, desk.whole, fleet, no_limit)
    assert (desk.report(draft).valid, draft.placed().all(), fleet_of(desk.instance, draft)) == (True, True, (2, 1))


@pytest.mark.parametrize(("loads", "fleet"), [([7, 7, 6], (2, 0)), ([7, 7, 7, 7], None), ([0.01], None)])
def test_there_is_no_packing_of_loads_that_cannot_fit_or_need_none(loads, fleet):
    desk = Desk(day_of(loads), plan())
    assert packed(desk.instance, desk.whole, fleet, no_limit) is None


def test_loads_are_packed_into_trips_and_dealt_to_the_vehicles():
    homes = day_of([7, 6, 5, 5, 4, 3, 8, 2]).residents
    desk = Desk(problem(homes, vehicles=[cart(max_trips=2)]), plan())
    draft = packed(desk.instance, desk.whole, (2,), no_limit)
    assert (desk.report(draft).valid, draft.placed().all()) == (True, True)
    assert [len(route.trips) for route in draft.routes] == [2, 2]
    assert not is_lumpy(desk.instance, draft)
