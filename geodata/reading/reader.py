"""The steps from a file to places: open, find the table, place its rows, read their fields."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import Any, Generic

from geodata.reading import limits, utm
from geodata.reading.addressed import address_columns, offer_notes, placed_by_address
from geodata.reading.amounts import period_of_header
from geodata.reading.area import Known, Point
from geodata.reading.columns import Columns, listed
from geodata.reading.document import Document, choose_table, open_document
from geodata.reading.fields import Fields
from geodata.reading.headers import ROLES, Kind
from geodata.reading.missing_positions import without_columns, without_usable_rows
from geodata.reading.notes import Note
from geodata.reading.overlooked import crowded_points, overlooked_columns
from geodata.reading.places import Placed, banks_of, residents_of
from geodata.reading.rows import place_rows
from geodata.reading.table import Table
from geodata.scenario import BankSite, Household, Place, Scenario, Waiting
from solver.messages import InputError, Message

FileSource = Path | str | bytes | Document


@dataclass(frozen=True)
class Reading(Generic[Place]):
    """`rows` has each place's row in the file, and `columns` the header that each field was taken from.

    `waiting` are the rows that were to be placed by address and could not be, and `waiting_rows` their rows.
    """

    places: tuple[Place, ...]
    notes: tuple[Note, ...]
    rows: tuple[int, ...]
    columns: Mapping[str, str]
    sheet: str
    waiting: tuple[Waiting[Place], ...] = ()
    waiting_rows: tuple[int, ...] = ()

    def every_row(self) -> list[tuple[int, Place | Waiting[Place]]]:
        """The placed and the waiting, by their rows, in the file's order."""
        rows: dict[int, Any] = dict(zip(self.rows, self.places, strict=True))
        rows |= dict(zip(self.waiting_rows, self.waiting, strict=True))
        return [(number, rows[number]) for number in sorted(rows)]


def read_banks(
    source: FileSource,
    *,
    name: str | None = None,
    near: Iterable[Point] = (),
    columns: Mapping[str, str | None] | None = None,
    sheet: str | None = None,
    utm_zone: str | None = None,
    encoding: str | None = None,
    locate: Scenario | None = None,
) -> Reading[BankSite]:
    """Read banks from a path or from a file's bytes, or raise InputError.

    `near` holds the (lat, lon) of known places, by which repairs are judged. `columns` maps a field to a header or a
    column letter, or to None to leave the field unread. `name` is the file's name in messages.

    With a scenario to `locate` them in, rows with no position are placed by their addresses, or else kept waiting.
    """
    document = source if isinstance(source, Document) else open_document(source, name, encoding)
    return _read(document, "banks", banks_of, Known(near), columns or {}, sheet, utm_zone, locate)


def read_residents(
    source: FileSource,
    *,
    name: str | None = None,
    near: Iterable[Point] = (),
    columns: Mapping[str, str | None] | None = None,
    sheet: str | None = None,
    utm_zone: str | None = None,
    encoding: str | None = None,
    banks: Sequence[BankSite] | None = None,
    locate: Scenario | None = None,
) -> Reading[Household]:
    """As `read_banks`. With `banks`, a resident's bank may be given by name, and comes out as one of their ids.

    The banks that wait for a position in `locate` count among them.
    """
    document = source if isinstance(source, Document) else open_document(source, name, encoding)
    known = Known(near or [(bank.lat, bank.lon) for bank in banks or ()])
    if banks is not None and isinstance(locate, Scenario):
        ids = {bank.id for bank in banks}
        banks = (*banks, *(row.details for row in locate.waiting_banks if row.details.id not in ids))
    build = partial(residents_of, banks=banks)
    return _read(document, "residents", build, known, columns or {}, sheet, utm_zone, locate)


def _read(
    document: Document,
    kind: Kind,
    build: Callable[[Placed, Fields], Iterator[Place]],
    known: Known,
    wanted: Mapping[str, str | None],
    sheet: str | None,
    zone: str | None,
    locate: Scenario | None,
) -> Reading[Place]:
    if not isinstance(locate, Scenario | None):
        raise TypeError(f"locate must be a Scenario, not {type(locate).__name__}")
    try:
        if zone and not utm.zone_code(zone):
            raise InputError(Message("“{zone}” is not a UTM zone. Write it like this: 49S.", zone=zone))
        table, columns = choose_table(document, kind, sheet, wanted)
        locating = locate is not None and bool(address_columns(table, columns))
        _check(table, columns, kind, locating)
        notes = table.sheet.notes + table.notes
        placed, source = place_rows(table, columns, known, zone, notes, keep_unplaced=locating)
        if not placed:
            raise InputError(without_usable_rows(table, columns, notes))
        if not locating and len(placed) < len(table.rows):
            notes += offer_notes(table, columns, {row.number for row, _point in placed})
        places = list(build(placed, Fields(table, columns, notes)))
    except InputError as error:
        raise error.within(document.name) from None
    roles = with_position(columns, source)
    timed = {name for name in ("opens", "earliest") if any(getattr(place, name, None) for place in places)}
    notes += _column_notes(table, columns, kind, timed, wanted)
    rows = {row.number: one if point else Waiting(one) for (row, point), one in zip(placed, places, strict=True)}
    if locate is not None and locating:
        rows = placed_by_address(rows, locate, notes)
    found = {number: row for number, row in rows.items() if not isinstance(row, Waiting)}
    notes += crowded_points(found)
    waiting = {number: row for number, row in rows.items() if isinstance(row, Waiting)}
    return Reading(
        tuple(found.values()),
        tuple(sorted(dict.fromkeys(notes), key=lambda note: note.row or 0)),
        tuple(found),
        {role: table.labels[roles[role]] for role in ROLES[kind] if role in roles},
        table.sheet.name,
        tuple(waiting.values()),
        tuple(waiting),
    )


def with_position(columns: Columns, source: tuple[int, ...]) -> dict[str, int]:
    names = ("lat", "lon") if len(source) == 2 else ("position",)
    return columns.roles | dict(zip(names, source, strict=False))


def _check(table: Table, columns: Columns, kind: Kind, locating: bool) -> None:
    if not table.rows:
        raise InputError(Message("it has a header but no rows."))
    if not columns.sources and not locating:
        raise InputError(without_columns(table, columns))
    if len(table.rows) > limits.PLACES[kind]:
        raise InputError(
            Message("it lists more than {limit} places. Split it by area.", limit=float(limits.PLACES[kind]))
        )


def _column_notes(table: Table, columns: Columns, kind: Kind, given: set[str], wanted: Iterable[str]) -> Iterator[Note]:
    """`given` are the fields that came with another's column, as hours may with days."""
    roles = columns.roles
    for role, rivals in columns.rivals.items():
        if (others := [table.labels[rival] for rival in rivals if rival not in roles.values()]) and role in roles:
            message = Message(
                "{column} was read, but {others} could be meant instead. Choose the column to change that.",
                column=table.labels[roles[role]],
                others=listed(others),
            )
            yield Note("doubt", None, message)
    if "capacity" in roles and period_of_header(table.headers[roles["capacity"]]) not in (None, "day"):
        column = table.labels[roles["capacity"]]
        yield Note("doubt", None, Message("{column} was taken as the amount for one collection day.", column=column))
    if columns.by_day:
        labels = listed([table.labels[column] for column in columns.by_day])
        yield Note("layout", None, Message("The days were read from these columns: {columns}.", columns=labels))
    parts = {role: listed([table.labels[column] for column in found]) for role, found in columns.parts.items() if found}
    if "waste" in parts and roles.get("waste") in columns.parts["waste"]:
        yield Note(
            "layout", None, Message("The weight is the sum of these columns: {columns}.", columns=parts["waste"])
        )
    elif "waste" in parts:
        message = Message(
            "These columns were added up only where the total is empty: {columns}.", columns=parts["waste"]
        )
        yield Note("layout", None, message)
    if "status" in parts:
        yield Note(
            "layout", None, Message("A mark in {columns} means that the bank is closed.", columns=parts["status"])
        )
    for fields, message in _absences(kind):
        if not {*roles, *given} & set(fields.split()):
            yield Note("default", None, message)
    groups = (*columns.sources, *columns.parts.values())
    used = {*roles.values(), *columns.by_day, *(column for group in groups for column in group)}
    spare = [at for at in range(len(table.labels)) if at not in used and any(row.cell(at) for row in table.rows)]
    if spare:
        labels = listed([table.labels[column] for column in spare])
        yield Note("layout", None, Message("Columns not used: {columns}.", columns=labels))
    days = ("open_days", "possible_days") if columns.by_day else ()
    yield from overlooked_columns(table, columns, kind, spare, {*roles, *given, *wanted, *days})


def _absences(kind: Kind) -> Iterator[tuple[str, Message]]:
    yield "id", Message("No column gives ids, so the places are numbered from 1.")
    yield "name", Message("No column gives names, so the ids are shown.")
    if kind == "banks":
        yield "capacity", Message("No column gives capacities, so the default applies.")
        yield "opens closes hours", Message("No column gives opening hours, so the default applies.")
        yield "carts", Message("No column gives the number of carts, so the default applies.")
    else:
        yield "service", Message("No column gives the service, so the mix in the settings decides.")
        yield "waste monthly_waste", Message("No column gives weights, so the default applies.")
        yield "earliest latest window", Message("No column gives time windows, so the default applies.")
