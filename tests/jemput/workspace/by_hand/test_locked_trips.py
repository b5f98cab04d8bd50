import pytest

from jemput.planning.best_plan import best_valid
from jemput.planning.locks import set_aside_notice
from jemput.projects.file import project_bytes, project_from_bytes
from jemput.workspace import actions
from jemput.workspace.by_hand import edits
from jemput.workspace.table_edits import TableEdit
from jemput.workspace.workspace import Workspace
from solver import Plan
from tests.jemput.towns import planned
from tests.jemput.workspace.by_hand.lane import carts, lane, plan, spelt
from tests.jemput.workspace.by_hand.test_drafts import do, edit

DEAR = "ae|b|cd"  # No search would choose these trips.


@pytest.fixture
def work():
    work = Workspace(lane(), budget=lambda day: {"iterations": 200, "threads": 1}, goes_on=False)
    work.apply(actions.adopt, planned(lane(), plan(DEAR)))
    edit(work, edits.lock_route, 0)
    return work


def test_a_lock_keeps_its_returns_through_a_search_and_a_file(work):
    project = do(work, actions.solve_again).project
    assert spelt(project.plan) == [DEAR]
    assert spelt(project_from_bytes("saved", project_bytes(project)).locks) == [DEAR]


@pytest.mark.parametrize(
    ("change", "after"),
    [
        (TableEdit("residents", changed={"e": {"id": "z"}}), "az|b|cd"),
        (TableEdit("banks", changed={"Bank": {"id": "Other"}}), DEAR),
        (TableEdit("residents", deleted=["a"]), "e|b|cd"),
        (TableEdit("residents", deleted=["b"]), "ae|cd"),
        (TableEdit("residents", deleted=["c", "d"]), "ae|b"),
    ],
)
def test_returns_follow_renamed_and_deleted_places_and_undo(work, change, after):
    state = do(work, actions.edit_table, change)
    assert spelt(state.locks_in_force) == spelt(state.project.plan) == [after]
    assert spelt(do(work, actions.undo).locks_in_force) == [DEAR]


@pytest.mark.parametrize(
    ("lower", "fault"),
    [
        ({"max_trips": 2}, "route 1 makes 3 trips, but its vehicle may make 2"),
        ({"capacity": 15}, "on trip 1, route 1 carries 20 kg"),
        ({"unload_time": 100}, "route 1 lasts"),
        ({"speed_factor": 0.1}, "route 1 lasts"),
    ],
)
def test_a_lock_is_set_aside_whole_and_comes_back(work, lower, fault):
    state = do(work, actions.change_settings, vehicles=carts(**lower))
    assert (state.locks_in_force, spelt(state.project.locks)) == (Plan(), [DEAR])
    assert fault in set_aside_notice(state.day.problem, state.project.locks, state.locks_in_force)[0]
    assert spelt(do(work, actions.change_settings, vehicles=carts()).project.plan) == [DEAR]


def test_remembered_plans_differ_by_their_returns():
    problem = planned(lane(), plan()).day.problem
    overfull, cheap, dear = plan("abc"), plan("a|bc"), plan("ab|c")
    assert spelt(best_valid(problem, [dear, overfull, cheap])) == ["a|bc"]
    assert spelt(best_valid(problem, [cheap, dear], Plan(routes=dear.routes))) == ["ab|c"]
