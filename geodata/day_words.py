"""Days, frequencies and hours in words that can be translated, and that the reader of files reads back."""

from collections.abc import Mapping, Sequence
from functools import reduce
from itertools import groupby

from geodata.clock import clock
from geodata.day_rules import WEEKDAYS, Frequency, Rules
from solver.messages import Message

_NAMES = (
    Message("Monday"),
    Message("Tuesday"),
    Message("Wednesday"),
    Message("Thursday"),
    Message("Friday"),
    Message("Saturday"),
    Message("Sunday"),
)
_ORDINALS = {
    "1": Message("1st"),
    "2": Message("2nd"),
    "3": Message("3rd"),
    "4": Message("4th"),
    "5": Message("5th"),
    "last": Message("last"),
}
_FREQUENCIES = {"weekly": Message("Weekly"), "fortnightly": Message("Fortnightly"), "monthly": Message("Monthly")}


def days_in_words(rules: Rules | None) -> str:
    """Such as "Monday–Friday; 2nd and 4th Sunday"."""
    if rules is None:
        return Message("Every day")
    parts = [_weekdays([day for day in WEEKDAYS if day in rules])] if set(rules) & set(WEEKDAYS) else []
    for day, name in zip(WEEKDAYS, _NAMES, strict=True):
        if ordinals := _ordinals(rules, day):
            parts.append(Message("{ordinals} {weekday}", ordinals=ordinals, weekday=name))
    if ordinals := _ordinals(rules, "week"):
        parts.append(Message("{ordinals} week of the month", ordinals=ordinals))
    if dates := [str(number) for number in range(1, 32) if f"date-{number}" in rules]:
        parts.append(Message("day {dates} of the month", dates=_listed(dates)))
    if "date-last" in rules:
        parts.append(Message("last day of the month"))
    parts += sorted(rule for rule in rules if rule[0].isdigit())
    return joined(parts) if parts else Message("Never")


def frequency_in_words(frequency: Frequency) -> Message:
    return _FREQUENCIES[frequency]


def hours_in_words(hours: Mapping[str, tuple[float | None, float | None]]) -> str:
    """Such as "Friday 08:00–11:00; Saturday and Sunday 08:00–12:00"."""
    days = {window: [day for day in WEEKDAYS if hours.get(day) == window] for window in hours.values()}
    parts = [Message("{days} {hours}", days=_weekdays(own), hours=window_in_words(one)) for one, own in days.items()]
    return joined(parts) if parts else ""


def window_in_words(window: tuple[float | None, float | None]) -> Message:
    first, last = ("…" if end is None else clock(end) for end in window)
    return Message("{first}–{last}", first=first, last=last)


def joined(parts: Sequence[str]) -> str:
    return reduce(lambda first, rest: Message("{first}; {rest}", first=first, rest=rest), parts)


def _weekdays(days: Sequence[str]) -> str:
    parts: list[str] = []
    for named, run in groupby(zip(WEEKDAYS, _NAMES, strict=True), lambda pair: pair[0] in days):
        names = [name for _day, name in run] if named else []
        parts += [Message("{first}–{last}", first=names[0], last=names[-1])] if len(names) > 2 else names
    return _listed(parts)


def _ordinals(rules: Rules, of: str) -> str:
    words = [word for week, word in _ORDINALS.items() if f"{of}-{week}" in rules]
    return _listed(words) if words else ""


def _listed(items: Sequence[str]) -> str:
    if len(items) == 1:
        return items[0]
    first = reduce(lambda first, rest: Message("{first}, {rest}", first=first, rest=rest), items[:-1])
    return Message("{first} and {last}", first=first, last=items[-1])
