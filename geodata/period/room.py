"""A rough measure of how much one day can take. It knows no windows or routes, so it errs on the side of room."""

from collections.abc import Iterable
from typing import NamedTuple

from scipy.spatial import KDTree

from solver.problem import Problem, Resident, limit


class Work(NamedTuple):
    stop_minutes: float
    collected_kg: float
    received_kg: float


def work_of(visits: Iterable[tuple[Resident, float]], driving: float = 0) -> Work:
    """The work of so many visits to each resident, with these minutes of `driving` to a stop.

    Those who may deliver need no vehicle.
    """
    minutes = collected = received = 0.0
    for resident, count in visits:
        received += resident.waste * count
        if resident.service == "pickup":
            minutes += (resident.service_time + driving) * count
            collected += resident.waste * count
    return Work(minutes, collected, received)


def driving_a_stop(problem: Problem) -> float:
    """A guess in minutes: twice the mean way from one resident to the nearest other."""
    points = problem.points[len(problem.banks) :]
    if len(points) < 2:
        return 0
    return 2 * float(KDTree(points).query(points, [2], p=1)[0].mean()) / problem.speed


def room_on(problem: Problem, days: Iterable[int]) -> Work:
    minutes = collected = received = 0.0
    for day in days:
        for bank in (bank for bank in problem.banks if bank.is_open(day)):
            opens, closes = bank.hours_on(day)
            received += limit(bank.capacity)
            for name, count in bank.fleet.items():
                vehicle = problem.vehicle_by_id[name]
                minutes += count * min(closes - opens, limit(vehicle.max_duration))
                collected += count * vehicle.capacity * vehicle.max_trips
    return Work(minutes, collected, received)


def room_for_one(problem: Problem) -> Work:
    """The most that one visit can take on day 1: the longest shift, the largest vehicle and the largest bank."""
    banks = [bank for bank in problem.banks if bank.is_open(1)]
    hours = max((closes - opens for opens, closes in (bank.hours_on(1) for bank in banks)), default=0)
    return Work(
        max((min(hours, limit(vehicle.max_duration)) for vehicle in problem.owned_vehicles), default=0),
        max((vehicle.capacity for vehicle in problem.owned_vehicles), default=0),
        max((limit(bank.capacity) for bank in banks), default=0),
    )


def strain(work: Work, room: Work) -> float:
    """How many times over the work fills the room. Where there is no room of some kind, more days would not help."""
    return max((needed / there for needed, there in zip(work, room, strict=True) if there), default=0)
