"""A plan: who is served how. It holds decisions only; `check` gives its costs and times."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from itertools import accumulate, chain, pairwise
from typing import Literal, Self

from solver import validation as valid
from solver.days import Days, day_number, sorted_days
from solver.messages import InputError, Message

FIRST_DAY: Days = (1,)


@dataclass(frozen=True)
class Route:
    """One vehicle's day: from a bank, past its stops in order, and back.

    `unloads` counts the stops made before each return: with (8, 15) it unloads after its 8th and its 15th stop.
    """

    bank: str
    vehicle: str
    stops: tuple[str, ...]
    unloads: tuple[int, ...] = ()
    day: int = 1

    def __post_init__(self) -> None:
        object.__setattr__(self, "stops", tuple(self.stops))
        unloads = tuple(self.unloads)
        for count in unloads:
            valid.require_count("unloads", count)
        object.__setattr__(self, "unloads", tuple(map(int, unloads)))
        object.__setattr__(self, "day", day_number("day", self.day))

    @property
    def trips(self) -> tuple[tuple[str, ...], ...]:
        """The stops of each trip. Where `unloads` do not rise, or pass the last stop, a trip is empty."""
        ends = accumulate((0, *self.unloads, len(self.stops)), max)
        return tuple(self.stops[start:end] for start, end in pairwise(ends))

    @property
    def places(self) -> tuple[str, ...]:
        """All that the vehicle passes, in order: its bank first, last, and between its trips."""
        return (self.bank, *(place for trip in self.trips for place in (*trip, self.bank)))

    def with_trips(self, trips: Iterable[Iterable[str]]) -> Self:
        """The same vehicle on these trips, without those that are empty."""
        kept = [stops for trip in trips if (stops := tuple(trip))]
        return replace(self, stops=tuple(chain(*kept)), unloads=tuple(accumulate(map(len, kept[:-1]))))


@dataclass(frozen=True, kw_only=True)
class SmallerFleet:
    """The best plan that a search found while it held itself to one vehicle fewer than its answer uses."""

    vehicles: int
    unserved: int
    cost: float


@dataclass(frozen=True, kw_only=True)
class Run:
    """How a plan was found. `bound` is a proven floor under the cost, where the method gives one.

    `settled`: the search met its own rule for having finished, which is no proof that the plan is the best.
    """

    method: str
    seed: int = 0
    threads: int = 1
    seconds: float = 0.0
    iterations: int = 0
    bound: float | None = None
    notes: tuple[str, ...] = ()
    settled: bool = False
    smaller_fleet: SmallerFleet | None = None


@dataclass(frozen=True, kw_only=True)
class Plan:
    """Routes, drop-offs (resident → bank) and the residents left unserved. Equal decisions make equal plans.

    `dropoff_days` holds the days of those who deliver, unless that is only the first.
    """

    routes: tuple[Route, ...] = ()
    dropoffs: Mapping[str, str] = field(default_factory=dict)
    unserved: tuple[str, ...] = ()
    status: Literal["feasible", "optimal"] = field(default="feasible", compare=False)
    run: Run | None = field(default=None, compare=False)
    dropoff_days: Mapping[str, Days] = field(default_factory=dict)

    def __post_init__(self) -> None:
        object.__setattr__(self, "routes", tuple(self.routes))
        object.__setattr__(self, "dropoffs", dict(self.dropoffs))
        object.__setattr__(self, "unserved", tuple(self.unserved))
        named = ((one, _delivery_days(one, days)) for one, days in self.dropoff_days.items())
        # The days of someone who does not deliver stay, to be found at fault.
        kept = {one: days for one, days in named if days != FIRST_DAY or one not in self.dropoffs}
        object.__setattr__(self, "dropoff_days", kept)

    def delivers_on(self, resident: str) -> Days:
        """The days of a resident who is among the drop-offs."""
        return self.dropoff_days.get(resident, FIRST_DAY)

    def days_served(self) -> dict[str, Days]:
        """The days of everyone who is served, in either way."""
        served = {resident: self.delivers_on(resident) for resident in self.dropoffs}
        for route in sorted(self.routes, key=lambda route: route.day):
            for stop in route.stops:
                served[stop] = (*served.get(stop, ()), route.day)
        return served

    def on_day(self, day: int) -> "Plan":
        """One day's routes, in their order, and its drop-offs, as a plan of its own. It lists nobody as unserved."""
        return Plan(
            routes=tuple(replace(route, day=1) for route in self.routes if route.day == day),
            dropoffs={one: bank for one, bank in self.dropoffs.items() if day in self.delivers_on(one)},
            status=self.status,
            run=self.run,
        )

    @property
    def settled(self) -> bool:
        """Proven the best, or found by a search that had finished."""
        return self.status == "optimal" or (self.run is not None and self.run.settled)


def _delivery_days(resident: str, days: object) -> Days:
    if not (checked := sorted_days(name := f"dropoff_days.{resident}", days)):
        raise InputError(Message("{name} needs at least one day", name=name))
    return checked
