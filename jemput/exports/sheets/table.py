"""A table that wraps its cells and goes on over as many pages as it needs."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from jemput.exports.sheets.pdf import BLACK, LEFT, PALE, RIGHT, Align, Pdf, leading, wrap

SIZE, HEAD_SIZE, PADDING = 9, 7.5, 1.9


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
    pdf: Pdf, y: float, columns: Sequence[Column], rows: Iterable[Sequence[str]], total: Sequence[str] = ()
) -> float:
    """Returns where the table ends."""

    def draw_row(y: float, cells: Sequence[str], size: float, *, bold: bool, is_head: bool = False) -> float:
        wrapped = [wrap(cell, column.room, size, bold=bold) for cell, column in zip(cells, columns, strict=True)]
        height = max(map(len, wrapped)) * leading(size) + 2 * PADDING
        y = pdf.make_room(y, height + (10 if is_head else 0), None if is_head else draw_head)
        x = LEFT
        for lines, column in zip(wrapped, columns, strict=True):
            edge = x + (column.room if column.align == "right" else column.indent)
            pdf.lines(edge, y + PADDING, lines, size, bold=bold, align=column.align)
            if column.blank and not is_head:
                pdf.rule(edge, edge + column.room, y + height - 1.2)
            x += column.width
        pdf.rule(LEFT, RIGHT, y + height, weight=0.8 if bold else 0.3, ink=BLACK if bold else PALE)
        return y + height

    def draw_head(y: float) -> float:
        return draw_row(y, [column.title for column in columns], HEAD_SIZE, bold=True, is_head=True)

    y = draw_head(y)
    for row in rows:
        y = draw_row(y, row, SIZE, bold=False)
    return draw_row(y, total, SIZE, bold=True) if total else y
