"""All that a user can change: banks, residents and settings. Units are km, kg, rupiah and minutes since midnight."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from datetime import date
from typing import TYPE_CHECKING, Generic, Literal, TypeVar

from geodata import day_rules
from geodata import validation as sound
from geodata.street_edits import StreetEdit
from solver import validation as valid
from solver.days import day_number
from solver.messages import InputError, Message
from solver.problem import SERVICES, Service

if TYPE_CHECKING:
    from geodata.gazetteer import Gazetteer
    from geodata.streets import Streets

WIDEST_CART = 5
_CAPACITY = Message("capacity")  # Translated, as a table on a page lets a user type a zero there.


@dataclass(frozen=True, kw_only=True)
class BankSite:
    """A bank as its user knows it. None means: as the settings say. No plan or search ever uses a `closed` one.

    It may open on its `open_days`, such as ("sat", "sun-2"), or with None on any day. `weekday_hours` holds the
    weekdays whose hours differ from `opens` and `closes`, as in {"sat": (480, 720)}.

    A position that was worked out from the address is rough. `placed_by` then says from what, and the true one is
    within `within_m` metres four times in five.
    """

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
    open_days: day_rules.Rules | None = None
    weekday_hours: Mapping[str, tuple[float, float]] | None = None
    address: str | None = None
    rt: str | None = None
    rw: str | None = None
    placed_by: sound.PlacedBy | None = None
    within_m: float | None = None

    def __post_init__(self) -> None:
        sound.tidy(self, day_rules.checked_rules, "open_days")
        sound.tidy(self, sound.checked_weekday_hours, "weekday_hours")
        sound.require_place(self)
        sound.require_amounts(self, optional=("opens", "closes", "opening_cost"))
        sound.require_limit(_CAPACITY, self.capacity)
        sound.require_period(self, "opens", "closes")
        sound.require_switch("closed", self.closed)
        if self.fleet is not None:
            if not isinstance(self.fleet, Mapping):
                raise InputError(
                    Message("fleet must count vehicles by type, not {value}", value=valid.quoted(self.fleet))
                )
            for vehicle, count in self.fleet.items():
                valid.require_text("vehicle", vehicle)
                valid.require_count(f"fleet.{vehicle}", count)


class _Share(float):
    """A visit's weight that follows from a month's, so that `replace` can tell it from one that was given."""


@dataclass(frozen=True, kw_only=True)
class Household:
    """A resident as their user knows them. `bank` is the id of the BankSite that they are tied to.

    With no `service`, the settings' mix decides; with no `waste` or `service_time`, the settings' default.
    With neither `earliest` nor `latest`, the settings' window; with one, no limit on the other side.

    In a period they are served at their `frequency`, or with None once, on their `possible_days`. With a
    `monthly_waste`, `waste` is one visit's share of it; any other `waste` clears it. `locked_on` holds the dates at
    which the user has locked them, `usual_on` those that match their days in the period before, and `kept_on` those of
    the usual dates that plans keep. `placed_by` and `within_m` are as for a bank.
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
    frequency: day_rules.Frequency | None = None
    possible_days: day_rules.Rules | None = None
    monthly_waste: float | None = None
    locked_on: tuple[str, ...] | None = None
    usual_on: tuple[str, ...] | None = None
    kept_on: tuple[str, ...] | None = None
    address: str | None = None
    phone: str | None = None
    rt: str | None = None
    rw: str | None = None
    placed_by: sound.PlacedBy | None = None
    within_m: float | None = None

    def __hash__(self) -> int:
        """Caches hash whole lists of residents at every change of a setting, and ids tell them apart."""
        return hash(self.id)

    def __post_init__(self) -> None:
        sound.require_place(self)
        sound.require_amounts(self, optional=("waste", "monthly_waste", "service_time", "earliest", "latest"))
        sound.tidy(self, day_rules.checked_rules, "possible_days")
        sound.tidy(self, day_rules.checked_dates, "locked_on", "usual_on", "kept_on")
        if self.phone is not None:
            sound.require_words("phone", self.phone)
        if self.frequency is not None:
            valid.require_choice("frequency", self.frequency, day_rules.FREQUENCIES)
        if self.monthly_waste is not None:
            share = day_rules.weight_of_a_visit(self.monthly_waste, self.frequency)
            if self.waste in (None, share) or isinstance(self.waste, _Share):
                object.__setattr__(self, "waste", _Share(share))
            else:
                object.__setattr__(self, "monthly_waste", None)
        sound.require_period(self, "earliest", "latest")
        if self.service is not None:
            valid.require_choice("service", self.service, SERVICES)
        if self.bank is not None:
            valid.require_text("bank", self.bank)


Place = TypeVar("Place", BankSite, Household)


@dataclass(frozen=True)
class Waiting(Generic[Place]):
    """A row with no position yet, which plans leave out. `details` has its other fields, and lies at 0, 0."""

    details: Place

    def __post_init__(self) -> None:
        object.__setattr__(self, "details", self.at(0.0, 0.0))

    def at(self, lat: float, lon: float, by: sound.PlacedBy | None = None, within_m: float | None = None) -> Place:
        return replace(self.details, lat=lat, lon=lon, placed_by=by, within_m=within_m)


@dataclass(frozen=True, kw_only=True)
class VehicleType:
    """`per_bank` is how many a bank has unless it says otherwise. `co2` is in grams a km.

    It may make `max_trips` trips a day, with `unload_time` minutes at its bank between two of them. Its speed is the
    settings' `speed_kmh` times `speed_factor`.
    """

    id: str = "cart"
    capacity: float = 150
    fixed_cost: float = 61_905
    distance_cost: float = 333
    shift: float | None = 240
    co2: float = 78
    per_bank: int = 2
    max_trips: int = 1
    unload_time: float = 0
    speed_factor: float = 1

    def __post_init__(self) -> None:
        valid.require_text("id", self.id)
        valid.require_positive("capacity", self.capacity)
        sound.require_amounts(self, required=("fixed_cost", "distance_cost", "co2"))
        sound.require_limit("shift", self.shift)
        valid.require_count("per_bank", self.per_bank)
        valid.require_trips_and_speed(self.max_trips, self.unload_time, self.speed_factor)
        object.__setattr__(self, "max_trips", int(self.max_trips))


@dataclass(frozen=True, kw_only=True)
class Settings:
    """A count of None takes the whole table. `mix` weighs pick-up, self-delivery and flexible residents.

    `bank_count` counts open banks. `chosen_banks`, if given, lists the ids of the banks in use, in place of a count.
    `distance` falls back from streets to Manhattan when none are loaded. `co2_price` is in rupiah a kg.
    `earliest` and `latest` are the window of a resident who has none. `cart_width` is in metres, and keeps every
    type of vehicle out of narrower streets.

    A period has so many `days` from the date `start`, which is the first of next month unless it is given. One day
    needs no date. No bank opens on the `holidays`. Dates are held as YYYY-MM-DD.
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
    earliest: float | None = 480
    latest: float | None = 900
    chosen_banks: tuple[str, ...] | None = None
    days: int = 1
    start: str | None = None
    holidays: tuple[str, ...] = ()
    cart_width: float = 1.3

    def __post_init__(self) -> None:
        object.__setattr__(self, "days", day_number("days", self.days))
        if self.start is None and self.days > 1:
            object.__setattr__(self, "start", day_rules.first_of_next_month(date.today()))
        sound.tidy(self, day_rules.checked_date, "start")
        if self.start is not None:
            day_rules.require_end_in_range(self.start, self.days)
        object.__setattr__(self, "holidays", day_rules.checked_dates("holidays", self.holidays))
        object.__setattr__(self, "mix", tuple(self.mix))
        object.__setattr__(self, "vehicles", tuple(self.vehicles))
        prices = ("gamma", "beta", "co2_price", "opening_cost")
        others = ("range", "bank_opens", "bank_closes", "waste", "service_time")
        sound.require_amounts(self, required=prices + others, optional=("earliest", "latest"))
        valid.require_positive("speed_kmh", self.speed_kmh)
        valid.require_positive("cart_width", self.cart_width)
        if self.cart_width > WIDEST_CART:
            raise InputError(Message("The cart's width is in metres, and at most {most}.", most=WIDEST_CART))
        sound.require_limit("bank_capacity", self.bank_capacity)
        sound.require_period(self, "bank_opens", "bank_closes")
        sound.require_period(self, "earliest", "latest")
        sound.require_switch("collect_stranded", self.collect_stranded)
        valid.require_choice("distance", self.distance, ("streets", "manhattan", "euclidean"))
        sound.require_unique(vehicle.id for vehicle in self.vehicles)
        for name in ("bank_count", "resident_count"):
            if (count := getattr(self, name)) is not None:
                valid.require_count(name, count)
                object.__setattr__(self, name, int(count))
        sound.require_limit("bank_count", self.bank_count)
        if self.chosen_banks is not None:
            object.__setattr__(self, "chosen_banks", sound.required_ids("chosen_banks", self.chosen_banks))
        sound.require_size(0, self.resident_count or 0)
        for share in self.mix:
            valid.require_non_negative("mix", share)
        if len(self.mix) != len(SERVICES) or not any(self.mix):
            raise InputError(Message("the mix needs a share for each of the three types, and one above zero"))


@dataclass(frozen=True, kw_only=True)
class Source:
    """Where a table came from. A sample is synthetic, and is labelled so wherever it shows."""

    kind: Literal["sample", "city", "file"]
    name: str = ""
    date: str = ""

    def __post_init__(self) -> None:
        valid.require_choice("kind", self.kind, ("sample", "city", "file"))
        sound.require_words("name", self.name)
        sound.require_words("date", self.date)


@dataclass(frozen=True, kw_only=True, repr=False)
class Scenario:
    """Ids are the user's own: unique within each table, but not across the two.

    The mix deals types to residents in the table's order. Once rows have moved, `mix_turns` holds each resident's
    turn in that deal, by id, so that their type stays.

    Addresses are matched against the names of the `streets` and against the `areas`. Rows that could not be placed
    are in `waiting_banks` and `waiting_residents`, and share their table's ids. `street_edits` overrule the streets'
    own tags, a later one an earlier.
    """

    banks: tuple[BankSite, ...]
    residents: tuple[Household, ...]
    settings: Settings = field(default_factory=Settings)
    streets: "Streets | None" = None
    bank_source: Source = Source(kind="file")
    resident_source: Source = Source(kind="file")
    mix_turns: Mapping[str, int] = field(default_factory=dict, hash=False)
    areas: "Gazetteer | None" = None
    waiting_banks: tuple[Waiting[BankSite], ...] = ()
    waiting_residents: tuple[Waiting[Household], ...] = ()
    street_edits: tuple[StreetEdit, ...] = ()

    def __post_init__(self) -> None:
        for name in ("banks", "residents", "waiting_banks", "waiting_residents", "street_edits"):
            object.__setattr__(self, name, tuple(getattr(self, name)))
        banks = (*self.banks, *(row.details for row in self.waiting_banks))
        residents = (*self.residents, *(row.details for row in self.waiting_residents))
        sound.require_size(len(banks), len(residents))
        sound.require_unique(bank.id for bank in banks)
        sound.require_unique(resident.id for resident in residents)

    def __repr__(self) -> str:
        """One line, as a notebook shows it: a city's rows would take megabytes."""
        counts = f"banks={len(self.banks)}, residents={len(self.residents)}, days={self.settings.days}"
        return f"<Scenario: {counts}, streets={self.streets and self.streets.name!r}>"
