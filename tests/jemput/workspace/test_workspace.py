import gc
import threading
import weakref
from dataclasses import replace

import pytest

import solver
from geodata.changes import change_resident, default_scenario, with_settings
from jemput.projects.project import Kept
from jemput.workspace.workspace import UNDO_STEPS, Workspace
from solver import InputError, Plan, Route

PATIENCE = 300  # The first search may have to compile.


def village(**settings):
    return with_settings(default_scenario(), **{"bank_count": 12, "resident_count": 40, **settings})


def started(scenario=None, iterations=2000):
    return Workspace(scenario or village(), budget=lambda day: {"iterations": iterations, "threads": 1})


def planned(work):
    assert work.job is None or work.job.wait(PATIENCE)
    assert work.error is None
    return work.current


@pytest.fixture
def work():
    work = started()
    planned(work)
    return work


@pytest.fixture
def gate(monkeypatch):
    """Holds every search back until it is set."""
    opened, solve = threading.Event(), solver.solve
    monkeypatch.setattr(solver, "solve", lambda *args, **more: opened.wait(PATIENCE) and solve(*args, **more))
    yield opened
    opened.set()


def test_it_opens_on_a_valid_plan_untouched(work):
    assert work.current.report.valid
    assert work.current.figures.unserved == 0
    assert (work.touched, work.can_undo, work.previous) == (False, False, None)


def test_the_last_plan_stays_on_show_but_is_not_current_during_a_search(work, gate):
    first = work.current
    work.change_settings(beta=900)
    assert (work.busy, work.current, work.outcome, work.project().plan) == (True, None, first, None)
    gate.set()
    assert planned(work).day.problem.compensation.beta == 900
    assert work.previous is first


def test_searches_that_are_out_of_date_are_never_shown(work, gate):
    first = work.current
    for beta in range(500, 1500, 100):
        work.change_settings(beta=beta)
    gate.set()
    assert planned(work).day.problem.compensation.beta == 1400
    assert work.previous is first


@pytest.mark.parametrize("away", [{"beta": 3000}, {"range": 0.2}, {"bank_count": 3}, {"resident_count": 15}])
def test_moving_away_and_back_never_gives_a_worse_plan(away):
    iterations = iter([50_000, 0, 0])
    work = Workspace(village(), budget=lambda day: {"iterations": next(iterations), "threads": 1})
    first, settings = planned(work), work.scenario.settings
    work.change_settings(**away)
    planned(work)
    work.change_settings(**{name: getattr(settings, name) for name in away})
    assert planned(work).report.rank <= first.report.rank


def test_locks_are_kept_though_a_cheaper_plan_is_remembered(work):
    free = work.current
    route = free.plan.routes[0]
    lonely = Route(route.bank, route.vehicle, route.stops[:1])
    work.change(locks=Plan(routes=[lonely]))
    assert lonely in planned(work).plan.routes
    work.unlock()
    assert planned(work).report.rank <= free.report.rank


def test_a_lock_that_no_longer_holds_is_reported_and_can_be_undone(work):
    resident, bank = next(iter(work.current.plan.dropoffs.items()))
    work.change(locks=Plan(dropoffs={resident: bank}))
    locked = planned(work)
    work.change(change_resident(work.scenario, work.day.residents[resident].id, service="pickup"))
    assert work.job.wait(PATIENCE)
    assert "lock" in work.error
    assert work.current is None
    work.undo()
    assert planned(work).plan == locked.plan


def test_a_refused_change_changes_nothing(work):
    before = work.scenario, work.current, work.version
    with pytest.raises(InputError, match="no bank"):
        work.change(replace(work.scenario, banks=()))
    with pytest.raises(InputError, match="breaks a rule"):
        work.adopt(Plan())
    assert (work.scenario, work.current, work.version) == before
    assert not work.can_undo


def test_an_adopted_plan_is_shown_as_it_is_and_ends_the_search(work, gate):
    nobody = Plan(unserved=tuple(work.day.residents))
    work.change_settings(beta=900)
    search = work.job
    work.adopt(nobody)
    gate.set()
    assert search.wait(PATIENCE)
    assert work.current.plan == nobody


def test_a_project_opens_as_it_was_without_a_search(work):
    work.change_settings(gamma=650)
    work.kept = {"dear": Kept(work.scenario, planned(work).plan)}
    other = started()
    other.open(work.project())
    assert not other.busy
    assert other.project() == work.project()
    assert other.previous is None


def test_stop_ends_a_long_search_with_a_plan_that_is_no_worse(work):
    first = work.current
    work.improve(100 * PATIENCE)
    assert work.improving
    assert work.current is first
    work.stop()
    assert planned(work).report.rank <= first.report.rank


def test_five_workspaces_solving_at_once_each_get_their_own_plan():
    tabs = {count: started(village(resident_count=count, beta=10 * count)) for count in (10, 20, 30, 40, 50)}
    for count, work in tabs.items():
        outcome = planned(work)
        assert outcome.figures.collected + outcome.figures.delivering == count
        assert outcome.day.problem.compensation.beta == 10 * count


def test_many_changes_keep_only_the_last_days_and_steps():
    work, days = started(village(resident_count=10), iterations=10), []
    for move in range(200):
        work.change_settings(beta=move)
        days.append(weakref.ref(planned(work).day))
    gc.collect()
    assert sum(day() is not None for day in days) == 2
    for _ in range(200):
        work.undo()
    assert work.scenario.settings.beta == 199 - UNDO_STEPS
