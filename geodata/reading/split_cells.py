"""Puts back together a position that was typed across more cells than its header has."""

import re

from geodata.reading.coordinates import pair_of
from geodata.reading.headers import header_words, rules_for
from geodata.reading.materials import materials_in
from geodata.reading.sheet import Row
from solver.messages import Message

_MINUTES, _SECONDS = {"menit", "mnt", "min", "minute", "minutes", "m"}, {"detik", "dtk", "sec", "seconds", "s"}


def aligned(row: Row, headers: list[str], separator: str) -> Row:
    """A line with more cells than the header has a stray separator, which puts its later values in wrong columns."""
    width = len(headers)
    if not any(row.cells[width:]):
        return row
    if not any(row.cells[width + 1 :]):
        for at, header in enumerate(headers):
            first, second = row.cells[at : at + 2]
            is_whole = any(rule.role == "position" for rule in rules_for(header))
            if is_whole and "://" in first and re.match(r"-?\d+\.\d", second):
                return Row(row.number, [*row.cells[:at], f"{first},{second}", *row.cells[at + 2 :]])
            if is_whole and all(re.search(r"\d\.\d|°", cell) for cell in (first, second)) and pair_of(first, second):
                return Row(row.number, [*row.cells[:at], f"{first}; {second}", *row.cells[at + 2 :]])
    fault = Message(
        "It has more cells than the header. Put quotes around any value that holds “{separator}”.", separator=separator
    )
    return Row(row.number, row.cells, fault)


def with_whole_angles(rows: list[Row], headers: list[str]) -> list[Row]:
    """Degrees, minutes and seconds in three columns become one cell, in the first of them."""
    for at in range(len(headers) - 2):
        is_axis = any(rule.role in ("lat", "lon") for rule in rules_for(headers[at]))
        if is_axis and header_words(headers[at + 1]) & _MINUTES and header_words(headers[at + 2]) & _SECONDS:
            rows = [_with_angle(row, at) for row in rows]
    return rows


def with_units(rows: list[Row], headers: list[str]) -> list[Row]:
    """A column of units is moved into the numbers before it."""
    for at, header in enumerate(headers[1:], 1):
        weighs = any(rule.role in ("waste", "capacity") for rule in rules_for(headers[at - 1]))
        if header.lower() in ("satuan", "unit", "units") and (weighs or materials_in(headers[at - 1])):
            rows = [_with_unit(row, at) for row in rows]
    return rows


def _with_unit(row: Row, at: int) -> Row:
    number, unit = row.cell(at - 1), row.cell(at)
    if not (number[-1:].isdigit() and unit.isalpha()):
        return row
    return Row(row.number, [*row.cells[: at - 1], f"{number} {unit}", "", *row.cells[at + 1 :]], row.fault)


def _with_angle(row: Row, at: int) -> Row:
    degrees, minutes, seconds = (row.cell(column).strip("°'\" ") for column in range(at, at + 3))
    if not (degrees and minutes):
        return row
    angle = f"{degrees}°{minutes}'{seconds or 0}\""
    return Row(row.number, [*row.cells[:at], angle, "", "", *row.cells[at + 3 :]], row.fault)
