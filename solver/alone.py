"""What could be done for a resident who had every bank and vehicle to themselves."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cache, partial
from itertools import compress, product
from typing import NamedTuple, Self

import numpy as np
from numpy.typing import NDArray

from solver import travel
from solver.problem import Problem, Resident, Vehicle, limit
from solver.tables import Tables
from solver.timetable import Floats, Mask, Tightest, Timetable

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
    They hold on every day of the likeliest pattern: one on which the bank opens, where there is one.
    """

    allowed: Mask  # By their tie.
    roomy: Mask
    is_open: Mask  # On every day of one of their patterns.
    has_vehicle: Mask
    carried: Mask
    in_window: Mask
    in_hours: Mask
    in_shift: Mask
    vehicle: NDArray[np.int64]  # Its number, or -1 where the bank has none.
    opens: Floats  # The latest opening and the earliest closing on the days of that pattern.
    closes: Floats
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
    is_open, choices = Timetable(problem).choices(residents)
    is_open = np.broadcast_to(is_open, walk.shape)
    receives = allowed & roomy & is_open
    can_deliver = receives & delivers & (walk <= problem.compensation.range + ROUNDING)

    out, back = travel.duration_block(problem, banks, places).T, travel.duration_block(problem, places, banks)
    vehicle, hours, tests = _likeliest(problem, residents, out, back, choices)
    loadable = receives & tests.carried & (_column([resident.service != "self" for resident in residents]) > 0)
    can_collect = loadable & tests.passed
    may_collect = can_collect.copy()
    late = loadable.any(axis=1) & ~(can_collect | can_deliver).any(axis=1)
    if late.any() and _may_have_shortcuts(problem):
        quickest, theirs = cache(partial(_quickest_ways, problem, places[late])), list(compress(residents, late))
        for kind, choice in product(problem.owned_vehicles, Timetable(problem).choices(theirs)[1]):
            timely = vehicle_tests(problem, theirs, *quickest(kind.speed_factor), kind, choice).passed
            may_collect[late] |= loadable[late] & timely
    return Alone(
        allowed, roomy, is_open, *tests, vehicle, *hours, walk, out, back, can_deliver, can_collect, may_collect
    )


def vehicle_tests(
    problem: Problem, residents: Sequence[Resident], out: Floats, back: Floats, kind: Vehicle, hours: Tightest
) -> VehicleTests:
    """`out` and `back` are at the problem's speed."""
    out, back = out / kind.speed_factor, back / kind.speed_factor
    owned = np.array([bank.fleet.get(kind.id, 0) > 0 for bank in problem.banks], bool)
    stop = _column([resident.service_time for resident in residents])
    earliest, outing = _column([resident.earliest or 0 for resident in residents]), out + stop + back
    tests = (
        owned,
        owned & (_column([resident.waste for resident in residents]) <= kind.capacity + ROUNDING),
        hours.opens + out <= _column([limit(resident.latest) for resident in residents]) + ROUNDING,
        (earliest + stop + back <= hours.closes + ROUNDING) & (outing <= hours.length + ROUNDING),
        outing <= limit(kind.max_duration) + ROUNDING,
    )
    return VehicleTests(*np.broadcast_arrays(*tests))


def stand_in(problem: Problem) -> Vehicle:
    """What times the way from a bank that has no vehicle: the fastest that it could be given, with no shift."""
    fastest = max((kind.speed_factor for kind in problem.vehicles), default=1)
    return Vehicle(id="any", capacity=1, fixed_cost=0, distance_cost=0, speed_factor=fastest)


def _likeliest(
    problem: Problem, residents: Sequence[Resident], out: Floats, back: Floats, choices: list[Tightest]
) -> tuple[NDArray[np.int64], tuple[Floats, Floats], VehicleTests]:
    """At each bank, the fastest type and the hours that pass the first test, and of these the second, and so on.

    One type will do for all the days of a pattern, as the fastest that fits is the best on each of them.
    """
    chosen, best = np.full(out.shape, -1), np.full(out.shape, -1, np.int8)
    tests = np.zeros((len(VehicleTests._fields), *out.shape), bool)
    opens, closes = choices[0].opens, choices[0].closes
    kinds = [(problem.vehicles.index(kind), kind) for kind in problem.owned_vehicles]
    kinds = [(-1, stand_in(problem)), *sorted(kinds, key=lambda pair: -pair[1].speed_factor)]
    for (number, kind), hours in product(kinds, choices):
        own = np.array(vehicle_tests(problem, residents, out, back, kind, hours))
        if number < 0:
            own[:2] = False  # No bank has the stand-in.
        score = np.zeros(out.shape, np.int8)
        for test in own:
            score = 2 * score + test
        better = (score > best) & (own[0] | (number < 0))
        for table, value in ((chosen, number), (best, score), (tests, own)):
            np.copyto(table, value, where=better)
        if len(choices) > 1:
            opens, closes = np.where(better, hours.opens, opens), np.where(better, hours.closes, closes)
    return chosen, (np.broadcast_to(opens, out.shape), np.broadcast_to(closes, out.shape)), VehicleTests(*tests)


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
