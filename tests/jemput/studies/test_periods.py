"""Studies and remembered plans on a synthetic week."""

from dataclasses import replace

from geodata.day import build_day
from geodata.identity import Renames
from jemput.planning.best_plan import best_valid
from jemput.planning.effort import Effort
from jemput.planning.outcome import comparable
from jemput.planning.sameness import fingerprint, same_problem
from jemput.studies import compare
from jemput.studies.bank_choice import choice_finding, choose_banks
from jemput.studies.compare import Difference
from jemput.studies.differences import setting_differences
from jemput.studies.finding import finding
from jemput.studies.study import vary
from jemput.studies.sweep import run_sweep
from solver import Plan
from tests.geodata.towns import bank, change_bank, change_resident, home, town
from tests.jemput.towns import PLAN, WEEK_PLAN, planned, street_week

BRIEF = Effort(iterations=4000, threads=1)
LATE = replace(WEEK_PLAN, dropoff_days={"R:eko": (3,)})


def test_the_best_plan_is_priced_by_its_days():
    assert best_valid(build_day(street_week(opening_cost=1000)).problem, [LATE, WEEK_PLAN]) is WEEK_PLAN


def test_a_holiday_or_a_lock_makes_another_problem():
    week = build_day(street_week())
    for other in (
        street_week(holidays=["2027-02-03"]),
        change_resident(street_week(), "eko", locked_on=["2027-02-03"]),
    ):
        assert not same_problem(week, build_day(other), Renames())
        assert fingerprint(week, Plan()) != fingerprint(build_day(other), Plan())


def test_a_day_and_a_week_are_not_compared():
    day, week = planned(), planned(street_week(), WEEK_PLAN)
    assert not comparable(day, week)
    assert compare.compare_finding("A", day, "B", week).startswith("“A” covers 1 day and “B” 7 days, so their costs")
    assert setting_differences(day, week) == [Difference("Dates", "One day, with no date", "1–7 Feb 2027")]
    assert compare.service_changes(day, week) == []


def test_other_days_are_listed_and_priced():
    first, second = (planned(street_week(opening_cost=1000), plan) for plan in (WEEK_PLAN, LATE))
    [change] = compare.service_changes(first, second)
    assert (str(change.first), str(change.second)) == ("Delivers to East: Tue 2 Feb", "Delivers to East: Wed 3 Feb")
    assert change.sides == ("Tue 2 Feb", "Wed 3 Feb")
    assert not change.only_the_bank
    assert "“B” costs Rp 1,000 more than “A” in the period" in compare.compare_finding("A", first, "B", second)
    assert Difference("Bank-days", "2", "3", "+1") in compare.figure_differences(first, second)


def test_a_resident_with_no_day_in_one_period_is_still_in_its_scenario():
    first = planned(street_week(), WEEK_PLAN)
    scenario = change_resident(street_week(), "eko", possible_days=("date-25",))
    dropoffs = {key: bank for key, bank in WEEK_PLAN.dropoffs.items() if key != "R:eko"}
    days = {key: own for key, own in WEEK_PLAN.dropoff_days.items() if key != "R:eko"}
    second = planned(scenario, replace(WEEK_PLAN, dropoffs=dropoffs, dropoff_days=days))
    assert [str(change.second) for change in compare.service_changes(first, second)] == ["No day in this plan"]
    assert Difference("No day in this plan", "0", "1", "+1") in compare.figure_differences(first, second)


def test_the_same_weekday_a_week_later_is_no_change():
    weeks = (planned(street_week(start=start), WEEK_PLAN) for start in ("2027-02-01", "2027-02-08"))
    assert compare.service_changes(*weeks) == []


def test_more_visits_are_pointed_out():
    fortnight = street_week(days=14)
    weekly = change_resident(fortnight, "eko", frequency="weekly")
    first, second = planned(fortnight, PLAN), planned(weekly, replace(PLAN, dropoff_days={"R:eko": (1, 8)}))
    assert "Visits differ: 5 in “A” and 6 in “B”." in compare.compare_finding("A", first, "B", second)
    assert setting_differences(first, second) == [Difference("Eko", "as usual", "Weekly")]


def test_a_sweep_pays_for_every_visit():
    walker = home("ani", 0, 0, service="self", frequency="weekly", waste=5)
    scenario = town([bank("A", 0, 0)], [walker], days=28, start="2027-02-01")
    sweep = run_sweep(vary(scenario, {"beta": [100, 200]}), BRIEF)
    assert [point.outcome.figures.total for point in sweep.points] == [2000, 4000]
    assert "the period costs Rp 2,000 more" in finding(sweep)


def test_one_walker_does_not_keep_a_bank_open_on_days_of_its_own():
    banks = [bank("A", 0, 0, open_days=["sat"]), bank("B", 1500, 0, open_days=["sun"])]
    homes = [
        home("ani", 100, 0, service="pickup", frequency="weekly", bank="A"),
        home("budi", 1400, 0, service="self", frequency="weekly"),
    ]
    scenario = town(banks, homes, days=28, start="2027-02-01", opening_cost=20_000)
    choice = choose_banks(change_bank(scenario, "B", fleet={"cart": 0}), BRIEF)
    assert list(choice.chosen.day.banks) == ["B:A"]
    assert choice.chosen.figures.opening == 4 * 20_000
    assert choice_finding(choice).startswith("The search opens 1 bank of 2, and the period costs")
