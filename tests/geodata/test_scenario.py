import math

import pytest

from geodata.day import build_day
from geodata.scenario import BankSite, Household, Settings, VehicleType
from solver.messages import InputError
from tests.geodata.towns import bank, home, town


@pytest.mark.parametrize(
    ("make", "cause"),
    [
        (lambda: Settings(gamma=-1), "gamma must not be negative"),
        (lambda: Settings(range=math.nan), "range must be finite"),
        (lambda: Settings(beta=None), "beta must be a number"),
        (lambda: Settings(bank_count=0), "bank_count must be above zero"),
        (lambda: Settings(resident_count=2.5), "whole number"),
        (lambda: Settings(resident_count=10**9), "limit of 50000"),
        (lambda: Settings(mix=(0, 0, 0)), "one above zero"),
        (lambda: Settings(speed_kmh=0), "speed_kmh must be above zero"),
        (lambda: Settings(bank_opens=1000), "is after"),
        (lambda: Settings(days=367), "from 1 to 366, not 367"),
        (lambda: Settings(start="1899-12-31"), "years 1900 to 2999, but 1899-12-31 does not"),
        (lambda: Settings(holidays=["3000-01-01"]), "years 1900 to 2999, but 3000-01-01 does not"),
        (lambda: Settings(start="2999-12-31", days=2), "2 days from 2999-12-31 would end after the year 2999"),
        (lambda: Settings(distance="crow"), "must be one of"),
        (lambda: Settings(vehicles=(VehicleType(), VehicleType())), "'cart' is used 2 times"),
        (lambda: VehicleType(capacity=0), "capacity must be above zero"),
        (lambda: BankSite(id="1", name="", lat=110.4, lon=-7.8), "no place on Earth"),
        (lambda: Household(id="", name="", lat=0, lon=0), "id must be text"),
        (lambda: home("a", 0, 0, earliest=600, latest=500), "is after"),
        (lambda: home("a", 0, 0, service="drone"), "service must be one of"),
        (lambda: bank("A", 0, 0, fleet={"cart": -1}), "must not be negative"),
        (lambda: town([bank("A", 0, 0)] * 2, []), "'A' is used 2 times"),
    ],
)
def test_a_value_that_makes_no_sense_is_refused_at_once(make, cause):
    with pytest.raises(InputError, match=cause):
        make()


@pytest.mark.parametrize(("start", "last"), [("1900-01-01", "1901-01-01"), ("2998-12-31", "2999-12-31")])
def test_the_longest_period_is_built_at_either_end_of_the_years(start, last):
    day = build_day(town([bank("A", 0, 0)], [home("a", 9, 0, frequency="weekly")], days=366, start=start))
    assert (day.dates[-1].isoformat(), len(day.problem.residents[0].patterns[0])) == (last, 53)


def test_a_scenario_and_its_day_show_as_one_line():
    scenario = town([bank("A", 0, 0)], [home("a", 9, 0), home("b", 9, 0)], days=7, resident_count=1)
    assert repr(scenario) == "<Scenario: banks=1, residents=2, days=7, streets=None>"
    assert repr(build_day(scenario)) == "<Day: banks=1, residents=1, days=7, distance='manhattan'>"
