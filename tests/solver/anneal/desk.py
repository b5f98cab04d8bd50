"""A plan as the layer above the kernels sees it, with workers that have a budget in moves."""

import math
import threading

import numpy as np

from solver import check
from solver.anneal.draft import draft_of, plan_of
from solver.anneal.instance import instance_of
from solver.anneal.memory import Part
from solver.anneal.pace import Pace
from solver.anneal.scale import scale_of
from solver.anneal.worker import Worker
from solver.request import Request


def no_limit():
    return math.inf


class Desk:
    """`draft` is the plan, with whoever it lacks placed if they fit."""

    def __init__(self, problem, plan, moves=20_000, threads=1, seed=0, **request):
        self.problem, self.instance = problem, instance_of(problem)
        self.scale, self.random = scale_of(self.instance), np.random.default_rng(seed)
        self.request = Request(iterations=moves, threads=threads, **request)
        self.workers = [
            Worker(self.instance, self.scale, Pace(self.request, threading.Event()), own)
            for own in np.random.SeedSequence(seed).spawn(threads)
        ]
        self.worker = self.workers[0]
        self.whole = Part(np.ones(len(problem.residents), bool), self.instance.banks, self.instance.fleet)
        self.draft = self.priced(plan)

    def priced(self, plan):
        return self.worker.repaired(draft_of(self.instance, plan), self.whole)

    def numbers(self, names):
        return frozenset(self.problem.number_of[name] - len(self.problem.banks) for name in names)

    def names(self, numbers):
        return "".join(sorted(self.problem.residents[number].id for number in numbers))

    def routes(self, draft):
        """As `builders.plan` spells them, but with the stops in the order of the alphabet."""
        return sorted(f"{self.problem.banks[route.bank].id}:{self.names(route.stops)}" for route in draft.routes)

    def report(self, draft):
        return check(self.problem, plan_of(self.instance, draft))

    def is_true(self, draft):
        """Whether it is a valid plan, and its rank is the checker's."""
        report = self.report(draft)
        return report.valid and np.allclose(report.rank, draft.rank)
