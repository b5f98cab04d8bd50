import pytest

from geodata.day import build_day
from jemput.studies.axes import evenly, mixes, parse_series, with_value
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
