"""Vehicle types, and each bank's fleet and opening cost, as tables that a user edits."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import asdict, replace
from typing import Any

from geodata.changes import with_vehicle_types
from geodata.fleets import fleet_of
from geodata.identity import Renames
from geodata.scenario import BankSite, Scenario, Settings, VehicleType
from geodata.vehicles import speed_of, suggested, with_speeds
from jemput.language.labels import suggested_vehicle_labels, vehicle_label
from solver import InputError
from solver.messages import Message
from solver.validation import LARGEST

Row = Mapping[str, Any]
MOST_VEHICLE_TYPES = 12


def suggested_rows(settings: Settings) -> list[dict[str, Any]]:
    """Assumed figures, as a start for the user's own."""
    return [
        _row(suggested(name, settings), settings) | {"id": label} for name, label in suggested_vehicle_labels().items()
    ]


def has_assumed_speed(kind: VehicleType, settings: Settings) -> bool:
    """Whether it is a suggested type that still has the suggested speed."""
    names = (name for name, label in suggested_vehicle_labels().items() if kind.id in (name, label))
    return any(speed_of(suggested(name, settings), settings) == speed_of(kind, settings) for name in names)


def vehicle_rows(settings: Settings) -> list[dict[str, Any]]:
    """`was` ties a row to the type that it began as, so that renaming a type keeps the banks' fleets."""
    return [{"was": kind.id, **_row(kind, settings), "id": vehicle_label(kind.id)} for kind in settings.vehicles]


def _row(vehicle: VehicleType, settings: Settings) -> dict[str, Any]:
    cells = {name: value for name, value in asdict(vehicle).items() if name != "speed_factor"}
    return cells | {"speed_kmh": speed_of(vehicle, settings)}


def with_vehicles(scenario: Scenario, rows: Sequence[Row]) -> tuple[Scenario, Renames]:
    """Rows that are wholly empty are passed over."""
    vehicles: dict[str, VehicleType] = {}
    renamed: dict[str, str] = {}
    speeds: dict[str, float] = {}
    factors = {kind.id: kind.speed_factor for kind in scenario.settings.vehicles}
    for line, row in enumerate(rows, 1):
        if all(_is_empty(cell) for column, cell in row.items() if column != "was"):
            continue
        try:
            vehicle = replace(_vehicle(row), speed_factor=factors.get(row.get("was") or "", 1))
            if not _is_empty(row.get("speed_kmh")):
                speeds[vehicle.id] = _above_zero(Message("the speed"), row["speed_kmh"])
            if vehicle.id in vehicles:
                raise InputError(Message("there is already a type called “{name}”", name=vehicle.id))
        except InputError as error:
            raise error.within(Message("Row {row}", row=line)) from None
        vehicles[vehicle.id] = vehicle
        if not _is_empty(row.get("was")):
            renamed[row["was"]] = vehicle.id
    if not 1 <= len(vehicles) <= MOST_VEHICLE_TYPES:
        raise InputError(Message("Keep from 1 to {most} vehicle types.", most=MOST_VEHICLE_TYPES))
    new_ids = {kind.id: renamed.get(kind.id) for kind in scenario.settings.vehicles if renamed.get(kind.id) != kind.id}
    changed = with_vehicle_types(scenario, list(vehicles.values()), new_ids)
    return replace(changed, settings=with_speeds(changed.settings, speeds)), Renames(vehicles=new_ids)


def _vehicle(row: Row) -> VehicleType:
    if _is_empty(row.get("id")):
        raise InputError(Message("the vehicle needs a name"))
    shift, trips, unloading = row.get("shift"), row.get("max_trips"), row.get("unload_time")
    name, was = str(row["id"]).strip(), row.get("was")
    return VehicleType(
        id=was if isinstance(was, str) and name == vehicle_label(was) else name,  # A translation is no new name.
        capacity=_above_zero(Message("the load"), row.get("capacity")),
        fixed_cost=_amount(Message("the cost a day"), row.get("fixed_cost")),
        distance_cost=_amount(Message("the cost a km"), row.get("distance_cost")),
        shift=None if _is_empty(shift) else _above_zero(Message("the shift"), shift),
        co2=_amount(Message("the CO₂ a km"), row.get("co2")),
        per_bank=_count(row.get("per_bank")),
        max_trips=1 if _is_empty(trips) else _trips(trips),
        unload_time=0 if _is_empty(unloading) else _amount(Message("the time to unload"), unloading),
    )


def with_bank_terms(scenario: Scenario, terms: Mapping[str, tuple[Row, Any]]) -> Scenario:
    """Set banks' (fleet, opening cost), by the user's ids. A usual count goes on following its vehicle type."""
    settings = scenario.settings
    usual = {vehicle.id: vehicle.per_bank for vehicle in settings.vehicles}

    def changed(site: BankSite) -> BankSite:
        counts, cost = terms[site.id]
        try:
            fleet = {name: 0 if _is_empty(counts.get(name)) else _count(counts[name]) for name in usual}
            cost = None if _is_empty(cost) else _amount(Message("the opening cost"), cost)
        except InputError as error:
            raise error.within(site.name or site.id) from None
        if fleet != fleet_of(site, settings):
            site = replace(site, fleet={name: count for name, count in fleet.items() if count != usual[name]} or None)
        return replace(site, opening_cost=cost)

    return replace(scenario, banks=tuple(changed(site) if site.id in terms else site for site in scenario.banks))


def _is_empty(cell: Any) -> bool:
    return cell is None or (isinstance(cell, float) and math.isnan(cell)) or not str(cell).strip()


def _amount(name: Message, cell: Any) -> float:
    if _is_empty(cell) or not 0 <= cell <= LARGEST:
        raise InputError(Message("{name} must be a number of 0 or more", name=name))
    return float(cell)


def _above_zero(name: Message, cell: Any) -> float:
    if _is_empty(cell) or not 0 < cell <= LARGEST:
        raise InputError(Message("{name} must be a number above 0", name=name))
    return float(cell)


def _count(cell: Any) -> int:
    if _is_empty(cell) or not 0 <= cell <= LARGEST or cell % 1:
        raise InputError(Message("the number of vehicles must be a whole number of 0 or more"))
    return int(cell)


def _trips(cell: Any) -> int:
    if not 1 <= cell <= LARGEST or cell % 1:
        raise InputError(Message("the trips a day must be a whole number of 1 or more"))
    return int(cell)
