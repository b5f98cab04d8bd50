"""The days on which one resident may be served, given how often they come and when their banks open."""

from collections.abc import Iterable
from dataclasses import dataclass
from enum import IntEnum
from functools import cached_property, lru_cache
from typing import NamedTuple

from geodata.day_rules import Frequency
from solver.days import Days

DAYS_APART = {"weekly": 7, "fortnightly": 14}
MOST_DAYS_MOVED = 3  # Under half a week, so that two visits never meet.


class Fit(IntEnum):
    """How well the banks' days suit a resident, holidays aside. The best comes first."""

    REGULAR = 0
    IRREGULAR = 1  # Some visits are moved or left out.
    NEVER = 2


class Wish(NamedTuple):
    """All that decides a resident's patterns. `calendars` are the days of each bank that they can use."""

    length: int
    holidays: frozenset[int]
    frequency: Frequency | None
    possible: Days
    calendars: frozenset[Days]


@dataclass(frozen=True)
class Choices:
    """`whole` patterns meet no holiday. Each of the `short` ones has lost a visit to one, and is paired with its days
    before that. `gathered` is how many of their usual visits each irregular visit stands for.
    """

    fit: Fit
    whole: tuple[Days, ...] = ()
    short: tuple[tuple[Days, Days], ...] = ()
    gathered: float = 1

    @cached_property
    def every(self) -> tuple[Days, ...]:
        return tuple(sorted({*self.whole, *(days for days, _full in self.short)}))

    @cached_property
    def fullest(self) -> tuple[Days, ...]:
        """What a search may choose from. A skipped visit costs nothing, so it would send everyone to one."""
        fewest = min((len(full) - len(days) for days, full in self.short), default=0)
        return self.whole or tuple(days for days, full in self.short if len(full) - len(days) == fewest)

    def held_to(self, held: Days) -> tuple[Days, ...]:
        """The pattern of just these days, or else the fullest of those that have any of them."""
        if held in self.whole:
            return (held,)
        whole = tuple(days for days in self.whole if not set(days).isdisjoint(held))
        short = tuple((days, full) for days, full in self.short if not set(full).isdisjoint(held))
        return Choices(self.fit, whole, short).fullest


def regular_patterns(length: int, frequency: Frequency | None) -> list[Days]:
    """Everyone is served at least once, however short the period."""
    apart = min(DAYS_APART.get(frequency or "", length), length)
    return [tuple(range(first, length + 1, apart)) for first in range(1, apart + 1)]


@lru_cache(maxsize=8192)
def choices_of(wish: Wish) -> Choices:
    regular = regular_patterns(wish.length, wish.frequency)
    usable = [days for calendar in wish.calendars if (days := frozenset(wish.possible).intersection(calendar))]
    fitting = (days for days in regular if any(one.issuperset(days) for one in usable))
    if (choices := _around_holidays(fitting, wish.holidays)).every:
        return choices
    usable = [days - wish.holidays for days in usable]
    moved = {_moved(days, one) for one in usable for days in regular}
    if not (most := max(map(len, moved), default=0)):
        return Choices(Fit.NEVER)
    patterns = tuple(sorted(days for days in moved if len(days) == most))
    return Choices(Fit.IRREGULAR, patterns, gathered=max(1, min(map(len, regular)) / most))


def _around_holidays(patterns: Iterable[Days], holidays: frozenset[int]) -> Choices:
    pairs = [(tuple(day for day in full if day not in holidays), full) for full in patterns]
    whole = tuple(days for days, full in pairs if days == full)
    return Choices(Fit.REGULAR, whole, tuple((days, full) for days, full in pairs if days and days != full))


def _moved(days: Days, usable: frozenset[int]) -> Days:
    """Each visit on the nearest usable day, or left out if none is near."""
    steps = sorted(range(-MOST_DAYS_MOVED, MOST_DAYS_MOVED + 1), key=abs)
    nearest = (next((day + step for step in steps if day + step in usable), None) for day in days)
    return tuple(day for day in nearest if day is not None)
