"""A plan: who is served how. It holds decisions only; `check` gives its costs and times."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from itertools import accumulate, chain, pairwise
from typing import Literal, Self

from solver import validation as valid


@dataclass(frozen=True)
class Route:
    """One vehicle's day: from a bank, past its stops in order, and back.

    `unloads` counts the stops made before each return: with (8, 15) it unloads after its 8th and its 15th stop.
    """

    bank: str
    vehicle: str
    stops: tuple[str, ...]
    unloads: tuple[int, ...] = ()

    def __post_init__(self) -> None:
        object.__setattr__(self, "stops", tuple(self.stops))
        unloads = tuple(self.unloads)
        for count in unloads:
            valid.require_count("unloads", count)
        object.__setattr__(self, "unloads", tuple(map(int, unloads)))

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
    """Routes, drop-offs (resident → bank) and the residents left unserved. Equal decisions make equal plans."""

    routes: tuple[Route, ...] = ()
    dropoffs: Mapping[str, str] = field(default_factory=dict)
    unserved: tuple[str, ...] = ()
    status: Literal["feasible", "optimal"] = field(default="feasible", compare=False)
    run: Run | None = field(default=None, compare=False)

    def __post_init__(self) -> None:
        object.__setattr__(self, "routes", tuple(self.routes))
        object.__setattr__(self, "dropoffs", dict(self.dropoffs))
        object.__setattr__(self, "unserved", tuple(self.unserved))

    @property
    def settled(self) -> bool:
        """Proven the best, or found by a search that had finished."""
        return self.status == "optimal" or (self.run is not None and self.run.settled)
