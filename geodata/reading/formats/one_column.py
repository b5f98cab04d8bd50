"""A CSV that was opened under the wrong locale, and saved as a workbook with each whole line in one cell."""

import re
from collections.abc import Sequence

from geodata.reading.formats.delimited import delimited_sheet
from geodata.reading.headers import recognised
from geodata.reading.notes import Note
from geodata.reading.sheet import Row, Sheet, cell_text
from solver.messages import InputError, Message

_HEADER_WITHIN = 30


def split_lines(rows: Sequence[tuple[int, Sequence[object]]]) -> Sheet | None:
    """The table that those lines make. None for any other sheet, such as one column of addresses or of positions."""
    left = min((next(at for at, value in enumerate(values) if value != "") for _, values in rows), default=0)
    alone = [str(values[left]) for _, values in rows[:_HEADER_WITHIN] if len(values) == left + 1]
    header = next((line for line in alone if _is_header(re.split(r"[,;|\t]", line))), None)
    if header is None and (not rows or any(len(values) > left + 1 for _, values in rows)):
        return None
    # The spreadsheet has cut each line at its own separator, which is the one that the header lacks.
    own = ";" if header and "," in header else ","
    lines = {number: own.join(map(_piece, values[left:])) for number, values in rows}
    try:
        sheet = delimited_sheet("".join(lines.get(number, "") + "\n" for number in range(1, rows[-1][0] + 1)))
    except InputError:
        return None
    if not (sheet.headers or _is_table(sheet.rows, headed=header is not None)):
        return None
    sheet.notes.append(Note("layout", None, Message("Whole lines stood in one column, and were split into columns.")))
    message = Message("A spreadsheet had cut its line at a decimal comma, which can lose zeros. Check its numbers.")
    cut = (number for number, values in rows if any(isinstance(value, int | float) for value in values[left + 1 :]))
    sheet.notes += (Note("doubt", number, message) for number in cut)
    return sheet


def _piece(value: object) -> str:
    return re.sub(r"[\r\n]", " ", value) if isinstance(value, str) else cell_text(value)


def _is_header(cells: list[str]) -> bool:
    return recognised(cell.strip('"') for cell in cells if not re.search(r"\d\d|^\W*\d", cell)) > 1


def _is_table(rows: list[Row], *, headed: bool) -> bool:
    if not headed:
        precise = (sum(bool(re.fullmatch(r"-?\d+[.,]\d{4,}", cell)) for cell in row.cells) for row in rows[:2])
        return bool(rows) and len(rows[0].cells) > 2 and all(count > 1 for count in precise)
    header = next((row for row in rows[:_HEADER_WITHIN] if _is_header(row.cells)), None)
    if header is None or any(cell.count("(") != cell.count(")") for cell in header.cells):
        return False
    body = [row for row in rows if row.number > header.number]
    return sum(1 < len(row.cells) <= len(header.cells) for row in body) >= len(body) / 2
