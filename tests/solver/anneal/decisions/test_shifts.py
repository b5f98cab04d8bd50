"""Stops lie 2 apart along a line from the bank, and take 8 each."""

import numpy as np
import pytest

from solver.anneal.decisions.fleets import Sizing
from tests.solver.anneal.desk import Desk
from tests.solver.builders import bank, cart, plan, problem, resident

NAMES = "abcdefghijklmnopqrstuvwx"
HOMES = [resident(name, 2 * (1 + number), service_time=8) for number, name in enumerate(NAMES)]


def stops_each(**other):
    """Of the other type, as a share of a plain cart's."""
    usual = {"capacity": 99, "max_duration": 200}
    day = problem(HOMES, [bank(fleet={"cart": 4, "other": 4})], [cart(**usual), cart("other", **usual | other)])
    desk = Desk(day, plan("B:abcdef", "B:ghijkl", "B:mnopqr", "B:stuvwx"))
    return np.divide(*Sizing(desk.instance, desk.scale, desk.draft, desk.whole).stops_each[::-1])


@pytest.mark.parametrize(("factor", "share"), [(1, 1), (0.5, 10 / 12), (0.1, 10 / 28), (2, 10 / 9)])
def test_a_slow_vehicle_is_expected_to_make_fewer_stops(factor, share):
    assert stops_each(speed_factor=factor) == pytest.approx(share)


def test_trips_raise_the_estimate_until_the_returns_fill_the_shift():
    one, two, many, more = (stops_each(capacity=2, max_trips=trips) for trips in (1, 2, 20, 200))
    assert two == pytest.approx(2 * one)
    assert two < many == more < 1
    assert stops_each(capacity=2, max_trips=20, unload_time=15) < many
