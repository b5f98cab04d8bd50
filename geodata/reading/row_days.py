"""A row's days, frequency and hours, gathered from all the columns that speak of them."""

import re
from dataclasses import dataclass, field
from typing import Any

from geodata.day_rules import Frequency
from geodata.day_words import days_in_words, frequency_in_words, hours_in_words, joined, window_in_words
from geodata.reading.days.columns import as_days_off, topic_of, with_unit
from geodata.reading.days.how_often import days_fit, frequency_of, interval_of
from geodata.reading.days.sets import EVERY_DAY, Days, gathered, weekdays_of
from geodata.reading.days.timetable import (
    Shift,
    Timetable,
    first_hours_in,
    has_days,
    hours_of,
    timetable_in,
    weekday_hours_in,
)
from geodata.reading.fields import Fields
from geodata.reading.notes import Note, NoteKind, excerpt
from geodata.reading.sheet import Row, is_blank
from geodata.reading.times import TimeColumn, Window
from geodata.reading.weekday_marks import marked_days
from solver.messages import Message

_OPENING_TIME = re.compile(r"(?i)(jam |pukul )?(\d\d?[.:]\d\d.*|(?<!\d)([6-9]|1\d)$)")
_WINDOW = ("earliest", "latest", "window")


def bank_times(fields: Fields, row: Row) -> dict[str, Any]:
    """The fields of a BankSite that say when it opens."""
    cells = _Cells(fields, row, "open_days", ("opens", "closes", "hours"))
    (opens, closes), weekday_hours = cells.hours()
    for role, table in cells.tables.items():
        if table.interval and not days_fit(cells.days, table.interval):
            message = Message(
                "{column}: “{cell}” says how often, but not on which days, so the bank may open on: {days}. "
                "Name the days, such as: 1st and 3rd Sunday.",
                **cells.quoting(role),
                days=days_in_words(cells.rules),
            )
            cells.note("doubt", message)
    if not is_blank(cell := fields.text(row, "weekday_hours")):
        if (special := weekday_hours_in(cell)) is None:
            cells.note("doubt", cells.not_understood("weekday_hours", hours_in_words({"sat": (480, 720)})))
        weekday_hours |= special or {}
    return {"opens": opens, "closes": closes, "open_days": cells.rules, "weekday_hours": weekday_hours or None}


def resident_times(fields: Fields, row: Row) -> dict[str, Any]:
    """The fields of a Household that say when and how often they are served."""
    return fields.remembered(row, ("possible_days", "weeks", "frequency", *_WINDOW), _resident_times)


def _resident_times(fields: Fields, row: Row) -> dict[str, Any]:
    cells = _Cells(fields, row, "possible_days", _WINDOW)
    window, others = cells.hours()
    if others:
        message = Message("A resident has one window, so {window} applies on all days.", window=window_in_words(window))
        cells.note("doubt", message)
    return {"earliest": window[0], "latest": window[1], "possible_days": cells.rules, "frequency": cells.frequency()}


@dataclass
class _Cells:
    """`tables` holds what was understood of each role's cell, and `days` those on which all the cells agree."""

    fields: Fields
    row: Row
    days_role: str
    time_roles: tuple[str, str, str]
    tables: dict[str, Timetable] = field(default_factory=dict)
    days: Days | None = None

    def __post_init__(self) -> None:
        start, _end, both = self.time_roles
        for role in (self.days_role, "weeks", "frequency", both, start):
            cell = self.fields.text(self.row, role)
            if not is_blank(cell) and (role not in self.time_roles or has_days(cell)):
                self._read(role, _OPENING_TIME.sub("", cell) if role == start else cell)
        if marked := marked_days(self.fields, self.row):
            self.tables["marked"] = marked
        for table in self.tables.values():
            self._narrow(table.days)

    @property
    def rules(self) -> tuple[str, ...] | None:
        return None if self.days is None else gathered(self.days)

    def note(self, kind: NoteKind, message: Message) -> None:
        self.fields.note(Note(kind, self.row.number, message))

    def quoting(self, role: str) -> dict[str, str]:
        return {"column": self.fields.label(role), "cell": excerpt(self.fields.text(self.row, role))}

    def not_understood(self, role: str, form: str) -> Message:
        return Message(
            "{column}: “{cell}” is not understood, so the default applies. Write it like this: {form}.",
            **self.quoting(role),
            form=form,
        )

    def hours(self) -> tuple[Window, dict[str, Window]]:
        """Columns of plain times come first, then hours that stand beside days."""
        start, end, both = self.time_roles
        texts = {role: self.fields.text(self.row, role) for role in self.time_roles}
        timed = [role for role, table in self.tables.items() if table.shifts and role != start]
        if not (texts[start] or texts[end]) and texts[both] and has_days(texts[both]):
            if both not in self.tables:
                return self._hours_alone(texts[both]), {}
            if not timed:
                self.note("default", Message("{column} gives no hours, so the default applies.", **self.quoting(both)))
                return (None, None), {}
        shifts = [shift for role in timed for shift in self.tables[role].shifts]
        plain: Window = None, None
        if not shifts or any(not is_blank(text) for role, text in texts.items() if role not in timed):
            plain = self.fields.window(self.row, start, end, both)
            if not shifts:
                return plain, {}
            shifts = [Shift(None, plain), *shifts] if plain != (None, None) else shifts
        usual, by_weekday, whole = hours_of(shifts, self.days)
        if None not in plain and plain not in (usual, *by_weekday.values()):
            message = Message(
                "{column}: “{cell}” gives other hours than the columns of times, which were used.",
                **self.quoting(timed[0]),
            )
            self.note("doubt", message)
            return plain, {}
        if not whole:
            message = Message(
                "Hours can differ only by weekday, so they were read as {hours}.",
                hours=joined([window_in_words(usual), *([hours_in_words(by_weekday)] if by_weekday else [])]),
            )
            self.note("doubt", message)
        return usual, by_weekday

    def frequency(self) -> Frequency | None:
        for role, table in sorted(self.tables.items(), key=lambda item: item[0] != "frequency"):
            one_weekday = table.every and len(weekdays_of(table.days or frozenset())) == 1
            if role != "frequency" and not (table.interval or one_weekday):
                continue
            frequency, exact = frequency_of(table)
            if frequency and not exact:
                message = Message(
                    "{column}: “{cell}” cannot be planned, since visits keep their weekday and are 1, 2 or 4 weeks "
                    "apart. The frequency was set to: {frequency}.",
                    **self.quoting(role),
                    frequency=frequency_in_words(frequency),
                )
                self.note("doubt", message)
            if frequency:
                return frequency
        return None

    def _hours_alone(self, cell: str) -> Window:
        window = None if TimeColumn().window(cell) else first_hours_in(cell)
        if window is None:
            return self.fields.window(self.row, *self.time_roles)
        quoted = self.quoting(self.time_roles[2])
        self.note("repair", Message("{column}: “{cell}” was read as {value}.", **quoted, value=window_in_words(window)))
        return window

    def _read(self, role: str, cell: str) -> None:
        header = self.fields.header(role)
        text, guessed = with_unit(cell, header) if role == "frequency" else as_days_off(cell, header, role)
        table = timetable_in(text, topic_of(role, header))
        if table is None or (role == "frequency" and interval_of(table) is None):
            self.note("doubt", self._refusal(role))
            return
        self.tables[role] = table
        every_week = role != "frequency" and re.fullmatch(r"(?i)(se)?tiap minggu\W*(\d.*)?", cell) is not None
        if table.assumed or guessed or every_week:
            message = Message(
                "{column}: “{cell}” was read as {value}.", **self.quoting(role), value=_shown(table, role)
            )
            self.note("doubt" if re.search("(?i)minggu", cell) else "repair", message)

    def _refusal(self, role: str) -> Message:
        if role == "frequency" and self.days_role == "possible_days":
            return Message(
                "{column}: “{cell}” is not understood, so the resident is served once in a period. "
                "Write weekly, fortnightly or monthly.",
                **self.quoting(role),
            )
        return Message(
            "{column}: the days in “{cell}” are not understood, so this cell rules out no day. "
            "Write them like this: {form}.",
            **self.quoting(role),
            form=days_in_words(("mon", "tue", "wed", "thu", "fri", "sun-2", "date-10")),
        )

    def _narrow(self, days: Days | None) -> None:
        if days is None or days == EVERY_DAY:
            return
        if self.days is None:
            self.days = days
            return
        before, shared = self.days, self.days & days
        self.days = shared or before
        # Weeks in one column and weekdays in another complete each other.
        if not shared or (shared != before and not any(len(weekdays_of(one)) == 7 for one in (before, days))):
            message = Message(
                "Its columns name different days, which were read as: {days}.", days=days_in_words(self.rules)
            )
            self.note("doubt", message)


def _shown(table: Timetable, role: str) -> str:
    parts: list[str] = []
    if table.interval or role == "frequency":
        parts += [frequency_in_words(frequency) for frequency in frequency_of(table)[:1] if frequency]
    if table.days is not None:
        parts.append(days_in_words(gathered(table.days)))
    parts += map(window_in_words, dict.fromkeys(shift.hours for shift in table.shifts))
    return joined(parts) if parts else days_in_words(None)
