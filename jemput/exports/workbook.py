"""Tables as an XLSX workbook in which numbers, dates and times are values, and text is never a formula."""

import io
import math
from collections.abc import Iterable
from datetime import date
from functools import cache
from itertools import pairwise
from typing import Any

from xlsxwriter import Workbook
from xlsxwriter.worksheet import Worksheet

from jemput.exports import overview, tables, wording
from jemput.exports.characters import storable
from jemput.exports.plan_details import PlanDetails
from jemput.exports.tables import Cell, Kind, Table, Typed
from jemput.language import current_language

A4, MINUTES_A_DAY = 9, 24 * 60
LONGEST_CELL = 32_767
LINE_HEIGHT, HIGHEST_ROW = 15, 409  # In points.
# The spreadsheet program puts in its own computer's decimal and thousands signs.
FORMATS = {
    "text": "General",
    "count": "#,##0",
    "number": "General",
    "kg": "#,##0.00",
    "km": "#,##0.000",
    "money": '"Rp "#,##0',
    "degrees": "0.000000",
}
# The code gives the language of the names of days and months.
DATE_FORMATS = {"en": "[$-809]ddd d mmm yyyy", "id": "[$-421]ddd d mmm yyyy"}
SHEETS = (
    overview.summary,
    tables.calendar,
    tables.routes,
    tables.trips,
    tables.stops,
    tables.dropoffs,
    tables.banks,
    tables.unserved,
    tables.left_out,
    tables.waiting,
    tables.notices,
    overview.settings,
)


def plan_workbook(details: PlanDetails) -> bytes:
    sheets = filter(None, (make_table(details) for make_table in SHEETS))
    return tables_workbook(sheets, wording.plan_title(details), details.small_print)


def tables_workbook(sheets: Iterable[Table], title: str, comments: str = "") -> bytes:
    file = io.BytesIO()
    with Workbook(file, {"in_memory": True}) as workbook:
        workbook.set_properties({"title": title, "author": "Jemput", "comments": storable(comments)})
        writer = _Writer(workbook)
        for table in sheets:
            sheet = workbook.add_worksheet(table.name)
            sheet.set_paper(A4)
            sheet.fit_to_pages(1, 0)
            sheet.set_footer(f"&L&8{title.replace('&', '&&')}&R&8&A · &P / &N")
            writer.write(sheet, table)
    return file.getvalue()


def _lines(cell: Cell, width: int) -> int:
    """About how many lines a cell takes. Lines end early, at a space, so it errs towards more."""
    text = cell.value if isinstance(cell, Typed) else cell
    if not isinstance(text, str) or (len(text) <= width and "\n" not in text):
        return 1
    return sum(max(1, math.ceil(len(line) / (0.9 * width))) for line in text.split("\n"))


class _Writer:
    def __init__(self, workbook: Workbook) -> None:
        self._format = cache(lambda **properties: workbook.add_format({"valign": "top", **properties}))

    def write(self, sheet: Worksheet, table: Table) -> None:
        # Text would touch the number to its left, which stands at the right of its own cell.
        indents = [0, *(int(left.kind != "text" and right.kind == "text") for left, right in pairwise(table.columns))]
        for index, column in enumerate(table.columns):
            sheet.set_column(index, index, column.width)
            head = self._format(
                bold=True,
                font_color="white",
                bg_color="#1B5E4B",
                text_wrap=True,
                align="left" if column.kind == "text" else "right",
                indent=2
                if table.is_list and column.kind != "text"
                else indents[index],  # Clear of the filter's button.
            )
            sheet.write_string(0, index, column.title, head)
        widths = [column.width for column in table.columns]
        for row, cells in enumerate(table.rows, 1):
            for index, (column, cell) in enumerate(zip(table.columns, cells, strict=True)):
                self._cell(sheet, row, index, cell, column.kind, indent=indents[index])
            # Excel fits a row to its text by itself, but LibreOffice may not.
            if (lines := max(map(_lines, cells, widths))) > 1:
                sheet.set_row(row, min(lines * LINE_HEIGHT, HIGHEST_ROW))
        sheet.freeze_panes(1, 0)
        sheet.repeat_rows(0)
        if table.is_list:
            sheet.set_landscape()
            sheet.set_row(0, 32)
            sheet.autofilter(0, 0, len(table.rows), len(table.columns) - 1)
        if table.total and table.rows:
            # An empty row keeps the total out of sorting and filtering.
            for index, (column, cell) in enumerate(zip(table.columns, table.total, strict=True)):
                self._cell(sheet, len(table.rows) + 2, index, cell, column.kind, bold=True, top=1)

    def _cell(self, sheet: Worksheet, row: int, column: int, cell: Cell, kind: Kind, **style: Any) -> None:
        if isinstance(cell, Typed):
            self._cell(sheet, row, column, cell.value, cell.kind, bold=cell.bold)
        elif cell is None:
            sheet.write_blank(row, column, None, self._format(**style) if style else None)
        elif isinstance(cell, str):
            self._text(sheet, row, column, cell, align="left" if kind == "text" else "right", **style)
        elif isinstance(cell, date):
            sheet.write_datetime(row, column, cell, self._format(num_format=DATE_FORMATS[current_language()], **style))
        elif kind == "time":
            # Spreadsheets cut the seconds off, where the screen rounds them.
            minutes = round(cell)
            pattern = ("hh" if minutes < MINUTES_A_DAY else "[hh]") + ("\\.mm" if current_language() == "id" else ":mm")
            sheet.write_number(row, column, minutes / MINUTES_A_DAY, self._format(num_format=pattern, **style))
        else:
            sheet.write_number(row, column, cell, self._format(num_format=FORMATS[kind], **style))

    def _text(self, sheet: Worksheet, row: int, column: int, text: str, **style: Any) -> None:
        # The quote prefix keeps `=6*7` and `007` as text even after the cell is edited.
        text, form = storable(text)[:LONGEST_CELL], self._format(quote_prefix=True, text_wrap=True, **style)
        if text.startswith("<r>") and text.endswith("</r>"):
            # XlsxWriter would take this for its own markup, and write it unescaped.
            sheet.write_rich_string(row, column, text[:1], text[1:2], text[2:], form)
        else:
            sheet.write_string(row, column, text, form)
