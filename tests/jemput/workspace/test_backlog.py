import threading
from dataclasses import replace
from unittest.mock import Mock

import pytest

from geodata import build_day
from geodata.changes import with_settings
from geodata.streets.graph import Graph
from jemput.planning.outcome import Outcome
from jemput.workspace import actions, backlog, results
from jemput.workspace.jobs import Worker
from jemput.workspace.workspace import Workspace
from solver import InputError
from tests.geodata.streets.test_routing import forget, scattered
from tests.geodata.towns import at
from tests.jemput.searches import PATIENCE, finish


@pytest.fixture
def work(monkeypatch):
    monkeypatch.setattr(backlog, "CROWD", 30)
    monkeypatch.setattr(backlog, "FEW", 2)
    forget()
    budget = {"iterations": 200, "threads": 1}
    work = Workspace(
        scattered(3, 40, resident_count=10), None, lambda day: budget, goes_on=False, table_worker=Worker()
    )
    finish(work)
    return work


@pytest.fixture
def gate(work, monkeypatch):
    """Holds every table back until it is set."""
    opened, table = threading.Event(), Graph.table
    monkeypatch.setattr(Graph, "table", lambda *given: opened.wait(PATIENCE) and table(*given))
    yield opened
    opened.set()


def let_through(work, gate):
    job = work.backlog.job
    gate.set()
    assert job.wait(PATIENCE)
    assert job.error is None
    finish(work)


def test_the_old_day_stays_in_use_until_the_distances_are_there_and_later_sliders_join_in(work, gate):
    before = work.current
    work.apply(actions.change_settings, resident_count=40)
    work.apply(actions.change_settings, beta=900)
    work.apply(actions.keep, "small", before)
    assert (work.current, work.scenario.settings.beta, list(work.state.project.kept)) == (before, 400, ["small"])
    let_through(work, gate)
    assert (len(work.current.day.residents), work.scenario.settings.beta, work.backlog.job) == (40, 900, None)
    assert list(work.state.project.kept) == ["small"]


def test_going_back_to_the_old_value_meanwhile_ends_the_wait(work, gate):
    for count in (40, 10):
        work.apply(actions.change_settings, resident_count=count)
    assert (len(work.day.residents), work.backlog.job) == (10, None)


@pytest.mark.parametrize(
    "change",
    [
        lambda work: work.apply(actions.change_scenario, replace(work.scenario, streets=None)),
        lambda work: work.apply(actions.change_settings, mix=(1, 0, 0)),
        lambda work: work.apply(
            actions.adopt, Outcome.of(build_day(with_settings(work.scenario, beta=9)), work.current.plan)
        ),
        lambda work: work.apply(actions.close_banks, [work.scenario.banks[0].id]),
    ],
)
def test_any_other_change_is_refused_meanwhile_as_it_was_made_for_what_is_on_show(work, gate, change):
    work.apply(actions.change_settings, resident_count=40)
    with pytest.raises(InputError, match="still waits for its distances"):
        change(work)
    let_through(work, gate)
    assert len(work.day.residents) == 40


def test_a_slider_does_not_push_out_another_kind_of_change(work, gate):
    work.apply(actions.change_settings, resident_count=40, cart_width=1)
    with pytest.raises(InputError, match="still waits for its distances"):
        work.apply(actions.change_settings, beta=900)
    let_through(work, gate)
    assert work.scenario.settings.cart_width == 1


@pytest.mark.parametrize("stop", [lambda work: work.backlog.drop(), lambda work: work.apply(actions.undo)])
def test_stopping_leaves_all_as_it_was(work, gate, stop):
    before = work.state
    work.apply(actions.change_settings, resident_count=40)
    job = work.backlog.job
    stop(work)
    gate.set()
    assert job.wait(PATIENCE)
    assert (work.state, work.backlog.job, job.error) == (before, None, None)


@pytest.mark.parametrize(("fault", "said"), [(MemoryError, "too little memory"), (OSError("disk full"), "disk full")])
def test_a_change_that_fails_later_says_why_until_the_next(work, monkeypatch, fault, said):
    monkeypatch.setattr(Graph, "table", Mock(side_effect=fault))
    worker = work.backlog._worker
    work.apply(actions.change_settings, resident_count=40)
    assert worker.job.wait(PATIENCE)
    assert work.backlog.error.startswith("Your change was not made.")
    assert said in work.backlog.error
    work.apply(actions.change_settings, beta=900)
    work.apply(actions.undo)
    assert (work.backlog.error, len(work.day.residents)) == (None, 10)


def test_only_new_distances_for_a_crowd_wait(work, gate):
    work.apply(actions.change_settings, resident_count=40)
    let_through(work, gate)
    work.apply(actions.change_settings, bank_count=2)
    assert len(work.day.banks) == 2
    gate.clear()
    work.apply(actions.toggle_street, *at(100, 0).values(), 0.01)
    assert not work.scenario.street_edits
    let_through(work, gate)
    assert len(work.scenario.street_edits) == 1


def test_the_first_search_waits_for_the_map_but_no_later_one(monkeypatch):
    work = Workspace(scattered(2, 5), budget=lambda day: {"iterations": 10}, goes_on=False, head_start=PATIENCE)
    assert not work.job.wait(0.5)
    work.apply(actions.change_settings, beta=1)
    assert not work.in_head_start
    assert finish(work).current is not None


def test_a_kept_crowd_waits_for_its_distances(work, request):
    work.apply(actions.change_settings, resident_count=40)
    assert work.backlog.job is None or work.backlog.job.wait(PATIENCE)
    work.apply(actions.keep, "crowd", finish(work).current)
    work.apply(actions.change_settings, resident_count=10)
    forget()
    gate = request.getfixturevalue("gate")
    work.apply(actions.adopt_kept, "crowd")
    assert len(work.day.residents) == 10
    let_through(work, gate)
    assert len(work.current.day.residents) == 40


def test_a_plan_that_frees_residents_of_their_dates_arrives_while_a_change_waits(work, gate, monkeypatch):
    freed = build_day(with_settings(work.scenario, beta=9))  # As there, the plan comes with a day of its own.
    monkeypatch.setattr(results, "held_as_in", lambda day, plan: freed)
    work.apply(actions.change_settings, resident_count=40)
    work.apply(actions.solve_again)
    assert work.job.wait(PATIENCE)
    assert (work.error, work.day, work.backlog.job is None) == (None, freed, False)
    work.backlog.drop()
