"""The problem of one collection day or of several, as frozen values that refuse what makes no sense."""

import math
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Literal

import numpy as np
from numpy.typing import NDArray

from solver import validation as valid
from solver.days import Days, Hours, checked_hours, checked_patterns, day_number, require_small_calendar, sorted_days
from solver.messages import InputError, Message
from solver.tables import Tables

Service = Literal["pickup", "self", "flexible"]
SERVICES: tuple[Service, ...] = ("pickup", "self", "flexible")
Metric = Literal["euclidean", "manhattan"]


def limit(value: float | None) -> float:
    """An upper limit as a number: None means none."""
    return math.inf if value is None else value


@dataclass(frozen=True, kw_only=True)
class Compensation:
    """A drop-off pays `gamma` × walk + `beta` × waste, and is allowed within `range` of a bank."""

    gamma: float
    beta: float
    range: float

    def __post_init__(self) -> None:
        for name in ("gamma", "beta", "range"):
            valid.require_non_negative(name, getattr(self, name))


@dataclass(frozen=True, kw_only=True)
class Vehicle:
    """A type of vehicle. `capacity` limits each trip; `max_duration` and `fixed_cost` cover all of a day's trips.

    `unload_time` is spent at its bank between two trips. Its travel times are the problem's, over `speed_factor`.
    """

    id: str
    capacity: float
    fixed_cost: float
    distance_cost: float
    max_duration: float | None = None
    max_trips: int = 1
    unload_time: float = 0
    speed_factor: float = 1

    def __post_init__(self) -> None:
        valid.require_text("id", self.id)
        valid.require_positive("capacity", self.capacity)
        valid.require_non_negative("fixed_cost", self.fixed_cost)
        valid.require_non_negative("distance_cost", self.distance_cost)
        if self.max_duration is not None:
            valid.require_positive("max_duration", self.max_duration)
        valid.require_trips_and_speed(self.max_trips, self.unload_time, self.speed_factor)
        object.__setattr__(self, "max_trips", int(self.max_trips))


@dataclass(frozen=True, kw_only=True)
class Bank:
    """A waste bank. `fleet` counts its vehicles by type. Fleet, capacity and opening cost count for each day.

    It receives waste on its `open_days`, or with None on every day. `hours` holds the days on which its hours differ.
    """

    id: str
    x: float
    y: float
    opens: float
    closes: float
    capacity: float | None = None
    fleet: Mapping[str, int] = field(default_factory=dict)
    opening_cost: float = 0
    open_days: Days | None = None
    hours: Mapping[int, Hours] = field(default_factory=dict)

    def __post_init__(self) -> None:
        valid.require_text("id", self.id)
        valid.require_number("x", self.x)
        valid.require_number("y", self.y)
        for name in ("opens", "closes", "opening_cost"):
            valid.require_non_negative(name, getattr(self, name))
        valid.require_order("opens", self.opens, "closes", self.closes)
        if self.capacity is not None:
            valid.require_positive("capacity", self.capacity)
        if not isinstance(self.fleet, Mapping):
            raise InputError(Message("fleet must count vehicles by type, not {value}", value=valid.quoted(self.fleet)))
        for vehicle, count in self.fleet.items():
            valid.require_count(f"fleet.{vehicle}", count)
        object.__setattr__(self, "fleet", {vehicle: int(count) for vehicle, count in self.fleet.items()})
        if self.open_days is not None:
            object.__setattr__(self, "open_days", sorted_days("open_days", self.open_days))
        object.__setattr__(self, "hours", checked_hours(self.hours))

    def is_open(self, day: int) -> bool:
        return self.open_days is None or day in self.open_days

    def hours_on(self, day: int) -> Hours:
        return self.hours.get(day, (self.opens, self.closes))


@dataclass(frozen=True, kw_only=True)
class Resident:
    """A household. `bank`, if given, is the only bank that may receive its waste.

    It is served on every day of one of its `patterns`, or with None on any one day. `waste` is for each visit.
    """

    id: str
    x: float
    y: float
    service: Service
    waste: float
    service_time: float = 0
    earliest: float | None = None
    latest: float | None = None
    bank: str | None = None
    patterns: tuple[Days, ...] | None = None

    def __post_init__(self) -> None:
        valid.require_text("id", self.id)
        valid.require_number("x", self.x)
        valid.require_number("y", self.y)
        valid.require_choice("service", self.service, SERVICES)
        valid.require_non_negative("waste", self.waste)
        valid.require_non_negative("service_time", self.service_time)
        for name in ("earliest", "latest"):
            if getattr(self, name) is not None:
                valid.require_non_negative(name, getattr(self, name))
        valid.require_order("earliest", self.earliest or 0, "latest", limit(self.latest))
        if self.bank is not None:
            valid.require_text("bank", self.bank)
        if self.patterns is not None:
            object.__setattr__(self, "patterns", checked_patterns(self.patterns) or None)


@dataclass(frozen=True, kw_only=True)
class Problem:
    """Banks, residents and vehicle types. A place's number is its position among the banks, then the residents.

    Its `days` are numbered from 1. A resident keeps one bank and one way on all of theirs.
    """

    banks: tuple[Bank, ...]
    residents: tuple[Resident, ...]
    vehicles: tuple[Vehicle, ...]
    compensation: Compensation
    distance: Metric | Tables
    speed: float
    name: str = ""
    days: int = 1

    def __post_init__(self) -> None:
        for name, kind in (("banks", Bank), ("residents", Resident), ("vehicles", Vehicle)):
            object.__setattr__(self, name, values := tuple(getattr(self, name)))
            for value in (value for value in values if not isinstance(value, kind)):
                valid.require_type(f"each of the {name}", value, kind)
        valid.require_type("compensation", self.compensation, Compensation)
        valid.require_positive("speed", self.speed)
        object.__setattr__(self, "days", day_number("days", self.days))
        self._require_days_within()
        if self.days > 1:
            open_days = sum(self.days if bank.open_days is None else len(bank.open_days) for bank in self.banks)
            require_small_calendar((resident.patterns for resident in self.residents), open_days)
        if isinstance(self.distance, Tables):
            self.distance.require_fit(len(self.banks), len(self.residents))
        else:
            valid.require_choice("distance", self.distance, ("euclidean", "manhattan"))
        _require_unique(place.id for place in self.places)
        _require_unique(vehicle.id for vehicle in self.vehicles)
        for bank in self.banks:
            for vehicle in bank.fleet.keys() - self.vehicle_by_id.keys():
                raise InputError(
                    Message(
                        "bank {bank} has a {vehicle}, which is not among the vehicles", bank=bank.id, vehicle=vehicle
                    )
                )
        for resident in self.residents:
            if resident.bank is not None and resident.bank not in self.bank_by_id:
                raise InputError(
                    Message(
                        "resident {resident} is tied to {bank}, which is not among the banks",
                        resident=resident.id,
                        bank=resident.bank,
                    )
                )

    def _require_days_within(self) -> None:
        named = [(bank.id, max((*(bank.open_days or ()), *bank.hours), default=1)) for bank in self.banks]
        named += [(one.id, max(days[-1] for days in one.patterns)) for one in self.residents if one.patterns]
        for place, day in named:
            if day > self.days:
                text = Message("{id} names day {day}, but the last day is {last}", id=place, day=day, last=self.days)
                raise InputError(text)

    @cached_property
    def has_calendar(self) -> bool:
        """Whether there is more to it than one day on which every bank keeps its usual hours."""
        return self.days > 1 or any(bank.hours or not bank.is_open(1) for bank in self.banks)

    @cached_property
    def _any_one_day(self) -> tuple[Days, ...]:
        return tuple((day,) for day in range(1, self.days + 1))

    def patterns_of(self, resident: Resident) -> tuple[Days, ...]:
        return resident.patterns or self._any_one_day

    @cached_property
    def places(self) -> tuple[Bank | Resident, ...]:
        return self.banks + self.residents

    @cached_property
    def number_of(self) -> dict[str, int]:
        return {place.id: number for number, place in enumerate(self.places)}

    @cached_property
    def bank_by_id(self) -> dict[str, Bank]:
        return {bank.id: bank for bank in self.banks}

    @cached_property
    def resident_by_id(self) -> dict[str, Resident]:
        return {resident.id: resident for resident in self.residents}

    @cached_property
    def vehicle_by_id(self) -> dict[str, Vehicle]:
        return {vehicle.id: vehicle for vehicle in self.vehicles}

    @cached_property
    def owned_vehicles(self) -> tuple[Vehicle, ...]:
        """The types of which some bank has one."""
        return tuple(kind for kind in self.vehicles if any(bank.fleet.get(kind.id) for bank in self.banks))

    @cached_property
    def has_trips(self) -> bool:
        """Whether some bank has a vehicle that may go out again."""
        return any(kind.max_trips > 1 for kind in self.owned_vehicles)

    @cached_property
    def points(self) -> NDArray[np.float64]:
        """Places × (x, y)."""
        return np.array([(place.x, place.y) for place in self.places], np.float64).reshape(-1, 2)


def only(problem: Problem, rows: Sequence[int]) -> Problem:
    """The problem of these residents alone."""
    distance = problem.distance
    if isinstance(distance, Tables):
        distance = distance.keeping(len(problem.banks), np.array(rows, np.int64))
    return replace(problem, residents=tuple(problem.residents[row] for row in rows), distance=distance)


def on_day(problem: Problem, day: int) -> Problem:
    """One day of a calendar as a problem of its own, with that day's hours. The banks that are shut stay in it."""
    banks = (
        replace(bank, opens=bank.hours_on(day)[0], closes=bank.hours_on(day)[1], open_days=None, hours={})
        for bank in problem.banks
    )
    residents = (replace(one, patterns=None) if one.patterns else one for one in problem.residents)
    return replace(problem, banks=tuple(banks), residents=tuple(residents), days=1)


def _require_unique(ids: Iterable[str]) -> None:
    for name, count in Counter(ids).items():
        if count > 1:
            raise InputError(Message("the id {id} is used {count} times", id=valid.quoted(name), count=count))
