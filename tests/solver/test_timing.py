"""Trips and speeds in the checker. The bank is at 0, and a unit of length takes a minute."""

from dataclasses import replace

import pytest

from solver import InputError, Plan, Route, check
from tests.solver.builders import bank, cart, plan, problem, resident

HOMES = [resident("a", 2, waste=6), resident("b", 3, waste=4), resident("c", -5, waste=7, service_time=1)]


def day(homes=HOMES, banks=None, **values):
    return problem(homes, banks, [cart(**{"max_trips": 2, "unload_time": 10} | values)])


def rules(problem, found):
    return [fault.rule for fault in check(problem, found).faults]


def test_a_cart_is_paid_for_once_and_unloads_only_between_trips():
    report = check(day(), plan("B:ab|c"))
    (route,) = report.routes
    assert (report.valid, report.cost.fixed, report.cost.travel, report.bank_loads) == (True, 100, 16, {"B": 17})
    assert [(trip.departs, trip.returns, trip.distance, trip.load) for trip in route.trips] == [
        (0, 6, 6, 10),
        (16, 27, 10, 7),
    ]
    assert ([visit.load for visit in route.visits], route.load, route.duration) == ([6, 10, 7], 17, 27)


def test_a_speed_changes_the_driving_alone():
    (route,) = check(day(speed_factor=0.5), plan("B:ab|c")).routes
    assert (route.duration, route.cost) == (32 + 10 + 1, 116)


def test_a_window_of_a_later_trip_puts_off_the_first_departure():
    homes = [replace(HOMES[0], latest=42), HOMES[1], replace(HOMES[2], earliest=100)]
    first, second = check(day(homes), plan("B:ab|c")).routes[0].trips
    assert (first.departs, first.returns, second.departs, second.visits[0].arrives) == (40, 46, 95, 100)


@pytest.mark.parametrize(
    ("problem", "route", "broken"),
    [
        (day(max_duration=27), "B:ab|c", []),
        (day(max_duration=26.9), "B:ab|c", ["duration"]),
        (day(banks=[bank(closes=26.9)]), "B:ab|c", ["hours"]),
        (day(banks=[bank(capacity=16.9)]), "B:ab|c", ["capacity"]),
        (day(), "B:a|bc", ["load"]),
        (day(), "B:a|b|c", ["trips"]),
        (day([*HOMES[:2], replace(HOMES[2], latest=20.9)]), "B:ab|c", ["window"]),
    ],
)
def test_each_limit_counts_the_trips_as_it_should(problem, route, broken):
    assert rules(problem, plan(route)) == broken


def test_an_overload_names_its_trip():
    (fault,) = check(day(), plan("B:a|bc")).faults
    assert fault.message == "on trip 2, route 1 carries 11 kg, over its vehicle's 10 kg from the stop at c on"


@pytest.mark.parametrize("unloads", [(0, 2), (2, 2), (2, 3), (2, 9), (2, 1)])
def test_returns_out_of_place_make_an_empty_trip(unloads):
    assert rules(day(max_trips=3), Plan(routes=[Route("B", "cart", "abc", unloads)])) == ["empty"]


def test_an_unknown_stop_does_not_shift_the_returns():
    assert rules(day(), plan("B:zab|c")) == ["unknown"]


@pytest.mark.parametrize(
    "values",
    [
        {"max_trips": 0},
        {"max_trips": 1.5},
        {"max_trips": True},
        {"unload_time": -1},
        {"speed_factor": 0},
        {"speed_factor": 1e-300},
    ],
)
def test_a_vehicle_refuses_what_makes_no_sense(values):
    with pytest.raises(InputError, match=next(iter(values))):
        cart(**values)
