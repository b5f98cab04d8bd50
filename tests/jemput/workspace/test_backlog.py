import threading
from dataclasses import replace

import pytest

from geodata.streets.graph import Graph
from jemput.workspace import actions, backlog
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


def test_the_old_day_stays_in_use_until_the_distances_are_there_and_later_changes_follow(work, gate):
    before = work.current
    work.apply(actions.change_settings, resident_count=40)
    work.apply(actions.change_settings, beta=900)
    work.apply(actions.keep, "small", before)
    assert (work.current, work.scenario.settings.beta, list(work.state.project.kept)) == (before, 400, ["small"])
    let_through(work, gate)
    assert (len(work.current.day.residents), work.scenario.settings.beta, work.backlog.job) == (40, 900, None)
    assert list(work.state.project.kept) == ["small"]


def test_going_back_to_the_old_value_meanwhile_is_not_lost(work, gate):
    for count in (40, 10):
        work.apply(actions.change_settings, resident_count=count)
    let_through(work, gate)
    assert len(work.day.residents) == 10


def test_a_whole_scenario_is_refused_meanwhile_as_it_would_undo_the_change(work, gate):
    work.apply(actions.change_settings, resident_count=40)
    with pytest.raises(InputError, match="still waits for its distances"):
        work.apply(actions.change_scenario, replace(work.scenario, streets=None))
    let_through(work, gate)


@pytest.mark.parametrize("stop", [lambda work: work.backlog.drop(), lambda work: work.apply(actions.undo)])
def test_stopping_leaves_all_as_it_was(work, gate, stop):
    before = work.state
    work.apply(actions.change_settings, resident_count=40)
    job = work.backlog.job
    stop(work)
    gate.set()
    assert job.wait(PATIENCE)
    assert (work.state, work.backlog.job, job.error) == (before, None, None)


def test_a_change_that_is_refused_later_says_why(work, gate):
    work.apply(actions.change_settings, resident_count=40)
    work.apply(actions.change_settings, chosen_banks=["nowhere"])
    let_through(work, gate)
    assert "not made. None of the chosen banks" in work.state.notices[0]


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
