"""The one shape that every format is turned into: numbered rows of text."""

import re
import unicodedata
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field

from geodata.reading import limits
from geodata.reading.notes import Note
from solver.messages import Message

GEOMETRY_X, GEOMETRY_Y = "geometry x", "geometry y"

_SAMPLE = 60
_INVISIBLE = re.compile("\x1b\\[[0-9;]*m|[\x00-\x08\x0e-\x1b\x7f\xad\u200b\u200e\u200f\u202a-\u202e\u2060\ufeff]")
_UNENCODABLE = re.compile("[\ud800-\udfff\ufffe\uffff]")
_DASHES = str.maketrans(dict.fromkeys("‐‑‒–—―−﹣", "-"))
_BLANK = re.compile(r"[-_.?\s]*|n/?a|n\.a\.?|null|none|nil|nihil|kosong|(tidak|tdk|belum) ada")


class Number(str):
    """A cell that its file stores as a number, so that its point is certainly a decimal point."""


@dataclass
class Row:
    number: int
    cells: list[str]
    fault: Message | None = None  # Why it cannot be a place, where its format already knows.

    def cell(self, column: int | None) -> str:
        return self.cells[column] if column is not None and column < len(self.cells) else ""


@dataclass
class Sheet:
    """`headers` is set by formats that name their fields; in the others a header has to be found among the rows."""

    name: str
    rows: list[Row]
    headers: list[str] | None = None
    notes: list[Note] = field(default_factory=list)
    hidden: bool = False
    separator: str | None = None
    ends_mid_line: bool = False
    merged: dict[tuple[int, int], str] = field(default_factory=dict)  # By row and column: a merged cell's text.


def cell_text(value: object) -> str:
    """A value as one trimmed line."""
    if value is None:
        return ""
    if isinstance(value, Number):
        return value
    if isinstance(value, int | float) and not isinstance(value, bool):
        return Number(f"{value:.15g}" if isinstance(value, float) and not 1e15 <= abs(value) < 1e19 else int(value))
    text = str(value)[: limits.CELL_LETTERS]
    if not (text.isascii() and text.isprintable()):
        text = unicodedata.normalize("NFC", _UNENCODABLE.sub("\ufffd", _INVISIBLE.sub("", text)))
    return " ".join(text.split())


def folded(text: str) -> str:
    """Lower case, with one form for dashes, digits and letters: for understanding a cell, never for showing it."""
    if not text.isascii():
        text = unicodedata.normalize("NFKC", text.replace("½", " ½").replace("¼", " ¼").replace("¾", " ¾"))
        text = text.translate(_DASHES).strip()
    return text.lower().removeprefix("'")


def is_blank(text: str) -> bool:
    """Empty, or one of the marks that people type for nothing."""
    return not text or (not text[-1].isdigit() and _BLANK.fullmatch(folded(text)) is not None)


def sample_of(rows: Iterable[Row], column: int) -> list[str]:
    """Some filled cells, from all over the column."""
    cells = [cell for row in rows if (cell := row.cell(column))]
    return [cell for cell in cells[:: 1 + len(cells) // _SAMPLE] if not is_blank(cell)]


def sheet_of_records(name: str, records: Iterable[Mapping[str, object]]) -> Sheet:
    """A sheet with a column for each key. Keys that differ only in letter case share one."""
    columns: dict[str, int] = {}
    headers: list[str] = []
    rows = []
    for number, record in enumerate(records, 1):
        for key in record:
            if columns.setdefault(key.lower(), len(columns)) == len(headers):
                headers.append(cell_text(key))
        limits.check_table(number, len(headers))
        cells = [""] * len(headers)
        for key, value in record.items():
            cells[columns[key.lower()]] = cells[columns[key.lower()]] or cell_text(value)
        rows.append(Row(number, cells))
    return Sheet(name, rows, headers)
