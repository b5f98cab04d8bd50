"""The search behind a slider: short, started from a remembered plan, and never worse than one."""

from typing import Any

import solver
from geodata.day import Day
from jemput.planning.memory import PlanMemory
from jemput.workspace.jobs import Job
from solver.plan import Plan
from solver.problem import Problem
from solver.request import Progress

QUICK_SECONDS = 1.5
RESIDENTS_A_SECOND = 2000


def quick_seconds(day: Day) -> float:
    """With drawing, about two seconds for a neighbourhood. A whole city gets longer."""
    return max(QUICK_SECONDS, 1 + len(day.problem.residents) / RESIDENTS_A_SECOND)


def replan(
    problem: Problem, locks: Plan, memory: PlanMemory, job: Job, start: Plan | None, keywords: dict[str, Any]
) -> Plan:
    """Solve with `keywords`. The job's progress is the list of all that the search has reported."""
    curve: list[Progress] = []
    job.report(curve)
    # Whoever picks the paper's annealer wants to see what it finds by itself.
    alone = keywords.get("method") == "paper"
    plan = solver.solve(
        problem,
        start=None if alone else start or memory.start_for(problem),
        locked=locks if locks.routes or locks.dropoffs else None,
        on_progress=curve.append,
        cancel=job.cancel,
        **keywords,
    )
    known = None if alone or plan.status == "optimal" else memory.best(problem, locks)
    if known is not None and solver.check(problem, known).rank < solver.check(problem, plan).rank:
        return known
    return plan
