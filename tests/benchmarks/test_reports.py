import pytest

from benchmarks.instances import Instance
from benchmarks.plot import write_plot
from benchmarks.reports import summary
from benchmarks.suites import SUITES
from benchmarks.trials import Result, Trial, with_best_of_run

KNOWN = Instance("day", None, best=1000, vehicles=11)


def result(suite, cost=1000, instance=KNOWN, *, seconds=None, **found):
    entry = SUITES[suite].entries[0]
    trial = Trial(suite, entry._replace(seconds=seconds or entry.seconds), instance, seed=1)
    usual = {"vehicles": 11, "unserved": 0, "lawful": True, "seconds": 1, "megabytes": 200, "curve": ((0, 2000),)}
    return Result(trial=trial, cost=cost, **usual | found)


def is_met(results):
    text = summary(results)
    assert ("| met |" in text) != ("| **missed** |" in text)
    return "| met |" in text


@pytest.mark.parametrize(
    ("costs", "met"), [([1000, 1000, 1024], True), ([1000, 1000, 1026], False), ([1011, 1011, 1011], False)]
)
def test_both_the_mean_and_the_worst_gap_are_judged(costs, met):
    assert is_met([result("banks", cost) for cost in costs]) == met


@pytest.mark.parametrize("flaw", [{"unserved": 1}, {"lawful": False}])
def test_a_cheap_plan_that_is_not_valid_misses_the_target_and_counts_in_no_gap(flaw):
    results = [result("banks", 1005), result("banks", 500, **flaw)]
    assert "| 1 of 2 | 0.50% | 0.50% | 1,005 |" in summary(results)
    assert not is_met(results)


@pytest.mark.parametrize(
    ("expected", "cost", "unserved", "right"),
    [(1000, 1009, 1, True), (1000, 1011, 1, False), (1000, 900, 2, False), (None, 5000, 1, True), (None, 1, 2, False)],
)
def test_a_decision_is_right_by_its_unserved_and_by_its_cost_if_given(expected, cost, unserved, right):
    instance = Instance("choice", None, best=expected, unserved=1)
    assert is_met([result("decisions", cost, instance, unserved=unserved)]) == right


@pytest.mark.parametrize(
    ("fleets", "met"), [([11] * 9 + [12], True), ([11] * 8 + [12] * 2, False), ([12] * 10, False), ([10, 11], False)]
)
def test_nine_seeds_in_ten_must_reach_the_smallest_fleet_recorded_or_found(fleets, met):
    assert is_met([result("pickup", vehicles=fleet) for fleet in fleets]) == met


def test_an_unrecorded_day_is_measured_by_the_best_valid_run_and_says_so():
    day = Instance("new", None, unrecorded=True)
    runs = [(1000, 11, 0), (1100, 12, 0), (900, 10, 3)]
    results = [result("pickup-days", cost, day, vehicles=fleet, unserved=left) for cost, fleet, left in runs]
    text = summary(with_best_of_run(results))
    assert "| 2 of 3 | 5.00% | 10.00% | 1,050 | 1 of 2 |" in text
    assert "new has no recorded best, and is measured by this run's: a cost of 1000.000 and 11 vehicles." in text


@pytest.mark.parametrize(("cost", "megabytes", "met"), [(4e7, 250, True), (5e7, 250, False), (4e7, 900, False)])
def test_a_day_with_no_best_shows_its_cost_and_no_gap(cost, megabytes, met):
    results = with_best_of_run([result("city-20000", cost, Instance("city", None), megabytes=megabytes)])
    assert f"| {cost:,.0f} |" in summary(results)
    assert "%" not in summary(results)
    assert is_met(results) == met


def test_a_target_is_judged_at_its_own_budget_only():
    assert "Verdict" not in summary([result("banks", seconds=600)])


def test_a_cost_under_the_best_known_is_told_unless_rounding_explains_it():
    assert "day beat its best known, with a cost of 999.000" in summary([result("banks", 999)])
    assert "beat" not in summary([result("banks", 999.996)])


def test_a_run_with_no_gaps_leaves_no_earlier_plot_behind(tmp_path):
    write_plot([result("banks")], path := tmp_path / "plot.png")
    assert path.read_bytes().startswith(b"\x89PNG")
    write_plot([result("banks", unserved=1)], path)
    assert not path.exists()


MONTH = Instance("month", None)


@pytest.mark.parametrize(
    ("costs", "unserved", "met"),
    [([1000, 1004], 0, True), ([1000, 1006], 0, False), ([1000, 1000], 1, False), ([9], 0, False)],
)
def test_a_month_must_serve_everyone_at_much_the_same_cost_with_each_seed(costs, unserved, met):
    assert is_met([result("month-bank", cost, MONTH, unserved=unserved) for cost in costs]) == met


@pytest.mark.parametrize(
    ("found", "met"), [({"megabytes": 1999}, True), ({"megabytes": 2000}, False), ({"unserved": 1}, False)]
)
def test_a_citys_month_must_serve_everyone_within_its_memory(found, met):
    assert is_met([result("month-city", instance=MONTH, **found)]) == met
