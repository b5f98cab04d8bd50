"""Places as the clean table that reads back the same."""

import csv
import re
from collections.abc import Callable, Iterable
from typing import Any, TextIO

from geodata.clock import clock
from geodata.day_words import days_in_words, frequency_in_words, hours_in_words
from geodata.fleets import own_fleet, type_of_carts
from geodata.reading.headers import Kind
from geodata.scenario import BankSite, Household, Settings

FIELDS: dict[Kind, tuple[str, ...]] = {
    "banks": (
        *("id", "name", "lat", "lon", "capacity", "opens", "closes", "carts", "opening_cost", "status"),
        *("open_days", "weekday_hours"),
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


def write_csv(places: Iterable[BankSite | Household], kind: Kind, file: TextIO) -> None:
    writer = csv.writer(file, lineterminator="\n")
    writer.writerow(FIELDS[kind])
    usual = Settings()
    writer.writerows([_text(name, value) for name, value in record_of(place, usual).items()] for place in places)


def _text(name: str, value: object) -> str:
    if not isinstance(value, int | float):
        return "" if value is None else str(value)
    text = f"{value:.6f}"
    if name in ("lat", "lon"):
        return text
    text = text.rstrip("0").rstrip(".")
    return text + "0" if re.fullmatch(r"[1-9]\d{0,2}\.\d{3}", text) else text  # 1.125 could be read as 1125.
