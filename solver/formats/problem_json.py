"""The problem file."""

from collections.abc import Iterator
from dataclasses import MISSING, fields
from typing import Any, TypeVar

import numpy as np

from solver import travel
from solver.formats import text
from solver.formats.records import as_record, at, entry, list_entry, refuse_calendar, require_format
from solver.messages import InputError, Message
from solver.problem import Bank, Compensation, Problem, Resident, Vehicle
from solver.tables import Tables
from solver.validation import quoted, require_choice

FORMAT = "jemput-problem"
Value = TypeVar("Value", Bank, Compensation, Resident, Vehicle)
SINCE_VERSION_2 = ("max_trips", "unload_time", "speed_factor")  # Of a vehicle.
# Each table's keys for a calendar, with what they say of a single day.
ONE_DAY: dict[str, dict[str, Any]] = {"banks": {"open_days": [1], "hours": {}}, "residents": {"patterns": [[1]]}}


def problem_from_json(document: object) -> Problem:
    if require_format(document, FORMAT) > 1:
        refuse_calendar(_calendar_keys(document))
    with at("compensation"):
        record = as_record(entry(document, "compensation"))
        compensation = Compensation(**{name: entry(record, name) for name in ("gamma", "beta", "range")})
    return Problem(
        name=str(as_record(document).get("name") or ""),
        vehicles=_values(document, "vehicles", Vehicle, text.MOST_VEHICLE_TYPES),
        banks=_values(document, "banks", Bank, text.MOST_BANKS),
        residents=_values(document, "residents", Resident, text.MOST_RESIDENTS),
        compensation=compensation,
        distance=_distance(document),
        speed=entry(document, "speed"),
    )


def _calendar_keys(document: object) -> Iterator[str]:
    """Those that say more than their defaults do on a single day."""
    if as_record(document).get("days") not in (None, 1):
        yield "days"
    for table, usual in ONE_DAY.items():
        for record in list_entry(document, table):
            if isinstance(record, dict):
                yield from (key for key in usual if record.get(key) not in (None, usual[key]))


def _values(document: object, key: str, kind: type[Value], most: int) -> tuple[Value, ...]:
    records = list_entry(document, key)
    text.require_at_most(key, len(records), most)
    known = {field.name for field in fields(kind)}
    needed = [field.name for field in fields(kind) if field.default is MISSING and field.default_factory is MISSING]
    needed += {"banks": ["fleet"], "residents": ["service_time"]}.get(key, [])
    values, unknown = [], set()
    for row, record in enumerate(records, 1):
        try:
            given = {name: entry(record, name) for name in needed}
            given |= {name: value for name, value in record.items() if name in known and value is not None}
            values.append(kind(**given))
        except InputError as error:
            name = quoted(record.get("id")) if isinstance(record, dict) else quoted(None)
            raise error.within(Message("{key}, row {row} (id {id})", key=key, row=row, id=name)) from None
        unknown |= record.keys() - known
    if unknown:
        text.log.warning(Message("in {key}, these keys are not read: {names}", key=key, names=quoted(sorted(unknown))))
    return tuple(values)


def _distance(document: object) -> Any:
    kind = entry(document, "distance")
    require_choice("distance", kind, ("euclidean", "manhattan", "matrix"))
    if kind != "matrix":
        return kind
    matrices = entry(document, "matrices")
    with at("matrices"):
        return Tables(entry(matrices, "distance"), matrices.get("duration"), matrices.get("walk"))


def problem_to_json(problem: Problem) -> dict[str, Any]:
    vehicles = [_record(vehicle) for vehicle in problem.vehicles]
    document: dict[str, Any] = {
        "format": FORMAT,
        "version": 2 if any(key in record for record in vehicles for key in SINCE_VERSION_2) else 1,
        "name": problem.name,
        "distance": "matrix" if isinstance(problem.distance, Tables) else problem.distance,
        "speed": problem.speed,
        "compensation": _record(problem.compensation),
        "vehicles": vehicles,
        "banks": [_record(bank) for bank in problem.banks],
        "residents": [_record(resident) for resident in problem.residents],
    }
    if isinstance(tables := problem.distance, Tables):
        places = np.arange(len(problem.places))
        spelled = {"distance": travel.distance_block(problem, places, places), "duration": tables.duration}
        spelled["walk"] = tables.walk
        document["matrices"] = {name: table.tolist() for name, table in spelled.items() if table is not None}
    return document


def _record(value: Value) -> dict[str, Any]:
    items = ((field, getattr(value, field.name)) for field in fields(value))
    return {
        field.name: item.item() if isinstance(item, np.generic) else item
        for field, item in items
        if field.name not in ("bank", *SINCE_VERSION_2) or item != field.default
    }
