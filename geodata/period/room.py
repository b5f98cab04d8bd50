"""A rough measure of how much one day can take. It leaves out all driving, so it errs on the side of room."""

from collections.abc import Iterable
from typing import NamedTuple

from solver.problem import Problem, Resident, limit


class Work(NamedTuple):
    stop_minutes: float
    collected_kg: float
    received_kg: float


def work_of(visits: Iterable[tuple[Resident, float]]) -> Work:
    """The work of so many visits to each resident. Those who may deliver need no vehicle."""
    minutes = collected = received = 0.0
    for resident, count in visits:
        received += resident.waste * count
        if resident.service == "pickup":
            minutes += resident.service_time * count
            collected += resident.waste * count
    return Work(minutes, collected, received)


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


def strain(work: Work, room: Work) -> float:
    """How many times over the work fills the room. Where there is no room of some kind, more days would not help."""
    return max((needed / there for needed, there in zip(work, room, strict=True) if there), default=0)
