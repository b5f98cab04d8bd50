"""Why a table gives no positions."""

import re

from geodata.reading.addressed import offering, refusal_without_positions
from geodata.reading.columns import Columns, listed
from geodata.reading.coordinates import coordinate, is_short_link
from geodata.reading.headers import rules_for
from geodata.reading.notes import Note, on_rows
from geodata.reading.rows import typed_position
from geodata.reading.sheet import sample_of
from geodata.reading.table import Table
from solver.messages import Message


def without_columns(table: Table, columns: Columns) -> Message:
    lat, lon = (_lone_axis(table, axis) for axis in ("lat", "lon"))
    if lat and not lon:
        cause = Message("it has latitudes in {column}, but no longitudes. Add a longitude column.", column=lat)
    elif lon and not lat:
        cause = Message("it has longitudes in {column}, but no latitudes. Add a latitude column.", column=lon)
    elif links := _shortened_links(table):
        cause = Message(
            "its links in {column} are shortened, and hold no coordinates. "
            "Open each link, and copy the numbers under the pin.",
            column=links,
        )
    elif empty := _empty_axes(table):
        cause = Message("no column holds coordinates. Fill in these empty columns: {columns}.", columns=listed(empty))
    else:
        return refusal_without_positions(table, columns)
    return offering(cause, table, columns)


def without_usable_rows(table: Table, columns: Columns, notes: list[Note]) -> Message:
    """The cause is that of the first row in which something was typed."""
    typed = {row.number for row in table.rows if typed_position(row, columns)}
    skipped = [note for note in notes if note.kind == "skipped" and note.row is not None]
    first = min(skipped, key=lambda note: note.row not in typed)
    cause = offering(on_rows([first.row or 0], first.message), table, columns)
    return Message("no row has a usable position. {cause}", cause=cause)


def _shortened_links(table: Table) -> str | None:
    samples = (sample_of(table.rows, column) for column in range(len(table.labels)))
    linked = (
        label
        for label, cells in zip(table.labels, samples, strict=True)
        if sum(is_short_link(cell, of_a_map=True) for cell in cells) > len(cells) / 2
    )
    return next(linked, None)


def _empty_axes(table: Table) -> list[str]:
    return [
        table.labels[column]
        for column, header in enumerate(table.headers)
        if any(rule.role in ("lat", "lon", "position") and rule.unless is None for rule in rules_for(header))
        and not sample_of(table.rows, column)
    ]


def _lone_axis(table: Table, axis: str) -> str | None:
    """The label of a column of such angles, known by its header or else by Indonesia's extent."""
    least, most = (-11.2, 9) if axis == "lat" else (94.7, 141.1)
    for column, header in enumerate(table.headers):
        roles = {rule.role for rule in rules_for(header)}
        cells = sample_of(table.rows, column)
        angles = [angle.value for cell in cells if re.search(r"[.,]\d{4}|°", cell) and (angle := coordinate(cell))]
        if roles & {"lat", "lon"} == {axis} and not any(94.7 <= value <= 141.1 for value in angles if axis == "lat"):
            count = sum(coordinate(cell) is not None for cell in cells)
        else:
            count = sum(least <= value <= most for value in angles) if roles <= {"lat", "lon", "position"} else 0
        if count > len(cells) / 2:
            return table.labels[column]
    return None
