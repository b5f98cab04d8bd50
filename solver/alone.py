"""What could be done for a resident who had every bank and vehicle to themselves."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Self

import numpy as np
from numpy.typing import NDArray

from solver import travel
from solver.problem import Problem, limit
from solver.tables import Tables

Mask = NDArray[np.bool_]
Floats = NDArray[np.float64]
ROUNDING = 1e-7
BLOCK = 1000
FEW_PLACES = 500  # A larger table of junctions is taken to hold the shortest ways already.


@dataclass(frozen=True)
class Alone:
    """Residents × banks. Each mask up to `in_shift` is one test, whatever the others say."""

    allowed: Mask  # By their tie.
    roomy: Mask
    has_vehicle: Mask
    carried: Mask
    in_window: Mask
    in_hours: Mask
    in_shift: Mask  # Of a vehicle that carries their waste, where the bank has one.
    walk: Floats
    way: Floats  # The time there and back, without the stop.
    can_deliver: Mask
    can_collect: Mask
    may_collect: Mask  # Alone, or if a table makes the way quicker by other residents, perhaps in their company.

    @property
    def possible(self) -> Mask:
        """For each resident. Where it is false, no plan serves them."""
        return np.asarray((self.can_deliver | self.may_collect).any(axis=1))

    def of(self, row: int) -> Self:
        """One resident's row of each table."""
        return type(self)(*(table[row] for table in vars(self).values()))


def alone_in_blocks(problem: Problem, places: NDArray[np.integer]) -> Iterator[tuple[NDArray[np.integer], Alone]]:
    """As `alone`, a few residents at a time, so that a city's tables stay small."""
    for first in range(0, len(places), BLOCK):
        yield places[first : first + BLOCK], alone(problem, places[first : first + BLOCK])


def alone(problem: Problem, places: NDArray[np.integer]) -> Alone:
    """Test each of these residents (by place number) against each bank."""
    residents = [problem.residents[place - len(problem.banks)] for place in places]
    banks = np.arange(len(problem.banks))

    def column(values: list[float]) -> Floats:
        return np.array(values, np.float64)[:, None]

    waste = column([resident.waste for resident in residents])
    stop = column([resident.service_time for resident in residents])
    earliest = column([resident.earliest or 0 for resident in residents])
    latest = column([limit(resident.latest) for resident in residents])
    tie = column([-1 if resident.bank is None else problem.number_of[resident.bank] for resident in residents])
    allowed = (tie < 0) | (tie == banks)
    roomy = waste <= np.array([limit(bank.capacity) for bank in problem.banks]) + ROUNDING
    walk = travel.walk_block(problem, places)
    delivers = column([resident.service != "pickup" for resident in residents]) > 0
    can_deliver = allowed & roomy & delivers & (walk <= problem.compensation.range + ROUNDING)

    any_shift, carrying_shift = np.full((2, *allowed.shape), -np.inf)
    for vehicle in problem.vehicles:
        owned = np.array([bank.fleet.get(vehicle.id, 0) > 0 for bank in problem.banks], bool)
        any_shift = np.where(owned, np.maximum(any_shift, limit(vehicle.max_duration)), any_shift)
        carries = owned & (waste <= vehicle.capacity + ROUNDING)
        carrying_shift = np.where(carries, np.maximum(carrying_shift, limit(vehicle.max_duration)), carrying_shift)
    has_vehicle, carried = any_shift > -np.inf, carrying_shift > -np.inf
    shift = np.where(carried, carrying_shift, np.where(has_vehicle, any_shift, np.inf))
    opens, closes = (np.array([getattr(bank, hour) for bank in problem.banks]) for hour in ("opens", "closes"))

    def in_time(out: Floats, back: Floats) -> tuple[Mask, Mask, Mask]:
        returns = np.maximum(opens + out, earliest) + stop + back
        return opens + out <= latest + ROUNDING, returns <= closes + ROUNDING, out + stop + back <= shift + ROUNDING

    out, back = travel.duration_block(problem, banks, places).T, travel.duration_block(problem, places, banks)
    loadable = allowed & roomy & carried & (column([resident.service != "self" for resident in residents]) > 0)
    times, way = in_time(out, back), out + back
    can_collect = may_collect = loadable & np.all(times, axis=0)
    late = loadable.any(axis=1) & ~(can_collect | can_deliver).any(axis=1)
    if late.any() and _may_have_shortcuts(problem):
        out[late], back[late] = _quickest_ways(problem, places[late])
        may_collect = loadable & np.all(in_time(out, back), axis=0)
    return Alone(allowed, roomy, has_vehicle, carried, *times, walk, way, can_deliver, can_collect, may_collect)


def _may_have_shortcuts(problem: Problem) -> bool:
    tables = problem.distance
    return isinstance(tables, Tables) and (tables.junction is None or len(problem.places) <= FEW_PLACES)


def _quickest_ways(problem: Problem, places: NDArray[np.integer]) -> tuple[Floats, Floats]:
    """These residents × banks: the least time out to them, and back, serving any others on the way."""
    from scipy.sparse.csgraph import csgraph_from_dense, dijkstra

    first, everywhere = len(problem.banks), np.arange(len(problem.places))
    legs = travel.duration_block(problem, everywhere, everywhere)
    pause = [np.inf] * first + [np.inf if one.service == "self" else one.service_time for one in problem.residents]
    ways = []
    for table in (legs.T, legs):
        # From the resident, forwards for the way back and backwards for the way out. No way passes through a bank.
        graph = csgraph_from_dense(table + np.array(pause)[:, None], null_value=np.inf)
        if len(places) <= first:
            times = dijkstra(graph, indices=places)[:, :first]
        else:
            times = dijkstra(graph.T, indices=np.arange(first))[:, places].T
        ways.append(times - np.array(pause)[places, None])
    return ways[0], ways[1]
