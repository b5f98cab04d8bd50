"""A row's days and hours, from a column for each weekday."""

from collections import defaultdict

from geodata.day_words import window_in_words
from geodata.reading.days.columns import mark_in
from geodata.reading.days.sets import Days
from geodata.reading.days.timetable import Shift, Timetable
from geodata.reading.fields import Fields
from geodata.reading.notes import Note, excerpt
from geodata.reading.sheet import Row, is_blank
from solver.messages import Message


def marked_days(fields: Fields, row: Row) -> Timetable | None:
    """A weekday may have two columns, for its opening and its closing. None if the row fills in none."""
    cells: dict[Days, list[tuple[str, str]]] = defaultdict(list)
    for days, label, cell in fields.day_cells(row):
        if cell:
            cells[days].append((label, cell))
    if all(is_blank(cell) for own in cells.values() for _label, cell in own):
        return None
    open_days, shifts = set[str](), []
    for days, own in cells.items():
        text = "-".join(dict.fromkeys(cell for _label, cell in own))
        mark = mark_in(text, fields.crosses_mean_yes)
        if mark is None:
            message = Message(
                "{column}: “{cell}” is not understood, so that day is allowed. Write its hours, yes or no.",
                column=own[0][0],
                cell=excerpt(text),
            )
            fields.note(Note("doubt", row.number, message))
        elif mark.assumed:
            shown = window_in_words(mark.value) if isinstance(mark.value, tuple) else Message("yes")
            quoted = {"column": own[0][0], "cell": excerpt(text)}
            message = Message("{column}: “{cell}” was read as {value}.", **quoted, value=shown)
            fields.note(Note("repair", row.number, message))
        if mark is None or mark.value:
            open_days |= days
        if mark and isinstance(mark.value, tuple):
            shifts.append(Shift(days, mark.value))
    return Timetable(frozenset(open_days), tuple(shifts))
