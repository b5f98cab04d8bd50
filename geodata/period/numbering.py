"""A scenario's dates, days and frequencies as a problem's numbered days."""

from dataclasses import dataclass
from datetime import date, timedelta
from functools import cached_property, lru_cache
from typing import Self

from geodata.day_rules import WEEKDAYS, Frequency, Rules, holds_on
from geodata.scenario import BankSite, Household, Settings
from solver.days import Days, Hours

DAYS_APART = {"weekly": 7, "fortnightly": 14}


@dataclass(frozen=True)
class Period:
    """`dates` is empty for one day with no date."""

    dates: tuple[date, ...] = ()
    holidays: tuple[str, ...] = ()

    @classmethod
    def of(cls, settings: Settings) -> Self:
        if settings.start is None:
            return cls()
        first = date.fromisoformat(settings.start)
        return cls(tuple(first + timedelta(number) for number in range(settings.days)), settings.holidays)

    @cached_property
    def numbered(self) -> dict[int, date]:
        return dict(enumerate(self.dates, 1))

    def open_days(self, bank: BankSite) -> Days | None:
        """None if it is open on all of them."""
        days = tuple(
            number
            for number, day in self.numbered.items()
            if holds_on(bank.open_days, day) and day.isoformat() not in self.holidays
        )
        return None if len(days) == len(self.dates) else days

    def hours(self, bank: BankSite) -> dict[int, Hours]:
        own = bank.weekday_hours or {}
        hours = {number: own.get(WEEKDAYS[day.weekday()]) for number, day in self.numbered.items()}
        return {number: pair for number, pair in hours.items() if pair and pair != (bank.opens, bank.closes)}

    def patterns(self, home: Household) -> tuple[Days, ...] | None:
        if len(self.dates) < 2:
            return None
        return _patterns(self.dates, home.frequency, home.possible_days, home.locked_on or home.kept_on)


@lru_cache(maxsize=1024)
def _patterns(
    dates: tuple[date, ...], frequency: Frequency | None, possible: Rules | None, held: tuple[str, ...] | None
) -> tuple[Days, ...] | None:
    count = len(dates)
    apart = min(DAYS_APART.get(frequency or "", count), count)
    every = [tuple(range(first, count + 1, apart)) for first in range(1, apart + 1)]
    patterns = [days for days in every if all(holds_on(possible, dates[day - 1]) for day in days)] or every
    patterns = [days for days in patterns if held and any(holds_on(held, dates[day - 1]) for day in days)] or patterns
    return None if len(patterns) == count else tuple(patterns)
