"""All that a user can change: banks, residents and settings. Units are km, kg, rupiah and minutes since midnight."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Literal

from solver.problem import Service

if TYPE_CHECKING:
    from geodata.streets import Streets


@dataclass(frozen=True, kw_only=True)
class BankSite:
    """A bank as its user knows it. None means: as the settings say."""

    id: str
    name: str
    lat: float
    lon: float
    capacity: float | None = None
    opens: float | None = None
    closes: float | None = None
    fleet: Mapping[str, int] | None = None
    opening_cost: float | None = None
    closed: bool = False


@dataclass(frozen=True, kw_only=True)
class Household:
    """A resident as their user knows them. `bank` is the id of the BankSite that they are tied to.

    With no `service`, the settings' mix decides; with no `waste` or `service_time`, the settings' default.
    No `earliest` or `latest` means no limit on that side.
    """

    id: str
    name: str
    lat: float
    lon: float
    service: Service | None = None
    waste: float | None = None
    service_time: float | None = None
    earliest: float | None = None
    latest: float | None = None
    bank: str | None = None


@dataclass(frozen=True, kw_only=True)
class VehicleType:
    """`per_bank` is how many a bank has unless it says otherwise. `co2` is in grams a km."""

    id: str = "cart"
    capacity: float = 150
    fixed_cost: float = 61_905
    distance_cost: float = 333
    shift: float | None = 240
    co2: float = 78
    per_bank: int = 2


@dataclass(frozen=True, kw_only=True)
class Settings:
    """A count of None takes the whole table. `mix` weighs pick-up, self-delivery and flexible residents.

    `distance` falls back from streets to Manhattan when none are loaded. `co2_price` is in rupiah a kg.
    """

    gamma: float = 400
    beta: float = 400
    range: float = 1.0
    bank_count: int | None = 55
    resident_count: int | None = 201
    mix: tuple[float, float, float] = (75, 63, 63)
    collect_stranded: bool = True
    distance: Literal["streets", "manhattan", "euclidean"] = "streets"
    vehicles: tuple[VehicleType, ...] = (VehicleType(),)
    speed_kmh: float = 16
    co2_price: float = 0
    bank_opens: float = 450
    bank_closes: float = 960
    bank_capacity: float | None = 400
    opening_cost: float = 0
    waste: float = 4
    service_time: float = 10


@dataclass(frozen=True, kw_only=True)
class Source:
    """Where a table came from. A sample is synthetic, and is labelled so wherever it shows."""

    kind: Literal["sample", "city", "file"]
    name: str = ""
    date: str = ""


@dataclass(frozen=True, kw_only=True)
class Scenario:
    """Ids are the user's own: unique within each table, but not across the two."""

    banks: tuple[BankSite, ...]
    residents: tuple[Household, ...]
    settings: Settings = field(default_factory=Settings)
    streets: "Streets | None" = None
    bank_source: Source = Source(kind="file")
    resident_source: Source = Source(kind="file")
