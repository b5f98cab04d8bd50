"""A plan: who is served how. It holds decisions only; `check` gives its costs and times."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Literal


@dataclass(frozen=True)
class Route:
    """One vehicle's day: from a bank, past its stops in order, and back."""

    bank: str
    vehicle: str
    stops: tuple[str, ...]

    def __post_init__(self) -> None:
        object.__setattr__(self, "stops", tuple(self.stops))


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
