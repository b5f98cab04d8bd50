"""Everyone's patterns in a period: which banks each resident can use, and what locks and holidays leave them."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, replace
from enum import Enum, auto
from typing import Self

import numpy as np

from geodata.period.numbering import Period
from geodata.period.patterns import Choices, Fit, Wish, choices_of, regular_patterns
from geodata.period.room import driving_a_stop, room_on, strain, work_of
from geodata.scenario import BankSite, Household
from solver.days import Days
from solver.problem import Problem
from solver.travel import walk_block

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
        choices, stranded = _choices(problem, period, sites, homes, collect)
        visits = cls(choices, [], stranded, defaultdict(list))
        free = [row for row, home in enumerate(homes) if not visits._add(period, row, home)]
        if period.holidays:
            visits._relieve(problem, free)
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

    def _relieve(self, problem: Problem, free: list[int]) -> None:
        """Where the days without a holiday cannot take everyone, let those who would have come on it skip a visit.

        They are the holiday's even share of their kind, and neighbours, so the search can save no more than that.
        """
        kinds, fetched, driving = defaultdict(list), set(self.stranded), driving_a_stop(problem)
        residents = [
            replace(one, service="pickup") if row in fetched else one for row, one in enumerate(problem.residents)
        ]
        for row in free:
            if self.choices[row].whole and self.choices[row].short:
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


def _choices(
    problem: Problem, period: Period, sites: Sequence[BankSite], homes: Sequence[Household], collect: bool
) -> tuple[list[Choices], list[int]]:
    calendars = [period.days_of(site.open_days) for site in sites]
    has_fleet = [any(bank.fleet.values()) for bank in problem.banks]
    fetching = frozenset(days for days, owns in zip(calendars, has_fleet, strict=True) if owns)
    choices, stranded = [], []
    for row, (resident, home, near) in enumerate(
        zip(problem.residents, homes, _calendars_in_range(problem, calendars), strict=True)
    ):
        by_cart = fetching
        if resident.bank is not None:
            number = problem.number_of[resident.bank]
            by_cart = frozenset([calendars[number]] if has_fleet[number] else [])
        usable = {"pickup": by_cart, "self": near, "flexible": by_cart | near}[resident.service]
        wish = Wish(problem.days, period.holidays, home.frequency, period.days_of(home.possible_days), usable)
        own = choices_of(wish)
        if collect and resident.service == "self":
            fetched = choices_of(wish._replace(calendars=by_cart))
            if not near or fetched.fit < own.fit:
                own, usable = fetched, by_cart
                stranded.append(row)
        if not usable:  # Days are not what they lack, and the plan will say what is.
            own = choices_of(wish._replace(calendars=frozenset([wish.possible])))
        choices.append(own)
    return choices, stranded


def _calendars_in_range(problem: Problem, calendars: list[Days]) -> list[frozenset[Days]]:
    """For each resident, the days of the banks to which they may walk."""
    rows = [row for row, resident in enumerate(problem.residents) if resident.service != "pickup"]
    in_range = walk_block(problem, np.array(rows, np.int64) + len(problem.banks)) <= problem.compensation.range
    distinct = list(dict.fromkeys(calendars))
    kinds = np.array([distinct.index(days) for days in calendars])
    found: list[frozenset[Days]] = [frozenset()] * len(problem.residents)
    for row, near in zip(rows, in_range, strict=True):
        if (tie := problem.residents[row].bank) is not None:
            near &= np.arange(len(calendars)) == problem.number_of[tie]
        found[row] = frozenset(distinct[kind] for kind in set(kinds[near].tolist()))
    return found


def _unservable(period: Period, home: Household) -> tuple[Days, ...]:
    """The days that they asked for, so that the plan can say why they are left out."""
    possible = set(period.days_of(home.possible_days))
    regular = regular_patterns(len(period.dates), home.frequency)
    return tuple(days for full in regular if (days := tuple(day for day in full if day in possible)))
