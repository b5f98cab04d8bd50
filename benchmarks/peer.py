"""PyVRP, the best open solver of such problems, given as fair a model of ours as it can take.

Each bank and vehicle type is a PyVRP vehicle type, with the bank's hours and fleet and the vehicle's shift, load and
costs. Trips are reloads, at a second depot in the bank's place that takes the unloading time, since PyVRP would spend a
first depot's time before the first trip too. Each speed has its own table of times. A flexible resident is an optional
client whose prize is their least compensation, and whoever is not visited delivers to their nearest bank. PyVRP knows
no bank capacity, opening cost or tie: where those bind, its plan fails the check or is priced with them, and the table
says so.

Its defaults suit long runs: its penalties start at 50,000 and take some 40,000 iterations to come down. Here they
start low and adapt sooner, and its late acceptance looks less far back.
"""

import math
import time
from collections.abc import Callable
from fractions import Fraction
from itertools import groupby
from typing import Any

import numpy as np
import pyvrp

from solver import Plan, Problem, Progress, Route, travel
from solver.problem import limit

SCALE = 100_000  # PyVRP counts in whole numbers. Times and loads are rounded up, so that its plans stay valid.
FOREVER = 2**44
MOST_RATE_STEPS = 1_000
FIRST_PENALTY = 30.0  # A unit of lateness or of overload starts at the cost of driving for so many units of time.


class _LowFirstPenalties(pyvrp.PenaltyParams):
    def midpoint_penalties(self, data: pyvrp.ProblemData) -> tuple[list[float], float, float]:
        return [FIRST_PENALTY] * data.num_load_dimensions, FIRST_PENALTY, FIRST_PENALTY


SHORT_RUN = pyvrp.SolveParams(
    ils=pyvrp.IteratedLocalSearchParams(history_length=30),
    penalty=_LowFirstPenalties(solutions_between_updates=20),
)


def solve_with_pyvrp(problem: Problem, seconds: float, seed: int, on_progress: Callable[[Progress], None]) -> Plan:
    """Building the model is not charged to its budget."""
    first = len(problem.banks)
    walks = travel.walk_block(problem, np.arange(first, len(problem.places)))
    pay = problem.compensation
    payments = {
        resident.id: pay.gamma * walk + pay.beta * resident.waste
        for resident, walk in zip(problem.residents, walks.min(axis=1), strict=True)
        if resident.service != "pickup" and walk <= pay.range
    }
    clients = [resident.id for resident in problem.residents if resident.service != "self"]
    fleets = [(bank, vehicle) for bank in problem.banks for vehicle in problem.vehicles if bank.fleet.get(vehicle.id)]
    data, unit = _model(problem, clients, payments, [(bank.id, vehicle.id) for bank, vehicle in fleets])
    constant = sum(payment for name, payment in payments.items() if problem.resident_by_id[name].service == "self")
    knows_all_costs = not any(bank.opening_cost for bank in problem.banks)
    began = time.perf_counter()

    def out_of_time(best_cost: float) -> bool:
        elapsed = time.perf_counter() - began
        if best_cost < 2**62 and knows_all_costs:
            on_progress(
                Progress(seconds=elapsed, share=elapsed / seconds, cost=best_cost / unit + constant, unserved=0)
            )
        return elapsed >= seconds

    best = pyvrp.solve(data, out_of_time, seed=seed, collect_stats=False, params=SHORT_RUN).best
    routes = []
    for route in best.routes():
        bank, vehicle = fleets[route.vehicle_type()]
        trips = groupby((visit for visit in route if visit.is_client()), key=lambda visit: visit.trip)
        stops = [[clients[visit.idx] for visit in trip] for _, trip in trips]
        routes.append(Route(bank.id, vehicle.id, ()).with_trips(stops))
    visited = {stop for route in routes for stop in route.stops}
    nearest = {
        one.id: problem.banks[bank].id for one, bank in zip(problem.residents, walks.argmin(axis=1), strict=True)
    }
    dropoffs = {name: nearest[name] for name in payments if name not in visited}
    unserved = tuple(name for name in nearest if name not in visited and name not in dropoffs)
    return Plan(routes=tuple(routes), dropoffs=dropoffs, unserved=unserved)


def _model(
    problem: Problem, clients: list[str], payments: dict[str, float], fleets: list[tuple[str, str]]
) -> tuple[pyvrp.ProblemData, float]:
    """The model, and how many of its cost units make one of ours.

    A unit of time in the dearest vehicle costs one, and times and loads share a scale, so that a penalty means the
    same in any currency. Types of one speed share their tables, since PyVRP prices a move between two more slowly.
    """
    places = np.array([*range(len(problem.banks)), *(problem.number_of[name] for name in clients)])
    dearest = max(vehicle.distance_cost for vehicle in problem.vehicles) or 1
    unit = SCALE / (problem.speed * dearest)
    rate_step = dearest / _rate_steps([vehicle.distance_cost / dearest for vehicle in problem.vehicles])
    lengths = travel.distance_block(problem, places, places)
    times, speeds = travel.duration_block(problem, places, places) * SCALE, _speeds(problem)
    durations: Any = [np.ceil(times / speed - 1e-6).astype(np.int64) for speed in speeds]
    residents = [problem.resident_by_id[name] for name in clients]
    costs: Any = np.rint(lengths * rate_step * unit).astype(np.int64)
    data = pyvrp.ProblemData(
        locations=[pyvrp.Location(x, y) for x, y in problem.points[places]],
        clients=[
            pyvrp.Client(
                location=len(problem.banks) + row,
                delivery=[_up(resident.waste)],
                service_duration=_up(resident.service_time),
                tw_early=_up(resident.earliest or 0),
                tw_late=_down(resident.latest),
                prize=round(payments.get(resident.id, 0) * unit),
                required=resident.id not in payments,
            )
            for row, resident in enumerate(residents)
        ],
        depots=[
            pyvrp.Depot(location=row, service_duration=_up(pause))
            for pause in _pauses(problem)
            for row in range(len(problem.banks))
        ],
        vehicle_types=[_vehicle_type(problem, bank, vehicle, unit, rate_step) for bank, vehicle in fleets],
        distance_matrices=[costs] * len(speeds),
        duration_matrices=durations,
    )
    return data, unit


def _speeds(problem: Problem) -> list[float]:
    return sorted({vehicle.speed_factor for vehicle in problem.vehicles})


def _pauses(problem: Problem) -> list[float]:
    """Each has a depot at every bank. Routes start and end at the first, which takes no time."""
    return sorted({0, *(vehicle.unload_time for vehicle in problem.vehicles)})


def _rate_steps(shares: list[float]) -> int:
    """Into how many steps to cut the dearest rate, so that these shares of it are whole numbers of steps."""
    fractions = (Fraction(share).limit_denominator(MOST_RATE_STEPS) for share in shares)
    return min(math.lcm(*(fraction.denominator for fraction in fractions)), MOST_RATE_STEPS)


def _vehicle_type(problem: Problem, bank_id: str, vehicle_id: str, unit: float, rate_step: float) -> pyvrp.VehicleType:
    bank, vehicle = problem.bank_by_id[bank_id], problem.vehicle_by_id[vehicle_id]
    unloading = _pauses(problem).index(vehicle.unload_time) * len(problem.banks) + problem.number_of[bank_id]
    return pyvrp.VehicleType(
        num_available=bank.fleet[vehicle_id],
        capacity=[_down(min(vehicle.capacity, limit(bank.capacity)))],
        start_depot=problem.number_of[bank_id],
        end_depot=problem.number_of[bank_id],
        fixed_cost=round(vehicle.fixed_cost * unit),
        tw_early=_up(bank.opens),
        tw_late=_down(bank.closes),
        shift_duration=_down(vehicle.max_duration),
        unit_distance_cost=round(vehicle.distance_cost / rate_step),
        profile=_speeds(problem).index(vehicle.speed_factor),
        reload_depots=[unloading] if vehicle.max_trips > 1 else [],
        max_reloads=vehicle.max_trips - 1,
    )


def _up(value: float) -> int:
    return math.ceil(value * SCALE - 1e-6)


def _down(value: float | None) -> int:
    return FOREVER if value is None else min(math.floor(value * SCALE + 1e-6), FOREVER)
