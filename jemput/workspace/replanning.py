"""The searches behind a workspace: started from a remembered plan, and never worse than one."""

from collections.abc import Callable, Mapping
from dataclasses import replace
from typing import Any

import solver
from geodata.day import Day
from jemput.planning.fewest_moves import with_fewest_moves
from jemput.planning.memory import PlanMemory
from jemput.planning.next_period import planned
from jemput.planning.outcome import Outcome
from jemput.planning.settling import better_of, gains_on, vouched
from jemput.planning.usual_days import dates_in
from jemput.workspace.jobs import Job
from solver.plan import Plan
from solver.request import Progress


def replan(
    day: Day,
    locks: Plan,
    memory: PlanMemory,
    job: Job,
    start: Plan | None,
    keywords: Mapping[str, Any],
    on_plan: Callable[[Progress], None] | None = None,
) -> Outcome:
    """Solve with `keywords`. The job's progress is the list of all that the search has reported.

    The plans handed to `on_plan` must fit the day, so only a search without it may free residents of their usual dates.
    """
    curve: list[Progress] = []
    job.report(curve)

    def report(progress: Progress) -> None:
        curve.append(replace(progress, plan=None))
        if on_plan is not None and progress.plan is not None:
            on_plan(progress)

    # Whoever picks the paper's annealer wants to see what it finds by itself.
    alone = keywords.get("method") == "paper"
    start = None if alone else start or memory.start_for(day.problem)
    search = {**keywords, "start": start, "locked": locks, "on_progress": report, "cancel": job.cancel}
    found = planned(day, **search) if on_plan is None else Outcome.of(day, solver.solve(day.problem, **search))
    if alone or found.plan.status == "optimal":
        return found
    day = found.day
    if (known := memory.best(day.problem, locks)) is not None:
        found = better_of(found, Outcome.of(day, known))
    # The exact search's own account tells of its gap, and is not to be replaced.
    return found if found.settled or "method" in keywords else vouched(found, memory.settled_for(day, locks))


def mend(day: Day, job: Job, start: Plan, keywords: Mapping[str, Any]) -> Plan:
    """A period's plan with as few as possible off their dates in `start`. Like an edit by hand, it has no `run`."""
    plan = with_fewest_moves(day, dates_in(day, start), start, {**keywords, "cancel": job.cancel})
    return replace(plan, status="feasible", run=None)


def settle(
    outcome: Outcome,
    locks: Plan,
    memory: PlanMemory,
    job: Job,
    keywords: Mapping[str, Any],
    on_find: Callable[[Plan], None] = lambda plan: None,
) -> Outcome:
    """Search on from an outcome, and hand each real gain to `on_find`. One that has settled is searched once more."""
    day, best = outcome.day, outcome
    if keywords.get("method") != "paper":
        if (known := memory.best(day.problem, locks)) is not None:
            best = better_of(outcome, Outcome.of(day, known))
        best = vouched(best, memory.settled_for(day, locks))
    if job.cancel.is_set() or (best.settled and not outcome.settled and "method" not in keywords):
        return best
    shown = outcome.report.rank

    def on_plan(progress: Progress) -> None:
        nonlocal shown
        if progress.plan is not None and gains_on((progress.unserved, progress.cost), shown):
            shown = progress.unserved, progress.cost
            on_find(progress.plan)

    if gains_on(best.report.rank, shown):
        shown = best.report.rank
        on_find(best.plan)
    best = better_of(best, replan(day, locks, memory, job, best.plan, keywords, on_plan))
    memory.remember_outcome(best, locks)
    return best
