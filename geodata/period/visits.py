"""Everyone's patterns in a period: what locks, usual dates and holidays leave of their choices."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from enum import Enum, auto
from typing import Self

import numpy as np

from geodata.period.numbering import Period
from geodata.period.patterns import Choices, Fit, regular_patterns
from geodata.period.reach import everyones_choices
from geodata.period.room import driving_a_stop, room_on, strain, work_of
from geodata.scenario import BankSite, Household
from solver.alone import alone_in_blocks
from solver.days import Days
from solver.problem import Problem

CROWDED = 0.9  # No plan fills its days to the last minute or kilogram.


class Remark(Enum):
    """What a user should know about a resident's days."""

    NEVER = auto()
    IRREGULAR = auto()
    SKIPS = auto()
    MAY_SKIP = auto()
    LOCK_OUTSIDE = auto()
    LOCK_UNFIT = auto()


@dataclass(frozen=True)
class Visits:
    """By the problem's rows: all that each resident could be given, and what the search may give them."""

    choices: list[Choices]
    patterns: list[tuple[Days, ...]]
    stranded: list[int]
    remarks: dict[Remark, list[int]]

    @classmethod
    def of(
        cls, problem: Problem, period: Period, sites: Sequence[BankSite], homes: Sequence[Household], collect: bool
    ) -> Self:
        """With `collect`, a self-delivering resident is fetched if that suits their days better than a walk."""
        choices, stranded = everyones_choices(problem, period, sites, homes, collect)
        visits = cls(choices, [], stranded, defaultdict(list))
        free = [row for row, home in enumerate(homes) if not visits._add(period, row, home)]
        if period.holidays:
            problem = collecting(problem, {problem.residents[row].id for row in stranded})
            avoiding = [row for row in free if choices[row].whole and choices[row].short]
            skipping = visits._skip_rather_than_miss(problem, avoiding)
            visits._relieve(problem, [row for row in avoiding if row not in skipping])
        return visits

    def for_problem(self, length: int) -> tuple[tuple[Days, ...] | None, ...]:
        """The patterns, with None for any one day."""
        any_day = tuple(regular_patterns(length, None))
        return tuple(None if own == any_day else own for own in self.patterns)

    def weighed(self, homes: Sequence[Household]) -> tuple[Household, ...]:
        """A month's weight is shared among fewer visits where the banks' days allow only those."""
        return tuple(
            replace(home, waste=min(home.monthly_waste, (home.waste or 0) * own.gathered))
            if home.monthly_waste and own.gathered > 1
            else home
            for home, own in zip(homes, self.choices, strict=True)
        )

    def _add(self, period: Period, row: int, home: Household) -> bool:
        """Give the next resident their patterns. True if a lock or their usual dates decided those."""
        choices, held = self.choices[row], None
        if home.locked_on and not (held := choices.held_to(locked := period.days_of(home.locked_on))):
            self.remarks[Remark.LOCK_UNFIT if locked else Remark.LOCK_OUTSIDE].append(row)
        if home.kept_on and not held:
            held = choices.held_to(period.days_of(home.kept_on))
        patterns = held or choices.fullest
        if choices.fit is Fit.NEVER:
            self.remarks[Remark.NEVER].append(row)
            patterns = _unservable(period, home)
        elif choices.fit is Fit.IRREGULAR:
            self.remarks[Remark.IRREGULAR].append(row)
        elif patterns[0] not in choices.whole:
            self.remarks[Remark.SKIPS].append(row)
        self.patterns.append(patterns)
        return bool(held)

    def _skip_rather_than_miss(self, problem: Problem, avoiding: list[int]) -> set[int]:
        """Those whom no bank could serve on the days without a holiday keep the others, and skip a visit."""
        served = _servable(problem, {row: self.patterns[row] for row in avoiding})
        short = {row: replace(self.choices[row], whole=()).fullest for row in avoiding if row not in served}
        skipping = _servable(problem, short)
        for row in skipping:
            self.patterns[row] = short[row]
            self.remarks[Remark.SKIPS].append(row)
        return skipping

    def _relieve(self, problem: Problem, avoiding: list[int]) -> None:
        """Where the days without a holiday cannot take everyone, let those who would have come on it skip a visit.

        They are the holiday's even share of their kind, and neighbours, so the search can save no more than that.
        """
        kinds, residents, driving = defaultdict(list), problem.residents, driving_a_stop(problem)
        for row in avoiding:
            kinds[self.choices[row], residents[row].service].append(row)

        def crowded(days: set[int]) -> bool:
            """Whether these days are too few for those who have no others."""
            bound = {one: days.issuperset(day for days in one for day in days) for one in set(self.patterns)}
            visits = ((one, len(own[0])) for one, own in zip(residents, self.patterns, strict=True) if bound[own])
            return strain(work_of(visits, driving), room_on(problem, days)) > CROWDED

        spans = {choices: frozenset(day for days in choices.whole for day in days) for choices, _service in kinds}
        whole_period = crowded(set(range(1, problem.days + 1)))
        tight = {span: whole_period or crowded(set(span)) for span in set(spans.values())}
        for (choices, _service), rows in kinds.items():
            if tight[spans[choices]]:
                share = round(len(rows) * len(choices.short) / len(choices.every))
                for row in sorted(rows, key=lambda row: residents[row].x)[:share]:
                    self.patterns[row] = choices.every
                    self.remarks[Remark.MAY_SKIP].append(row)


def collecting(problem: Problem, stranded: set[str]) -> Problem:
    """The problem in which these residents are picked up."""
    if not stranded:
        return problem
    residents = (replace(one, service="pickup") if one.id in stranded else one for one in problem.residents)
    return replace(problem, residents=tuple(residents))


def _servable(problem: Problem, patterns: Mapping[int, tuple[Days, ...]]) -> set[int]:
    """Those of these rows that could be served on such patterns, with every bank and vehicle to themselves."""
    if not patterns:
        return set()
    rows = enumerate(problem.residents)
    residents = tuple(replace(one, patterns=patterns[row]) if row in patterns else one for row, one in rows)
    first = len(problem.banks)
    blocks = alone_in_blocks(replace(problem, residents=residents), first + np.fromiter(patterns, np.int64))
    return {place - first for block, alone in blocks for place in block[alone.possible].tolist()}


def _unservable(period: Period, home: Household) -> tuple[Days, ...]:
    """The days that they asked for, so that the plan can say why they are left out."""
    possible = set(period.days_of(home.possible_days))
    regular = regular_patterns(len(period.dates), home.frequency)
    return tuple(days for full in regular if (days := tuple(day for day in full if day in possible)))
