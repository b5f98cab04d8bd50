"""What is known about doing a plan's day with one vehicle fewer: proven, or only tried."""

from dataclasses import dataclass
from typing import Literal

import numpy as np

from solver.alone import alone_in_blocks
from solver.bounds import Means, Work
from solver.plan import Plan
from solver.problem import Problem
from solver.report import Report


@dataclass(frozen=True)
class FleetFinding:
    """About a fleet of so many `vehicles`. The first three kinds are proofs, and the others only what a search saw.

    load, time: it cannot serve as many residents as the plan does, for want of that.
    optimal: the plan is proven the best, so it cannot do better.
    unserved: it was tried, and left so many `unserved` in all, which is more than the plan does.
    dearer: it was tried, and served as many for so much `extra_cost`, which may be nothing.
    """

    kind: Literal["load", "time", "optimal", "unserved", "dearer"]
    vehicles: int
    unserved: int = 0
    extra_cost: float = 0.0


def fleet_finding(problem: Problem, plan: Plan, report: Report) -> FleetFinding | None:
    """None where the plan has no route or breaks a rule, or where nothing is known.

    None over several days too, where one vehicle drives many routes and a route fewer need not be a vehicle fewer.
    """
    if not plan.routes or not report.valid or problem.days > 1:
        return None
    fewer = len(plan.routes) - 1
    stops, impossible = _stops_and_impossible(problem, plan)
    needed = len(stops) - (len(plan.unserved) - impossible)
    for shortage, most in Work.of(problem, stops).most_served(Means.of_largest(problem, fewer)).items():
        if most < needed:
            return FleetFinding(shortage, fewer)
    if plan.status == "optimal":
        return FleetFinding("optimal", fewer)
    tried = plan.run and plan.run.smaller_fleet
    if not tried or tried.vehicles != fewer or (tried.unserved, tried.cost * (1 + 1e-9)) < report.rank:
        return None
    if tried.unserved > len(plan.unserved):
        return FleetFinding("unserved", fewer, unserved=tried.unserved)
    return FleetFinding("dearer", fewer, extra_cost=max(tried.cost - report.cost.total, 0.0))


def _stops_and_impossible(problem: Problem, plan: Plan) -> tuple[np.ndarray, int]:
    """The places of those who can be served only by collecting them, and how many cannot be served at all."""
    # A valid plan already answers this for most residents, which spares a large day half a second.
    routed, first = {stop for route in plan.routes for stop in route.stops}, len(problem.banks)
    is_stop = np.array([one.service == "pickup" and one.id in routed for one in problem.residents], bool)
    in_doubt = ~is_stop & np.array([one.id not in plan.dropoffs for one in problem.residents], bool)
    stops: list[np.ndarray] = [first + np.flatnonzero(is_stop)]
    impossible = 0
    for places, options in alone_in_blocks(problem, first + np.flatnonzero(in_doubt)):
        delivers, collected = options.can_deliver.any(axis=1), options.may_collect.any(axis=1)
        stops.append(places[collected & ~delivers])
        impossible += int((~collected & ~delivers).sum())
    return np.concatenate(stops), impossible
