"""What `check` finds in a plan. Every figure that a user sees comes from here."""

from dataclasses import dataclass, field

from solver.messages import Message


@dataclass(frozen=True)
class Cost:
    fixed: float
    travel: float
    compensation: float
    opening: float

    @property
    def total(self) -> float:
        return self.fixed + self.travel + self.compensation + self.opening


@dataclass(frozen=True)
class Visit:
    """A stop in time. `load` is what the vehicle carries on leaving."""

    resident: str
    arrives: float
    starts: float
    leaves: float
    load: float


@dataclass(frozen=True)
class Trip:
    """From the bank and back. `load` is what it hands in. A vehicle that would be early waits before it `departs`."""

    departs: float
    returns: float
    distance: float
    load: float
    visits: tuple[Visit, ...]


@dataclass(frozen=True)
class Schedule:
    """A route in time, with the earliest departure that gives its shortest duration.

    `distance`, `load` and `visits` are those of all its `trips` together.
    """

    bank: str
    vehicle: str
    departs: float
    returns: float
    distance: float
    load: float
    cost: float
    visits: tuple[Visit, ...]
    trips: tuple[Trip, ...]
    day: int = 1

    @property
    def duration(self) -> float:
        return self.returns - self.departs


@dataclass(frozen=True)
class Dropoff:
    """One delivery. A resident has one for each of their days."""

    resident: str
    bank: str
    walk: float
    waste: float
    payment: float
    day: int = 1


@dataclass(frozen=True)
class Fault:
    """A broken rule. `rule` is a short fixed name; `place` is the bank or resident where it breaks."""

    rule: str
    place: str
    message: Message


@dataclass(frozen=True)
class Report:
    """`routes` follow the plan's order. `bank_loads` holds only the banks that receive waste.

    Those loads are for all days together, and `daily_loads` has them by bank and day.
    """

    cost: Cost
    routes: tuple[Schedule, ...]
    dropoffs: tuple[Dropoff, ...]
    bank_loads: dict[str, float]
    unserved: tuple[str, ...]
    faults: tuple[Fault, ...]
    daily_loads: dict[tuple[str, int], float] = field(default_factory=dict)

    @property
    def valid(self) -> bool:
        return not self.faults

    @property
    def rank(self) -> tuple[int, float]:
        """Of two valid plans, the one with the lower rank is better: serve more, then cost less."""
        return len(self.unserved), self.cost.total
