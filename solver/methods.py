"""The one door to the three searches."""

import os
import threading
from collections.abc import Callable
from dataclasses import replace
from typing import Literal

from solver import locks
from solver import validation as valid
from solver.check import check
from solver.messages import InputError, Message
from solver.paper import search as paper_search
from solver.paper.parameters import PaperParameters
from solver.plan import Plan
from solver.problem import Problem
from solver.request import Progress, Request

Method = Literal["anneal", "paper", "exact"]
METHODS: tuple[Method, ...] = ("anneal", "paper", "exact")
USUAL_THREADS = 4
SETTLING_THREADS = 2  # Whatever the cores, so that every machine settles on the same plan.
MOST_THREADS = 64


def solve(
    problem: Problem,
    *,
    method: Method = "anneal",
    seconds: float | None = None,
    iterations: int | None = None,
    threads: int | None = None,
    seed: int = 0,
    start: Plan | None = None,
    locked: Plan | None = None,
    on_progress: Callable[[Progress], None] | None = None,
    cancel: threading.Event | None = None,
    paper: PaperParameters | None = None,
) -> Plan:
    """Find a valid plan that serves as many residents as it can, at least cost.

    The budget is `seconds` or `iterations`. With neither, the search goes on until its answer has settled, and
    `plan.settled` says whether it did. Without `seconds`, the same seed and threads give the same plan. `start` is any
    earlier plan, repaired where the problem has changed. The routes and drop-offs of `locked` stay as they are,
    which a problem with a calendar refuses. Setting `cancel` ends the search with its best plan so far. `paper` holds
    the parameters of `method="paper"`.
    """
    valid.require_type("problem", problem, Problem)
    for name, given in (("start", start), ("locked", locked)):
        if given is not None:
            valid.require_type(name, given, Plan)
    valid.require_choice("method", method, METHODS)
    if threads is None:
        threads = SETTLING_THREADS if seconds is None and iterations is None else usual_threads()
    _require_budget(seconds, iterations, threads, seed)
    request = Request(
        seconds=seconds,
        iterations=None if iterations is None else int(iterations),
        threads=int(threads),
        seed=int(seed),
        start=start,
        on_progress=on_progress,
        cancel=cancel or threading.Event(),
    )
    if locked is not None and (locked.routes or locked.dropoffs):
        rest, cost = locks.around(problem, locked), check(problem, locked).cost.total
        plan = locks.joined(locked, _search(rest, method, _with_locks(request, locked, cost), paper), cost)
    else:
        plan = _search(problem, method, request, paper)
    if faults := check(problem, plan).faults:
        raise RuntimeError(f"the {method} search made an invalid plan, which is a bug: {faults[0].message}")
    return plan


def usual_threads() -> int:
    return min(usable_cores(), USUAL_THREADS)


def usable_cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def _require_budget(seconds: float | None, iterations: int | None, threads: int, seed: int) -> None:
    if seconds is not None:
        valid.require_non_negative("seconds", seconds)
    if iterations is not None:
        valid.require_count("iterations", iterations)
    if seconds is not None and iterations is not None:
        raise InputError(Message("give seconds or iterations, not both"))
    valid.require_count("seed", seed)
    valid.require_count("threads", threads)
    require_threads(threads)


def require_threads(threads: int) -> None:
    if not 1 <= threads <= MOST_THREADS:
        raise InputError(Message("threads must be from 1 to {most}, not {threads}", most=MOST_THREADS, threads=threads))


def _with_locks(request: Request, locked: Plan, cost: float) -> Request:
    """The request, with the locks and their cost added to each report of progress."""
    if (report := request.on_progress) is None:
        return request

    def report_whole(rest: Progress) -> None:
        report(replace(rest, cost=rest.cost + cost, plan=rest.plan and locks.joined(locked, rest.plan, cost)))

    return replace(request, on_progress=report_whole)


def _search(problem: Problem, method: Method, request: Request, parameters: PaperParameters | None) -> Plan:
    if method == "paper":
        return paper_search(problem, request, parameters)
    # Imported here: reading and checking plans should not wait for numba or HiGHS.
    if method == "exact":
        from solver import exact

        return exact.search(problem, request)
    from solver import anneal

    return anneal.search(problem, request)
