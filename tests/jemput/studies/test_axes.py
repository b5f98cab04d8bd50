import pytest

from geodata.day import build_day
from geodata.scenario import VehicleType
from jemput.studies.axes import evenly, mixes, parse_series, with_value
from jemput.studies.study import study_of
from solver import InputError
from tests.jemput.towns import street


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("beta=200,400.5", ("beta", [200, 400.5])),
        ("Bank_Count = 5, 10.0", ("bank-count", [5, 10])),
        ("mix=1:0:0,2:1:1", ("mix", [(1, 0, 0), (2, 1, 1)])),
    ],
)
def test_a_series_is_read(text, expected):
    assert parse_series(text) == expected


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("beta", "NAME=V1"),
        ("colour=1", "gamma, beta"),
        ("beta=", "beta must be a number"),
        ("beta=1,,2", "beta must be a number"),
        ("range=-1", "“-1”"),
        ("gamma=nan", "“nan”"),
        ("gamma=inf", "“inf”"),
        ("bank-count=0", "1 or more"),
        ("bank-count=2.5", "whole number"),
        ("trips=0", "trips must be a whole number of 1 or more"),
        ("cart.max_trips=1.5", "cart.max_trips must be a whole number"),
        ("load=0", "load must be a number above 0"),
        ("cart.beta=1", "trips, load"),
        ("mix=1:1", "three weights"),
        ("mix=0:0:0", "three weights"),
        ("mix=1:x:1", "three weights"),
    ],
)
def test_a_bad_series_is_refused_with_its_cause(text, cause):
    with pytest.raises(InputError, match=cause):
        parse_series(text)


def test_more_banks_than_there_are_is_refused():
    with pytest.raises(InputError, match="only 2 banks"):
        with_value(street(), "bank-count", 3)


def test_a_mix_overrules_the_types_in_a_file():
    day = build_day(with_value(street(), "mix", (1, 0, 0)))
    assert {resident.service for resident in day.problem.residents} == {"pickup"}


def test_even_steps_are_rounded_and_not_repeated():
    assert evenly("range", 0.2, 0.8, 4) == [0.2, 0.4, 0.6, 0.8]
    assert evenly("bank-count", 1, 3, 10) == [1, 2, 3]


def test_the_other_two_types_keep_their_ratio():
    assert mixes((2, 3, 1), 0, [0, 60, 100]) == [(0, 75, 25), (60, 30, 10), (100, 0, 0)]
    assert mixes((1, 0, 0), 0, [50]) == [(50, 25, 25)]


TWO_TYPES = street(vehicles=(VehicleType(), VehicleType(id="No. 2_b", capacity=50)))


@pytest.mark.parametrize(
    ("name", "expected"),
    [
        ("trips", [(3, 150), (3, 50)]),
        ("max_trips", [(3, 150), (3, 50)]),
        ("Max-Trips", [(3, 150), (3, 50)]),
        ("cart.max_trips", [(3, 150), (1, 50)]),
        ("cart.capacity", [(1, 3), (1, 50)]),
        ("No. 2_b.load", [(1, 150), (1, 3)]),
    ],
)
def test_a_vehicles_axis_keeps_its_name_and_sets_the_types_that_it_means(name, expected):
    study = study_of(TWO_TYPES, dict([parse_series(f"{name}=3")]))
    assert study.axes == (name,)
    assert [(kind.max_trips, kind.capacity) for kind in study.cases[0].scenario.settings.vehicles] == expected


@pytest.mark.parametrize(
    ("series", "cause"),
    [
        ({"load": [9]}, "name one, as in cart.load"),
        ({"bike.trips": [2]}, "no vehicle type is called 'bike'; the types are: cart, No. 2_b"),
        ({"trips": [2], "cart.max_trips": [3]}, "varied twice"),
    ],
)
def test_a_vehicles_axis_that_is_unclear_is_refused(series, cause):
    with pytest.raises(InputError, match=cause):
        study_of(TWO_TYPES, series)
