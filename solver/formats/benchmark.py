"""What Cordeau's and VRPLIB's files share: rows of numbers, and a day with pick-ups only."""

import math
from collections.abc import Sequence

from solver.formats import text
from solver.messages import InputError, Message
from solver.problem import Bank, Compensation, Metric, Problem, Resident, Vehicle
from solver.tables import Tables
from solver.validation import quoted

VEHICLE = "vehicle"


def line_name(line: int) -> Message:
    return Message("line {line}", line=line)


def numbers(words: Sequence[str], least: int) -> list[float]:
    if len(words) < least:
        raise InputError(Message("expected at least {least} numbers, but found {found}", least=least, found=len(words)))
    return [number(word) for word in words]


def number(word: str) -> float:
    try:
        value = float(word)
    except ValueError:
        value = math.nan
    if not math.isfinite(value):
        raise InputError(Message("{word} is not a number", word=quoted(word)))
    return value


def pickup_day(
    name: str,
    banks: list[Bank],
    residents: list[Resident],
    capacity: float,
    max_duration: float | None,
    distance: Metric | Tables = "euclidean",
) -> Problem:
    text.require_at_most("banks", len(banks), text.MOST_BANKS)
    text.require_at_most("residents", len(residents), text.MOST_RESIDENTS)
    return Problem(
        name=name,
        banks=tuple(banks),
        residents=tuple(residents),
        vehicles=(Vehicle(id=VEHICLE, capacity=capacity, fixed_cost=0, distance_cost=1, max_duration=max_duration),),
        compensation=Compensation(gamma=0, beta=0, range=0),
        distance=distance,
        speed=1,
    )
