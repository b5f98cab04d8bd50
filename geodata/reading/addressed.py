"""Rows that have an address and no position: placing them, or saying that they could be placed."""

from collections.abc import Collection, Iterator, Mapping

from geodata.reading.columns import Columns, listed
from geodata.reading.headers import ADDRESS_ROLES
from geodata.reading.notes import Note
from geodata.reading.sheet import is_blank
from geodata.reading.table import Table
from geodata.scenario import Place, Scenario, Waiting
from solver.messages import Message


def address_columns(table: Table, columns: Columns, without: Collection[int] = ()) -> list[str]:
    """The labels of the columns that hold an address, or a part of one, in any row but those."""
    found = [columns.roles[role] for role in ADDRESS_ROLES if role in columns.roles and role not in ("house", "city")]
    rows = [row for row in table.rows if row.number not in without and not row.fault]
    return [table.labels[column] for column in found if any(not is_blank(row.cell(column)) for row in rows)]


def refusal_without_positions(table: Table, columns: Columns) -> Message:
    advice = Message(
        "Add columns for latitude and longitude, or one with map links. Its columns are: {columns}.",
        columns=listed(table.labels),
    )
    return Message("no column holds coordinates. {advice}", advice=offering(advice, table, columns))


def offering(message: Message, table: Table, columns: Columns) -> Message:
    """The message, followed by the offer to place rows by address if the table has addresses."""
    labels = address_columns(table, columns)
    return Message("{first} {second}", first=message, second=_offer(labels)) if labels else message


def offer_notes(table: Table, columns: Columns, placed: Collection[int]) -> Iterator[Note]:
    if labels := address_columns(table, columns, without=placed):
        yield Note("doubt", None, _offer(labels))


def _offer(labels: list[str]) -> Message:
    return Message("Rows can be placed roughly by their addresses in {columns}: use --locate.", columns=listed(labels))


def placed_by_address(
    rows: Mapping[int, Place | Waiting[Place]], scenario: Scenario, notes: list[Note]
) -> dict[int, Place | Waiting[Place]]:
    """The rows, by number, with those that were waiting placed where that can be done. Each of those gets a note."""
    from geodata.addresses.placing import located  # Its libraries are slow to import, and few files need them.

    result = located(list(rows.values()), scenario)
    notes += (Note("doubt", None, message) for message in result.notes)
    for at, (number, before) in enumerate(rows.items()):
        if at in result.reasons:
            notes.append(Note("waiting", number, Message("It waits for a position. {why}", why=result.reasons[at])))
        elif isinstance(before, Waiting):
            notes.append(Note("placed", number, Message("It was placed by its address.")))
    return dict(zip(rows, result.rows, strict=True))
