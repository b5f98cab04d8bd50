"""A program: a workbook on standard input, its cells as JSON on standard output. It imports nothing of Jemput's."""

import contextlib
import datetime
import io
import json
import sys
import zipfile
from functools import cache
from typing import Any
from xml.parsers import expat

from python_calamine import CalamineWorkbook, MergedCellsNotSupported, PasswordError, SheetTypeEnum, SheetVisibleEnum

MEMORY_BYTES = 1_200_000_000
CONTROL_BYTES = bytes(set(range(32)) - set(b"\t\n\r"))  # XML forbids them, but some programs write them.
# A time of 24:00 is stored as 1, which each calendar takes for its first day.
DAY_ONE = (datetime.date(1899, 12, 31), datetime.date(1900, 1, 1), datetime.date(1904, 1, 2))


def cells_of(content: bytes, most_rows: int, most_columns: int, most_values: int, letters: int) -> dict[str, Any]:
    """The sheets and their sizes. Past a limit, only the sizes reached."""
    workbook = CalamineWorkbook.from_filelike(io.BytesIO(content))
    size = {"rows": 0, "columns": 0, "values": 0}
    sheets = []
    for index, about in enumerate(workbook.sheets_metadata):
        if about.typ != SheetTypeEnum.WorkSheet:
            continue
        try:
            sheet = workbook.get_sheet_by_index(index, load_merged_cells=True)
            merged = sheet.merged_cell_ranges
        except MergedCellsNotSupported:
            sheet = workbook.get_sheet_by_index(index, load_merged_cells=False)
            merged = _merged_in_ods(content).get(about.name, [])
        if sheet.start is None:
            continue
        rows = []
        for number, values in enumerate(sheet.iter_rows(), 1):
            if values.count("") == len(values):
                continue
            while values[-1] == "":
                values.pop()
            rows.append((number, [""] * sheet.start[1] + [_plain(value, letters) for value in values]))
            size["rows"] = max(size["rows"], len(rows))
            size["columns"] = max(size["columns"], len(rows[-1][1]))
            size["values"] += len(rows[-1][1])
            if size["rows"] > most_rows or size["columns"] > most_columns or size["values"] > most_values:
                return size
        hidden = about.visible != SheetVisibleEnum.Visible
        sheets.append({"name": about.name, "hidden": hidden, "rows": rows, "merged": merged})
    return {**size, "sheets": sheets}


@cache
def _merged_in_ods(content: bytes) -> dict[str, list[Any]]:
    """By sheet, the corners of the cells that are merged down rows. The library gives them only for other formats."""
    archive = zipfile.ZipFile(io.BytesIO(content))
    xml = archive.read("content.xml") if "content.xml" in archive.namelist() else b""
    merged: dict[str, list[Any]] = {}
    name, row, next_row, column = "", 0, 0, 0

    def count(attributes: dict[str, str], what: str) -> int:
        text = attributes.get(f"table:number-{what}", "")
        return int(text) if text.isdecimal() else 1

    def start(tag: str, attributes: dict[str, str]) -> None:
        nonlocal name, row, next_row, column
        if tag == "table:table":
            name, next_row = attributes.get("table:name", ""), 0
        elif tag == "table:table-row":
            row, next_row, column = next_row, next_row + count(attributes, "rows-repeated"), 0
        elif tag in ("table:table-cell", "table:covered-table-cell"):
            if (rows := count(attributes, "rows-spanned")) > 1:
                merged.setdefault(name, []).append(((row, column), (row + rows - 1, column)))
            column += count(attributes, "columns-repeated")

    if b"number-rows-spanned" in xml:
        parser = expat.ParserCreate()
        parser.StartElementHandler = start
        with contextlib.suppress(expat.ExpatError):  # It is stricter than the library, which has read the cells.
            parser.Parse(xml.translate(None, CONTROL_BYTES), True)
    return merged


def _plain(value: object, letters: int) -> object:
    if type(value) is datetime.date and value in DAY_ONE:
        return "24:00:00"
    if isinstance(value, datetime.datetime) and value.year <= 1904:
        value = value.time()  # A time of day, on the spreadsheet's day zero.
    if isinstance(value, datetime.time):
        value = datetime.datetime.combine(datetime.date.min, value) - datetime.datetime.min
    if isinstance(value, datetime.timedelta):
        minutes, seconds = divmod(round(value.total_seconds()), 60)
        return f"{minutes // 60:02}:{minutes % 60:02}:{seconds:02}"
    return value if isinstance(value, int | float) else str(value)[:letters]


def main() -> None:
    if sys.platform != "win32":
        import resource

        with contextlib.suppress(ValueError, OSError):  # A lower cap is in force, or the system has none.
            resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
            resource.setrlimit(resource.RLIMIT_AS, (MEMORY_BYTES, MEMORY_BYTES))
    try:
        answer = cells_of(sys.stdin.buffer.read(), *map(int, sys.argv[1:]))
    except PasswordError:
        answer = {"locked": True}
    sys.stdout.write(json.dumps(answer))


if __name__ == "__main__":
    main()
