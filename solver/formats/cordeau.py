"""Cordeau's files: one depot or several, one day or a calendar, with or without windows."""

from dataclasses import replace
from typing import NamedTuple

from solver.days import Days, day_number
from solver.formats.benchmark import (
    NEVER_CLOSES,
    Kind,
    Row,
    line_name,
    numbers,
    pickup_day,
    require_new_ids,
    rows_of,
    vehicle_types,
    warn_at,
)
from solver.formats.records import at
from solver.messages import InputError, Message
from solver.problem import Bank, Problem, Resident
from solver.validation import require_count, require_non_negative, require_positive

FIXED_COLUMNS = 7  # id x y service demand frequency combinations, then the combinations, and last any window.
CALENDAR_HOURS = (0, 10**6)  # A depot's hours where windows do not count.


class _Type(NamedTuple):
    has_depots: bool = False
    is_periodic: bool = False
    has_windows: bool = False


TYPES = {
    0: _Type(),
    1: _Type(is_periodic=True),
    2: _Type(has_depots=True),
    4: _Type(has_windows=True),
    5: _Type(is_periodic=True, has_windows=True),
    6: _Type(has_depots=True, has_windows=True),
    8: _Type(has_depots=True, is_periodic=True),
}
SITE_DEPENDENT = {3: "SDVRP", 7: "SDVRPTW"}


class _Header(NamedTuple):
    type: _Type
    vehicles: int
    residents: int
    banks: int
    days: int


def read_cordeau(text: str, name: str) -> Problem:
    rows = list(rows_of(text))
    with at(line_name(rows[0].line)):
        header = _header(rows[0].words)
    first = 1 + header.banks * header.days
    if len(rows) != (expected := first + header.banks + header.residents):
        raise InputError(
            Message(
                "the first line calls for {expected} lines, but there are {found}", expected=expected, found=len(rows)
            )
        )
    kinds, places = _kinds(rows[1:first], header), rows[first:]
    if header.type.has_depots and not header.type.is_periodic:
        homes, depots = places[: header.residents], places[header.residents :]
    else:
        depots, homes = places[: header.banks], places[header.banks :]
    types = vehicle_types(kinds)
    residents = [_resident(row, header) for row in homes]
    banks = [_bank(row, header, types[kind].id) for row, kind in zip(depots, kinds, strict=True)]
    require_new_ids(places)
    if not header.type.is_periodic:
        _report_combinations(homes, header)
    return pickup_day(name, banks, residents, types.values(), days=header.days)


def _header(words: list[str]) -> _Header:
    code, vehicles, residents, last = numbers(words, 4)[:4]
    kind = _type(code)
    if kind.is_periodic:
        banks, days = numbers(words, 5)[4] if kind.has_depots else 1, day_number("days", last)
    elif kind.has_depots or last <= 1:
        banks, days = last if kind.has_depots else 1, 1
    else:
        raise InputError(Message("Cordeau's type {kind} has one depot and one day, not {count}", kind=code, count=last))
    for label, count in (("vehicles", vehicles), ("customers", residents), ("depots", banks)):
        require_count(label, count)
    require_positive("depots", banks)
    return _Header(kind, int(vehicles), int(residents), int(banks), days)


def _type(code: float) -> _Type:
    if code in SITE_DEPENDENT:
        raise InputError(
            Message(
                "Cordeau's type {kind} ({name}) ties customers to types of vehicle, which Jemput cannot plan",
                kind=int(code),
                name=SITE_DEPENDENT[int(code)],
            )
        )
    if code not in TYPES:
        raise InputError(Message("Cordeau's types are 0 to 8, and there is no type {kind}", kind=code))
    return TYPES[int(code)]


def _kinds(rows: list[Row], header: _Header) -> list[Kind]:
    """The vehicles of each depot. A calendar has a row for each depot and day."""
    kinds: list[Kind] = []
    for row in rows:
        with at(line_name(row.line)):
            max_duration, capacity = numbers(row.words, 2)[:2]
            require_non_negative("max_duration", max_duration)
            require_positive("capacity", capacity)
            kinds.append(Kind(capacity, max_duration or None))
            if header.type.is_periodic and kinds[-1] != kinds[0]:
                raise InputError(Message("the days or depots differ in duration or capacity, which Jemput cannot plan"))
    return kinds[: header.banks]


def _values(row: Row, kind: _Type) -> list[float]:
    words, least = row.words, FIXED_COLUMNS + 2 * kind.has_windows
    values = numbers(words, least)
    require_count("combinations", values[6])
    numbers(words, least := least + int(values[6]))
    # The published calendars without windows still carry those of the files that they were made from.
    if len(values) > least and not kind.has_windows and not kind.is_periodic:
        raise InputError(
            Message(
                "expected {count} numbers, but found {found}; only Cordeau's types 4, 5 and 6 have windows",
                count=least,
                found=len(values),
            )
        )
    return values


def _bank(row: Row, header: _Header, vehicle: str) -> Bank:
    with at(line_name(row.line)):
        values = _values(row, header.type)
        if values[4] and not header.type.has_depots:
            raise InputError(Message("the first place must be the depot, but it has a demand"))
        always = CALENDAR_HOURS if header.type.is_periodic else (0, NEVER_CLOSES)
        opens, closes = values[-2:] if header.type.has_windows else always
        fleet = {vehicle: header.vehicles}
        bank = Bank(id=row.words[0], x=values[1], y=values[2], opens=opens, closes=closes, fleet=fleet)
    if values[3] or values[4]:
        warn_at(row.line, Message("a depot's demand and service time are not used"))
    return bank


def _resident(row: Row, header: _Header) -> Resident:
    with at(line_name(row.line)):
        values = _values(row, header.type)
        _, x, y, service_time, waste, visits, count = values[:FIXED_COLUMNS]
        resident = Resident(id=row.words[0], x=x, y=y, service="pickup", waste=waste, service_time=service_time)
        if header.type.has_windows:
            resident = replace(resident, earliest=values[-2], latest=values[-1])
        if not header.type.is_periodic:
            return resident
        if visits > 1 and not count:
            raise InputError(Message("{visits} visits need at least one combination of days", visits=visits))
        codes = values[FIXED_COLUMNS : FIXED_COLUMNS + int(count)]
        return replace(resident, patterns=tuple(_pattern(code, header.days) for code in codes))


def _report_combinations(homes: list[Row], header: _Header) -> None:
    """On one day these columns only fill the row, with one visit and a combination for each depot."""
    for row in homes:
        visits, count = numbers(row.words[5:FIXED_COLUMNS], 2)
        if visits > 1 or 0 < count < header.banks:
            cause = Message("visits and combinations are not used: each customer is visited once, from any depot")
            warn_at(row.line, cause)
            return


def _pattern(code: float, days: int) -> Days:
    """The highest of its bits is the first day."""
    require_count("combination", code)
    if not 0 < code < 2**days:
        raise InputError(Message("{code} is no combination of {days} days", code=int(code), days=days))
    return tuple(day for day in range(1, days + 1) if int(code) >> (days - day) & 1)
