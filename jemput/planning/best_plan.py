"""Picks the best of many plans for one problem, whatever problems they were made for."""

import math
from collections.abc import Iterable
from dataclasses import replace
from functools import cache
from itertools import pairwise

from solver import travel
from solver.check import SLACK, check
from solver.plan import Plan, Route
from solver.problem import Problem


def residents_of(plan: Plan) -> set[str]:
    return {*plan.dropoffs, *plan.unserved}.union(*(route.stops for route in plan.routes))


def banks_of(plan: Plan) -> set[str]:
    """The banks that receive waste."""
    return {*plan.dropoffs.values(), *(route.bank for route in plan.routes)}


def keeps(plan: Plan, locks: Plan | None) -> bool:
    """Whether the plan holds every locked route and drop-off as it is."""
    return locks is None or (set(locks.routes) <= set(plan.routes) and locks.dropoffs.items() <= plan.dropoffs.items())


def unproven(plan: Plan) -> Plan:
    """A proof or a bound holds only for the problem that it was made on."""
    return replace(plan, status="feasible", run=plan.run and replace(plan.run, bound=None))


def best_valid(problem: Problem, plans: Iterable[Plan], locks: Plan | None = None) -> Plan | None:
    """The plan that serves most, then costs least, among those that pass `check` here. A tie goes to the first.

    Checking hundreds of plans would stall a slider, so they are sorted by a quick price and checked in that order.
    """
    price = _QuickPrice(problem)
    priced = [(len(plan.unserved), price.of(plan), plan) for plan in plans if keeps(plan, locks)]
    priced.sort(key=lambda entry: entry[:2])
    return next((plan for _unserved, cost, plan in priced if cost < math.inf and check(problem, plan).valid), None)


class _QuickPrice:
    """A plan's cost, or infinity where it plainly cannot be valid. Routes and drop-offs that recur are priced once."""

    def __init__(self, problem: Problem) -> None:
        self._problem = problem
        self._route = cache(self._price_route)
        self._dropoff = cache(self._price_dropoff)

    def of(self, plan: Plan) -> float:
        problem, banks = self._problem, banks_of(plan)
        if residents_of(plan) != problem.resident_by_id.keys() or not banks <= problem.bank_by_id.keys():
            return math.inf
        return math.fsum(
            [
                *(self._route(route) for route in plan.routes),
                *(self._dropoff(resident, bank) for resident, bank in plan.dropoffs.items()),
                *(problem.bank_by_id[bank].opening_cost for bank in banks),
            ]
        )

    def _price_route(self, route: Route) -> float:
        problem = self._problem
        vehicle = problem.vehicle_by_id.get(route.vehicle)
        if vehicle is None or any(problem.resident_by_id[stop].service == "self" for stop in route.stops):
            return math.inf
        legs = pairwise((route.bank, *route.stops, route.bank))
        return vehicle.fixed_cost + vehicle.distance_cost * math.fsum(travel.distance(problem, *leg) for leg in legs)

    def _price_dropoff(self, resident: str, bank: str) -> float:
        rates, household = self._problem.compensation, self._problem.resident_by_id[resident]
        walk = travel.walk(self._problem, resident, bank)
        if household.service == "pickup" or walk > rates.range + SLACK:
            return math.inf
        return rates.gamma * walk + rates.beta * household.waste
