"""Cordeau's files: several depots with time windows (his type 6), and calendars with one depot or several (1 and 8)."""

from dataclasses import replace
from typing import NamedTuple

from solver.days import Days, day_number
from solver.formats.benchmark import VEHICLE, line_name, numbers, pickup_day
from solver.formats.records import at
from solver.formats.text import MOST_RESIDENTS, require_at_most
from solver.messages import InputError, Message
from solver.problem import Bank, Problem, Resident
from solver.validation import require_count, require_positive

PERIODIC, WITH_DEPOTS_AND_WINDOWS, PERIODIC_WITH_DEPOTS = 1, 6, 8
FIXED_COLUMNS = 7  # id x y service demand frequency combinations, then the combinations, and last any window.
ALWAYS = (0, 10**6)  # A depot's hours where windows do not count.


class _Header(NamedTuple):
    vehicles: int
    residents: int
    banks: int
    days: int
    is_periodic: bool


def read_cordeau(text: str, name: str) -> Problem:
    rows = [(line, words) for line, row in enumerate(text.splitlines(), 1) if (words := row.split())]
    with at(line_name(rows[0][0])):
        header = _header(rows[0][1])
    first = 1 + header.banks * header.days
    if len(rows) != (expected := first + header.banks + header.residents):
        raise InputError(
            Message(
                "the first line calls for {expected} lines, but there are {found}", expected=expected, found=len(rows)
            )
        )
    limits = set()
    for line, words in rows[1:first]:
        with at(line_name(line)):
            limits.add(tuple(numbers(words, 2)[:2]))
    if len(limits) > 1 and header.is_periodic:
        raise InputError(Message("the days or depots differ in duration or capacity, which Jemput cannot plan"))
    if len(limits) > 1:
        raise InputError(Message("the depots differ in duration or capacity, which needs a JSON problem file"))
    max_duration, capacity = limits.pop()
    if header.is_periodic:
        banks, homes = rows[first : first + header.banks], rows[first + header.banks :]
    else:
        homes, banks = rows[first : first + header.residents], rows[first + header.residents :]
    residents = [_resident(line, words, header) for line, words in homes]
    day = pickup_day(name, [_bank(line, words, header) for line, words in banks], [], capacity, max_duration or None)
    require_at_most("residents", len(residents), MOST_RESIDENTS)
    return replace(day, residents=tuple(residents), days=header.days)


def _header(words: list[str]) -> _Header:
    kind, vehicles, residents, last = numbers(words, 4)[:4]
    if kind == WITH_DEPOTS_AND_WINDOWS:
        banks, days = last, 1
    elif kind in (PERIODIC, PERIODIC_WITH_DEPOTS):
        banks, days = 1 if kind == PERIODIC else numbers(words, 5)[4], day_number("days", last)
    else:
        raise InputError(Message("only Cordeau's types 1, 6 and 8 are read, not type {kind}", kind=kind))
    for label, count in (("vehicles", vehicles), ("customers", residents), ("depots", banks)):
        require_count(label, count)
    require_positive("depots", banks)
    return _Header(int(vehicles), int(residents), int(banks), days, kind != WITH_DEPOTS_AND_WINDOWS)


def _row(words: list[str], header: _Header) -> list[float]:
    least = FIXED_COLUMNS if header.is_periodic else FIXED_COLUMNS + 2
    row = numbers(words, least)
    require_count("combinations", row[6])
    return numbers(words, least + int(row[6]))


def _bank(line: int, words: list[str], header: _Header) -> Bank:
    with at(line_name(line)):
        row = _row(words, header)
        opens, closes = ALWAYS if header.is_periodic else row[-2:]
        return Bank(id=words[0], x=row[1], y=row[2], opens=opens, closes=closes, fleet={VEHICLE: header.vehicles})


def _resident(line: int, words: list[str], header: _Header) -> Resident:
    with at(line_name(line)):
        row = _row(words, header)
        _, x, y, service_time, waste, visits, count = row[:FIXED_COLUMNS]
        resident = Resident(id=words[0], x=x, y=y, service="pickup", waste=waste, service_time=service_time)
        if not header.is_periodic:
            return replace(resident, earliest=row[-2], latest=row[-1])
        if visits > 1 and not count:
            raise InputError(Message("{visits} visits need at least one combination of days", visits=visits))
        codes = row[FIXED_COLUMNS : FIXED_COLUMNS + int(count)]
        return replace(resident, patterns=tuple(_pattern(code, header.days) for code in codes))


def _pattern(code: float, days: int) -> Days:
    """The highest of its bits is the first day."""
    require_count("combination", code)
    if not 0 < code < 2**days:
        raise InputError(Message("{code} is no combination of {days} days", code=int(code), days=days))
    return tuple(day for day in range(1, days + 1) if int(code) >> (days - day) & 1)
