"""The search that goes on by itself, on one street: each of POOR, FAIR and PLAN serves one resident more."""

import threading
from dataclasses import replace

import pytest

import solver
from jemput.planning.memory import PlanMemory
from jemput.projects.file import project_bytes, project_from_bytes, read_project
from jemput.projects.project import Project
from jemput.workspace import actions
from jemput.workspace.by_hand import edits
from jemput.workspace.jobs import Job, Worker
from jemput.workspace.table_edits import TableEdit
from jemput.workspace.workspace import Workspace
from solver import Plan
from solver.plan import SmallerFleet
from tests.jemput.searches import PATIENCE, Script, finish, searched, settled
from tests.jemput.towns import BETTER, PLAN, planned, street

FAIR = replace(PLAN, dropoffs={"R:citra": "B:west"}, unserved=["R:eko"])
POOR = replace(PLAN, dropoffs={}, unserved=["R:citra", "R:eko"])
TRIED = SmallerFleet(vehicles=1, unserved=1, cost=70_000)


@pytest.fixture
def script(monkeypatch):
    monkeypatch.setattr(solver, "solve", script := Script(POOR))
    return script


@pytest.fixture
def tab():
    yield (worker := Worker())
    worker.close()


@pytest.fixture
def work(script, tab):
    return Workspace(street(), tab)


@pytest.fixture
def search(work, script):
    """The first search that goes on by itself."""
    return script.next()


@pytest.fixture
def done(work, search):
    search.ends(settled(PLAN, smaller_fleet=TRIED))
    finish(work)
    return work


def test_better_plans_come_in_until_it_has_settled_and_are_no_steps_to_undo(work, search):
    turn = work.turn
    assert (search.best, work.current.plan, work.state.standing) == (POOR, POOR, "improving")
    search.finds(FAIR)
    assert (work.current.plan, work.state.standing) == (FAIR, "improving")
    search.ends(settled(PLAN))
    state = finish(work)
    assert (state.project.plan, state.standing, work.turn) == (PLAN, "settled", turn)
    assert (state.can_undo, state.touched, state.previous) == (False, False, None)


def test_a_search_that_settles_on_the_very_same_plan_says_so(work, search):
    search.ends(settled(POOR, smaller_fleet=TRIED))
    assert (finish(work).standing, work.current.plan.run.smaller_fleet) == ("settled", TRIED)


def test_the_cap_and_stop_are_told_apart_and_nothing_follows_either(work, search, script):
    search.ends(searched(POOR, smaller_fleet=TRIED))
    assert (finish(work).standing, work.current.plan.run.smaller_fleet) == ("capped", TRIED)
    work.apply(actions.improve)
    script.next().finds(PLAN)
    work.stop()
    assert (finish(work).standing, work.current.plan, script.none_began) == ("stopped", PLAN, True)


def test_a_change_takes_over_at_once_and_undo_brings_back_the_settled_plan(done, script):
    before = done.current
    done.apply(actions.change_settings, beta=900)
    first = script.next()
    done.apply(actions.change_settings, beta=400.5)
    assert first.cancel.is_set()
    script.next()
    done.apply(actions.undo)
    done.apply(actions.undo)
    assert (done.current.plan, done.state.standing) == (before.plan, "settled")


def test_finds_leave_the_plan_before_alone_and_are_saved(done, script):
    before = done.current
    done.memory = PlanMemory()
    done.apply(actions.change_settings, beta=900)
    search = script.next()
    search.finds(FAIR)
    search.ends(settled(PLAN))
    assert (finish(done).previous, len(done.state.past), script.none_began) == (before, 1, True)
    assert read_project(done.autosave.path).plan.settled


def test_a_plan_before_that_was_cut_short_settles_afterwards(work, search, script):
    work.apply(actions.change_settings, beta=900)
    script.next().ends(settled(PLAN))
    earlier = script.next()
    assert (earlier.problem.compensation.beta, work.state.standing, work.state.previous.settled) == (
        400,
        "settled",
        False,
    )
    earlier.ends(settled(PLAN))
    assert (finish(work).previous.plan, work.state.previous.settled) == (PLAN, True)
    assert (work.state.previous.day.problem.compensation.beta, work.current.day.problem.compensation.beta) == (400, 900)


def test_a_settled_plan_before_is_searched_again_if_the_new_plan_beats_it_at_its_own_settings(done, script):
    done.apply(actions.change_settings, beta=401)
    search, job = script.next(), done.job
    search.ends(settled(BETTER))
    assert job.wait(PATIENCE)
    assert (done.state.settling_previous, done.state.previous.settled) == (True, False)
    earlier = script.next()
    assert (earlier.problem.compensation.beta, earlier.best) == (400, BETTER)
    earlier.ends(settled(BETTER))
    state = finish(done)
    assert (state.previous.settled, state.previous.figures.total < state.current.figures.total) == (True, True)


def test_a_settled_plan_before_stands_if_the_new_plan_breaks_its_locks(done, script):
    done.apply(actions.take_draft, edits.lock_route(done.state.draft, 0))
    before = done.current
    done.apply(lambda state: actions.release_locks(actions.change_settings(state, beta=401)))
    search, job = script.next(), done.job
    search.ends(settled(BETTER))
    assert job.wait(PATIENCE)
    assert (done.searching, done.state.previous.plan, done.state.previous.settled) == (False, before.plan, True)


def test_a_plan_before_for_other_residents_is_not_worth_settling(work, search, script):
    script.quick = replace(FAIR, unserved=())
    work.apply(actions.change_settings, resident_count=4)
    search, job = script.next(), work.job
    search.ends(settled(script.quick))
    assert (job.wait(PATIENCE), work.state.searching, work.state.standing) == (True, False, "settled")


def test_a_plan_before_that_was_the_users_is_left_as_it_was(work, search, script):
    work.apply(actions.adopt, planned(plan=FAIR))
    work.apply(actions.change_settings, beta=900)
    search, job = script.next(), work.job
    search.ends(settled(PLAN))
    assert job.wait(PATIENCE)
    assert (work.state.searching, work.state.previous.plan) == (False, FAIR)


def test_a_changed_problem_has_not_settled_until_the_slider_comes_back(done, script):
    done.apply(actions.change_settings, beta=900)
    script.next()
    assert (done.current.plan, done.current.settled, done.current.plan.run.smaller_fleet) == (PLAN, False, None)
    done.apply(actions.change_settings, beta=400)
    script.next()  # For the plan before.
    assert (done.state.standing, done.current.plan.run.smaller_fleet) == ("settled", TRIED)


def test_undo_takes_up_the_search_that_the_change_cut_short(work, search, script):
    work.apply(actions.change_settings, beta=900)
    script.next()
    work.apply(actions.undo)
    assert (script.next().problem.compensation.beta, work.state.standing) == (400, "improving")


def test_undoing_a_keep_leaves_what_was_found_since(work, search):
    work.apply(actions.keep, "early", work.current)
    search.finds(FAIR)
    work.apply(actions.undo)
    assert (work.state.project.kept, work.current.plan, search.cancel.is_set()) == ({}, FAIR, False)


def test_it_goes_on_under_a_new_id(work, search, script):
    work.apply(actions.edit_table, TableEdit("residents", changed={"ani": {"id": "ana"}}))
    assert ("R:ana" in script.next().problem.resident_by_id, work.state.notices) == (True, ())


@pytest.mark.parametrize(("resident", "standing"), [("R:budi", "by_hand"), ("R:ani", "stopped")])
def test_an_edit_by_hand_stops_it_even_if_it_breaks_a_rule(work, search, resident, standing):
    job, draft = work.job, edits.move_to_dropoff(work.state.draft, resident, "B:west")
    work.apply(actions.take_draft, draft)
    assert search.cancel.is_set()
    search.finds(PLAN)
    assert job.wait(PATIENCE)
    assert (work.state.draft.outcome.plan, work.state.standing, work.job) == (draft.outcome.plan, standing, None)


def test_an_edit_can_be_made_on_the_plan_that_was_shown(work, search):
    shown, draft = work.current, edits.move_to_dropoff(work.state.draft, "R:budi", "B:west")
    search.finds(PLAN)
    work.apply(lambda state: actions.take_draft(actions.back_to(state, shown), draft))
    assert (work.state.previous, work.state.past[-1].project.plan) == (shown, POOR)


def test_an_opened_plan_is_replaced_only_on_request_and_undo_brings_it_back(work, search, script):
    work.apply(actions.open_project, Project(street(), searched(POOR)))
    assert (work.job, work.state.standing) == (None, "unsettled")
    work.apply(actions.improve)
    asked = script.next()
    asked.finds(FAIR)
    asked.ends(settled(PLAN))
    assert finish(work).standing == "settled"
    work.apply(actions.undo)
    assert (work.current.plan, work.job) == (POOR, None)


def test_a_closed_tab_ends_it(work, search, tab):
    tab.close()
    assert (search.cancel.is_set(), finish(work).standing) == (True, "stopped")


def test_no_search_follows_one_that_ends_just_as_its_tab_closes(script, tab):
    start = tab.start

    def close_and_start(work):
        if tab.job is not None:
            tab.close()
        return start(work)

    tab.start = close_and_start
    assert (finish(Workspace(street(), tab)).standing, script.none_began) == ("stopped", True)


def test_it_waits_for_a_study_and_goes_on_from_what_it_had(work, search, script):
    first, search.best = work.job, FAIR
    with work.giving_way():
        assert search.cancel.is_set()
        assert first.wait(PATIENCE)
        assert not work.job.wait(0.3)
        assert (script.none_began, work.waiting) == (True, True)
    assert (script.next().best, work.waiting) == (FAIR, False)


def test_another_method_is_not_followed_by_the_default_search(work, search, script):
    work.apply(actions.use_method, {"method": "paper", "seconds": 1})
    assert (finish(work).standing, work.state.search.kind) == ("unsettled", "quick")


def test_settled_outlives_a_new_name_a_keep_and_saving(done):
    done.apply(actions.edit_table, TableEdit("residents", changed={"ani": {"name": "Bu Ani"}}))
    done.apply(actions.keep, "base", done.current)
    done.apply(actions.open_project, project_from_bytes("saved", project_bytes(done.state.project)))
    assert (done.state.standing, done.current.plan.run.smaller_fleet) == ("settled", TRIED)
    assert done.state.project.kept["base"].plan.settled


def test_a_tie_that_the_plan_already_follows_unsettles_it(done):
    done.apply(actions.tie, "citra", "west")
    assert (done.current.plan, done.current.settled) == (PLAN, False)


@pytest.mark.parametrize(
    "release",
    [actions.release_locks, lambda state: actions.take_draft(state, edits.lock_route(state.draft, 0, False))],
)
def test_a_new_lock_leaves_it_settled_and_a_released_one_does_not(done, release):
    done.apply(actions.take_draft, edits.lock_route(done.state.draft, 0))
    assert done.current.settled
    done.apply(release)
    assert (done.current.settled, done.current.plan.run.smaller_fleet) == (False, None)


def test_a_plan_kept_with_locks_has_not_settled_without_them(done):
    done.apply(actions.take_draft, edits.lock_route(done.state.draft, 0))
    done.apply(actions.keep, "locked", done.current)
    kept = project_from_bytes("saved", project_bytes(done.state.project)).kept["locked"]
    assert actions.adopt(done.state, kept.outcome(), kept.locks).current.settled
    assert not actions.adopt(actions.release_locks(done.state), kept.outcome(), kept.locks).current.settled


def test_a_kept_scenario_settles_around_its_own_locks_and_undo_takes_that_back(work, search, script):
    work.apply(actions.take_draft, edits.lock_route(work.state.draft, 1))
    work.apply(actions.keep, "early", work.current)
    work.apply(actions.release_locks)
    study = threading.Thread(target=work.settle_kept, args=("early", Job(lambda job: None)), daemon=True)
    study.start()
    own = script.next()
    own.ends(settled(PLAN))
    study.join(PATIENCE)
    kept = work.state.project.kept["early"]
    assert (own.locked, kept.plan, kept.plan.settled) == (Plan(routes=PLAN.routes[1:]), PLAN, True)
    work.apply(actions.undo)
    assert work.state.project.kept["early"].plan == POOR
