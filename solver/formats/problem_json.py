"""The problem file."""

from collections.abc import Iterable
from dataclasses import MISSING, fields
from typing import Any, TypeVar

import numpy as np
from numpy.typing import NDArray

from solver import travel
from solver.formats import text
from solver.formats.records import as_record, at, entry, is_day, list_entry, require_format
from solver.messages import InputError, Message
from solver.problem import Bank, Compensation, Problem, Resident, Vehicle
from solver.tables import Tables
from solver.validation import quoted, require_at_most, require_choice

FORMAT = "jemput-problem"
Value = TypeVar("Value", Bank, Compensation, Resident, Vehicle)
CALENDAR_KEYS = ("open_days", "hours", "patterns")
SINCE_VERSION_2 = ("max_trips", "unload_time", "speed_factor", *CALENDAR_KEYS)


def problem_from_json(document: object) -> Problem:
    version, days = require_format(document, FORMAT), as_record(document).get("days")
    # Version 1 let a file use the calendar's keys for notes of its own.
    has_calendar = version > 1 or is_day(days)
    unread = () if has_calendar else CALENDAR_KEYS
    record = entry(document, "compensation")
    with at("compensation"):
        compensation = Compensation(**{name: entry(record, name) for name in ("gamma", "beta", "range")})
    return Problem(
        name=str(as_record(document).get("name") or ""),
        vehicles=_values(document, "vehicles", Vehicle, text.MOST_VEHICLE_TYPES),
        banks=_values(document, "banks", Bank, text.MOST_BANKS, unread),
        residents=_values(document, "residents", Resident, text.MOST_RESIDENTS, unread),
        compensation=compensation,
        distance=_distance(document),
        speed=entry(document, "speed"),
        days=days if has_calendar and days is not None else 1,
    )


def _values(
    document: object, key: str, kind: type[Value], most: int, unread: tuple[str, ...] = ()
) -> tuple[Value, ...]:
    records = list_entry(document, key)
    require_at_most(key, len(records), most)
    known = {field.name for field in fields(kind)}.difference(unread)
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
    """All but the `matrices`, which are too large to hold as lists."""
    rows = {key: [_record(value) for value in getattr(problem, key)] for key in ("vehicles", "banks", "residents")}
    keys = {key for records in rows.values() for record in records for key in record}
    return {
        "format": FORMAT,
        "version": 1 if problem.days == 1 and keys.isdisjoint(SINCE_VERSION_2) else 2,
        "name": problem.name,
        "distance": "matrix" if isinstance(problem.distance, Tables) else problem.distance,
        "speed": problem.speed,
        "compensation": _record(problem.compensation),
        **({"days": problem.days} if problem.days > 1 else {}),
        **rows,
    }


def matrix_rows(problem: Problem) -> dict[str, Iterable[NDArray[np.floating]]]:
    """The rows of each of the file's `matrices`. Those of the distances are worked out as they are asked for."""
    if not isinstance(tables := problem.distance, Tables):
        return {}
    places = np.arange(len(problem.places))
    distances = (travel.distance_block(problem, row, places)[0] for row in places[:, None])
    others = {"duration": tables.duration, "walk": tables.walk}
    return {"distance": distances} | {name: table for name, table in others.items() if table is not None}


def _record(value: Value) -> dict[str, Any]:
    items = ((field, getattr(value, field.name)) for field in fields(value))
    return {
        field.name: _plain(item)
        for field, item in items
        if field.name not in ("bank", *SINCE_VERSION_2) or item not in (field.default, {})
    }


def _plain(item: Any) -> Any:
    """As JSON gives it back."""
    if isinstance(item, tuple):
        return [_plain(part) for part in item]
    if isinstance(item, dict):
        return {str(key): _plain(part) for key, part in item.items()}
    return item.item() if isinstance(item, np.generic) else item
