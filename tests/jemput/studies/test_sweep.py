import threading
from dataclasses import replace

import pytest

from geodata.scenario import VehicleType
from jemput.planning.effort import Effort
from jemput.planning.memory import PlanMemory
from jemput.studies.finding import finding
from jemput.studies.study import table_6, vary
from jemput.studies.sweep import run_sweep
from solver import check, solve
from tests.geodata.towns import bank, grid, home
from tests.geodata.towns import town as streets_town
from tests.jemput.searches import searched, settled
from tests.jemput.towns import BRIEF, PLAN, street, town

# So short a search is nearly all noise, which is what the claims must survive.
NOISY = [Effort(iterations=20, threads=threads, seed=seed) for seed, threads in enumerate((1, 2, 3, 16))]


def ranks(sweep):
    assert sweep.points
    assert all(point.outcome.report.valid for point in sweep.points)
    return [point.outcome.report.rank for point in sweep.points]


@pytest.mark.parametrize("effort", NOISY)
@pytest.mark.parametrize("axis", ["gamma", "beta"])
def test_dearer_compensation_never_costs_less(axis, effort):
    found = ranks(run_sweep(vary(town(), {axis: range(400, 410)}), effort))
    assert len(found) == 10
    assert found == sorted(found)


@pytest.mark.parametrize("effort", NOISY)
@pytest.mark.parametrize(
    ("axis", "values"), [("bank-count", [1, *range(30, 40)]), ("range", [0, *(1 + n / 50 for n in range(10))])]
)
def test_more_banks_or_range_never_cost_more_with_the_same_residents_collected(axis, values, effort):
    free_delivery = town(mix=(1, 0, 1), gamma=0, beta=0)  # So that a bank in range is sure to save something.
    found = ranks(run_sweep(vary(free_delivery, {axis: values}), effort))
    assert len(found) == len(values)
    assert found == sorted(found, reverse=True)
    assert found[0] > found[-1]


@pytest.mark.parametrize("effort", NOISY)
def test_a_dearer_price_on_co2_never_raises_emissions(effort):
    sweep = run_sweep(vary(town(), {"co2-price": range(0, 90_000, 10_000)}), effort)
    emitted = [point.outcome.figures.co2_kg for point in sweep.points]
    assert len(emitted) == 9
    assert emitted == sorted(emitted, reverse=True)


def test_no_point_of_a_grid_is_beaten_by_another_points_plan():
    sweep = run_sweep(vary(town(), {"gamma": [0, 400, 4000], "beta": [0, 400, 4000]}), NOISY[1])
    assert len(sweep.points) == 9
    for point in sweep.points:
        rivals = [check(point.outcome.day.problem, other.outcome.plan).rank for other in sweep.points]
        assert point.outcome.report.rank == min(rivals)


def test_table_6_orders_the_rates_rightly():
    base, _more, _fewer, gamma_up, gamma_down, beta_up, beta_down = ranks(run_sweep(table_6(town()), NOISY[1]))
    assert gamma_down < base < gamma_up
    assert beta_down < base < beta_up


def test_points_keep_the_order_given_and_repeat_exactly():
    study = vary(town(), {"beta": [900, 100, 500, 100]})
    first, second = run_sweep(study, BRIEF), run_sweep(study, BRIEF)
    assert [point.outcome.day.problem.compensation.beta for point in first.points] == [900, 100, 500, 100]
    assert ranks(first)[1] == ranks(first)[3]
    assert [point.outcome.plan for point in first.points] == [point.outcome.plan for point in second.points]


def test_every_point_after_the_first_starts_from_a_neighbours_plan(monkeypatch):
    calls = []

    def recording(problem, **keywords):
        calls.append((keywords["start"], plan := solve(problem, **keywords)))
        return plan

    monkeypatch.setattr("jemput.planning.effort.solve", recording)
    run_sweep(vary(town(), {"mix": [(1, 1, 0), (2, 1, 0), (3, 1, 0)]}), replace(BRIEF, threads=1))
    assert calls[0][0] is None
    for step, (start, _plan) in enumerate(calls[1:], 1):
        assert start in [plan for _start, plan in calls[:step]]


def test_a_lucky_find_is_fitted_to_the_neighbours_where_it_is_not_valid(monkeypatch):
    # A stand-in search that is good only with the widest range, or when it starts from a good plan.
    def lucky(problem, start, **_budget):
        reach = problem.compensation.range
        plan = solve(problem, iterations=500, threads=1)
        if reach == 1 or (start and len(start.routes) == 2):
            return plan
        return replace(plan, routes=[replace(one, stops=[stop]) for one in plan.routes for stop in one.stops])

    monkeypatch.setattr("jemput.planning.effort.solve", lucky)
    scenario = street(gamma=0, beta=0, vehicles=[VehicleType(per_bank=9)])
    sweep = run_sweep(vary(scenario, {"range": [0.1, 0.5, 1]}), replace(BRIEF, threads=3))
    assert sweep.share == 1
    assert [point.outcome.figures.vehicles for point in sweep.points] == [2, 2, 2]


def test_points_are_reported_as_they_come_and_stopping_keeps_them():
    cancel, counts = threading.Event(), []

    def stop_at_four(sweep):
        counts.append(len(sweep.points))
        if len(sweep.points) == 4:
            cancel.set()

    sweep = run_sweep(vary(town(), {"beta": range(400, 410)}), NOISY[1], on_progress=stop_at_four, cancel=cancel)
    assert counts == [2, 4]
    assert 0 < sweep.share < 0.25
    assert ranks(sweep) == sorted(ranks(sweep))


def test_a_sweep_stopped_at_once_has_no_points():
    cancel = threading.Event()
    cancel.set()
    assert run_sweep(vary(town(), {"beta": [1, 2]}), BRIEF, cancel=cancel).points == ()


def test_a_sweep_draws_on_the_memory_and_adds_to_it():
    memory, study = PlanMemory(), vary(town(), {"beta": [200, 400]})
    careful = run_sweep(study, BRIEF, memory=memory)
    assert memory.best(careful.points[0].outcome.day.problem) == careful.points[0].outcome.plan
    hasty = Effort(iterations=0, threads=1)
    assert ranks(run_sweep(study, hasty, memory=memory))[0] <= ranks(careful)[0] < ranks(run_sweep(study, hasty))[0]


def test_a_sweep_of_the_bank_count_holds_one_street_table():
    banks, homes = [bank(str(n), 200 * n, 30) for n in range(6)], [home(str(n), 150 * n, 610) for n in range(8)]
    sweep = run_sweep(vary(streets_town(banks, homes, grid()), {"bank-count": [1, 3, 2, 6]}), BRIEF)
    assert [len(point.outcome.day.banks) for point in sweep.points] == [1, 3, 2, 6]
    assert len({id(point.outcome.day.problem.distance.distance) for point in sweep.points}) == 1


def test_with_no_budget_every_point_settles_alike_on_any_number_of_cores(monkeypatch):
    def searches(cores):
        def recording(problem, **keywords):
            calls.append((problem.compensation.beta, *map(keywords.get, ("seconds", "iterations", "threads", "seed"))))
            return solve(problem, **keywords)

        calls = []
        monkeypatch.setattr("jemput.planning.effort.usable_cores", lambda: cores)
        monkeypatch.setattr("jemput.planning.effort.solve", recording)
        sweep = run_sweep(vary(street(), {"beta": [0, 400, 900]}), Effort())
        assert (len(sweep.points), sweep.unsettled) == (3, 0)
        return set(calls)

    calls = searches(1)
    assert calls == searches(16)
    assert {seconds for _beta, seconds, *_rest in calls} == {None}


def test_a_point_settles_again_if_a_later_find_beats_it_but_not_after_the_cap(monkeypatch):
    poor, long_searches = replace(PLAN, dropoffs={}, unserved=["R:citra", "R:eko"]), []

    def stand_in(problem, start, iterations, **_keywords):
        if iterations is not None:
            return searched(poor)
        long_searches.append(beta := problem.compensation.beta)
        return {1: settled(start), 2: settled(PLAN), 3: searched(start)}[beta]

    monkeypatch.setattr("jemput.planning.effort.solve", stand_in)
    sweep = run_sweep(vary(street(), {"beta": [1, 2, 3]}), Effort())
    assert long_searches == [1, 2, 1, 3]
    assert [point.outcome.plan for point in sweep.points] == [PLAN] * 3
    assert [point.outcome.settled for point in sweep.points] == [True, True, False]
    assert finding(sweep).endswith("This is provisional: 1 point has not settled.")


def test_a_point_that_the_memory_knows_as_settled_stays_so():
    memory = PlanMemory()
    run_sweep(vary(street(), {"beta": [400]}), Effort(), memory=memory)
    sweep = run_sweep(vary(street(), {"beta": [400, 401]}), NOISY[0], memory=memory)
    assert [point.outcome.settled for point in sweep.points] == [True, False]


def test_the_share_done_moves_before_the_first_point_is_solved_and_changes_no_plan():
    study, effort, told = vary(town(), {"beta": [300, 900]}), Effort(iterations=2000, threads=1), []
    followed = run_sweep(study, effort, on_progress=told.append, on_share=told.append)
    shares = [getattr(each, "share", each) for each in told]
    assert (type(told[0]), shares) == (float, sorted(shares))
    assert ranks(followed) == ranks(run_sweep(study, effort))
