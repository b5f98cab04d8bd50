"""The banks' days and hours as tables, and what they leave of a resident's patterns."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from solver.days import Days
from solver.problem import Problem, Resident

Mask = NDArray[np.bool_]
Floats = NDArray[np.float64]


class Tightest(NamedTuple):
    """A bank's latest opening, earliest closing and shortest day, over some days. What fits these fits each day."""

    opens: Floats
    closes: Floats
    length: Floats


class Timetable:
    """`is_open` and `hours` are days × banks. Where no bank's hours vary, `hours` has one row for all days."""

    def __init__(self, problem: Problem) -> None:
        self._problem, banks = problem, problem.banks
        self.hours_vary = any(bank.hours for bank in banks)
        self.is_open = np.ones((problem.days, len(banks)), bool)
        usual = np.array([[bank.opens for bank in banks], [bank.closes for bank in banks]], np.float64)
        times = np.repeat(usual[:, None], problem.days if self.hours_vary else 1, axis=1)
        for number, bank in enumerate(banks):
            if bank.open_days is not None:
                self.is_open[:, number] = False
                self.is_open[np.array(bank.open_days, np.int64) - 1, number] = True
            for day, hours in bank.hours.items():
                times[:, day - 1, number] = hours
        self.hours = Tightest(times[0], times[1], times[1] - times[0])
        self._memberships: dict[tuple[Days, ...], NDArray[np.float32]] = {}

    def on_some_pattern(self, resident: Resident, works: Mask, touching: Mask | None = None) -> Mask:
        """From days × banks: the banks at which every day of one pattern `works`, and one of them is in `touching`."""
        if resident.patterns is None:
            return np.asarray((works if touching is None else works & touching).any(axis=0))
        whole = self._on_each_pattern(resident.patterns, works)
        if touching is not None:
            whole &= ~self._on_each_pattern(resident.patterns, ~touching)
        return np.asarray(whole.any(axis=0))

    def choices(self, residents: Sequence[Resident]) -> tuple[Mask, list[Tightest]]:
        """Residents × banks: whether it opens on the days of a pattern, and the widest hours that such patterns have.

        Where it opens on none, the hours are those that it would have. A table may have one row for all residents.
        """
        if not self._problem.has_calendar or not residents:
            return self.is_open[:1], [Tightest(*(table[:1] for table in self.hours))]
        sets: dict[tuple[Days, ...], int] = {}
        rows = np.array([sets.setdefault(self._problem.patterns_of(one), len(sets)) for one in residents])
        opened = [self._on_each_pattern(patterns, self.is_open) for patterns in sets]
        is_open = np.array([table.any(axis=0) for table in opened])[rows]
        if not self.hours_vary:
            return is_open, [self.hours]
        distinct = [self._distinct_hours(*pair) for pair in zip(sets, opened, strict=True)]
        turns = range(max(map(len, distinct)))
        layers = (np.stack([hours[turn % len(hours)] for hours in distinct], axis=1) for turn in turns)
        return is_open, [Tightest(*layer[:, rows]) for layer in layers]

    def _on_each_pattern(self, patterns: tuple[Days, ...], works: Mask) -> Mask:
        return np.asarray(self._membership(patterns) @ ~works == 0)

    def _membership(self, patterns: tuple[Days, ...]) -> NDArray[np.float32]:
        """Patterns × days."""
        if (table := self._memberships.get(patterns)) is None:
            table = self._memberships[patterns] = np.zeros((len(patterns), self._problem.days), np.float32)
            for row, days in zip(table, patterns, strict=True):
                row[np.array(days) - 1] = 1
        return table

    def _distinct_hours(self, patterns: tuple[Days, ...], opened: Mask) -> list[Floats]:
        """Each is 3 × banks, the longest first. A bank that has fewer than the others repeats its last.

        Hours that lie within longer ones are left out, as whatever fits them fits those.
        """
        opens, closes, length = self.hours
        days = [np.array(pattern) - 1 for pattern in patterns]
        hours = np.array([(opens[on].max(axis=0), closes[on].min(axis=0), length[on].min(axis=0)) for on in days])
        left, banks = opened | ~opened.any(axis=0), np.arange(opened.shape[1])
        found, chosen = [], np.zeros(len(banks), np.int64)
        while left.any():
            chosen = np.where(left.any(axis=0), np.where(left, hours[:, 2], -1).argmax(axis=0), chosen)
            found.append(hours[chosen, :, banks].T)
            left &= (hours[:, 0] < found[-1][0]) | (hours[:, 1:] > found[-1][1:]).any(axis=1)
        return found
