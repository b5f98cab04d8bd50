"""What could be done for a resident who had every bank and vehicle to themselves."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cache, partial
from itertools import compress
from typing import NamedTuple, Self

import numpy as np
from numpy.typing import NDArray

from solver import travel
from solver.problem import Problem, Resident, Vehicle, limit
from solver.tables import Tables

Mask = NDArray[np.bool_]
Floats = NDArray[np.float64]
ROUNDING = 1e-7
BLOCK = 1000
FEW_PLACES = 500  # A larger table of junctions is taken to hold the shortest ways already.


class VehicleTests(NamedTuple):
    """Residents × banks, for one type of vehicle. An earlier test counts for more."""

    has_vehicle: Mask
    carried: Mask
    in_window: Mask
    in_hours: Mask
    in_shift: Mask

    @property
    def passed(self) -> Mask:
        return np.asarray(np.all(self, axis=0))


@dataclass(frozen=True)
class Alone:
    """Residents × banks. Each mask up to `in_shift` is one test, whatever the others say.

    The tests of time are those of the bank's likeliest `vehicle`: one that carries their waste, where it has one.
    """

    allowed: Mask  # By their tie.
    roomy: Mask
    has_vehicle: Mask
    carried: Mask
    in_window: Mask
    in_hours: Mask
    in_shift: Mask
    vehicle: NDArray[np.int64]  # Its number, or -1 where the bank has none.
    walk: Floats
    out: Floats  # The times there and back, at the problem's speed.
    back: Floats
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
    waste = _column([resident.waste for resident in residents])
    tie = _column([-1 if resident.bank is None else problem.number_of[resident.bank] for resident in residents])
    allowed = (tie < 0) | (tie == banks)
    roomy = waste <= np.array([limit(bank.capacity) for bank in problem.banks]) + ROUNDING
    walk = travel.walk_block(problem, places)
    delivers = _column([resident.service != "pickup" for resident in residents]) > 0
    can_deliver = allowed & roomy & delivers & (walk <= problem.compensation.range + ROUNDING)

    out, back = travel.duration_block(problem, banks, places).T, travel.duration_block(problem, places, banks)
    vehicle, tests = _likeliest_vehicles(problem, residents, out, back)
    loadable = allowed & roomy & tests.carried & (_column([resident.service != "self" for resident in residents]) > 0)
    can_collect = loadable & tests.passed
    may_collect = can_collect.copy()
    late = loadable.any(axis=1) & ~(can_collect | can_deliver).any(axis=1)
    if late.any() and _may_have_shortcuts(problem):
        quickest, theirs = cache(partial(_quickest_ways, problem, places[late])), list(compress(residents, late))
        for kind in problem.owned_vehicles:
            timely = vehicle_tests(problem, theirs, *quickest(kind.speed_factor), kind).passed
            may_collect[late] |= loadable[late] & timely
    return Alone(allowed, roomy, *tests, vehicle, walk, out, back, can_deliver, can_collect, may_collect)


def vehicle_tests(
    problem: Problem, residents: Sequence[Resident], out: Floats, back: Floats, kind: Vehicle
) -> VehicleTests:
    """`out` and `back` are at the problem's speed."""
    out, back = out / kind.speed_factor, back / kind.speed_factor
    owned = np.array([bank.fleet.get(kind.id, 0) > 0 for bank in problem.banks], bool)
    opens, closes = (np.array([getattr(bank, hour) for bank in problem.banks]) for hour in ("opens", "closes"))
    stop = _column([resident.service_time for resident in residents])
    starts = np.maximum(opens + out, _column([resident.earliest or 0 for resident in residents]))
    tests = (
        owned,
        owned & (_column([resident.waste for resident in residents]) <= kind.capacity + ROUNDING),
        opens + out <= _column([limit(resident.latest) for resident in residents]) + ROUNDING,
        starts + stop + back <= closes + ROUNDING,
        out + stop + back <= limit(kind.max_duration) + ROUNDING,
    )
    return VehicleTests(*np.broadcast_arrays(*tests))


def stand_in(problem: Problem) -> Vehicle:
    """What times the way from a bank that has no vehicle: the fastest that it could be given, with no shift."""
    fastest = max((kind.speed_factor for kind in problem.vehicles), default=1)
    return Vehicle(id="any", capacity=1, fixed_cost=0, distance_cost=0, speed_factor=fastest)


def _likeliest_vehicles(
    problem: Problem, residents: Sequence[Resident], out: Floats, back: Floats
) -> tuple[NDArray[np.int64], VehicleTests]:
    """At each bank, the fastest of the types that pass the first test, and of these the second, and so on."""
    chosen, best = np.full(out.shape, -1), np.zeros(out.shape, np.int64)
    nothing = np.zeros(out.shape, bool)
    tests = np.array(
        vehicle_tests(problem, residents, out, back, stand_in(problem))._replace(has_vehicle=nothing, carried=nothing)
    )
    for kind in sorted(problem.owned_vehicles, key=lambda kind: -kind.speed_factor):
        own = np.array(vehicle_tests(problem, residents, out, back, kind))
        score = own[0] * np.tensordot(2 ** np.arange(len(own))[::-1], own, 1)
        better = score > best
        chosen[better], best[better], tests[:, better] = problem.vehicles.index(kind), score[better], own[:, better]
    return chosen, VehicleTests(*tests)


def _column(values: list[float]) -> Floats:
    return np.array(values, np.float64)[:, None]


def _may_have_shortcuts(problem: Problem) -> bool:
    tables = problem.distance
    return isinstance(tables, Tables) and (tables.junction is None or len(problem.places) <= FEW_PLACES)


def _quickest_ways(problem: Problem, places: NDArray[np.integer], speed_factor: float) -> tuple[Floats, Floats]:
    """These residents × banks: the least time out to them, and back, serving any others on the way.

    Like any way, these are yet to be divided by the vehicle's `speed_factor`, so the stops are multiplied by it.
    """
    from scipy.sparse.csgraph import csgraph_from_dense, dijkstra

    first, everywhere = len(problem.banks), np.arange(len(problem.places))
    legs = travel.duration_block(problem, everywhere, everywhere)
    stops = [np.inf if one.service == "self" else one.service_time * speed_factor for one in problem.residents]
    pause = [np.inf] * first + stops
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
