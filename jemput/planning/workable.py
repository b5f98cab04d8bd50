"""The sets of dates that could work for a resident who had every bank and vehicle to themselves."""

from dataclasses import replace

import numpy as np

from geodata.day import Day
from jemput.planning.usual_days import Dates
from solver.alone import alone
from solver.problem import only


def workable_dates(day: Day, resident: str) -> list[Dates]:
    """Those of their choices on which a bank can serve them within its hours and theirs, whatever lock they have."""
    banks = len(day.problem.banks)
    theirs = only(day.problem, [day.problem.number_of[resident] - banks])

    def works(dates: Dates) -> bool:
        pattern = tuple(day.dates.index(date) + 1 for date in dates)
        problem = replace(theirs, residents=(replace(theirs.residents[0], patterns=(pattern,)),))
        return bool(alone(problem, np.array([banks])).possible[0])

    return list(filter(works, day.date_choices(resident)))
