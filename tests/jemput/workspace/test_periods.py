import io
from dataclasses import replace

import pytest
from openpyxl import load_workbook

from geodata.changes import with_residents
from geodata.identity import Renames
from jemput.exports.workbook import tables_workbook
from jemput.planning.holds import keeps_days
from jemput.planning.locks import renamed, set_aside_notice
from jemput.projects.file import read_project
from jemput.projects.project import Project
from jemput.workspace import actions, period_actions
from jemput.workspace.by_hand import edits
from jemput.workspace.jobs import Job
from jemput.workspace.moves_list import changes, changes_table
from jemput.workspace.table_edits import TableEdit
from jemput.workspace.workspace import Workspace
from solver import InputError
from tests.geodata.towns import change_resident
from tests.jemput import towns
from tests.jemput.months import BRIEF, JANUARY, USUAL, dates_by_name, feb, jan, january, member, month
from tests.jemput.searches import finish, settled

AS_PLANNED = dates_by_name(january())


def workspace(scenario):
    work = Workspace(scenario, budget=lambda day: BRIEF, long_budget=BRIEF)
    finish(work)
    return work


def do(work, action, *arguments, **keywords):
    work.apply(action, *arguments, **keywords)
    return dates_by_name(finish(work).current)


def opened(scenario=None):
    work = workspace(scenario or month())
    do(work, actions.open_project, Project(work.scenario, settled(JANUARY)))
    return work


def uploading(*more):
    """The same people in another order and under other ids, as a new file has them."""
    homes = [replace(one, id=str(row)) for row, one in enumerate([*more, *reversed(month().residents)])]
    return lambda state: actions.change_scenario(state, with_residents(state.project.scenario, homes))


def test_next_month_is_planned_saved_apart_and_undone():
    work = opened()
    before, file = work.state.project, work.autosave.path
    assert do(work, period_actions.plan_next_period) == USUAL
    assert (read_project(file), read_project(work.autosave.path)) == (before, work.state.project)
    assert do(work, actions.improve) == do(work, actions.change_settings, beta=100) == USUAL
    while work.day.dates[0] in feb(1):
        do(work, actions.undo)
    assert work.state.project == before


@pytest.mark.parametrize("upload_first", [True, False])
def test_a_new_list_keeps_everyones_days_before_or_after_the_button(upload_first):
    work, steps = opened(), [uploading(member("Fitri", 600)), period_actions.plan_next_period]
    for action in steps if upload_first else reversed(steps):
        dates = do(work, action)
    assert (dates.pop("Fitri") != (), dates) == (True, USUAL)


def test_whom_a_search_frees_is_part_of_the_project():
    work = opened()
    do(work, period_actions.plan_next_period)
    dates = do(work, uploading(member("Fitri", 600, possible_days=feb(6))))
    assert (dates["Fitri"], len(dates.items() - USUAL.items())) == (feb(6), 2)
    assert work.day.scenario is work.scenario
    assert read_project(work.autosave.path).plan_faults(work.day) == []
    assert do(work, actions.undo) == USUAL


def test_the_free_plan_is_taken_and_the_usual_days_kept_again():
    work = opened()
    do(work, period_actions.plan_next_period)
    saving = work.free_saving(work.current, Job(print))
    free = do(work, period_actions.take_free_plan, saving)
    assert free["Dewi"][0] in free["Ani"]  # It costs the same whichever of them moves.
    assert not keeps_days(work.day)
    with pytest.raises(InputError, match="has changed since"):
        work.apply(period_actions.take_free_plan, saving)
    assert do(work, period_actions.keep_usual_days) == USUAL


def test_a_move_locks_one_resident_and_leaves_the_others_although_that_costs_more():
    work = opened()
    assert do(work, period_actions.lock_to_dates, "Citra", jan(31)) == AS_PLANNED | {"Citra": jan(31)}
    assert (work.state.standing, work.state.notices) == ("by_hand", ())
    solved = do(work, actions.solve_again)
    assert (solved["Citra"], solved != AS_PLANNED | {"Citra": jan(31)}) == (jan(31), True)
    assert do(work, period_actions.release_dates, ["Citra"]) == solved
    assert work.day.residents["R:Citra"].locked_on is None


def test_a_move_to_a_full_day_names_who_made_room():
    work = opened()
    dates = do(work, period_actions.lock_to_dates, "Dewi", jan(9))
    (other,) = {name for name, _dates in dates.items() - AS_PLANNED.items()} - {"Dewi"}
    assert (dates["Dewi"], work.state.notices) == (jan(9), (f"Also moved to other dates: {other}.",))
    assert do(work, actions.undo) == AS_PLANNED


def test_a_move_that_leaves_someone_unserved_says_so():
    work = opened()
    for name in ("Ani", "Budi", "Citra"):
        assert do(work, period_actions.lock_to_dates, name, AS_PLANNED[name]) == AS_PLANNED
    do(work, period_actions.lock_to_dates, "Dewi", jan(9))
    (left_out,) = work.current.plan.unserved
    assert work.state.notices == (f"No longer served: {left_out[2:]}. Undo takes the change back.",)


def test_a_released_resident_goes_back_to_their_usual_dates():
    work = opened()
    do(work, period_actions.plan_next_period)
    assert do(work, period_actions.lock_to_dates, "Dewi", feb(13)) == USUAL | {"Dewi": feb(13)}
    assert do(work, period_actions.release_dates, ["Dewi"]) == USUAL


def test_dates_that_cannot_work_and_edits_of_routes_are_refused():
    work = opened()
    with pytest.raises(InputError, match="cannot be served on those dates"):
        work.apply(period_actions.lock_to_dates, "Citra", jan(11))
    with pytest.raises(InputError, match="only in a plan of one day"):
        work.apply(actions.take_draft, edits.lock_route(work.state.draft, 0))


def test_a_tie_and_a_new_id_keep_the_days_of_those_who_deliver():
    work = opened()
    assert do(work, actions.tie, "Citra", "Melati") == AS_PLANNED
    assert do(work, actions.edit_table, TableEdit("residents", changed={"Eko": {"id": "7"}})) == AS_PLANNED
    assert renamed(JANUARY, Renames(residents={"Eko": "7"})).dropoff_days == {"R:7": (21,)}


def test_one_day_locks_and_methods_wait_during_a_period():
    work = workspace(towns.street())
    do(work, actions.take_draft, edits.lock_route(work.state.draft, 0))
    locks = work.state.project.locks
    do(work, actions.use_method, {"method": "exact", "iterations": None})
    do(work, actions.change_settings, days=7, start="2027-01-04")
    do(work, actions.adopt, work.current)
    assert (work.current.plan.run.method, work.state.locks_in_force.routes) == ("anneal", ())
    assert set_aside_notice(work.day.problem, work.state.project.locks, work.state.locks_in_force) == [
        "Locked routes and drop-offs wait until you plan one day again: 1."
    ]
    do(work, actions.change_settings, days=1, start=None)
    assert (work.current.plan.run.method, work.state.locks_in_force) == ("exact", locks)


def test_the_list_of_changes_keeps_names_as_text():
    work = opened(change_resident(month(), "Dewi", name="=6*7"))
    do(work, period_actions.plan_next_period)
    dates = do(work, actions.change_settings, holidays=feb(7, 14, 28))
    table = changes_table(work.current, changes(work.current))
    _head, row = load_workbook(io.BytesIO(tables_workbook([table], table.name))).active.rows
    assert dates["=6*7"] == feb(21)
    assert [cell.value for cell in row] == ["Dewi", "=6*7", "Sun 14 Feb", "Sun 21 Feb", "Sun 14 Feb is a holiday."]
    assert row[1].data_type == "s"


def test_undo_to_a_move_that_was_still_being_planned_keeps_the_others_on_their_dates():
    def two_moves_and_undo(state):
        moved = period_actions.lock_to_dates(state, "Citra", jan(31))
        return actions.undo(actions.edit_table(moved, TableEdit("residents", changed={"Eko": {"waste": 2}})))

    assert do(opened(), two_moves_and_undo) == AS_PLANNED | {"Citra": jan(31)}


def test_an_older_plan_says_that_it_replaces_the_residents_but_a_free_plan_does_not():
    work = opened()
    older = work.current
    do(work, uploading(member("Fitri", 600)))
    assert "Fitri" not in do(work, actions.adopt, older)
    assert ["its own banks, residents or streets" in notice for notice in work.state.notices] == [True]
    do(work, period_actions.plan_next_period)
    do(work, period_actions.take_free_plan, work.free_saving(work.current, Job(print)))
    assert work.state.notices == ()
