import time
from dataclasses import replace
import numpy as np
from solver.anneal.draft import *
from solver.anneal.instance import instance_of
from solver.anneal.worker import *
from solver.alone import alone
from solver.plan import Run
from solver.problem import *
from solver.request import Request


def load_kernels():
    p = Problem(
        banks=(Bank(id="b", x=0, y=0, opens=0, closes=9),),
        residents=(Resident(id="r", x=0, y=0, service="self", waste=1),),
        vehicles=(),
        compensation=Compensation(gamma=1, beta=1, range=1),
        distance="manhattan",
        speed=1,
    )
    i = instance_of(p)
    Worker(i, scale_of(i), np.random.SeedSequence(0)).load(draft_of(i, Plan()), np.ones(1, bool), [0])


def run(problem, request):
    if not problem.residents or not problem.banks:
        return Plan(unserved=tuple(r.id for r in problem.residents), run=Run(method="anneal"))
    t = time.perf_counter()
    load_kernels()
    request = replace(request, began=request.began + time.perf_counter() - t)
    if request.seconds is None and request.iterations is None:
        request = replace(request, seconds=2)
    i = instance_of(problem)
    w = Worker(i, scale_of(i), np.random.SeedSequence(request.seed))
    present = np.ones(len(i.residents), bool)
    seeds = np.arange(len(present))
    w.load(draft_of(i, request.start or Plan()), present, seeds, True)
    d = w.best()
    left = np.flatnonzero(~d.placed())
    if len(left):
        a = alone(problem, left + len(problem.banks))
        present[left] = a.can_deliver.any(axis=1) | a.can_collect.any(axis=1)
    seeds = np.flatnonzero(present)
    w.load(d, present, seeds, True)
    w.search.tuning.guard = 0
    moves = 0
    hot = 15 if i.vehicles.fixed_cost.any() else 4
    while len(seeds) and not request.over and (request.iterations is None or moves < request.iterations):
        share = moves / request.iterations if request.iterations else request.elapsed / request.seconds
        T = hot * (0.1 / hot) ** share
        w.anneal(500, T, T)
        moves += 500
        request.report(share, float(w.search.tally.best_cost), int(w.search.tally.best_unserved))
    return replace(
        plan_of(i, w.best()),
        run=Run(method="anneal", seed=request.seed, threads=request.threads, seconds=request.elapsed, iterations=moves),
    )
