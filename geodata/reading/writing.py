"""Places as the clean table that reads back the same."""

import csv
import io
import math
import re
from collections.abc import Callable, Iterable, Sequence
from typing import Any, TextIO

from geodata.clock import clock
from geodata.day_words import days_in_words, frequency_in_words, hours_in_words
from geodata.fleets import own_fleet, type_of_carts
from geodata.reading.formula_guard import guarded
from geodata.reading.headers import ROUGHNESS_ROLES, Kind
from geodata.scenario import BankSite, Household, Settings, Waiting
from geodata.validation import GIVEN

Listed = BankSite | Household | Waiting[Any]

FIELDS: dict[Kind, tuple[str, ...]] = {
    "banks": (
        *("id", "name", "lat", "lon", "capacity", "opens", "closes", "carts", "opening_cost", "status"),
        *("open_days", "weekday_hours", "address", "rt", "rw"),
    ),
    "residents": (
        *("id", "name", "lat", "lon", "service", "waste", "earliest", "latest", "service_time", "bank"),
        *("frequency", "possible_days", "monthly_waste", "address", "phone", "rt", "rw"),
    ),
}
WORDED: dict[str, Callable[[Any], str]] = {
    "open_days": days_in_words,
    "weekday_hours": hours_in_words,
    "frequency": frequency_in_words,
    "possible_days": days_in_words,
}
TIMES = ("opens", "closes", "earliest", "latest")


def record_of(place: BankSite | Household, settings: Settings, say: Callable[[str], str] = str) -> dict[str, Any]:
    """Its fields, with times as HH:MM, days in words that `say` translates, and None for what it leaves open."""
    values = dict(vars(place))
    values |= {name: say(words(values[name])) for name, words in WORDED.items() if values.get(name) is not None}
    if isinstance(place, BankSite):
        carts = own_fleet(place, settings).get(type_of_carts(settings))
        values |= {"carts": carts, "status": "closed" if place.closed else "open"}
    fields = FIELDS["banks" if isinstance(place, BankSite) else "residents"]
    return {
        name: str(clock(values[name])) if name in TIMES and values[name] is not None else values[name]
        for name in fields
    }


def table_of(
    kind: Kind, rows: Sequence[Listed], settings: Settings, say: Callable[[str], str] = str, roughness: bool = False
) -> tuple[tuple[str, ...], list[dict[str, Any]]]:
    """The columns and records. They say how exact each position is if that is asked for, or if any is not."""
    roughness = roughness or any(isinstance(row, Waiting) or row.placed_by for row in rows)
    fields = FIELDS[kind] + (ROUGHNESS_ROLES if roughness else ())

    def record(row: Listed) -> dict[str, Any]:
        if isinstance(row, Waiting):
            return record_of(row.details, settings, say) | dict.fromkeys(("lat", "lon", *ROUGHNESS_ROLES))
        how = {"placed_by": row.placed_by or GIVEN, "within_m": math.ceil(row.within_m or 0)}
        return record_of(row, settings, say) | how

    return fields, [{field: values[field] for field in fields} for values in map(record, rows)]


def write_csv(
    rows: Iterable[Listed], kind: Kind, file: TextIO, *, roughness: bool = False, guard: Callable[[str], str] = str
) -> None:
    """`guard` is applied to text, and never to numbers."""
    fields, records = table_of(kind, list(rows), Settings(), roughness=roughness)
    writer = csv.writer(file, lineterminator="\n")
    writer.writerow(fields)
    for record in records:
        writer.writerow(
            guard(value) if isinstance(value, str) else _text(name, value) for name, value in record.items()
        )


def spreadsheet_csv(rows: Iterable[Listed], kind: Kind, *, roughness: bool = False) -> bytes:
    """No text in it runs as a formula. Excel takes a file for UTF-8 only by the mark at its start."""
    text = io.StringIO()
    write_csv(rows, kind, text, roughness=roughness, guard=guarded)
    return text.getvalue().encode("utf-8-sig")


def _text(name: str, value: object) -> str:
    if not isinstance(value, int | float):
        return "" if value is None else str(value)
    text = f"{value:.6f}"
    if name in ("lat", "lon"):
        return text
    text = text.rstrip("0").rstrip(".")
    return text + "0" if re.fullmatch(r"[1-9]\d{0,2}\.\d{3}", text) else text  # 1.125 could be read as 1125.
