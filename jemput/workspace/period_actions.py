"""What a user can do only to a period. As in `actions`, each takes a state and gives the next, or raises InputError."""

from collections.abc import Iterable
from dataclasses import replace

from geodata.day import Day, build_day, resident_key
from jemput.planning.best_plan import unproven
from jemput.planning.free_plan import Saving
from jemput.planning.holds import held, keeps_days
from jemput.planning.next_period import following
from jemput.planning.outcome import Outcome
from jemput.planning.usual_days import Dates, as_texts, usual_in, with_homes
from jemput.planning.workable import workable_dates
from jemput.workspace.actions import adopt
from jemput.workspace.state import State
from jemput.workspace.steps import step
from solver import check
from solver.messages import InputError, Message, PlaceId
from solver.plan import Plan


def plan_next_period(state: State) -> State:
    """The period that is left counts as other work, so its automatic save stays."""
    scenario, start = following(_planned(state))
    return replace(_planning(state, build_day(scenario), start), projects_opened=state.projects_opened + 1)


def take_free_plan(state: State, saving: Saving) -> State:
    if saving.kept.day.scenario != state.project.scenario:
        raise InputError(Message("The period has changed since that free plan was made."))
    return adopt(state, saving.free)


def keep_usual_days(state: State) -> State:
    """After a free plan: hold everyone to their usual dates again."""
    return _planning(state, held(state.day, usual_in(state.day)), _planned(state).plan)


def lock_to_dates(state: State, resident: str, dates: Dates) -> State:
    """Move a resident, by the user's own id, and lock them there. The others keep their dates where they can."""
    current, key = _planned(state), resident_key(resident)
    if key not in state.day.residents or dates not in workable_dates(state.day, key):
        raise InputError(Message("{resident} cannot be served on those dates.", resident=PlaceId(key)))
    day = _with_locks(state.day, {key: as_texts(dates)})
    if day is state.day:
        return state
    if current.dates_served.get(key) == dates and check(day.problem, current.plan).valid:
        return step(state, replace(state.project, scenario=day.scenario), day)
    return _planning(state, day, current.plan, steady=True)


def release_dates(state: State, residents: Iterable[str]) -> State:
    """By the user's own ids. They go back to any usual dates that are kept; otherwise the plan stays as it is."""
    plan, day = _planned(state).plan, _with_locks(state.day, dict.fromkeys(map(resident_key, residents)))
    if day is state.day:
        return state
    if keeps_days(day) or not check(day.problem, plan).valid:
        return _planning(state, day, plan, steady=not keeps_days(day))
    return step(state, replace(state.project, scenario=day.scenario, plan=unproven(plan)), day)


def _planned(state: State) -> Outcome:
    if state.current is None:
        raise InputError(Message("Wait until the plan is ready."))
    return state.current


def _with_locks(day: Day, locks: dict[str, tuple[str, ...] | None]) -> Day:
    scenario = with_homes(day.scenario, {key: {"locked_on": dates} for key, dates in locks.items()})
    return day if scenario is day.scenario else build_day(scenario)


def _planning(state: State, day: Day, start: Plan, *, steady: bool = False) -> State:
    return step(state, replace(state.project, scenario=day.scenario, plan=None), day, start=start, steady=steady)
