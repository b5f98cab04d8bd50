"""Finds the table in a sheet: its header, and which rows below it are meant as places."""

import re
from dataclasses import dataclass
from itertools import pairwise, zip_longest

from geodata.reading.coordinates import coordinate, pair_in
from geodata.reading.headers import UNITS, VOCABULARY, header_words, recognised, rules_for
from geodata.reading.hemispheres import with_hemispheres
from geodata.reading.materials import materials_in
from geodata.reading.notes import Note
from geodata.reading.sections import with_sections
from geodata.reading.sheet import Row, Sheet, folded
from geodata.reading.split_cells import aligned, with_units, with_whole_angles
from solver.messages import Message

_HEADER_WITHIN = 60
_TOTAL = re.compile(r"((sub|grand) ?)?(total|jumlah|jml|rata-rata|rata rata|average)( (total|semua|\w*seluruh\w*))?")


@dataclass
class Table:
    """`labels` are unique and never empty: a column with no header is named by its letter."""

    sheet: Sheet
    headers: list[str]
    labels: list[str]
    rows: list[Row]
    notes: list[Note]


def table_in(sheet: Sheet) -> Table:
    if sheet.headers is not None:
        found: list[Note] = []
        records = with_hemispheres(sheet.rows, sheet.headers, sheet.merged, found)
        return Table(sheet, sheet.headers, _labels(sheet.headers), records, found)
    rows = [row for row in sheet.rows if any(row.cells)]
    first, last, headers = _header(rows)
    above = Message("It stands above the table, and was left out.")
    notes = [Note("skipped" if _holds_position(row) else "layout", row.number, above) for row in rows[:first]]
    body = _body(rows[last:], rows[first:last], notes)
    if sheet.separator and headers:
        body = [aligned(row, headers, sheet.separator) for row in body]
    body = with_units(with_whole_angles(body, headers), headers)
    headers += [""] * (max((len(row.cells) for row in body), default=0) - len(headers))
    body, headers = with_sections(body, headers, notes)
    return Table(sheet, headers, _labels(headers), with_hemispheres(body, headers, sheet.merged, notes), notes)


def column_letter(index: int) -> str:
    return (column_letter(index // 26 - 1) if index >= 26 else "") + chr(ord("A") + index % 26)


def _labels(headers: list[str]) -> list[str]:
    return [
        header if header and headers.count(header) == 1 else f"{header} ({column_letter(index)})".lstrip()
        for index, header in enumerate(headers)
    ]


def _holds_position(row: Row) -> bool:
    precise = [cell for cell in row.cells if re.search(r"\d[.,]?\d{3}|°", cell)]
    return sum(coordinate(cell) is not None for cell in precise) > 1 or any(map(pair_in, precise))


def _header(rows: list[Row]) -> tuple[int, int, list[str]]:
    """The range of rows that make the header, and its text."""
    top = rows[:_HEADER_WITHIN]
    # A bank's own position may stand among the title lines, so the table starts at two such rows running.
    placed = [_holds_position(row) for row in top]
    start = next((at for at, pair in enumerate(zip(placed, [*placed[1:], True], strict=False)) if all(pair)), len(top))
    scores = [0 if placed[at] else recognised(row.cells) for at, row in enumerate(top[:start])]
    if not any(scores):
        worded = start > 0 and sum(map(bool, top[start - 1].cells)) > 1 and start < len(top)
        if worded and not any(cell[:1].isdigit() for cell in top[start - 1].cells):
            return start - 1, start, list(top[start - 1].cells)
        return 0, 0, []
    at = max(range(len(scores)), key=lambda at: (scores[at], sum(map(bool, top[at].cells))))
    cells = top[at].cells
    if at + 1 < len(top) and not placed[at + 1] and _is_subheader(top[at + 1].cells, cells):
        return at, at + 2, _joined(cells, top[at + 1].cells)
    if at > 0 and (_heads_materials(top[at - 1].cells, cells) or _over_units(top[at - 1].cells, cells)):
        return at - 1, at + 1, _joined(top[at - 1].cells, cells)
    if at > 0 and sum(map(bool, top[at - 1].cells)) > 1:
        joined = _joined(top[at - 1].cells, cells)
        if recognised(joined) > scores[at]:
            return at - 1, at + 1, joined
    return at, at + 1, list(cells)


def _is_subheader(cells: list[str], upper: list[str]) -> bool:
    """Whether a row holds units or the lower half of a header, rather than a place with no position."""
    filled = [cell for cell in cells if cell]
    if _heads_materials(upper, cells) or [cell.lower() for cell in filled] in (["ya", "tidak"], ["yes", "no"]):
        return True
    known = sum(header_words(cell) <= VOCABULARY or (cell[0], cell[-1]) in (("(", ")"), ("[", "]")) for cell in filled)
    if known <= len(filled) / 2 or any(re.search(r"(?<![a-zA-Z])\d", cell) for cell in filled):
        return False
    adds = any(under and not over for over, under in zip_longest(upper, cells)) and recognised(cells) > 0
    units = sum(header_words(cell) <= UNITS or cell[0] in "([" for cell in filled) > len(filled) / 2
    return adds or units or recognised(_joined(upper, cells)) > recognised(upper)


def _heads_materials(upper: list[str], lower: list[str]) -> bool:
    """Whether one header, such as Berat (kg), spans a row of materials."""
    pairs = list(zip_longest(upper, lower, fillvalue=""))
    if any(re.search(r"(?<![a-zA-Z])\d", under) for under in lower):
        return False
    spans = (
        over and under and next_under and next_over in ("", over) and (materials_in(under) or materials_in(next_under))
        for (over, under), (next_over, next_under) in pairwise(pairs)
    )
    return any(spans) and sum(bool(materials_in(under)) for under in lower) > 1


def _over_units(upper: list[str], lower: list[str]) -> bool:
    """Whether materials stand over their units."""
    pairs = zip(upper, lower, strict=False)
    return (
        sum(bool(materials_in(over) and under and header_words(under) <= UNITS | {"berat"}) for over, under in pairs)
        > 1
    )


def _joined(upper: list[str], lower: list[str]) -> list[str]:
    cells, group = [], ""
    for over, under in zip_longest(upper, lower, fillvalue=""):
        group = over or (group if under else "")
        cells.append((group, over, under))
    # A material needs both halves: one says what it is, the other whether in kilograms or in rupiah.
    whole = {group for group, _over, under in cells if materials_in(f"{group} {under}")}
    headers = []
    for group, over, under in cells:
        both = f"{group} {under}".strip() if group != under else under
        keeps_both = group in whole and not (recognised([under]) and not materials_in(group))
        headers.append(both if keeps_both else min((both, under, over), key=_vagueness))
    return headers


def _vagueness(header: str) -> int:
    return min((rule.unless is not None for rule in rules_for(header)), default=2) + 3 * (not header)


def _body(rows: list[Row], header_rows: list[Row], notes: list[Note]) -> list[Row]:
    repeats = {_filled(row) for row in header_rows}
    body: list[Row] = []
    for at, row in enumerate(rows):
        filled = _filled(row)
        if filled in repeats or (at < 3 and _numbers_columns(filled)):
            notes.append(Note("layout", row.number, Message("It repeats or numbers the header, and was left out.")))
        elif _TOTAL.fullmatch(filled[0].strip(" :.")) or (len(filled) < 5 and _is_total(filled, row)):
            notes.append(Note("layout", row.number, Message("It is a total, and was left out.")))
        elif body and not re.search(r"\d", "".join(filled)) and _heads_a_table(row):
            message = Message("It is part of a second table with other columns. Put that on a sheet of its own.")
            notes += (Note("skipped", rest.number, message) for rest in rows[at:])
            break
        else:
            body.append(row)
    return body


def _filled(row: Row) -> tuple[str, ...]:
    return tuple(cell.lower() for cell in row.cells if cell)


def _is_total(filled: tuple[str, ...], row: Row) -> bool:
    return any(_TOTAL.match(folded(cell)) for cell in filled[:2]) and not _holds_position(row)


def _numbers_columns(filled: tuple[str, ...]) -> bool:
    """Official tables put (1) (2) (3) under the header; Markdown puts dashes."""
    bare = [cell.strip("()[]-: ") for cell in filled]
    return len(bare) > 1 and (not any(bare) or bare == [str(number + 1) for number in range(len(bare))])


def _heads_a_table(row: Row) -> bool:
    worded = [cell for cell in row.cells if re.search(r"(?i)lat|lintang|ordinat|^[xy]$", cell)]
    return bool(worded) and recognised(row.cells) > 2 and recognised(worded) > 0
