"""A user's file, opened: its sheets, and the one that holds the places."""

from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path

from geodata.reading import limits
from geodata.reading.addressed import address_columns
from geodata.reading.columns import Columns, choose_columns, listed
from geodata.reading.formats import sheets_of
from geodata.reading.headers import ADDRESS_PARTS, ROLES, Kind, header_words
from geodata.reading.notes import Note
from geodata.reading.sheet import Sheet
from geodata.reading.table import Table, table_in
from solver.messages import InputError, Message

_MOST_SHEETS = 100
_MOST_SHEETS_SEARCHED = 1_000
_SHEET_WORDS = {
    "banks": {"bank", "banks", "bs", "bsu", "tps", "depot", "depo"},
    "residents": {"nasabah", "warga", "anggota", "pelanggan", "resident", "residents", "household", "customer"},
}


@dataclass(frozen=True)
class Document:
    """Opened once, it can be read many times with other choices."""

    name: str
    sheets: tuple[Sheet, ...]


def open_document(source: Path | str | bytes, name: str | None = None, encoding: str | None = None) -> Document:
    if hasattr(source, "to_csv"):
        raise TypeError("give a path or bytes, not a DataFrame: pass frame.to_csv(index=False).encode()")
    name = name or ("file" if isinstance(source, bytes) else Path(source).name or str(source))
    try:
        content = source if isinstance(source, bytes) else file_content(Path(source))
        if len(content) > limits.FILE_BYTES:
            raise InputError(Message("it is larger than {limit} MB.", limit=limits.FILE_BYTES // limits.MEGABYTE))
        sheets = tuple(sheet for sheet in sheets_of(content, encoding) if sheet.rows)
        if not sheets:
            raise InputError(Message("it holds no rows."))
        if len(sheets) > _MOST_SHEETS_SEARCHED:
            raise _too_many_sheets()
    except InputError as error:
        raise error.within(name) from None
    return Document(name, sheets)


def _too_many_sheets() -> InputError:
    return InputError(Message("it has more than {limit} sheets.", limit=_MOST_SHEETS))


def file_content(path: Path) -> bytes:
    if path.is_dir():
        raise InputError(Message("it is a folder, not a file."))
    try:
        with path.open("rb") as file:
            return file.read(limits.FILE_BYTES + 1)
    except FileNotFoundError:
        raise InputError(Message("there is no such file.")) from None
    except OSError as error:
        raise InputError(Message("it cannot be opened: {cause}.", cause=error.strerror or str(error))) from None


def choose_table(
    document: Document, kind: Kind, sheet: str | None, wanted: Mapping[str, str | None]
) -> tuple[Table, Columns]:
    """The sheet asked for, or else the likeliest. Its notes name any other sheet that holds positions."""
    for role in wanted:
        if role not in ROLES[kind]:
            raise InputError(
                Message("“{role}” is not a field. The fields are: {roles}.", role=role, roles=", ".join(ROLES[kind]))
            )
    sheets = [one for one in document.sheets if sheet is None or one.name.casefold() == sheet.strip().casefold()]
    if not sheets:
        names = listed([one.name for one in document.sheets])
        raise InputError(
            Message("it has no sheet “{name}” with rows. Its sheets are: {sheets}.", name=sheet, sheets=names)
        )
    options, refusals = [], []
    for table in map(table_in, sheets):
        try:
            options.append((table, choose_columns(table, kind, wanted)))
        except InputError as error:
            refusals.append(error)
    if not options:
        raise refusals[0]
    table, columns = max(options, key=lambda option: _merit(option[0], option[1], kind))
    if len(sheets) > _MOST_SHEETS and columns.sources:  # With no positions, fewer sheets would not help.
        raise _too_many_sheets()
    rest = [(other, found) for other, found in options if other is not table]
    if not columns.sources and (others := [one.sheet.name for one, found in rest if address_columns(one, found)]):
        message = Message(
            "Only the sheet “{sheet}” was read. These also hold addresses: {others}. Choose the sheet to read another.",
            sheet=table.sheet.name,
            others=listed(others),
        )
        table.notes.append(Note("doubt", None, message))
    if others := [other.sheet.name for other, found in rest if found.sources]:
        message = Message(
            "Only the sheet “{sheet}” was read. These also hold positions: {others}. Choose the sheet to read another.",
            sheet=table.sheet.name,
            others=listed(others),
        )
        table.notes.append(Note("doubt", None, message))
    return table, columns


def _merit(table: Table, columns: Columns, kind: Kind) -> tuple[bool, bool, bool, int, int, int]:
    words = header_words(table.sheet.name)
    named = sum(bool(words & known) * (1 if owner == kind else -1) for owner, known in _SHEET_WORDS.items())
    particular = len(columns.roles.keys() - {"id", "name", "bank", *ADDRESS_PARTS})
    placeable = bool(columns.sources or address_columns(table, columns))
    return bool(columns.sources), placeable, not table.sheet.hidden, named, particular, len(table.rows)
