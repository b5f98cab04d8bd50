"""Residents' usual dates in a scenario, and how firmly a plan holds each resident to them.

A resident's `kept_on` holds their usual dates, or every date of the same weekday, or is empty once they are free of
both. It is None for everyone in a scenario that keeps no days.
"""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from datetime import date, timedelta
from typing import Any

from geodata.day import Day, build_day, resident_key
from geodata.in_play import known_residents
from geodata.scenario import Household, Scenario
from solver.plan import Plan

Dates = tuple[date, ...]
WEEK = 7


def as_dates(texts: Iterable[str] | None) -> Dates:
    return tuple(map(date.fromisoformat, texts or ()))


def as_texts(dates: Iterable[date]) -> tuple[str, ...]:
    return tuple(day.isoformat() for day in dates)


def matching(dates: Iterable[date], first: date, period: Sequence[date]) -> Dates:
    """The dates of `period` with the same weekday and week as these have in a period that begins on `first`.

    Where a period ends before that week does, the week before stands in.
    """
    offsets = [(day - first).days // WEEK * WEEK + (day - period[0]).days % WEEK for day in dates]
    inside = [offset for offset in offsets if offset < len(period)]
    return tuple(period[offset] for offset in inside or [late - WEEK for late in offsets if late >= WEEK])


def usual_dates(home: Household, period: Sequence[date]) -> Dates:
    """Their usual dates in this period. If its start or length has since changed, those whole periods away stand in."""
    usual = as_dates(home.usual_on)
    if len(period) < 2 or not usual:
        return ()
    if inside := tuple(day for day in usual if period[0] <= day <= period[-1]):
        return inside
    cycle = -(-len(period) // WEEK) * WEEK
    near = sorted({period[0] + timedelta((day - period[0]).days % cycle) for day in usual})
    return matching(near, period[0], period)


def usual_in(day: Day) -> dict[str, Dates]:
    """The usual dates of those in play who have any, by the problem's ids."""
    return {key: usual for key, home in day.residents.items() if (usual := usual_dates(home, day.dates))}


def keeps_days(day: Day) -> bool:
    """Whether its plans keep residents to their usual dates."""
    return day.problem.days > 1 and any(home.usual_on and home.kept_on is not None for home in day.residents.values())


def holds(wanted: Dates, period: Sequence[date]) -> tuple[Dates, Dates, Dates]:
    """From the firmest to none: these dates, any date of their weekdays, and any date at all."""
    weekdays = {day.weekday() for day in wanted}
    return wanted, tuple(day for day in period if day.weekday() in weekdays), ()


def firmest_hold(wanted: Dates, choices: Sequence[Dates], period: Sequence[date]) -> Dates:
    """The firmest hold that allows one of these sets of dates."""
    possible = set().union(*choices)
    return next((hold for hold in holds(wanted, period) if not possible.isdisjoint(hold)), ())


def with_homes(scenario: Scenario, changes: Mapping[str, Mapping[str, Any]]) -> Scenario:
    """The scenario with these fields of residents changed, by the problem's ids. It is the same one if none differs."""

    def changed(home: Household) -> Household:
        fields = changes.get(resident_key(home.id), {})
        return home if all(getattr(home, name) == new for name, new in fields.items()) else replace(home, **fields)

    before = known_residents(scenario)
    after = tuple(map(changed, before))
    return scenario if after == before else replace(scenario, residents=after)


def held(day: Day, kept_on: Mapping[str, Dates | None]) -> Day:
    """The day with these residents held to these dates. It is the same one if they are already."""
    changes = {key: {"kept_on": None if dates is None else as_texts(dates)} for key, dates in kept_on.items()}
    scenario = with_homes(day.scenario, changes)
    return day if scenario is day.scenario else build_day(scenario)


def freed(day: Day) -> Day:
    """The day that keeps no days. Locks stay, and so do the usual dates, to tell who has moved."""
    return held(day, dict.fromkeys(day.residents))


def holds_of(plan: Plan, wanted: Mapping[str, Dates], period: Sequence[date]) -> dict[str, Dates]:
    """Each resident's firmest hold that this plan follows. The unserved are free."""
    served = plan.days_served()
    return {
        key: firmest_hold(dates, [tuple(period[number - 1] for number in served.get(key, ()))], period)
        for key, dates in wanted.items()
    }


def held_as_in(day: Day, plan: Plan) -> Day:
    """If the day keeps days: the same, with everyone held as firmly as this plan holds them."""
    return held(day, holds_of(plan, usual_in(day), day.dates)) if keeps_days(day) else day
