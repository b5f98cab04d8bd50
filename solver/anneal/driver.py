"""One search from start to end: set-up, the first plan, the threads, and the plan that comes back."""

import threading
from collections.abc import Iterable
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from functools import cache

import numpy as np

from solver.anneal import settling, tuning
from solver.anneal.calendar import unfolded
from solver.anneal.city import search_by_region
from solver.anneal.crew import Crew
from solver.anneal.decisions.race import Race
from solver.anneal.draft import Draft
from solver.anneal.fewer import with_one_fewer
from solver.anneal.fewer_days import on_fewer_days
from solver.anneal.first_plan import first_plan, may_be_served
from solver.anneal.instance import Instance, instance_of
from solver.anneal.leader import Leader
from solver.anneal.memory import Part
from solver.anneal.pace import Pace
from solver.anneal.population import search_whole
from solver.anneal.scale import scale_of
from solver.anneal.worker import Worker
from solver.plan import Plan, Run
from solver.problem import Bank, Compensation, Problem, Resident, only
from solver.request import Request

TOWN, CITY = 450, 2500  # Residents who can be collected. A city is always searched by region.
MANY_ROUTES = 36  # With fewer, a town is searched whole: its regions would hold too few routes to change much.
MANY_SITES = 8  # A calendar's regions hold whole sites.
RACING = 0.2  # The most of the budget that the big decisions take before that is chosen.
FEWER_SHARE = 0.02
CLOSING_SECONDS = 1e-5  # For each resident: reserved for turning the draft into a checked plan.


def run(problem: Problem, request: Request) -> Plan:
    return _search(problem, _with_kernels_loaded(problem, request) if problem.residents and problem.banks else request)


def _with_kernels_loaded(problem: Problem, request: Request) -> Request:
    """The budget covers set-up, but not loading or compiling the kernels."""
    before, seconds = request.elapsed, request.seconds
    load_kernels()
    seconds = None if seconds is None else max(seconds - CLOSING_SECONDS * len(problem.residents), 0.0)
    return replace(request, seconds=seconds, began=request.began + request.elapsed - before)


def _search(problem: Problem, request: Request, impossible: tuple[str, ...] = ()) -> Plan:
    """`impossible` names those who have been taken out of the problem, because no plan can serve them."""
    if not problem.residents or all(bank.open_days == () for bank in problem.banks):
        account = Run(
            method="anneal", seed=request.seed, threads=request.threads, seconds=request.elapsed, settled=True
        )
        request.report(1.0, 0.0, len(impossible) + len(problem.residents))
        return Plan(unserved=(*impossible, *(resident.id for resident in problem.residents)), run=account)
    instance, halt = instance_of(problem), threading.Event()
    instance = unfolded(instance) if problem.has_calendar else instance
    scale, seeds = scale_of(instance), np.random.SeedSequence(request.seed).spawn(request.threads)
    workers = [Worker(instance, scale, Pace(request, halt), seed) for seed in seeds]
    first, whole = first_plan(workers[0], request.start)
    if not (possible := may_be_served(instance, first)).all():
        # Starting again without them leaves no trace of them, so an absurd position cannot change the others' plan.
        names = tuple(problem.residents[row].id for row in np.flatnonzero(~possible))
        return _search(only(problem, np.flatnonzero(possible).tolist()), request, impossible + names)
    leader = Leader(workers, request, first, whole, impossible)
    with ThreadPoolExecutor(request.threads, "anneal") as pool:
        try:
            for pace in _paces(request, leader, halt):
                if pace.share >= 1:
                    break
                _make_pass(Crew(workers, pool, leader.report, leader.offer), leader, whole, pace)
        finally:
            halt.set()
    if instance.calendar:
        leader.best = on_fewer_days(workers[0], leader.best, whole)
    return leader.finish()


def _paces(request: Request, leader: Leader, halt: threading.Event) -> Iterable[Pace]:
    """The budget that was given, or one pass after another until the answer has settled."""
    if request.has_budget:
        return [Pace(request, halt)]
    return (Pace(replace(request, iterations=moves), halt, settling.CAP_SECONDS) for moves in leader.settling.passes())


def _make_pass(crew: Crew, leader: Leader, whole: Part, pace: Pace) -> None:
    """One whole search from the best plan so far, and at its end a try with one vehicle fewer."""
    lead, best = crew.workers[0], leader.best
    asks_for_fewer = bool(lead.instance.vehicles.fixed_cost.any()) and not lead.instance.calendar
    for worker in crew.workers:
        worker.pace = pace.shortened(1 - FEWER_SHARE if asks_for_fewer else 1)
    collectable, race = lead.instance.residents.collectable, Race(crew, whole)
    # A race of a large calendar would judge fleets by the first plan's poor routes, and regions seldom undo that.
    if collectable.sum() > TOWN and not (lead.instance.calendar and _is_large(lead.instance, best)):
        best = race.run(best, RACING, annealed=False)[0]
    size = int(collectable[best.placed()].sum())
    if _is_large(lead.instance, best):
        leader.offer(search_by_region(crew, best, whole, size))
    else:
        leader.offer(search_whole(race, best, tuning.CALENDAR_HOT if lead.instance.calendar else tuning.HOT))
    if leader.best.unserved:
        leader.offer(lead.repaired(leader.best, whole))
    if asks_for_fewer:
        for worker in crew.workers:
            worker.pace = replace(pace, moves=worker.pace.moves)
        if fewer := with_one_fewer(crew, leader.best, whole, size):
            leader.offer(fewer)


def _is_large(instance: Instance, draft: Draft) -> bool:
    size = instance.residents.collectable[draft.placed()].sum()
    if instance.calendar:
        return bool(size > CITY and len({instance.places[route.bank] for route in draft.routes}) >= MANY_SITES)
    return bool(size > CITY or (size > TOWN and len(draft.routes) >= MANY_ROUTES))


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
    _search(problem, Request(iterations=0))
