"""Synthetic banks whose hours differ by weekday, on a period, on one date and on a day with no date."""

import pytest

from geodata.central import with_central_bank
from geodata.changes import with_settings
from geodata.day import build_day
from geodata.default_city import default_scenario
from geodata.period.offer import period_offer
from solver import InputError
from tests.geodata.towns import bank, grid, home, town

SHORT = {"fri": (480, 660), "sat": (480, 660)}
MIXED = bank("A", 0, 0, opens=540, closes=900, open_days=["mon", "fri", "sat"], weekday_hours=SHORT)
SUNDAYS = bank("B", 400, 0, open_days=["sun"])
ANI = home("ani", 100, 0, service="pickup")


def test_a_day_with_no_date_takes_the_most_common_hours_and_ignores_days():
    problem = build_day(town([MIXED, SUNDAYS], [ANI])).problem
    assert [(one.opens, one.closes) for one in problem.banks] == [(480, 660), (450, 960)]
    assert not problem.has_calendar


def test_a_period_has_each_weekdays_hours():
    site = build_day(town([MIXED], [ANI], days=7, start="2027-02-01")).problem.banks[0]
    assert [site.hours_on(day) for day in site.open_days] == [(540, 900), (480, 660), (480, 660)]


def test_one_date_is_a_plain_day_of_those_who_work_on_it():
    homes = [home("budi", 50, 0, bank="B"), home("citra", 60, 0, possible_days=["sat"]), ANI]
    day = build_day(town([SUNDAYS, MIXED], homes, grid(), start="2027-02-01"))
    assert [(one.id, one.opens, one.closes) for one in day.problem.banks] == [("B:A", 540, 900)]
    assert list(day.problem.resident_by_id) == ["R:ani"]
    assert not day.problem.has_calendar
    assert "Not open on 2027-02-01, and so not used: B." in day.notes
    assert "Left out, as 2027-02-01 is not one of their days, or of their bank's: budi, citra." in day.notes


def test_a_date_with_no_open_bank_names_the_next():
    with pytest.raises(InputError, match=r"No bank is open on 2027-02-02\. The next date with one is 2027-02-06"):
        build_day(town([MIXED], [ANI], start="2027-02-02", holidays=["2027-02-05"]))


@pytest.mark.parametrize(("days", "window"), [(4, (480, 900)), (7, (None, None))])
def test_the_default_window_does_not_shut_out_a_saturday_evening(days, window):
    site = bank("A", 0, 0, weekday_hours={"sat": (1020, 1200)})
    resident = build_day(town([site], [ANI], days=days, start="2027-02-01")).problem.residents[0]
    assert (resident.earliest, resident.latest) == window


def test_a_central_bank_calls_on_each_banks_own_days():
    scenario = town([bank("C", 900, 0), MIXED, SUNDAYS], [], days=7, start="2027-02-01")
    stops = build_day(with_central_bank(scenario, "C")).problem.residents
    assert [one.patterns for one in stops] == [((1,), (5,), (6,)), ((7,),)]
    assert (stops[0].earliest, stops[0].latest) == (480, 660)


@pytest.mark.parametrize(
    ("site", "homes", "words"),
    [
        (SUNDAYS, [ANI], "banks have opening days"),
        (bank("A", 0, 0), [home("ani", 9, 0, frequency="weekly")], "have frequencies"),
        (bank("A", 0, 0), [home(str(east), east, 0, service="pickup") for east in range(100)], "at least 3 days"),
    ],
)
def test_one_day_offers_the_month(site, homes, words):
    scenario = town([site], homes)
    assert words in period_offer(build_day(scenario))
    assert period_offer(build_day(with_settings(scenario, days=28, start="2027-02-01"))) is None


@pytest.mark.parametrize(
    "too_much",
    [
        {"service": "pickup", "waste": 900},
        {"service": "self", "waste": 9000},
        {"service": "pickup", "service_time": 1400},
    ],
)
def test_a_resident_who_fits_no_day_is_no_reason_for_more_days(too_much):
    scenario = town([bank("A", 0, 0, capacity=1000)], [ANI, home("budi", 50, 0, **too_much)])
    assert period_offer(build_day(scenario)) is None


def test_the_sample_day_is_offered_nothing():
    assert period_offer(build_day(default_scenario())) is None
