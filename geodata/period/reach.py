"""Which banks each resident can use on which days, and so all the patterns that they could be given."""

from collections.abc import Sequence
from functools import cache

import numpy as np

from geodata.day_rules import WEEKDAYS
from geodata.period.numbering import Period
from geodata.period.patterns import Choices, Wish, choices_of
from geodata.scenario import BankSite, Household
from solver.days import Days, Hours
from solver.problem import Bank, Problem, limit
from solver.travel import walk_block


def everyones_choices(
    problem: Problem, period: Period, sites: Sequence[BankSite], homes: Sequence[Household], collect: bool
) -> tuple[list[Choices], list[int]]:
    """Each resident's choices, and the rows of the self-delivering residents who must be fetched."""
    calendars = [period.days_of(site.open_days) for site in sites]
    pairs = zip(sites, problem.banks, strict=True)
    fetching = {bank.id: _timetable(period, site, bank) for site, bank in pairs if any(bank.fleet.values())}
    distinct = set(fetching.values())

    @cache
    def cart_days(tie: str | None, earliest: float, latest: float) -> frozenset[Days]:
        """For each bank with a vehicle, the days on which its hours meet this window."""
        own = distinct if tie is None else [fetching.get(tie, ())]
        days = (tuple(day for day, (opens, closes) in one if opens <= latest and closes >= earliest) for one in own)
        return frozenset(filter(None, days))

    choices, stranded = [], []
    for row, (resident, home, near) in enumerate(
        zip(problem.residents, homes, _calendars_in_range(problem, calendars), strict=True)
    ):
        by_cart = cart_days(resident.bank, resident.earliest or 0, limit(resident.latest))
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


def _timetable(period: Period, site: BankSite, bank: Bank) -> tuple[tuple[int, Hours], ...]:
    """Its days, holiday or not, with their hours."""
    own, usual = site.weekday_hours or {}, (bank.opens, bank.closes)
    return tuple(
        (day, own.get(WEEKDAYS[period.numbered[day].weekday()], usual)) for day in period.days_of(site.open_days)
    )
