from collections import Counter

import numpy as np
import pytest

from solver.anneal.decisions.choice import Choice, fleet_of, part_under
from solver.anneal.decisions.fitting import at_a_bank, fitted
from solver.anneal.draft import DraftRoute
from solver.anneal.kernels.layout import NONE
from tests.solver.anneal.days import random_day
from tests.solver.anneal.desk import Desk
from tests.solver.builders import bank, cart, plan, problem, resident

HOMES = [resident(name, x) for x, name in enumerate("abcd", 1)]


def bent(desk, **choice):
    part = part_under(desk.instance, desk.whole, desk.draft, Choice(**choice))
    return fitted(desk.instance, desk.draft, part, Choice(**choice), desk.random)


def test_a_smaller_fleet_loses_a_short_route_and_leaves_its_stops_to_be_placed():
    desk = Desk(problem(HOMES), plan("B:abc", "B:d"))
    assert desk.routes(bent(desk, fleet=(1,))) == ["B:abc"]


def test_a_larger_fleet_splits_a_route():
    desk = Desk(problem(HOMES), plan("B:abcd"))
    assert desk.routes(bent(desk, fleet=(2,))) == ["B:ab", "B:cd"]


def test_a_new_route_starts_from_someone_who_could_be_collected():
    desk = Desk(problem([*HOMES, resident("e", 1, "flexible"), resident("f", 1, "self")]), plan("B:abcd", e="B", f="B"))
    draft = bent(desk, fleet=(2,))
    assert (desk.routes(draft), desk.names(np.flatnonzero(draft.dropoffs != NONE))) == (["B:abcd", "B:e"], "f")


def test_another_type_takes_over_the_route_of_the_one_that_it_replaces():
    desk = Desk(problem(HOMES, [bank(fleet={"cart": 1, "van": 1})], [cart(), cart("van")]), plan("B:abcd"))
    assert bent(desk, fleet=(0, 1)).routes == (desk.draft.routes[0]._replace(vehicle=1),)


@pytest.mark.parametrize(("homes", "fleet"), [(HOMES, (3,)), (HOMES[:1], (2,))], ids=["no vehicle", "no stop"])
def test_no_plan_is_bent_to_a_fleet_that_cannot_go_out(homes, fleet):
    assert bent(Desk(problem(homes), plan("B:abcd")), fleet=fleet) is None


def test_the_routes_of_a_shut_bank_move_to_an_open_one():
    desk = Desk(problem(HOMES, [bank(), bank("C", 9), bank("D", 20)]), plan("B:ab", "C:cd"))
    assert desk.routes(bent(desk, banks=frozenset({1, 2}))) == ["C:ab", "C:cd"]


def test_those_left_out_are_taken_off_their_routes():
    desk = Desk(problem(HOMES), plan("B:abc", "B:d"))
    assert desk.routes(bent(desk, left_out=desk.numbers("bd"))) == ["B:ac"]


@pytest.mark.parametrize(
    ("near", "tie", "chosen"),
    [
        ({}, None, 0),
        ({"fleet": {}}, None, 1),
        ({"capacity": 0.5}, None, 1),
        ({"opening_cost": 99}, None, 1),
        ({}, "C", 1),
    ],
    ids=["nearest", "no vehicle", "no room", "dear", "tied"],
)
def test_a_route_gets_the_cheapest_bank_that_can_have_it(near, tie, chosen):
    desk = Desk(problem([resident("a", 1, bank=tie)], [bank(**near), bank("C", 9)]), plan())
    assert at_a_bank(desk.instance, desk.whole, [], DraftRoute(0, 0, (0,))).bank == chosen


@pytest.mark.parametrize("seed", range(10))
def test_a_bent_plan_has_the_fleet_from_vehicles_that_exist_and_nobody_twice(seed):
    desk = Desk(random_day(seed), plan(), seed=seed)
    for change in [(1, 0), (0, 1), (-1, 0), (-1, 1), (1, -1), (2, 1)]:
        fleet = tuple(np.maximum(np.add(fleet_of(desk.instance, desk.draft), change), 0).tolist())
        if draft := bent(desk, fleet=fleet):
            assert fleet_of(desk.instance, draft) == fleet
            assert not Counter(fault.rule for fault in desk.report(draft).faults).keys() & {
                "fleet",
                "once",
                "tie",
                "empty",
            }
