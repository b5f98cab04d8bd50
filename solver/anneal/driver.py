"""One search from start to end: set-up, the first plan, the threads, and the plan that comes back."""

import threading
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from functools import cache

import numpy as np

from solver.anneal.city import search_by_region
from solver.anneal.crew import Crew
from solver.anneal.draft import Draft, plan_of
from solver.anneal.first_plan import first_plan
from solver.anneal.instance import Instance, instance_of
from solver.anneal.pace import Pace
from solver.anneal.population import search_whole
from solver.anneal.scale import scale_of
from solver.anneal.worker import Worker
from solver.plan import Plan, Run
from solver.problem import Bank, Compensation, Problem, Resident
from solver.request import Request

CITY = 550  # With more residents to collect from, the search goes by region.
CLOSING_SECONDS = 1e-5  # For each resident: reserved for turning the draft into a checked plan.


def run(problem: Problem, request: Request) -> Plan:
    if not problem.residents or not problem.banks:
        plan, moves = Plan(unserved=tuple(resident.id for resident in problem.residents)), 0
    else:
        request = _with_budget(problem, request)
        instance = instance_of(problem)
        draft, moves = _search(instance, request)
        plan = plan_of(instance, draft)
    account = Run(
        method="anneal", seed=request.seed, threads=request.threads, seconds=request.elapsed, iterations=moves
    )
    return replace(plan, run=account)


def _with_budget(problem: Problem, request: Request) -> Request:
    """The budget covers set-up, but not loading or compiling the kernels."""
    before, seconds, size = request.elapsed, request.seconds, len(problem.residents)
    load_kernels()
    if seconds is None and request.iterations is None:
        seconds = min(max(size / 200, 2), 60)
    seconds = None if seconds is None else max(seconds - CLOSING_SECONDS * size, 0.0)
    return replace(request, seconds=seconds, began=request.began + request.elapsed - before)


def _search(instance: Instance, request: Request) -> tuple[Draft, int]:
    halt, scale = threading.Event(), scale_of(instance)
    seeds = np.random.SeedSequence(request.seed).spawn(request.threads)
    workers = [Worker(instance, scale, Pace(request, halt), seed) for seed in seeds]
    first, whole = first_plan(workers[0], request.start)
    impossible, shown = int((~whole.present).sum()), [first.rank]

    def report(share: float, rank: tuple[int, float]) -> None:
        shown[0] = min(shown[0], rank)
        request.report(share, shown[0][1], shown[0][0] + impossible)

    report(workers[0].pace.share, first.rank)
    size, best = int(instance.residents.collectable[whole.present].sum()), first
    with ThreadPoolExecutor(request.threads, "anneal") as pool:
        crew = Crew(workers, pool, report)
        try:
            if whole.present.any() and crew.share < 1:
                best = search_by_region(crew, first, whole, size) if size > CITY else search_whole(crew, first, whole)
        finally:
            halt.set()
    request.report(1.0, best.cost, best.unserved + impossible)
    return best, sum(worker.pace.moves for worker in workers)


@cache
def load_kernels() -> None:
    """Compile the kernels, or load them from the cache, by planning the smallest of days."""
    problem = Problem(
        banks=(Bank(id="bank", x=0, y=0, opens=0, closes=1),),
        residents=(Resident(id="resident", x=0, y=0, service="self", waste=1),),
        vehicles=(),
        compensation=Compensation(gamma=1, beta=1, range=1),
        distance="manhattan",
        speed=1,
    )
    _search(instance_of(problem), Request(iterations=0))
