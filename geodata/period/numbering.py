"""A scenario's dates as a problem's numbered days."""

from dataclasses import dataclass
from datetime import date, timedelta
from functools import cached_property, lru_cache
from typing import Self

from geodata.day_rules import WEEKDAYS, Rules, holds_on
from geodata.scenario import BankSite, Settings
from solver.days import Days, Hours


@dataclass(frozen=True)
class Period:
    """`dates` is empty for one day with no date. `holidays` are the numbers of those that are struck out."""

    dates: tuple[date, ...] = ()
    holidays: frozenset[int] = frozenset()

    @classmethod
    def of(cls, settings: Settings) -> Self:
        if settings.start is None:
            return cls()
        first = date.fromisoformat(settings.start)
        dates = tuple(first + timedelta(number) for number in range(settings.days))
        return cls(dates, frozenset(_days_of(dates, settings.holidays)))

    @cached_property
    def numbered(self) -> dict[int, date]:
        return dict(enumerate(self.dates, 1))

    def days_of(self, rules: Rules | None) -> Days:
        """The days on which these rules hold, holiday or not."""
        return _days_of(self.dates, rules)

    def dates_of(self, days: Days) -> tuple[date, ...]:
        return tuple(self.dates[day - 1] for day in days)

    def without_holidays(self, days: Days) -> Days:
        return tuple(day for day in days if day not in self.holidays)

    def open_days(self, bank: BankSite) -> Days:
        return self.without_holidays(self.days_of(bank.open_days))

    def hours(self, bank: BankSite) -> dict[int, Hours]:
        """Its hours on the open days on which they differ from its usual ones."""
        if not (own := bank.weekday_hours):
            return {}
        hours = {day: own.get(WEEKDAYS[self.numbered[day].weekday()]) for day in self.open_days(bank)}
        return {day: pair for day, pair in hours.items() if pair and pair != (bank.opens, bank.closes)}


@lru_cache(maxsize=1024)
def _days_of(dates: tuple[date, ...], rules: Rules | None) -> Days:
    return tuple(number for number, day in enumerate(dates, 1) if holds_on(rules, day))
