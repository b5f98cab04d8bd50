"""The tables of a web page."""

from html.parser import HTMLParser

from geodata.reading import limits
from geodata.reading.sheet import Row, Sheet, cell_text
from solver.messages import InputError, Message

_LONGEST_TAG = 100_000


def web_sheets(text: str) -> list[Sheet]:
    parser = _Tables()
    try:
        for start in range(0, len(text), _LONGEST_TAG):
            parser.feed(text[start : start + _LONGEST_TAG])
            if len(parser.rawdata) > 10 * _LONGEST_TAG:
                raise _no_table()
    except AssertionError:  # How the parser rejects a malformed declaration.
        raise _no_table() from None
    if not any(sheet.rows for sheet in parser.sheets):
        raise _no_table()
    if parser.open_tables > 0:
        raise InputError(Message("it is damaged or cut short. Save or download it again."))
    return parser.sheets


def _no_table() -> InputError:
    return InputError(Message("it is a web page with no table. Download the data itself, as XLSX, CSV or KML."))


class _Tables(HTMLParser):
    def __init__(self) -> None:
        super().__init__()
        self.sheets: list[Sheet] = []
        self.open_tables = 0
        self._rows = 0
        self._pieces: list[str] | None = None
        self._column = 0
        self._covered_until: dict[int, int] = {}  # By column: the last row that a cell above spans.

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        if tag in ("table", "tr", "td", "th"):
            self._end_cell()
        if tag == "table":
            self.open_tables += 1
            limits.check_nesting(self.open_tables)
            self.sheets.append(Sheet(str(len(self.sheets) + 1), []))
            self._covered_until = {}
        elif tag == "tr" and self.sheets:
            self._rows += 1
            self.sheets[-1].rows.append(Row(len(self.sheets[-1].rows) + 1, []))
        elif tag in ("td", "th") and self.sheets and self.sheets[-1].rows:
            self._start_cell(self.sheets[-1].rows[-1], dict(attrs))
        elif tag == "br":
            self.handle_data(" ")
        limits.check_table(self._rows + len(self.sheets), 0)

    def handle_endtag(self, tag: str) -> None:
        if tag in ("table", "tr", "td", "th"):
            self._end_cell()
        self.open_tables -= tag == "table"

    def handle_data(self, data: str) -> None:
        if self._pieces is not None:
            self._pieces.append(data)

    def _start_cell(self, row: Row, attributes: dict[str, str | None]) -> None:
        while self._covered_until.get(len(row.cells), 0) >= row.number:
            row.cells.append("")
        self._column, self._pieces = len(row.cells), []
        across, down = (_span(attributes.get(name)) for name in ("colspan", "rowspan"))
        limits.check_table(self._rows, len(row.cells) + across)
        for _ in range(across):
            self._covered_until[len(row.cells)] = row.number + down - 1
            row.cells.append("")

    def _end_cell(self) -> None:
        if self._pieces is not None:
            self.sheets[-1].rows[-1].cells[self._column] = cell_text("".join(self._pieces))
        self._pieces = None


def _span(text: str | None) -> int:
    return max(1, int(text)) if text and text.isdecimal() and len(text) < 5 else 1
