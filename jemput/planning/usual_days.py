"""Residents' usual dates: those of one period that match their weekday and week in the period before."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from datetime import date, timedelta
from typing import Any

from geodata.day import Day, resident_key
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


def holidays_of(day: Day) -> set[date]:
    return set(as_dates(day.scenario.settings.holidays))


def dates_in(day: Day, plan: Plan) -> dict[str, Dates]:
    """The dates of those in play whom the plan serves. It may be another problem's, and name days that this lacks."""
    served = ((key, days) for key, days in plan.days_served().items() if key in day.residents)
    return {key: tuple(day.dates[number - 1] for number in days) for key, days in served if days[-1] <= len(day.dates)}


def with_homes(scenario: Scenario, changes: Mapping[str, Mapping[str, Any]]) -> Scenario:
    """The scenario with these fields of residents changed, by the problem's ids. It is the same one if none differs."""

    def changed(home: Household) -> Household:
        fields = changes.get(resident_key(home.id), {})
        return home if all(getattr(home, name) == new for name, new in fields.items()) else replace(home, **fields)

    before = known_residents(scenario)
    after = tuple(map(changed, before))
    return scenario if after == before else replace(scenario, residents=after)
