"""The search behind a slider: short, started from a remembered plan, and never worse than one."""

from typing import Any

import solver
from jemput.planning.memory import PlanMemory
from jemput.workspace.jobs import Job
from solver.plan import Plan
from solver.problem import Problem
from solver.request import Progress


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
        locked=locks,
        on_progress=curve.append,
        cancel=job.cancel,
        **keywords,
    )
    known = None if alone or plan.status == "optimal" else memory.best(problem, locks)
    if known is not None and solver.check(problem, known).rank < solver.check(problem, plan).rank:
        return known
    return plan
