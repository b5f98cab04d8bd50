"""A table that wraps its cells and goes on over as many pages as it needs."""

from collections.abc import Iterable, Sequence
from itertools import takewhile
from typing import NamedTuple

from jemput.exports.sheets.pdf import BLACK, LEFT, PALE, RIGHT, Align, Pdf, leading, wrap, wrap_notes

SIZE, HEAD_SIZE, NOTE_SIZE, CAPTION_SIZE, PADDING = 9, 7.5, 7.5, 11, 1.9


class Noted(NamedTuple):
    """A cell with small print, which runs under its row as far as the first blank to write on."""

    text: str
    notes: Sequence[str]


class Column(NamedTuple):
    """A column with `blank` has a line in each row to write on."""

    title: str
    width: float
    align: Align = "left"
    blank: bool = False

    @property
    def indent(self) -> float:
        return 3 if self.blank else 0

    @property
    def room(self) -> float:
        return self.width - self.indent - (0 if self.blank else 3)


def draw_table(
    pdf: Pdf,
    y: float,
    columns: Sequence[Column],
    rows: Iterable[Sequence[str | Noted]],
    total: Sequence[str] = (),
    *,
    caption: str = "",
) -> float:
    """Returns where the table ends. The caption and the columns' titles are repeated on each page."""

    def draw_row(y: float, cells: Sequence[str | Noted], size: float, *, bold: bool, is_head: bool = False) -> float:
        texts = [cell if isinstance(cell, str) else cell.text for cell in cells]
        wrapped = [wrap(text, column.room, size, bold=bold) for text, column in zip(texts, columns, strict=True)]
        notes_left, notes = _notes(cells, columns)
        text_height = max(map(len, wrapped)) * leading(size)
        height = text_height + len(notes) * leading(NOTE_SIZE) + 2 * PADDING
        y = pdf.make_room(y, height + (10 if is_head else 0), None if is_head else draw_head)
        x = LEFT
        for lines, column in zip(wrapped, columns, strict=True):
            edge = x + (column.room if column.align == "right" else column.indent)
            pdf.lines(edge, y + PADDING, lines, size, bold=bold, align=column.align)
            if column.blank and not is_head:
                pdf.rule(edge, edge + column.room, y + height - 1.2)
            x += column.width
        pdf.lines(notes_left, y + PADDING + text_height, notes, NOTE_SIZE)
        pdf.rule(LEFT, RIGHT, y + height, weight=0.8 if bold else 0.3, ink=BLACK if bold else PALE)
        return y + height

    def draw_head(y: float) -> float:
        if caption:
            y = pdf.paragraph(LEFT, pdf.make_room(y, 34), caption, RIGHT - LEFT, CAPTION_SIZE, bold=True, most=3)
        return draw_row(y, [column.title for column in columns], HEAD_SIZE, bold=True, is_head=True)

    y = draw_head(y)
    for row in rows:
        y = draw_row(y, row, SIZE, bold=False)
    return draw_row(y, total, SIZE, bold=True) if total else y


def _notes(cells: Sequence[str | Noted], columns: Sequence[Column]) -> tuple[float, list[str]]:
    """Where a row's small print starts, and its lines."""
    for index, cell in enumerate(cells):
        if isinstance(cell, Noted):
            room = sum(column.width for column in takewhile(lambda column: not column.blank, columns[index:]))
            return LEFT + sum(column.width for column in columns[:index]), wrap_notes(cell.notes, room - 3, NOTE_SIZE)
    return LEFT, []
