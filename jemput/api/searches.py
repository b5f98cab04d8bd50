"""The functions that search. Each takes a scenario, or an outcome to go on from, and the keywords of `solve`."""

import inspect
import threading
import time
from collections.abc import Callable, Iterable, Mapping
from dataclasses import replace
from typing import TYPE_CHECKING, Any

from geodata.day import Day, build_day
from geodata.scenario import Scenario
from jemput.api.outcome import Outcome, in_project, project_of, require_outcome
from jemput.planning import free_plan, next_period
from jemput.planning.effort import Effort
from jemput.planning.locks import in_force, set_aside_notice
from jemput.planning.memory import PlanMemory
from jemput.planning.settling import under_locks, vouched
from jemput.projects.project import Project
from jemput.studies import bank_choice
from jemput.studies.results import sweep_rows
from jemput.studies.study import study_of
from jemput.studies.sweep import Sweep, run_sweep
from solver import InputError, Plan, Progress, solve
from solver.messages import Message
from solver.methods import usual_threads

if TYPE_CHECKING:
    from pandas import DataFrame

Subject = Scenario | Outcome | Project


def plan(scenario: Subject, *, start: Plan | None = None, locked: Plan | None = None, **search: Any) -> Outcome:
    """Plan the day or period. An outcome in place of a scenario gives the start and the locks.

    `search` takes the other keywords of `solver.solve`, such as `seconds`, `iterations`, `method` and `seed`.
    """
    require_keywords(search, start=start, locked=locked)
    project = project_of(scenario)
    day = build_day(project.scenario)
    earlier_locks = in_force(day.problem, project.locks)
    project, locks, notices = _locks(project, day, locked)
    found = next_period.planned(day, start=start or project.plan, locked=locks, **search)
    if project.plan and found.day is day and not found.settled and search.get("method", "anneal") == "anneal":
        found = vouched(found, under_locks(project.plan, earlier_locks, locks))
    return in_project(project, found, notices)


def plan_next(outcome: Outcome, **search: Any) -> Outcome:
    """Plan the period that follows this one, with everyone on their weekday and week where that can be."""
    require_outcome(outcome)
    return plan(project_after(outcome), **search)


def project_after(outcome: Outcome) -> Project:
    """Its plan is only a start for the search."""
    scenario, start = next_period.following(outcome)
    return replace(project_of(outcome), scenario=scenario, plan=start)


def free_saving(outcome: Outcome, **search: Any) -> free_plan.Saving:
    """What the period would save if nobody kept their usual days."""
    require_outcome(outcome)
    require_keywords(search)
    if not outcome.is_period:
        raise InputError(Message("Only in a period do residents have days to keep. Plan more than one day first."))
    saving = free_plan.free_saving(outcome, **search)
    return replace(saving, free=in_project(project_of(outcome), saving.free))


def choose_banks(
    scenario: Subject,
    *,
    start: Plan | None = None,
    locked: Plan | None = None,
    on_progress: Callable[[Progress], None] | None = None,
    cancel: threading.Event | None = None,
    **search: Any,
) -> Outcome:
    """Plan the day with those of the banks in use that are worth their opening cost. The others are left unused."""
    require_keywords(search, start=start, locked=locked)
    project = project_of(scenario)
    day = build_day(project.scenario)
    project, locks, notices = _locks(project, day, locked)
    effort = _effort(search)
    choice = bank_choice.choose_banks(
        project.scenario,
        replace(effort, threads=effort.threads or usual_threads()) if effort.has_budget else effort,
        against_slider=False,
        start=start or project.plan,
        locks=locks,
        on_progress=on_progress,
        cancel=cancel,
    )
    if not any(bank.opening_cost for bank in day.problem.banks):
        notices.append(Message("No bank has an opening cost, so every bank that helps at all is chosen."))
    return in_project(project, choice.chosen, [*notices, bank_choice.banks_opened(choice)])


def sweep(
    scenario: Subject,
    vary: Mapping[str, Iterable[Any]] | str,
    *,
    start: Plan | None = None,
    locked: Plan | None = None,
    on_progress: Callable[[Progress], None] | None = None,
    cancel: threading.Event | None = None,
    **search: Any,
) -> "DataFrame":
    """A row for each value or combination, as in sweep.csv. `vary` may also be "table-6" or "table-7".

    A budget is for each row. Only the locks given as `locked` are held.
    """
    from pandas import DataFrame

    require_keywords(search, start=start, locked=locked)
    project, began, memory = project_of(scenario), time.perf_counter(), PlanMemory()
    study, effort = study_of(project.scenario, vary), _effort(search)
    if first := start or project.plan:
        memory.remember(first)

    def report(so_far: Sweep) -> None:
        if on_progress is not None and so_far.points:
            unserved, cost = min(point.outcome.report.rank for point in so_far.points)
            on_progress(Progress(seconds=time.perf_counter() - began, share=so_far.share, cost=cost, unserved=unserved))

    headers, rows = sweep_rows(run_sweep(study, effort, memory=memory, locks=locked, on_progress=report, cancel=cancel))
    return DataFrame(rows, columns=headers)


def require_keywords(search: Mapping[str, Any], **plans: object) -> None:
    known = list(inspect.signature(solve).parameters)[1:]
    for unknown in search.keys() - set(known):
        raise TypeError(f"{unknown!r} is not a keyword of a search; these are: {', '.join(known)}")
    for name, value in plans.items():
        if not isinstance(value, Plan | None):
            raise TypeError(f"{name} must be a solver.Plan, such as outcome.plan, not {type(value).__name__}")


def _locks(project: Project, day: Day, locked: Plan | None) -> tuple[Project, Plan, list[str]]:
    """Locks that the caller gives must hold. A project's own are set aside where they cannot."""
    if locked is not None:
        locks = Plan(routes=locked.routes, dropoffs=locked.dropoffs)
        return replace(project, locks=locks), locks, []
    locks = in_force(day.problem, project.locks)
    return project, locks, [*set_aside_notice(day.problem, project.locks, locks)]


def _effort(search: Mapping[str, Any]) -> Effort:
    given = {name: value for name, value in search.items() if value is not None}
    if {"seconds", "iterations"} <= given.keys():
        raise InputError(Message("give seconds or iterations, not both"))
    return Effort(**given)
