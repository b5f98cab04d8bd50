"""Improves a plan until it is proven best: first in residents served, then in cost."""

import math
from dataclasses import dataclass, replace

import numpy as np

from solver.check import check
from solver.exact.arcs import arc_model
from solver.exact.case import Case
from solver.exact.model import Model
from solver.exact.routes import route_model
from solver.plan import Plan
from solver.problem import Problem
from solver.programme import Clock, Programme
from solver.request import Request

LISTING_SHARE = 0.4  # Of the time left.
SERVING_SHARE = 0.6
SCALE = 1e6  # HiGHS sees the start's cost as this, whatever the problem's units.
TOLERANCE = 1e-3  # On that scale: a plan cheaper by under one part in 10⁹ does not count as cheaper.
REPORT_EVERY = 0.25  # Seconds.


@dataclass(frozen=True)
class Proof:
    """`bound` is under the cost of every plan that serves as many residents as this one."""

    plan: Plan
    bound: float
    serves_most: bool
    cheapest: bool


def prove(problem: Problem, request: Request, start: Plan, model: Model | None = None) -> Proof:
    """`start` is any valid plan. The model is that of listed routes if they can be listed in time, else of arcs."""
    prover = Prover(problem, request, start)
    listing_ends = request.elapsed + LISTING_SHARE * prover.seconds_left
    model = model or route_model(problem, lambda: prover.stop() or request.elapsed > listing_ends) or arc_model(problem)
    programme = model.builder.build()
    serves_most = prover.serve_most(model, programme)
    bound = prover.cost_least(model, programme)
    return Proof(prover.plan, bound, serves_most, cheapest=bound >= prover.cost)


class Prover:
    """Holds the best valid plan so far."""

    def __init__(self, problem: Problem, request: Request, start: Plan) -> None:
        self.problem, self.request = problem, request
        self.plan, self.cost = start, check(problem, start).cost.total
        self._reported = -math.inf

    @property
    def seconds_left(self) -> float:
        return math.inf if self.request.seconds is None else self.request.seconds - self.request.elapsed

    def stop(self) -> bool:
        """Whether to stop now. Being asked often, it also reports progress."""
        if (now := self.request.elapsed) >= self._reported + REPORT_EVERY:
            self._reported = now
            self.request.report(now / (self.request.seconds or math.inf), self.cost, len(self.plan.unserved))
        return self.request.over

    def serve_most(self, model: Model, programme: Programme) -> bool:
        """Returns whether it is proven that no plan serves more."""
        if not self.plan.unserved:
            return True
        count = np.zeros(len(programme.cost))
        count[model.unserved] = 1
        ends = self.request.elapsed + SERVING_SHARE * self.seconds_left
        case = Case(replace(programme, cost=count), self._clock(ends))
        # The count is whole, so to be better is to be better by one.
        case.settle(lambda: len(self.plan.unserved) - 0.5, lambda values: self._offer(model.plan(values)))
        return case.bound >= len(self.plan.unserved) - 0.5

    def cost_least(self, model: Model, programme: Programme) -> float:
        """Returns the bound. Each number of vehicles is a case of its own, for a part of one costs too little."""
        if not self.cost:
            return 0.0
        unit = self.cost / SCALE
        # A column that alone costs more than the start is in no better plan, whatever its exact cost.
        programme = replace(programme, cost=np.minimum(programme.cost / unit, 2 * SCALE))
        programme = programme.with_row(model.unserved_row, 0, len(self.plan.unserved))

        def cutoff() -> float:
            return self.cost / unit - TOLERANCE

        def case_of(fewest: int, most: float) -> Case:
            return Case(programme.with_row(model.vehicles_row, fewest, most), self._clock(math.inf))

        cases: list[Case] = []
        rest = case_of(0, math.inf)
        while rest.bound < cutoff() and not self.stop() and len(cases) <= len(self.problem.residents):
            floor = rest.bound
            cases.append(case_of(len(cases), len(cases)))
            rest = case_of(len(cases), math.inf)
            cases[-1].bound, rest.bound = max(cases[-1].bound, floor), max(rest.bound, floor)
        for case in sorted(cases, key=lambda case: case.bound):
            case.settle(cutoff, lambda values: self._offer(model.plan(values)))
        bound = min(case.bound for case in [*cases, rest])
        return self.cost if bound >= cutoff() else max(bound * unit, 0.0)

    def _clock(self, ends: float) -> Clock:
        """The seconds left until then, or none once stopped."""
        return lambda: 0.0 if self.stop() else min(self.seconds_left, ends - self.request.elapsed)

    def _offer(self, plan: Plan) -> None:
        report = check(self.problem, plan)
        if report.valid and report.rank < (len(self.plan.unserved), self.cost):
            self.plan, self.cost = plan, report.cost.total
