"""CSV tables of what is known of some problems: a column `problem` of names, and others of numbers."""

import csv
from pathlib import Path

from solver.formats.benchmark import line_name, number
from solver.formats.records import at, entry
from solver.formats.text import read_text


def read_expected(path: Path, *columns: str) -> dict[str, list[float | None]]:
    """Each problem's values in these columns. An empty cell is None."""
    table = {}
    with at(str(path)):
        rows = csv.DictReader(read_text(path).splitlines())
        for row in rows:
            with at(line_name(rows.line_num)):
                cells = [entry(row, column) for column in columns]
                table[entry(row, "problem")] = [number(cell) if cell else None for cell in cells]
    return table
