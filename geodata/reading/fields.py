"""Reads the cells of a row, other than its position, noting each default and assumption."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import replace
from functools import cached_property
from typing import Any, TypeVar, cast

from geodata.clock import clock
from geodata.day_words import window_in_words
from geodata.reading.amounts import AmountColumn
from geodata.reading.columns import Columns
from geodata.reading.days.columns import CROSSES, mark_in
from geodata.reading.days.sets import Days
from geodata.reading.notes import Note, excerpt
from geodata.reading.rows import ruled_out
from geodata.reading.sheet import Row, folded, is_blank
from geodata.reading.table import Table
from geodata.reading.times import DAY, TimeColumn, Window
from geodata.reading.values import RuledOutError, Understood
from solver.messages import InputError, Message

T = TypeVar("T")
_TIMES = ("earliest", "latest", "window", "opens", "closes", "hours")
_AMOUNTS = ("waste", "monthly_waste", "capacity", "carts", "opening_cost")


class Fields:
    def __init__(self, table: Table, columns: Columns, notes: list[Note]) -> None:
        # Each further column of a field is read under a role of its own, such as "waste 2".
        self._parts = {role: [f"{role} {column}" for column in parts] for role, parts in columns.parts.items()}
        roles = columns.roles | {
            f"{role} {column}": column for role, parts in columns.parts.items() for column in parts
        }
        self._table, self._roles, self._by_day, self._notes = table, roles, columns.by_day, notes
        self._amounts: dict[str, AmountColumn] = {}
        self._known: dict[object, Understood[Any] | None] = {}  # A long table repeats few values.
        self._rows: dict[object, tuple[object, list[Note]]] = {}
        timed = [roles[role] for role in _TIMES if role in roles]
        cells = (row.cell(column) for row in table.rows for column in timed)
        self._times = TimeColumn.of(cells, " ".join(table.headers[column] for column in timed))

    def parts(self, role: str) -> list[str]:
        """The roles of a field's further columns."""
        return self._parts.get(role, [])

    def cells(self, role: str) -> list[str]:
        return [row.cell(self._roles.get(role)) for row in self._table.rows]

    def has(self, role: str) -> bool:
        return role in self._roles

    def header(self, role: str) -> str:
        return self._table.headers[self._roles[role]] if role in self._roles else ""

    def label(self, role: str) -> str:
        return self._table.labels[self._roles[role]]

    def day_cells(self, row: Row) -> list[tuple[Days, str, str]]:
        """For each column that stands for weekdays: those, its label and its cell."""
        return [(days, self._table.labels[column], row.cell(column)) for column, days in self._by_day.items()]

    @cached_property
    def crosses_mean_yes(self) -> bool:
        """An x marks the days that are meant, unless other marks do."""
        cells = {folded(row.cell(column)) for row in self._table.rows for column in self._by_day}
        return not any((mark := mark_in(cell)) and mark.value for cell in cells - CROSSES)

    def text(self, row: Row, role: str) -> str:
        column = self._roles.get(role)
        if column is None or role.partition(" ")[0] in _AMOUNTS:  # A merged amount is shared.
            return row.cell(column)
        return row.cell(column) or self._table.sheet.merged.get((row.number, column), "")

    def note(self, note: Note) -> None:
        self._notes.append(note)

    def remembered(self, row: Row, roles: Iterable[str], read: Callable[..., T], *given: object) -> T:
        """What `read` gives and notes, worked out once for all rows that agree in these roles, days and `given`."""
        cells = [*(self.text(row, role) for role in roles if role in self._roles), *map(row.cell, self._by_day)]
        key = read, *given, *cells, *map(type, cells)
        if key in self._rows:
            self._notes += [replace(note, row=row.number) for note in self._rows[key][1] if note.row]
        else:
            before = len(self._notes)
            self._rows[key] = read(self, row, *given), self._notes[before:]
        return cast(T, self._rows[key][0])

    def value(
        self, row: Row, role: str, read: Callable[[str], Understood[T] | None], show: Callable[[T], object], form: str
    ) -> T | None:
        """None, with a note, for a cell that is empty or not understood. `form` is an example of what is."""
        if role not in self._roles:
            return None
        cell, column = self.text(row, role), self.label(role)
        if is_blank(cell):
            self.note(Note("default", row.number, Message("{column} is empty, so the default applies.", column=column)))
            return None
        key = role, cell, type(cell)
        try:
            found = self._known[key] if key in self._known else self._known.setdefault(key, read(cell))
        except RuledOutError as error:
            raise ruled_out(row.number, column, cell, error.cause) from None
        if found is None:
            message = Message(
                "{column}: “{cell}” is not understood, so the default applies. Write it like this: {form}.",
                column=column,
                cell=excerpt(cell),
                form=form,
            )
            self.note(Note("doubt", row.number, message))
            return None
        if found.assumed:
            message = Message(
                "{column}: “{cell}” was read as {value}.", column=column, cell=excerpt(cell), value=show(found.value)
            )
            self.note(Note("repair", row.number, message))
        return found.value

    def amount(
        self, row: Row, role: str, units: Mapping[str, float], form: str, *, large: bool = False
    ) -> float | None:
        return self.value(row, role, self.amounts(role, units, large=large).read, float, form)

    def amounts(self, role: str, units: Mapping[str, float], *, large: bool = False) -> AmountColumn:
        if role not in self._amounts:
            self._amounts[role] = AmountColumn.of(self.header(role), self.cells(role), units, large=large)
        return self._amounts[role]

    def refuse(self, row: Row, role: str, cause: Message) -> InputError:
        return ruled_out(row.number, self.label(role), self.text(row, role), cause)

    def window(self, row: Row, start_role: str, end_role: str, both_role: str) -> Window:
        if both_role in self._roles and not (self.text(row, start_role) or self.text(row, end_role)):
            start, end = self.value(row, both_role, self._times.window, window_in_words, "08:00-10:00") or (None, None)
            end_role = both_role
        else:
            start, end = (self._time(row, role) for role in (start_role, end_role))
            end = float(DAY) if end == 0 else end  # Spreadsheets show 24:00 as 00:00.
        if start is not None and end is not None and start > end:
            cause = Message("{end} is before the start, {start}", start=clock(start), end=clock(end))
            raise self.refuse(row, end_role, cause)
        return start, end

    def _time(self, row: Row, role: str) -> float | None:
        return self.value(row, role, self._times.time, lambda time: clock(time or 0), "08:30")
