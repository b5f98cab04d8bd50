import pytest

from jemput.workspace import actions
from jemput.workspace.by_hand import edits
from jemput.workspace.workspace import Workspace
from solver import Plan
from tests.jemput.towns import PLAN, planned, street


def do(work, action, *arguments, **keywords):
    work.apply(action, *arguments, **keywords)
    assert work.job is None or work.job.wait(300)
    assert work.error is None
    return work.state


def edit(work, move, *arguments):
    return do(work, actions.take_draft, move(work.state.draft, *arguments))


@pytest.fixture
def work():
    work = Workspace(street(), budget=lambda day: {"iterations": 500, "threads": 1}, goes_on=False)
    work.apply(actions.adopt, planned())
    return work


def test_a_valid_edit_becomes_the_plan_and_can_be_undone(work):
    state = edit(work, edits.move_to_dropoff, "R:budi", "B:west")
    assert (state.project.plan.dropoffs["R:budi"], state.previous.plan) == ("B:west", PLAN)
    project = do(work, actions.undo).project
    assert (project.plan, project.locks) == (PLAN, Plan())


def test_a_broken_edit_never_reaches_the_project(work):
    edit(work, edits.move_to_dropoff, "R:ani", "B:west")
    state = edit(work, edits.move_to_route, "R:eko", 1)
    assert (len(state.draft.outcome.report.faults), state.project.plan) == (2, PLAN)
    assert len(do(work, actions.undo).draft.outcome.report.faults) == 1
    assert do(work, actions.undo).draft.outcome.plan == PLAN


def test_a_second_edit_can_mend_the_first(work):
    edit(work, edits.move_to_dropoff, "R:ani", "B:west")
    state = edit(work, edits.move_to_new_route, "R:ani", "B:west", "cart")
    assert (state.draft.valid, state.current.figures.vehicles) == (True, 3)


def test_solving_again_keeps_a_dear_move_and_mends_a_broken_one(work):
    dear = edit(work, edits.move_to_new_route, "R:budi", "B:east", "cart").project.plan.routes[-1]
    edit(work, edits.move_to_dropoff, "R:ani", "B:west")
    draft = do(work, actions.solve_again).draft
    assert draft.valid
    assert dear in draft.outcome.plan.routes


def test_a_broken_draft_lapses_when_the_scenario_changes(work):
    edit(work, edits.move_to_dropoff, "R:ani", "B:west")
    state = do(work, actions.change_settings, beta=1)
    assert (state.draft.valid, state.notices) == (True, ("The edits by hand that broke a rule are given up.",))


def test_closing_a_bank_rehomes_its_residents_and_releases_only_its_locks(work):
    for index in (0, 1):
        edit(work, edits.lock_route, index)
    state = do(work, actions.close_banks, {"east"})
    assert (set(state.current.report.bank_loads), state.current.plan.unserved) == ({"B:west"}, ())
    assert (state.current.stranded, state.project.locks.routes) == ({"R:eko"}, PLAN.routes[:1])
    assert state.notices == ("Locks released, as what they held is closed or gone: 1.",)
    assert do(work, actions.close_banks, {"east"}, closed=False).current.plan.dropoffs["R:eko"] == "B:east"


def test_a_tie_moves_the_resident_and_binds_later_moves(work):
    state = do(work, actions.tie, "budi", "east")
    assert [route.bank for route in state.current.plan.routes if "R:budi" in route.stops] == ["B:east"]
    moved = edits.move_to_dropoff(state.draft, "R:budi", "B:west")
    assert [fault.rule for fault in moved.outcome.report.faults] == ["tie"]
    assert edits.move_to_dropoff(do(work, actions.tie, "budi", None).draft, "R:budi", "B:west").valid


def test_a_tie_that_the_plan_already_follows_leaves_it_alone(work):
    dear = edit(work, lambda draft: edits.move_to_new_route(draft, "R:budi", "B:west", "cart", lock=False))
    assert do(work, actions.tie, "budi", "west").project.plan == dear.project.plan


def test_a_lock_that_is_set_aside_outlives_an_edit_to_someone_else(work):
    edit(work, edits.move_to_dropoff, "R:budi", "B:west")
    assert do(work, actions.change_settings, range=0.5).locks_in_force == Plan()
    locks = edit(work, edits.move_to_dropoff, "R:citra", "B:west").project.locks
    assert locks.dropoffs == {"R:budi": "B:west", "R:citra": "B:west"}
