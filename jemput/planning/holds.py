"""How firmly a scenario holds each resident to their dates, which narrows their patterns in every search.

A resident's `kept_on` holds their usual dates, or every date of the same weekday, or is empty once they are free of
both. It is None in a scenario that keeps no days.
"""

from collections.abc import Mapping
from functools import lru_cache

import numpy as np

from geodata.day import Day, build_day, resident_key
from jemput.planning.usual_days import Dates, as_texts, dates_in, holidays_of, usual_in, with_homes
from solver.alone import alone_in_blocks
from solver.plan import Plan


def keeps_days(day: Day) -> bool:
    """Whether its plans keep residents to their usual dates."""
    usual = [home for home in day.residents.values() if home.usual_on] if day.problem.days > 1 else []
    return bool(usual) and all(home.kept_on is not None for home in usual)


def holds(day: Day, wanted: Dates) -> tuple[Dates, Dates]:
    """These dates, and then any date of their weekdays. The second stands in for dates that meet a holiday."""
    return _holds(wanted, day.dates, frozenset(holidays_of(day)))


@lru_cache(maxsize=1024)
def _holds(wanted: Dates, period: Dates, holidays: frozenset[object]) -> tuple[Dates, Dates]:
    weekdays = {date.weekday() for date in wanted}
    alike = tuple(date for date in period if date.weekday() in weekdays and date not in holidays)
    return wanted if holidays.isdisjoint(wanted) else alike, alike


def firmest_holds(day: Day, wanted: Mapping[str, Dates]) -> dict[str, Dates]:
    """Each resident's firmest hold that could work if they had every bank and vehicle to themselves."""
    firmest: dict[str, Dates] = dict.fromkeys(wanted, ())
    for firmness in (0, 1):
        if trying := {key: holds(day, dates)[firmness] for key, dates in wanted.items() if not firmest[key]}:
            firmest |= {key: trying[key] for key in _can_follow(held(day, trying), trying)}
    return firmest


def _can_follow(day: Day, kept_on: Mapping[str, Dates]) -> list[str]:
    """A hold that allows no pattern narrows nothing, and neither does one that a lock overrules."""
    problem = day.problem

    def narrowed(key: str) -> bool:
        pattern = problem.patterns_of(problem.resident_by_id[key])
        return all(any(day.dates[number - 1] in kept_on[key] for number in days) for days in pattern)

    places = np.array([problem.number_of[key] for key in kept_on if narrowed(key)], np.int64)
    blocks = alone_in_blocks(problem, places)
    return [problem.places[place].id for block, alone in blocks for place in block[alone.possible]]


def holds_of(day: Day, plan: Plan, wanted: Mapping[str, Dates]) -> dict[str, Dates]:
    """Each resident's firmest hold that this plan follows. The unserved are free."""
    served = dates_in(day, plan)
    return {
        key: next((hold for hold in holds(day, dates) if not set(hold).isdisjoint(served.get(key, ()))), ())
        for key, dates in wanted.items()
    }


def held(day: Day, kept_on: Mapping[str, Dates | None]) -> Day:
    """The day with these residents held to these dates. It is the same one if they are already."""
    changes = {key: {"kept_on": None if dates is None else as_texts(dates)} for key, dates in kept_on.items()}
    scenario = with_homes(day.scenario, changes)
    return day if scenario is day.scenario else build_day(scenario)


def freed(day: Day) -> Day:
    """The day that keeps no days. Locks stay, and so do the usual dates, to tell who has moved."""
    return held(day, dict.fromkeys(resident_key(home.id) for home in day.scenario.residents))


def held_as_in(day: Day, plan: Plan) -> Day:
    """The day for which a search with other holds has found this plan. One that keeps days goes on keeping them."""
    return allowing(held(day, holds_of(day, plan, usual_in(day))) if keeps_days(day) else day, plan)


def allowing(day: Day, plan: Plan) -> Day:
    """The day with a hold on whoever needs one for their dates in this plan, such as those that skip a holiday."""
    while day.problem.days > 1:
        problem, served = day.problem, plan.days_served()
        apart = [one.id for one in problem.residents if served.get(one.id) not in (None, *problem.patterns_of(one))]
        dates = dates_in(day, plan) if apart else {}
        before, day = day, held(day, {key: dates[key] for key in apart if key in dates})
        if day is before:
            break
    return day
