"""XLSX, XLS and ODS."""

import json
import subprocess
import sys
from dataclasses import replace
from pathlib import Path
from typing import Any

from geodata.reading import limits
from geodata.reading.formats.one_column import split_lines
from geodata.reading.sheet import Row, Sheet, cell_text
from solver.messages import InputError, Message

_SECONDS = 20


def workbook_sheets(content: bytes) -> list[Sheet]:
    """Read in a process of its own: on a damaged workbook the library can abort, which would end the server."""
    program = Path(__file__).with_name("workbook_process.py")
    command = [sys.executable, "-P", str(program), str(limits.ROWS), str(limits.COLUMNS), str(limits.VALUES)]
    command.append(str(limits.CELL_LETTERS))
    try:
        done = subprocess.run(command, input=content, capture_output=True, timeout=_SECONDS, check=True)
    except subprocess.TimeoutExpired:
        raise InputError(
            Message("it could not be read in {limit} seconds. Save the one sheet as CSV.", limit=_SECONDS)
        ) from None
    except subprocess.CalledProcessError:
        raise InputError(
            Message(
                "it cannot be opened as a workbook: it is damaged, cut short, or has cells far outside its table. "
                "Copy the table to a new workbook."
            )
        ) from None
    answer = json.loads(done.stdout)
    if answer.get("locked"):
        raise InputError(Message("it is locked with a password. Save a copy without one."))
    limits.check_table(answer["rows"], answer["columns"] if answer["columns"] > limits.COLUMNS else 0)
    limits.check_values(answer["values"])
    return [_sheet(found) for found in answer["sheets"]]


def _sheet(found: dict[str, Any]) -> Sheet:
    if lines := split_lines(found["rows"]):
        return replace(lines, name=cell_text(found["name"]), hidden=found["hidden"])
    rows = [Row(number, [cell_text(value) for value in values]) for number, values in found["rows"]]
    sheet = Sheet(cell_text(found["name"]), [row for row in rows if any(row.cells)], hidden=found["hidden"])
    by_number = {row.number: row for row in sheet.rows}
    for (top, left), (bottom, _right) in found["merged"]:
        if top + 1 in by_number and len(sheet.merged) < limits.VALUES:
            for number in range(top + 2, min(bottom + 1, top + limits.ROWS, sheet.rows[-1].number) + 1):
                sheet.merged[number, left] = by_number[top + 1].cell(left)
    return sheet
