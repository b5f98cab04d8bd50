"""What a plan costs. `check` and everything that ranks plans use this one formula."""

import math
from collections.abc import Sequence
from itertools import pairwise

from solver import travel
from solver.plan import Route
from solver.problem import Problem
from solver.report import Cost, Dropoff


def length_of(problem: Problem, route: Route) -> float:
    return math.fsum(travel.distance(problem, *leg) for leg in pairwise(route.places))


def dropoff_of(problem: Problem, resident: str, bank: str, day: int = 1) -> Dropoff:
    walk, waste = travel.walk(problem, resident, bank), problem.resident_by_id[resident].waste
    payment = problem.compensation.gamma * walk + problem.compensation.beta * waste
    return Dropoff(resident, bank, walk, waste, payment, day)


def cost_of(problem: Problem, routes: Sequence[tuple[Route, float]], dropoffs: Sequence[Dropoff]) -> Cost:
    """Each route comes with its length."""
    vehicles = [(problem.vehicle_by_id[route.vehicle], length) for route, length in routes]
    receiving = {(route.bank, route.day) for route, _length in routes} | {(one.bank, one.day) for one in dropoffs}
    return Cost(
        fixed=math.fsum(vehicle.fixed_cost for vehicle, _length in vehicles),
        travel=math.fsum(vehicle.distance_cost * length for vehicle, length in vehicles),
        compensation=math.fsum(dropoff.payment for dropoff in dropoffs),
        opening=math.fsum(problem.bank_by_id[bank].opening_cost for bank, _day in receiving),
    )
