"""What a fleet provably cannot do: carry the load of those who must be collected, or find the time for them."""

from dataclasses import dataclass
from typing import Literal, Self

import numpy as np
from numpy.typing import NDArray

from solver import travel
from solver.problem import Bank, Problem, Vehicle, limit

Floats = NDArray[np.float64]
Shortage = Literal["load", "time"]
SLACK = 1e-6  # As much as the checker forgives each vehicle.
MOST_PAIRS = 2_000_000  # Beyond this the way to a stop is left out of its time, which only weakens the bound.
AT_ONCE = 100  # Stops, to keep the memory small.


@dataclass(frozen=True)
class Means:
    """The most that each of some vehicles can carry in all its trips, and the longest that it can be out."""

    load: Floats
    time: Floats

    @classmethod
    def of_largest(cls, problem: Problem, count: int) -> Self:
        """No choice of so many of the banks' vehicles has more of either. A vehicle counts once for each open day."""
        rows = [
            _means(kind, bank, day)
            for bank in problem.banks
            for day in filter(bank.is_open, range(1, problem.days + 1))
            for kind in problem.vehicles
            for _ in range(min(bank.fleet.get(kind.id, 0), count))
        ]
        load, time = -np.sort(-np.array(rows, np.float64).reshape(-1, 2), axis=0)[:count].T
        return cls(load, time)


def _means(kind: Vehicle, bank: Bank, day: int) -> tuple[float, float]:
    opens, closes = bank.hours_on(day)
    time = min(limit(kind.max_duration), closes - opens)
    trips = min(kind.max_trips, 1 + (time + SLACK) // kind.unload_time) if kind.unload_time else kind.max_trips
    return min(kind.capacity * trips + SLACK * (trips - 1), limit(bank.capacity)), time


@dataclass(frozen=True)
class Work:
    """The least that each of some stops adds to any route: its waste, and its service with the way to it."""

    load: Floats
    time: Floats

    @classmethod
    def of(cls, problem: Problem, stops: NDArray[np.integer]) -> Self:
        """`stops` are place numbers."""
        residents = [problem.residents[place - len(problem.banks)] for place in stops]
        time = np.array([resident.service_time for resident in residents], np.float64)
        if 0 < len(stops) * len(problem.places) <= MOST_PAIRS:
            ways = [_quickest_ways(problem, stops[start : start + AT_ONCE]) for start in range(0, len(stops), AT_ONCE)]
            time += np.concatenate(ways) / max((kind.speed_factor for kind in problem.owned_vehicles), default=1)
        return cls(np.array([resident.waste for resident in residents], np.float64), time)

    def most_served(self, means: Means) -> dict[Shortage, int]:
        """How many of the stops these vehicles could serve at most, for each reason."""
        return {"load": _most_within(self.load, means.load), "time": _most_within(self.time, means.time)}


def _quickest_ways(problem: Problem, stops: NDArray[np.integer]) -> Floats:
    ways = travel.duration_block(problem, np.arange(len(problem.places)), stops)
    ways[stops, np.arange(len(stops))] = np.inf
    return ways.min(axis=0)


def _most_within(needs: Floats, rooms: Floats) -> int:
    needs = np.sort(needs[needs <= rooms.max(initial=-np.inf) + SLACK])
    return int((needs.cumsum() <= (rooms + SLACK).sum()).sum())
