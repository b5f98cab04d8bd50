import pytest

from jemput.workspace.by_hand import edits
from jemput.workspace.by_hand.desk import Desk
from jemput.workspace.workspace import Workspace
from tests.jemput.towns import PLAN, street


def settle(work):
    assert work.job is None or work.job.wait(300)
    assert work.error is None


@pytest.fixture
def desk():
    work = Workspace(street(), budget=lambda day: {"iterations": 500, "threads": 1})
    settle(work)
    work.adopt(PLAN)
    return Desk(work)


def test_a_valid_edit_becomes_the_plan_and_can_be_undone(desk):
    desk.apply(edits.move_to_dropoff(desk.draft, "R:budi", "B:west"))
    assert desk.workspace.current.plan.dropoffs["R:budi"] == "B:west"
    assert desk.before.plan == PLAN
    desk.undo()
    assert (desk.draft.outcome.plan, desk.draft.locks.dropoffs) == (PLAN, {})


def test_a_broken_edit_never_reaches_the_workspace(desk):
    desk.apply(edits.move_to_dropoff(desk.draft, "R:ani", "B:west"))
    desk.apply(edits.move_to_route(desk.draft, "R:eko", 1))
    assert (len(desk.draft.outcome.report.faults), desk.workspace.project().plan) == (2, PLAN)
    desk.undo()
    assert len(desk.draft.outcome.report.faults) == 1
    desk.undo()
    assert desk.draft.outcome.plan == PLAN


def test_a_second_edit_can_mend_the_first(desk):
    desk.apply(edits.move_to_dropoff(desk.draft, "R:ani", "B:west"))
    desk.apply(edits.move_to_new_route(desk.draft, "R:ani", "B:west", "cart"))
    assert desk.draft.valid
    assert desk.workspace.current.figures.vehicles == 3


def test_solving_again_keeps_a_dear_move_and_mends_a_broken_one(desk):
    desk.apply(edits.move_to_new_route(desk.draft, "R:budi", "B:east", "cart"))
    dear = desk.draft.outcome.plan.routes[-1]
    desk.apply(edits.move_to_dropoff(desk.draft, "R:ani", "B:west"))
    desk.solve_again()
    settle(desk.workspace)
    assert desk.draft.valid
    assert dear in desk.draft.outcome.plan.routes


def test_a_broken_draft_lapses_when_the_scenario_changes(desk):
    desk.apply(edits.move_to_dropoff(desk.draft, "R:ani", "B:west"))
    desk.workspace.change_settings(beta=1)
    settle(desk.workspace)
    assert desk.draft.valid
