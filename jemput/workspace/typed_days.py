"""Days, hours by weekday and frequencies typed into a table. Words that cannot be used whole are refused."""

from collections.abc import Mapping
from typing import Any

from geodata.day_words import days_in_words, hours_in_words
from geodata.reading.days.how_often import frequency_of
from geodata.reading.days.sets import gathered
from geodata.reading.days.timetable import timetable_in, weekday_hours_in
from geodata.reading.notes import excerpt
from geodata.reading.sheet import cell_text
from geodata.reading.writing import WORDED
from solver.messages import InputError, Message


def typed_fields(name: str, text: str) -> dict[str, Any]:
    """The fields that a cell sets. A frequency such as "tiap Sabtu" sets the days too."""
    if not text:
        return {name: None}
    if name == "frequency":
        return _frequency(text)
    if name == "weekday_hours":
        if hours := weekday_hours_in(text):
            return {name: hours}
        raise _not_understood(text, hours_in_words({"sat": (480, 720)}))
    table = timetable_in(text)
    if table is None or table.days is None or table.shifts or table.interval:
        raise _not_understood(text, days_in_words(("mon", "tue", "wed", "thu", "fri", "sun-2", "date-10")))
    return {name: gathered(table.days)}


def readings(cells: Mapping[str, Any]) -> list[Message]:
    """How each of a row's new cells was read, where it has another reading."""
    typed = {name: cell_text(cells.get(name)) for name in WORDED}
    return [
        Message(
            "“{cell}” was read as: {words}.", cell=excerpt(text), words=WORDED[name](typed_fields(name, text)[name])
        )
        for name, text in typed.items()
        if text and (table := timetable_in(text, "frequency" if name == "frequency" else "days")) and table.assumed
    ]


def _frequency(text: str) -> dict[str, Any]:
    table = timetable_in(text, "frequency")
    frequency, exact = frequency_of(table) if table else (None, False)
    if table is None or table.shifts or not exact:
        raise InputError(
            Message(
                "“{cell}” is not a frequency that can be planned. Write weekly, fortnightly or monthly.",
                cell=excerpt(text),
            )
        )
    return {"frequency": frequency} | ({} if table.days is None else {"possible_days": gathered(table.days)})


def _not_understood(text: str, form: str) -> InputError:
    return InputError(Message("“{cell}” is not understood. Write it like this: {form}.", cell=excerpt(text), form=form))
