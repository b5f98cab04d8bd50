"""A problem as the arrays that the kernels read."""

import math
from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from solver import travel
from solver.anneal.kernels import layout
from solver.anneal.kernels.layout import NEVER, NONE, ROUNDING, Records
from solver.anneal.neighbours import blocks, nearest, without_self
from solver.problem import Problem
from solver.tables import Tables

NEAR_STOPS = 64
NEAR_BANKS = 16
NEAR_DELIVERERS = 48
FEW_BANKS = 4
BLOCK_RESIDENTS = 200
MOST_OPTIONS = 2_000_000
MARK_BASE = 16807  # Its powers are far apart, and no few of them add up to a few others.


class Calendar(NamedTuple):
    """Those columns of `layout.Search` that only a calendar fills."""

    bank_at: NDArray[np.int32]
    patterns: NDArray[np.int32]
    patterns_from: NDArray[np.int32]
    allowed: NDArray[np.int8]
    visits: Records
    bank_days: Records
    sites: Records


@dataclass(frozen=True)
class Instance:
    """The columns of `layout.Search` that a problem fixes. Residents are numbered from 0, without the banks.

    Places are numbered as in a problem: the banks, then the residents. `places` holds the problem's number for each.
    """

    problem: Problem
    travel: dict[str, Any]
    nodes: Records
    residents: Records
    banks: Records
    vehicles: Records
    fleet: NDArray[np.int32]
    options: Records
    near_stops: NDArray[np.uint32]
    near_banks: NDArray[np.uint32]
    near_deliverers: NDArray[np.uint32]
    places: NDArray[np.int64]
    calendar: Calendar | None = None

    @property
    def nowhere(self) -> int:
        return len(self.banks) - 1

    @cached_property
    def members(self) -> NDArray[np.int64]:
        """Each resident's row in the problem."""
        return self.places[self.nowhere :] - len(self.problem.banks)

    @property
    def real_banks(self) -> int:
        """How many there are before the stand-ins."""
        return self.nowhere - (self.calendar is not None)

    @cached_property
    def visit_counts(self) -> NDArray[np.int32]:
        """For each resident, the fewest visits that serve their member."""
        return self.calendar.visits.fewest if self.calendar else np.ones(len(self.nodes), np.int32)

    def id_of(self, place: int) -> str:
        return self.problem.places[self.places[place]].id

    def distances(self, origins: NDArray[np.integer], destinations: NDArray[np.integer]) -> NDArray[np.float64]:
        return travel.distance_block(self.problem, self.places[origins], self.places[destinations])

    def with_all_visits(self, mask: NDArray[np.bool_]) -> NDArray[np.bool_]:
        """True only where it is for all of a member's visits."""
        return np.asarray(np.bincount(self.members, ~mask)[self.members] == 0) if self.calendar else mask

    def may_serve(self, banks: NDArray[np.integer], residents: NDArray[np.integer]) -> NDArray[np.bool_]:
        """Banks × residents: whether their tie and their days allow it."""
        ties = self.residents.tie[residents]
        allowed = (ties == NONE) | (ties == self.places[banks, None])
        if calendar := self.calendar:
            allowed &= calendar.allowed[calendar.visits.kind[residents], calendar.bank_days.day[banks, None]] > 0
        return np.asarray(allowed)

    @cached_property
    def day_loads(self) -> NDArray[np.float64]:
        """The most that a vehicle of each type carries in all its trips."""
        return np.asarray(self.vehicles.capacity * self.vehicles.trips)

    @cached_property
    def turn(self) -> NDArray[np.int64]:
        """The order of first placing. Least choice first: those who must deliver, then pick-ups, then the flexible.

        Where vehicles have a price, the last two go block by block, so that routes fill up before new ones start.
        """
        options = self.residents.last_option.astype(np.int64) - self.residents.first_option
        count = len(options)
        side = max(round(math.sqrt(count / BLOCK_RESIDENTS)), 1) if self.vehicles.fixed_cost.any() else 1
        strip, along = (axis.argsort(kind="stable").argsort() * side // count for axis in (self.nodes.x, self.nodes.y))
        block = strip * side + np.where(strip % 2, side - 1 - along, along)
        collected = FEW_BANKS + 1 + (options > 0) * side**2 + block
        turn = np.where(self.residents.collectable, collected, np.minimum(options, FEW_BANKS))
        if self.calendar:
            # The most frequent first: they need a bank or a route on the most days.
            visits = self.visit_counts
            group = self.residents.collectable * (1 + (options > 0))
            return np.asarray((group * (visits.max() + 1) - visits) * (turn.max() + 1) + turn)
        return turn

    @cached_property
    def lightest_turn(self) -> NDArray[np.float64]:
        """The order of placing where not everyone fits: by the waste of all a member's visits, then by their number."""
        return np.asarray(self.visit_counts * (self.nodes.waste + ROUNDING))


def records(count: int, kind: np.dtype[Any]) -> Records:
    return np.zeros(count, kind).view(np.recarray)


def no_calendar() -> Calendar:
    table = np.zeros((0, 0), np.int32)
    visits, bank_days, sites = (records(0, kind) for kind in (layout.VISIT, layout.BANK_DAY, layout.SITE))
    return Calendar(table, table, table, table.astype(np.int8), visits, bank_days, sites)


def instance_of(problem: Problem) -> Instance:
    """Of one day. A calendar's is `unfolded` from this."""
    first = len(problem.banks)
    banks, places = np.arange(first), np.arange(first, len(problem.places))
    fleet = np.zeros((first + 1, len(problem.vehicles)), np.int32)
    for row, bank in enumerate(problem.banks):
        if bank.open_days != ():
            fleet[row] = [min(bank.fleet.get(vehicle.id, 0), len(places)) for vehicle in problem.vehicles]
    residents = _residents(problem, fleet)
    options = _options(problem, residents)
    near_banks = banks_near(problem, residents, fleet)
    if near_banks.size:
        pairs = zip(problem.residents, near_banks[:, 0].tolist(), strict=True)
        residents.remoteness = [_there_and_back(problem, one.id, problem.banks[bank].id) for one, bank in pairs]
    near_stops = without_self(places, nearest(problem, places, places[residents.collectable > 0], NEAR_STOPS + 1))
    deliverers = places[residents.last_option > residents.first_option]
    return Instance(
        problem=problem,
        travel=_travel(problem),
        nodes=_nodes(problem),
        residents=residents,
        banks=_banks(problem),
        vehicles=_vehicles(problem),
        fleet=fleet,
        options=options,
        near_stops=np.ascontiguousarray(near_stops - first, np.uint32),
        near_banks=near_banks,
        near_deliverers=np.ascontiguousarray(nearest(problem, banks, deliverers, NEAR_DELIVERERS) - first, np.uint32),
        places=np.arange(len(problem.places)),
    )


def banks_near(problem: Problem, residents: Records, fleet: NDArray[np.int32]) -> NDArray[np.uint32]:
    """Each resident's nearest banks that have vehicles: where a route is tried first, not the only ones it may have."""
    first = len(problem.banks)
    near = nearest(problem, np.arange(first, len(problem.places)), np.flatnonzero(fleet.any(axis=1)), NEAR_BANKS)
    tied = residents.tie != NONE
    near[tied] = first
    near[tied, :1] = residents.tie[tied, None]
    return np.ascontiguousarray(near, np.uint32)


def _there_and_back(problem: Problem, resident: str, bank: str) -> float:
    return travel.distance(problem, bank, resident) + travel.distance(problem, resident, bank)


def _travel(problem: Problem) -> dict[str, Any]:
    wide, narrow = np.zeros((1, 0, 0)), np.zeros((0, 0), np.float32)
    tables, pace = problem.distance, 1 / problem.speed
    if not isinstance(tables, Tables):
        metric = layout.MANHATTAN if tables == "manhattan" else layout.EUCLIDEAN
    elif tables.duration is not None:
        metric, wide, pace = layout.WIDE_TABLE, np.array([tables.distance, tables.duration], np.float64), 0.0
    elif tables.distance.dtype == np.float32:
        metric, narrow = layout.NARROW_TABLE, _writable_type(tables.distance)
    else:
        metric, wide = layout.WIDE_TABLE, _writable_type(tables.distance)[None]
    plain = all(kind.max_trips == kind.speed_factor == 1 for kind in problem.owned_vehicles)
    return {"plain": plain, "metric": metric, "pace": pace, "wide": wide, "narrow": narrow}


def _writable_type(table: NDArray[Any]) -> NDArray[Any]:
    """To numba a read-only array is another type, for which it would compile everything again."""
    return table if table.flags.writeable else table.copy()


def _locate(problem: Problem, rows: Records, places: slice) -> None:
    rows.x, rows.y = problem.points[places].T
    rows.junction = np.arange(len(problem.places))[places]
    tables = problem.distance
    if isinstance(tables, Tables) and tables.junction is not None and tables.offset is not None:
        rows.junction, rows.offset = tables.junction[places], tables.offset[places]


def _nodes(problem: Problem) -> Records:
    nodes = records(len(problem.residents), layout.NODE)
    _locate(problem, nodes, slice(len(problem.banks), None))
    nodes.earliest = [resident.earliest or 0 for resident in problem.residents]
    nodes.latest = [_limit(resident.latest) for resident in problem.residents]
    nodes.service = [resident.service_time for resident in problem.residents]
    nodes.waste = [resident.waste for resident in problem.residents]
    nodes.route = NONE
    return nodes


def _residents(problem: Problem, fleet: NDArray[np.int32]) -> Records:
    residents = records(len(problem.residents), layout.RESIDENT)
    residents.tie = [NONE if one.bank is None else problem.number_of[one.bank] for one in problem.residents]
    has_vehicle = np.where(residents.tie == NONE, fleet.any(), fleet[residents.tie].any(axis=1))
    residents.collectable = has_vehicle & np.array([one.service != "self" for one in problem.residents], bool)
    residents.bank = residents.accepted_bank = residents.best_bank = NONE
    return residents


def _banks(problem: Problem) -> Records:
    banks = records(len(problem.banks) + 1, layout.BANK)
    real = banks[:-1]
    _locate(problem, real, slice(len(problem.banks)))
    real.opens = [bank.opens for bank in problem.banks]
    real.closes = [bank.closes for bank in problem.banks]
    real.opening_cost = [bank.opening_cost for bank in problem.banks]
    banks.capacity = [*(_limit(bank.capacity) for bank in problem.banks), NEVER]
    banks.first_dropoff = NONE
    return banks


def _vehicles(problem: Problem) -> Records:
    vehicles = records(len(problem.vehicles), layout.VEHICLE)
    for name in ("capacity", "fixed_cost", "distance_cost", "unload_time"):
        vehicles[name] = [getattr(vehicle, name) for vehicle in problem.vehicles]
    vehicles.shift = [_limit(vehicle.max_duration) for vehicle in problem.vehicles]
    vehicles.slowness = [1 / vehicle.speed_factor for vehicle in problem.vehicles]
    vehicles.trips = [min(vehicle.max_trips, len(problem.residents)) for vehicle in problem.vehicles]
    vehicles.mark = [pow(MARK_BASE, kind, 2**31 - 1) for kind in range(len(vehicles))]
    return vehicles


def _limit(value: float | None) -> float:
    return NEVER if value is None else value


def _options(problem: Problem, residents: Records) -> Records:
    """Every drop-off that the rules allow, by resident and then by payment. Fills in where each resident's lie."""
    first, pay = len(problem.banks), problem.compensation
    deliverers = np.flatnonzero([resident.service != "pickup" for resident in problem.residents])
    waste = np.array([resident.waste for resident in problem.residents], np.float64)
    capacity = np.array([_limit(bank.capacity) for bank in problem.banks])
    most = MOST_OPTIONS // max(len(deliverers), 1)
    parts, counts = [], np.zeros(len(residents), np.int64)
    for block in blocks(deliverers, first):
        walk, tie = travel.walk_block(problem, block + first), residents.tie[block, None]
        allowed = (walk <= pay.range + ROUNDING) & (waste[block, None] <= capacity + ROUNDING)
        allowed &= (tie == NONE) | (tie == np.arange(first))
        counts[block] = np.minimum(allowed.sum(axis=1), most)
        order = np.argsort(np.where(allowed, walk, np.inf), axis=1)
        rows, ranks = np.nonzero(np.arange(first) < counts[block, None])
        part = records(len(rows), layout.OPTION)
        part.bank = order[rows, ranks]
        part.payment = pay.gamma * walk[rows, part.bank] + pay.beta * waste[block[rows]]
        parts.append(part)
    options = records(int(counts.sum()), layout.OPTION)
    np.concatenate(parts, out=options)
    residents.last_option = counts.cumsum()
    residents.first_option = residents.last_option - counts
    residents.least_payment[counts > 0] = options.payment[residents.first_option[counts > 0]]
    return options
