"""A project's values as JSON records, and back."""

from dataclasses import MISSING, asdict, fields
from typing import Any, TypeVar

from geodata.scenario import Place, Settings, VehicleType, Waiting
from geodata.street_edits import StreetEdit
from geodata.validation import MOST_RESIDENTS
from solver.formats import plan_json
from solver.formats.records import as_record, at, list_entry
from solver.messages import InputError, Message
from solver.plan import Plan
from solver.validation import quoted

Value = TypeVar("Value")


def place_record(place: Any) -> dict[str, Any]:
    return {field.name: value for field in fields(place) if (value := getattr(place, field.name)) is not None}


def waiting_record(row: Waiting[Any]) -> dict[str, Any]:
    return {name: value for name, value in place_record(row.details).items() if name not in ("lat", "lon")}


def plan_record(plan: Plan) -> dict[str, Any]:
    """A plan file's decisions, without the costs that `check` works out again."""
    return {
        "format": plan_json.FORMAT,
        "version": plan_json.version_of(plan),
        "status": plan.status,
        "routes": [plan_json.route_record(route) for route in plan.routes],
        **plan_json.dropoffs_record(plan),
        "unserved": [{"resident": resident} for resident in plan.unserved],
        **(asdict(plan.run) if plan.run else {}),
    }


def built(kind: type[Value], record: object) -> Value:
    """The value that a record spells. Its constructor checks the fields."""
    values, known = as_record(record), kind.__dataclass_fields__  # type: ignore[attr-defined]
    for name in values.keys() - known.keys():
        raise InputError(Message("{key} is not a field that this Jemput knows", key=quoted(name)))
    for name, field in known.items():
        if field.default is MISSING and name not in values:
            raise InputError(Message("{key} is missing", key=name))
    return kind(**values)


def built_rows(kind: type[Value], rows: object) -> tuple[Value, ...]:
    if not isinstance(rows, list):
        raise InputError(Message("expected a list, not {value}", value=quoted(rows)))
    values = []
    for row, record in enumerate(rows, 1):
        try:
            values.append(built(kind, record))
        except InputError as error:
            raise error.within(Message("row {row}", row=row)) from None
    return tuple(values)


def built_waiting(kind: type[Place], rows: object) -> tuple[Waiting[Place], ...]:
    if isinstance(rows, list):
        rows = [{**row, "lat": 0, "lon": 0} if isinstance(row, dict) else row for row in rows]
    return tuple(map(Waiting, built_rows(kind, rows)))


def built_settings(record: object) -> Settings:
    with at("settings"):
        vehicles = built_rows(VehicleType, list_entry(record, "vehicles"))
        return built(Settings, {**as_record(record), "vehicles": vehicles, "mix": list_entry(record, "mix")})


def built_street_edits(scenario: object) -> tuple[StreetEdit, ...]:
    with at("street_edits"):
        return built_rows(StreetEdit, as_record(scenario).get("street_edits", []))


def built_turns(record: object) -> dict[str, int]:
    turns = as_record(record)
    for turn in turns.values():
        if type(turn) is not int or not 0 <= turn < MOST_RESIDENTS:
            raise InputError(Message("{value} is not a turn in the mix", value=quoted(turn)))
    return turns
