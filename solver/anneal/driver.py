"""One search from start to end: set-up, the first plan, the threads, and the plan that comes back."""

import threading
from collections.abc import Iterable
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from functools import cache

import numpy as np

from solver.anneal import settling
from solver.anneal.city import search_by_region
from solver.anneal.crew import Crew
from solver.anneal.draft import plan_of
from solver.anneal.first_plan import first_plan
from solver.anneal.instance import Instance, instance_of
from solver.anneal.leader import Leader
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
    if problem.residents and problem.banks:
        request = _with_kernels_loaded(problem, request)
        return _search(instance_of(problem), request)
    account = Run(method="anneal", seed=request.seed, threads=request.threads, seconds=request.elapsed, settled=True)
    return Plan(unserved=tuple(resident.id for resident in problem.residents), run=account)


def _with_kernels_loaded(problem: Problem, request: Request) -> Request:
    """The budget covers set-up, but not loading or compiling the kernels."""
    before, seconds = request.elapsed, request.seconds
    load_kernels()
    seconds = None if seconds is None else max(seconds - CLOSING_SECONDS * len(problem.residents), 0.0)
    return replace(request, seconds=seconds, began=request.began + request.elapsed - before)


def _search(instance: Instance, request: Request) -> Plan:
    halt, scale = threading.Event(), scale_of(instance)
    seeds = np.random.SeedSequence(request.seed).spawn(request.threads)
    workers = [Worker(instance, scale, Pace(request, halt), seed) for seed in seeds]
    first, whole = first_plan(workers[0], request.start)
    leader = Leader(workers, request, first, whole)
    size = int(instance.residents.collectable[whole.present].sum())
    with ThreadPoolExecutor(request.threads, "anneal") as pool:
        crew = Crew(workers, pool, leader.report, leader.offer)
        try:
            for pace in _paces(request, leader, halt) if whole.present.any() else ():
                for worker in workers:
                    worker.pace = replace(pace)
                if crew.share >= 1:
                    break
                best = leader.best
                leader.offer(
                    search_by_region(crew, best, whole, size) if size > CITY else search_whole(crew, best, whole)
                )
        finally:
            halt.set()
    leader.finish()
    return replace(plan_of(instance, leader.best), run=leader.account())


def _paces(request: Request, leader: Leader, halt: threading.Event) -> Iterable[Pace]:
    """The budget that was given, or one pass after another until the answer has settled."""
    if request.has_budget:
        return [Pace(request, halt)]
    return (Pace(replace(request, iterations=moves), halt, settling.CAP_SECONDS) for moves in leader.settling.passes())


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
