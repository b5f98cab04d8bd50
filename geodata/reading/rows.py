"""Finds each row's position, and says why a row has none."""

import math
import re
from collections import Counter
from dataclasses import replace

from geodata.reading import utm
from geodata.reading.area import Known, Point
from geodata.reading.columns import Columns
from geodata.reading.coordinates import Pair, coordinate, exact_pair, is_short_link, pair_in, pair_of
from geodata.reading.notes import Note, excerpt
from geodata.reading.plus_codes import PlusCode, decoded, plus_code_in
from geodata.reading.positions import locate
from geodata.reading.sheet import Row, is_blank
from geodata.reading.table import Table
from geodata.reading.values import RuledOutError, refuse_not_finite
from solver.messages import InputError, Message


def place_rows(
    table: Table, columns: Columns, known: Known, zone: str | None, notes: list[Note], *, keep_unplaced: bool = False
) -> tuple[list[tuple[Row, Point | None]], tuple[int, ...]]:
    """The rows that have a position, with it, and the columns that most positions came from.

    With `keep_unplaced` the others stay, with None, unless their cells are not to be trusted.
    """
    own_notes: list[Note] = []
    points, source = _points(table, columns, known, zone, own_notes)
    rows = [row for row in table.rows if row.number in points or (keep_unplaced and not row.fault)]
    unplaced = {row.number: row for row in rows if row.number not in points}
    notes += (note for note in own_notes if note.row not in unplaced)
    for number, row in unplaced.items():
        if typed := typed_position(row, columns):
            message = Message("“{cell}” is not a usable position, so the address was tried.", cell=excerpt(typed))
            notes.append(Note("doubt", number, message))
    return [(row, points.get(row.number)) for row in rows], source


def _points(
    table: Table, columns: Columns, known: Known, zone: str | None, notes: list[Note]
) -> tuple[dict[int, Point], tuple[int, ...]]:
    _refuse_cut(table)
    header_zones = {source: _zone_in_headers(table, source) for source in columns.sources}
    pairs, origins, codes = {}, {}, {}
    for row in table.rows:
        row_zone = row.cell(columns.roles.get("zone"))
        found = (
            []
            if row.fault
            else [
                (
                    replace(pair, zone=named) if (named := pair.zone or row_zone or header_zones[source]) else pair,
                    source,
                )
                for source in columns.sources
                if (pair := _pair(row, source, table))
            ]
        )
        if not found:
            if coded := _plus_code(row, table, columns):
                codes[row.number], origins[row.number] = coded
            else:
                notes.append(Note("skipped", row.number, _left_out(row, columns, _why_not(row, columns))))
            continue
        # Degrees need no guess at a zone, and a pin is better than the centre of a view.
        best = min(found, key=lambda one: (_is_in_metres(one[0]) and not (zone or one[0].zone), one[0].map_centre))
        pairs[row.number], origins[row.number] = best
        for other, source in found:
            if _disagree(best[0], other):
                names = ", ".join(table.labels[column] for column in source)
                message = Message("{columns} gives another position, which was not used.", columns=names)
                notes.append(Note("doubt", row.number, message))
    points, causes = decoded(codes, lambda: list(locate(pairs, known, zone, []).values()), known, notes)
    pairs |= {number: exact_pair(*point) for number, point in points.items()}
    for row in table.rows:
        if row.number in causes:
            notes.append(Note("skipped", row.number, _left_out(row, columns, causes[row.number])))
            del origins[row.number]
    if not pairs:
        return {}, columns.sources[0] if columns.sources else ()
    usual = Counter(origins.values()).most_common(1)[0][0]
    for number, source in origins.items():
        if source != usual:
            names = ", ".join(table.labels[column] for column in source)
            notes.append(Note("repair", number, Message("The position was taken from {columns}.", columns=names)))
    return locate(pairs, known, zone, notes), usual


def _plus_code(row: Row, table: Table, columns: Columns) -> tuple[PlusCode, tuple[int, ...]] | None:
    """The row's best code and where it stands. The row's address may name the town that the code does not."""
    cells = ((plus_code_in(row.cell(column)), source) for source in columns.sources for column in source)
    found = [(plus, source) for plus, source in cells if plus and not row.fault]
    if not found:
        return None
    plus, source = max(found, key=lambda one: len(one[0].code))
    if not re.search(r"\w", plus.locality):
        named = (columns.roles[role] for role in ("address", "city") if role in columns.roles)
        parts = (row.cell(column) or table.sheet.merged.get((row.number, column), "") for column in named)
        plus = replace(plus, locality=", ".join(part for part in parts if part != row.cell(source[0])))
    return plus, source


def _disagree(one: Pair, other: Pair) -> bool:
    """By more than about 200 m, whatever the order and the signs."""
    sizes = [sorted((abs(pair.north.value), abs(pair.east.value))) for pair in (one, other)]
    return not other.map_centre and max(sizes[0] + sizes[1]) <= 180 and math.dist(*sizes) > 0.002


def _is_in_metres(pair: Pair) -> bool:
    return abs(pair.north.value) > 180 and abs(pair.east.value) > 180


def _pair(row: Row, source: tuple[int, ...], table: Table) -> Pair | None:
    cells = [row.cell(column) for column in source]
    for column, cell in zip(source, cells, strict=True):
        try:
            refuse_not_finite(cell)
        except RuledOutError as error:
            raise ruled_out(row.number, table.labels[column], cell, error.cause) from None
    cells = ["" if is_blank(cell) else cell for cell in cells]
    pair = pair_of(*cells) if len(cells) == 2 else pair_in(cells[0])
    if pair and len(cells) == 2 and pair.north.value > 0 and not pair.north.axis and _says_south(table, source[0]):
        return replace(pair, north=replace(pair.north, value=-pair.north.value)) if pair.north.value < 12 else pair
    return pair if pair and (pair.north.value or pair.east.value) else None


def _says_south(table: Table, column: int) -> bool:
    header = table.headers[column].lower()
    return bool(re.search(r"\bls\b|selatan|south|[(°]s\b", header)) and not re.search(r"\blu\b|utara|north", header)


def ruled_out(row: int, column: str, cell: str, cause: Message) -> InputError:
    return InputError(
        Message(
            "row {row}, column {column}, holds “{cell}”: {cause}. Correct or empty the cell.",
            row=row,
            column=column,
            cell=excerpt(cell),
            cause=cause,
        )
    )


def _zone_in_headers(table: Table, source: tuple[int, ...]) -> str | None:
    """From the position's own headers or the title lines, such as X (UTM 49S)."""
    first = table.rows[0].number if table.rows else 0
    titles = [cell for row in table.sheet.rows[:60] if row.number < first for cell in row.cells]
    for text in [table.headers[column] for column in source] + titles:
        found = re.search(r"(?i)(?:utm|zon[ea])[ _:]*(\d\d ?[a-z]?)(?![a-z\d])|epsg[ _:]*(\d{5})", text)
        if found and utm.zone_code(found[1] or found[2]):
            return found[1] or found[2]
    return None


def _refuse_cut(table: Table) -> None:
    if not table.sheet.ends_mid_line or table.rows[-1].number != table.sheet.rows[-1].number:
        return
    *others, last = table.rows
    usual = min((len(row.cells) for row in others[-20:]), default=len(table.headers))
    if 1 < len(last.cells) < usual and re.search(r"\d", "".join(last.cells)):
        raise InputError(
            Message(
                "it ends in the middle of row {row}, so it is cut short. Save or download it again.", row=last.number
            )
        )


def typed_position(row: Row, columns: Columns) -> str:
    """What its cells for a position hold, unless that is only zeros, or an address with no plus code."""
    address = columns.roles.get("address")
    cells = ((column, row.cell(column)) for source in columns.sources for column in source)
    typed = " ".join(cell for column, cell in cells if not is_blank(cell) and (column != address or plus_code_in(cell)))
    return typed if re.search(r"[^0.,\s]", typed) else ""


def _why_not(row: Row, columns: Columns) -> Message:
    typed = typed_position(row, columns)
    if row.fault:
        return row.fault
    if not typed:
        return Message("It has no position.")
    if is_short_link(typed):
        return Message(
            "Its link is shortened, and holds no coordinates. Open the link, and copy the numbers under the pin."
        )
    if re.search(r"://|www\.|/maps", typed):
        return Message("Its link holds no coordinates. Open the link, and copy the numbers under the pin.")
    for lat, lon in (map(row.cell, source) for source in columns.sources if len(source) == 2):
        if coordinate(typed) and typed in (lat, lon):
            return Message("Its longitude is missing.") if typed == lat else Message("Its latitude is missing.")
    return Message("“{cell}” is not a position. Type it in degrees, such as -7.8031, 110.3881.", cell=excerpt(typed))


def _left_out(row: Row, columns: Columns, cause: Message) -> Message:
    name = excerpt(row.cell(columns.roles.get("name")) or next((cell for cell in row.cells if cell), ""), 40)
    return Message("“{name}” was left out. {cause}", name=name, cause=cause) if name else cause
