"""CSV, TSV and other text with a separator."""

import csv
import io
import re
from collections import Counter
from collections.abc import Iterator
from itertools import islice

from geodata.reading import limits
from geodata.reading.formula_guard import unguarded
from geodata.reading.headers import recognised, rules_for
from geodata.reading.sheet import Row, Sheet, cell_text
from solver.messages import InputError, Message

_SEPARATORS = ("\t", ";", "|", ",")  # A comma comes last because it is also a decimal mark.
_LISTED = re.compile(
    r"(?:(\d+)[.)] )?(?:[-*•] )?([^\W\d][^\t;|,]*?)(?: -|[:=])? (https?://\S+|-?\d\d?\.\d{4,}, ?\d{2,3}\.\d{4,})"
)
_SAMPLE_LETTERS = 50_000
_LONGEST_LINE = 1_000_000


def delimited_sheet(text: str) -> Sheet:
    text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")
    if listed := _typed_list(text):
        return listed
    if declared := re.match(r'"?sep=(.)"?[^\w\n]*(?=\n)', text, re.IGNORECASE):
        separator, text = declared[1], text[declared.end() :]
    elif _is_list_of_addresses(text):
        separator = "\t"
    else:
        separator = _separator(text[:_SAMPLE_LETTERS])
    if separator == " " and re.search(r"\S  +\S", text[:_SAMPLE_LETTERS]):
        separator, text = "\t", re.sub("  +", "\t", re.sub("(?m)^ +", "", text))
    rows = _rows(text, separator)
    if rows and all(len(row.cells) == 1 for row in rows):
        # A CSV opened under the wrong locale and saved again has each whole line in one quoted cell.
        inner = "\n".join(row.cells[0] for row in rows) + "\n"
        if text.lstrip().startswith('"') and (inner_separator := _separator(inner[:_SAMPLE_LETTERS])) != " ":
            return Sheet("", _rows(inner, inner_separator), separator=inner_separator)
    width = max((len(row.cells) for row in rows[:30]), default=0)
    for row in rows:
        if width > 2 and len(row.cells) == 1 and row.cells[0].count(separator) >= width - 1:
            row.cells = list(map(cell_text, next(csv.reader(row.cells, delimiter=separator))))[: limits.COLUMNS]
    return Sheet("", rows, separator=separator, ends_mid_line=not text.endswith("\n"))


def _typed_list(text: str) -> Sheet | None:
    """Lines as they are typed into a message: a name, then a space, then a position or a link."""
    if len(text) > _SAMPLE_LETTERS:
        return None
    lines = {number: line.strip()[:500] for number, line in enumerate(text.split("\n"), 1) if line.strip()}
    found = {number: _LISTED.fullmatch(line) for number, line in lines.items()}
    headed = any(recognised(re.split(r"[,;|\t]| +", line)) > 2 for at, line in list(lines.items())[:5] if not found[at])
    if headed or sum(map(bool, found.values())) <= len(lines) / 2:
        return None
    cells = {number: parts.groups("") if parts else ("", lines[number], "") for number, parts in found.items()}
    return Sheet("", [Row(at, list(map(cell_text, row))) for at, row in cells.items()], ["id", "name", "position"])


def _is_list_of_addresses(text: str) -> bool:
    """Under the one header Alamat, commas and spaces part nothing."""
    header = text.lstrip().partition("\n")[0].strip(' "')
    is_plain = any(rule.role == "address" and rule.unless is None for rule in rules_for(header))
    return is_plain and not any(separator in header for separator in _SEPARATORS)


def _separator(sample: str) -> str:
    """The one that gives the best header, then the most rows of one width."""

    def merit(separator: str) -> tuple[int, int]:
        rows = list(islice(csv.reader(io.StringIO(sample), delimiter=separator, skipinitialspace=True), 200))
        widths = Counter(len(row) for row in rows if len(row) > 1)
        known = max((recognised(row[: limits.COLUMNS]) for row in rows[:30] if len(row) > 1), default=0)
        return known if known > 1 else 0, max(widths.values(), default=0)

    merits = {separator: merit(separator) for separator in _SEPARATORS if separator in sample}
    best = max(merits, key=merits.__getitem__, default=" ")
    if best == " " or (not merits[best][0] and merit(" ")[0] > 2 and merit(" ")[1] > merits[best][1]):
        return " " if merit(" ")[1] else ","
    return best


def _rows(text: str, separator: str) -> list[Row]:
    ran_out = False

    def lines() -> Iterator[str]:
        nonlocal ran_out
        start = 0
        for count in range(1, 11 * limits.ROWS):
            end = text.find("\n", start) + 1 or len(text)
            if end - start > _LONGEST_LINE:
                raise InputError(Message("line {row} is too long to be a row of a table.", row=count))
            if start == end:
                ran_out = True
                return
            yield text[start:end]
            start = end
        limits.check_table(11 * limits.ROWS, 0)

    reader = csv.reader(lines(), delimiter=separator, skipinitialspace=True)
    rows: list[Row] = []
    line, widest = 1, 0
    try:
        for cells in reader:
            if ran_out or any(_swallowed_rows(cell, separator, len(cells), widest) for cell in cells if "\n" in cell):
                raise _open_quote(line)
            if "".join(cells).strip():
                while len(cells) > limits.COLUMNS and not cells[-1]:
                    cells.pop()
                widest = max(widest, len(cells))
                limits.check_table(len(rows) + 1, widest)
                rows.append(Row(line, [_unwrapped(cell_text(cell)) for cell in cells]))
            line = reader.line_num + 1
    except csv.Error:
        raise _open_quote(line) from None
    return rows


def _swallowed_rows(cell: str, separator: str, width: int, widest: int) -> bool:
    """Whether a cell of several lines holds a whole row, as it does between two stray quotes."""
    return cell.count(separator) >= max(widest or width, 3) - 1 and re.search(r"\d[.,]\d{4}", cell) is not None


def _unwrapped(cell: str) -> str:
    """Exports write ="007" to keep the zeros, and '=6*7 to keep a formula from running."""
    return cell[2:-1] if cell.startswith('="') and cell.endswith('"') and cell[2:-1].isdigit() else unguarded(cell)


def _open_quote(line: int) -> InputError:
    return InputError(
        Message(
            "a quote opens on line {row} and is not closed. The file is cut short, or the quote is stray.", row=line
        )
    )
