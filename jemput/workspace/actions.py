"""All that a user can do to a workspace. Each action takes a state and gives the next, or raises InputError."""

from collections.abc import Iterable, Mapping
from dataclasses import replace
from operator import attrgetter
from typing import Any

from geodata.central import central_note, with_central_bank
from geodata.changes import with_settings
from geodata.day import Day, build_day
from geodata.identity import Renames
from geodata.notes import listed
from geodata.scenario import Scenario
from geodata.street_changes import with_street_toggled, without_edit
from geodata.street_edits import StreetEdit
from geodata.vehicles import ASSUMED_UNLOAD_TIME, type_called, with_type_changed
from jemput.planning.holds import keeps_days
from jemput.planning.locks import held_by, holds_all, in_force, lock_count, new_keys, renamed, with_set_aside
from jemput.planning.moves import moves
from jemput.planning.outcome import Outcome
from jemput.planning.sameness import same_problem
from jemput.planning.settling import under_locks
from jemput.projects.changing import with_kept, with_scenario
from jemput.projects.project import Kept, Project
from jemput.workspace.backlog import postpone_if_slow
from jemput.workspace.by_hand.edits import Draft
from jemput.workspace.state import Search, State
from jemput.workspace.steps import UNDO_STEPS, going_on, moving_on, remembering, step
from jemput.workspace.table_edits import TableEdit, with_edit
from solver import check
from solver.messages import InputError, Message
from solver.plan import Plan


def begin(scenario: Scenario, *, goes_on: bool = True) -> State:
    project = Project(scenario)
    return State(project=project, day=build_day(scenario), search=Search(project), searching=True, goes_on=goes_on)


def change_scenario(
    state: State, scenario: Scenario, renames: Renames | None = None, *, by_hand: bool = False
) -> State:
    """Plan again, unless the problem is the same. After an edit `by_hand`, a plan that still serves all stays too."""
    postpone_if_slow(scenario)
    if scenario == state.project.scenario:
        return state
    day, renames = build_day(scenario), renames or Renames.between(state.project.scenario, scenario)
    project, notices = with_scenario(state.project, scenario, renames)
    plan = project.plan
    if plan is not None and same_problem(state.day, day, renames) and _fits(day, plan, project.locks):
        same_ids = not (renames.vehicles or new_keys(renames).keys() & state.day.names.keys())
        after = step(state, project, day, notices, search_goes_on=same_ids and project.locks == state.project.locks)
        return going_on(after, plan_too=state.improving and not state.asked_to_improve)
    if plan is not None and by_hand and _serves_all(day, plan, project.locks):
        return step(state, replace(project, plan=replace(plan, status="feasible", run=None)), day, notices)
    if (steady := _plan_to_keep_dates_of(state, day, renames)) is not None:
        notices.append(Message("The others keep their dates. Improve may move them, to save cost."))
        return step(state, replace(project, plan=None), day, notices, steady, steady=True)
    # The remembered plans are the better start, unless they know the places by other ids.
    return step(
        state, replace(project, plan=None), day, notices, plan if by_hand or plan != state.project.plan else None
    )


def change_settings(state: State, **fields: Any) -> State:
    return change_scenario(state, with_settings(state.project.scenario, **fields))


def allow_trips(state: State, vehicle: str, trips: int) -> State:
    """A type with no time to unload gets an assumed one."""
    settings = state.project.scenario.settings
    own = type_called(settings, vehicle).unload_time
    changed = with_type_changed(settings, vehicle, max_trips=trips, unload_time=own or ASSUMED_UNLOAD_TIME)
    after = change_settings(state, vehicles=changed.vehicles)
    notice = Message(
        "Unloading is set to an assumed {minutes} min. Put in your own under “Fleet, hours and capacity”.",
        minutes=ASSUMED_UNLOAD_TIME,
    )
    return after if own else replace(after, notices=(*after.notices, notice))


def use_central_bank(state: State, bank: str) -> State:
    """Plan the day of this bank, by the user's own id, as it fetches from the others."""
    after = change_scenario(state, with_central_bank(state.project.scenario, bank))
    return replace(after, notices=(central_note(after.project.scenario), *after.notices))


def edit_table(state: State, edit: TableEdit, *, by_hand: bool = False) -> State:
    return change_scenario(state, *with_edit(state.project.scenario, edit), by_hand=by_hand)


def close_banks(state: State, banks: Iterable[str], closed: bool = True) -> State:
    """Close or reopen banks, by the user's own ids."""
    cells = {"status": "closed" if closed else "open"}
    return edit_table(state, TableEdit("banks", changed=dict.fromkeys(banks, cells)), by_hand=True)


def tie(state: State, resident: str, bank: str | None) -> State:
    """Let only this bank receive a resident's waste; with None, any bank again. Both are the user's own ids."""
    return edit_table(state, TableEdit("residents", changed={resident: {"bank": bank}}), by_hand=True)


def toggle_street(state: State, lat: float, lon: float, reach_km: float) -> State:
    """Shut or open the street or barrier at this point."""
    return change_scenario(state, with_street_toggled(state.project.scenario, lat, lon, reach_km), by_hand=True)


def drop_street_edit(state: State, edit: StreetEdit) -> State:
    return change_scenario(state, without_edit(state.project.scenario, edit), by_hand=True)


def take_draft(state: State, draft: Draft) -> State:
    """An edit by hand becomes the plan. One that breaks a rule waits, to be mended, undone or solved again.

    Either ends any search that would replace the plan under edit.
    """
    if state.day.problem.has_calendar:
        raise InputError(Message("Routes are edited by hand only in a plan of one day."))
    if not draft.valid:
        if state.improving:
            state = replace(state, search=None, searching=False, ended="stopped")
        return replace(state, broken=(*state.broken, draft)[-UNDO_STEPS:], notices=())
    plan = under_locks(draft.outcome.plan, state.locks_in_force, draft.locks)
    project = replace(state.project, plan=plan, locks=_locks_after(state, draft))
    return step(replace(state, broken=()), project, state.day)


def solve_again(state: State) -> State:
    """Plan anew from the draft, around its locks. That also mends any broken rule."""
    if (draft := state.draft) is None:
        return state
    project = replace(state.project, plan=None, locks=_locks_after(state, draft))
    return step(replace(state, broken=()), project, state.day, start=draft.outcome.plan)


def release_locks(state: State) -> State:
    """The plan stays as it is until the next search."""
    if state.broken:
        return take_draft(state, replace(state.broken[-1], locks=Plan()))
    plan = state.project.plan and under_locks(state.project.plan, state.locks_in_force, Plan())
    after = step(state, replace(state.project, plan=plan, locks=Plan()), state.day)
    return going_on(after, plan_too=state.improving and not state.asked_to_improve)


def adopt(state: State, outcome: Outcome, made_around: Plan | None = None) -> State:
    """Take a study's or a kept scenario's very plan, with those of the project's locks that it holds.

    `made_around` are the locks that the plan was searched with.
    """
    project, _notices = with_scenario(state.project, outcome.day.scenario)
    locks, notices = project.locks if outcome.day.problem.has_calendar else held_by(outcome.plan, project.locks), []
    if released := lock_count(state.project.locks) - lock_count(locks):
        notices.append(Message("Locks released, as this plan does not follow them: {count}.", count=released))
    if _other_places(state.project.scenario, project.scenario):
        notices.append(Message("This plan came with its own banks, residents or streets. Undo brings yours back."))
    plan = under_locks(outcome.plan, made_around or Plan(), locks)
    return going_on(step(state, replace(project, plan=plan, locks=locks), outcome.day, notices), plan_too=False)


def adopt_kept(state: State, name: str) -> State:
    if (kept := state.project.kept.get(name)) is None:  # It was deleted while its distances were awaited.
        return state
    postpone_if_slow(kept.scenario)
    return adopt(state, kept.outcome(), kept.locks)


def keep(state: State, name: str, outcome: Outcome) -> State:
    locks = state.locks_in_force if outcome.day is state.day else Plan()  # A study's plan follows none.
    return _with_kept(state, with_kept(state.project, name, Kept(outcome.day.scenario, outcome.plan, locks)).kept)


def delete_kept(state: State, name: str) -> State:
    return _with_kept(state, {other: kept for other, kept in state.project.kept.items() if other != name})


def open_project(state: State, project: Project) -> State:
    postpone_if_slow(project.scenario)
    day = build_day(project.scenario)
    start, notices = project.plan, project.plan_faults(day)
    opened = step(state, replace(project, plan=None) if notices else project, day, notices, start)
    return replace(opened, outcome=opened.current, previous=None, projects_opened=state.projects_opened + 1)


def use_method(state: State, method: Mapping[str, Any]) -> State:
    """Plan with these keywords for `solve` from now on."""
    if method == state.method:
        return state
    if state.day.problem.has_calendar:
        return replace(state, method=method)
    return replace(state, method=method, search=Search(state.project), searching=True)


def improve(state: State) -> State:
    """Search on from the plan until it has settled, whoever made it."""
    if state.current is None:
        return state
    search = Search(state.project, kind="improve", began_from=state.current)
    return replace(moving_on(state), search=search, searching=True, ended=None)


def back_to(state: State, shown: Outcome) -> State:
    """Give up what a search has found since this outcome was shown, so that an edit meets the plan it was made for."""
    if state.current is None or shown is state.current or shown.day is not state.day:
        return state
    return replace(state, project=replace(state.project, plan=shown.plan), outcome=shown, ended=None)


def undo(state: State) -> State:
    """Take back the last thing done: a broken edit, a search that would replace the plan, or a change."""
    if state.broken:
        return replace(state, broken=state.broken[:-1])
    if state.last_asked_for_search:
        return replace(state, search=None, searching=False, ended=None)
    if not state.past:
        return state
    now, last, past = state.project, state.past[-1], state.past[:-1]
    project = last.project
    notices = _kept_notices(now.kept, project.kept)
    same_day = project.scenario is now.scenario
    same_plan = last.improving or project.plan in (None, now.plan)
    if same_day and same_plan and project.locks is now.locks and project.kept is not now.kept:
        # Only the kept scenarios go back. A plan that has arrived since stays, and a search goes on.
        project = project if project.plan is now.plan else replace(project, plan=now.plan)
        return replace(state, project=project, past=past, notices=tuple(notices))
    postpone_if_slow(project.scenario)
    day, search = state.day if same_day else build_day(project.scenario), last.planning or Search(project)
    after = step(state, project, day, notices, search.start, steady=search.steady)
    return going_on(replace(after, past=past), plan_too=last.improving)


def _with_kept(state: State, kept: Mapping[str, Kept]) -> State:
    """The plan on show, and any search for the next, go on as they were."""
    return replace(moving_on(state), project=replace(state.project, kept=kept), past=remembering(state))


def _other_places(now: Scenario, new: Scenario) -> bool:
    """Apart from the dates to which residents are held, which a free plan is meant to change."""
    lists = attrgetter("banks", "waiting_banks", "waiting_residents", "streets", "street_edits")
    if lists(now) != lists(new) or len(now.residents) != len(new.residents):
        return True
    pairs = zip(now.residents, new.residents, strict=True)
    return any(home != other and replace(home, kept_on=other.kept_on) != other for home, other in pairs)


def _fits(day: Day, plan: Plan, locks: Plan) -> bool:
    return check(day.problem, plan).valid and holds_all(plan, in_force(day.problem, locks))


def _serves_all(day: Day, plan: Plan, locks: Plan) -> bool:
    """Where days are kept, on their usual dates: the edit may have made room for those who had to move."""
    return not plan.unserved and _fits(day, plan, locks) and not (keeps_days(day) and moves(Outcome.of(day, plan)))


def _plan_to_keep_dates_of(state: State, day: Day, renames: Renames) -> Plan | None:
    """A period's finished plan, if only its residents or streets have changed. They may have been told their dates."""
    before, search = state.day, state.search
    if day.problem.days == 1 or day.dates != before.dates or keeps_days(day) or state.improving:
        return None
    now, then = day.scenario, before.scenario
    if now.banks != then.banks or (now.residents, now.street_edits) == (then.residents, then.street_edits):
        return None
    plan = search.start if state.planning and search and search.steady else state.project.plan
    plan = plan and renamed(plan, renames)
    return plan if plan and not day.residents.keys().isdisjoint(plan.days_served()) else None


def _locks_after(state: State, draft: Draft) -> Plan:
    return with_set_aside(draft.locks, state.project.locks, state.locks_in_force)


def _kept_notices(before: Mapping[str, Kept], after: Mapping[str, Kept]) -> list[Message]:
    """Other pages do not show the kept scenarios, so an Undo there would otherwise seem to do nothing."""
    notices = []
    if gone := [name for name in before if name not in after]:
        notices.append(Message("No longer kept: {names}.", names=listed(gone)))
    if back := [name for name in after if name not in before]:
        notices.append(Message("Kept again: {names}.", names=listed(back)))
    return notices
