"""Days of a calendar, numbered from 1: checking lists of them, and putting those in one form."""

from collections import Counter
from collections.abc import Iterable, Mapping
from functools import lru_cache
from typing import Any

from solver import validation as valid
from solver.messages import InputError, Message

MOST_DAYS = 366
MOST_PATTERNS = 1000  # Of one resident. Each move that places them tries all.
MOST_PATTERNS_IN_ALL = 200_000  # Each is a row in tables that have a column for each day.
MOST_HOURS = 31  # Different ones, at one bank. Each is tried for everyone who is left unserved.
# The search holds each visit as a resident, and each day of a bank as a bank.
MOST_VISITS = 250_000
MOST_OPEN_DAYS = 200_000
Days = tuple[int, ...]
Hours = tuple[float, float]


def day_number(name: str, value: Any) -> int:
    if valid.require_number(name, value) % 1 or not 1 <= value <= MOST_DAYS:
        raise InputError(
            Message(
                "{name} must be a whole number from 1 to {most}, not {value}",
                name=name,
                most=MOST_DAYS,
                value=valid.quoted(value),
            )
        )
    return int(value)


def sorted_days(name: str, days: object) -> Days:
    listed = _listed(name, days)
    if not all(type(day) is int and 1 <= day <= MOST_DAYS for day in listed):  # Messages are slow to make for a city.
        listed = tuple(day_number(Message("a day in {name}", name=name), day) for day in listed)
    numbers = sorted(listed)
    if len(set(numbers)) < len(numbers):
        raise InputError(Message("{name} names a day twice: {value}", name=name, value=valid.quoted(days)))
    return tuple(numbers)


def checked_patterns(patterns: object) -> tuple[Days, ...]:
    each = Message("each of the patterns")
    lists = tuple(_listed(each, pattern) for pattern in _listed("patterns", patterns))
    if all(type(day) is int for pattern in lists for day in pattern):
        return _checked_patterns(lists)
    return _checked_patterns.__wrapped__(lists)


@lru_cache(maxsize=1024)  # A city's members share a few sets of patterns.
def _checked_patterns(patterns: tuple[tuple[Any, ...], ...]) -> tuple[Days, ...]:
    valid.require_at_most(Message("patterns"), len(patterns), MOST_PATTERNS)
    if not all(patterns):
        raise InputError(Message("a pattern needs at least one day"))
    return tuple(dict.fromkeys(sorted_days("patterns", list(pattern)) for pattern in patterns))


def checked_hours(hours: object) -> dict[int, Hours]:
    """A JSON file spells each day as text."""
    if not isinstance(hours, Mapping):
        raise InputError(Message("hours must give two times for each day, not {value}", value=valid.quoted(hours)))
    checked = {}
    for key, times in hours.items():
        number = int(key) if isinstance(key, str) and key.isdecimal() and len(key) < 9 else key
        day = day_number(Message("a day in {name}", name="hours"), number)
        if day in checked:
            raise InputError(Message("{name} names a day twice: {value}", name="hours", value=valid.quoted(key)))
        if len(pair := _listed(f"hours.{day}", times)) != 2:
            raise InputError(Message("hours must give two times for each day, not {value}", value=valid.quoted(times)))
        for time in pair:
            valid.require_non_negative(f"hours.{day}", time)
        valid.require_order(f"hours.{day}: opens", pair[0], "closes", pair[1])
        checked[day] = (pair[0], pair[1])
    valid.require_at_most(Message("different hours"), len(set(checked.values())), MOST_HOURS)
    return dict(sorted(checked.items()))


def require_small_calendar(patterns: Iterable[tuple[Days, ...] | None], open_days: int) -> None:
    """From each resident's patterns, and the count of all banks' open days."""
    sharing = Counter(own or ((1,),) for own in patterns)
    for name, count, most in (
        (Message("visits"), sum(people * max(map(len, own)) for own, people in sharing.items()), MOST_VISITS),
        (Message("patterns of all residents together"), sum(map(len, sharing)), MOST_PATTERNS_IN_ALL),
        (Message("open days of all banks together"), open_days, MOST_OPEN_DAYS),
    ):
        if count > most:
            raise InputError(
                Message(
                    "there are {count} {name}, over the limit of {most}; plan fewer days at a time",
                    count=count,
                    name=name,
                    most=most,
                )
            )


def _listed(name: str, values: Any) -> tuple[Any, ...]:
    if type(values) in (list, tuple):  # The abstract tests are slow.
        return tuple(values)
    if isinstance(values, str | bytes | Mapping) or not isinstance(values, Iterable):
        raise InputError(Message("{key} must be a list, not {value}", key=name, value=valid.quoted(values)))
    return tuple(values)
