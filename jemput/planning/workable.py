"""The sets of dates that could work for a resident who had every bank and vehicle to themselves."""

from collections.abc import Iterable
from functools import cache

import numpy as np

from geodata.day import Day
from jemput.planning.usual_days import Dates
from solver.alone import alone_in_blocks
from solver.days import Days


def workable_dates(day: Day, residents: Iterable[str]) -> dict[str, tuple[Dates, ...]]:
    """Those of each resident's patterns on which a bank that can serve them is open throughout."""
    problem = day.problem

    @cache
    def open_banks(pattern: Days) -> frozenset[int]:
        return frozenset(number for number, bank in enumerate(problem.banks) if all(map(bank.is_open, pattern)))

    @cache
    def dated(pattern: Days) -> Dates:
        return tuple(day.dates[number - 1] for number in pattern)

    found = {}
    for places, alone in alone_in_blocks(problem, np.array([problem.number_of[key] for key in residents], np.int64)):
        for place, able in zip(places, alone.can_deliver | alone.may_collect, strict=True):
            resident, banks = problem.residents[place - len(problem.banks)], set(np.flatnonzero(able).tolist())
            patterns = problem.patterns_of(resident)
            found[resident.id] = tuple(dated(days) for days in patterns if not banks.isdisjoint(open_banks(days)))
    return found
