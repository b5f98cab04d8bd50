"""Whether a row's bank is closed, by one column or by a pair such as Aktif and Tidak Aktif."""

import re

from geodata.reading.fields import Fields
from geodata.reading.notes import Note
from geodata.reading.sheet import Row, is_blank
from geodata.reading.status import StatusColumn
from geodata.reading.status_words import closed_in_words
from solver.messages import Message

_AFTER_A_NAME = re.compile(r"\w.*?(?: ?[(\[]| - )([^(\[]+?)[)\]]?")


class Statuses:
    def __init__(self, fields: Fields) -> None:
        self._fields = fields
        roles = ["status", *fields.parts("status")] if fields.has("status") else []
        self._columns = {role: StatusColumn.of(fields.header(role), fields.cells(role)) for role in roles}

    def is_closed(self, row: Row) -> bool:
        fields = self._fields
        filled = [role for role in self._columns if not is_blank(fields.text(row, role))]
        said = {role: self._said(row, role) for role in filled}
        if not filled and self._columns:
            said = {"status": self._unmarked(row)}
        closed = any(said.values()) or (not filled and _name_says_closed(fields.text(row, "name")))
        # A no under Vakum does not say that the bank is open.
        if closed and any(value is False and not self._columns[role].negative for role, value in said.items()):
            message = Message("It is marked both as active and as not active. Correct one of the marks.")
            fields.note(Note("doubt", row.number, message))
        if closed:
            fields.note(Note("doubt", row.number, Message("The bank is marked as closed, so plans will not use it.")))
        return closed

    def _said(self, row: Row, role: str) -> bool | None:
        def shown(closed: bool) -> Message:
            return Message("not active") if closed else Message("active")

        return self._fields.value(row, role, self._columns[role].is_closed, shown, "aktif")

    def _unmarked(self, row: Row) -> bool | None:
        column = self._columns["status"]
        if column.negative or column.remarks:
            return False
        if column.ticked and len(self._columns) == 1:
            message = Message(
                "{column} is ticked in other rows but not here, which was read as not active.",
                column=self._fields.label("status"),
            )
            self._fields.note(Note("doubt", row.number, message))
            return True
        return self._said(row, "status")


def _name_says_closed(name: str) -> bool:
    """As in "Melati (tidak aktif)"."""
    remark = _AFTER_A_NAME.fullmatch(name[:120])
    said = closed_in_words(remark[1]) if remark else None
    return bool(said and said.value)
