"""Tables as an XLSX workbook in which numbers, dates and times are values, and text is never a formula."""

import io
from collections.abc import Iterable
from datetime import date
from functools import cache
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
        workbook.set_properties({"title": title, "comments": storable(comments)})
        writer = _Writer(workbook)
        for table in sheets:
            sheet = workbook.add_worksheet(table.name)
            sheet.set_paper(A4)
            sheet.fit_to_pages(1, 0)
            sheet.set_footer(f"&L{title.replace('&', '&&')}&C&A&R&P / &N")
            writer.write(sheet, table)
    return file.getvalue()


class _Writer:
    def __init__(self, workbook: Workbook) -> None:
        self._format = cache(lambda **properties: workbook.add_format({"valign": "top", **properties}))

    def write(self, sheet: Worksheet, table: Table) -> None:
        for index, column in enumerate(table.columns):
            sheet.set_column(index, index, column.width)
            head = self._format(
                bold=True,
                font_color="white",
                bg_color="#1B5E4B",
                text_wrap=True,
                align="left" if column.kind == "text" else "right",
                indent=2 if table.is_list and column.kind != "text" else 0,  # Clear of the filter's button.
            )
            sheet.write_string(0, index, column.title, head)
        for row, cells in enumerate(table.rows, 1):
            for index, (column, cell) in enumerate(zip(table.columns, cells, strict=True)):
                self._cell(sheet, row, index, cell, column.kind)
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
