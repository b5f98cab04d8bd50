"""The following period, in which everyone keeps their weekday and week where they can."""

from dataclasses import replace
from datetime import date, timedelta
from typing import Any

import solver
from geodata.changes import with_settings
from geodata.day import Day, build_day, resident_key
from geodata.identity import with_each_resident
from geodata.in_play import known_residents
from geodata.scenario import Household, Scenario
from jemput.planning.fewest_moves import with_fewest_moves
from jemput.planning.holds import held_as_in, keeps_days
from jemput.planning.outcome import Outcome
from jemput.planning.usual_days import WEEK, Dates, as_dates, as_texts, matching, usual_dates, usual_in
from solver.messages import InputError, Message
from solver.plan import Plan


def plan_next(outcome: Outcome, **search: Any) -> Outcome:
    """Plan the period that follows this outcome's, with these keywords of `solve`."""
    scenario, start = following(outcome)
    return planned(build_day(scenario), start=start, **search)


def planned(day: Day, *, start: Plan | None = None, **search: Any) -> Outcome:
    """`solve` for any day or period. One that keeps days serves as many as it can, then moves as few, then costs least.

    The outcome's own scenario then says whom later searches hold, and may differ from this day's in that.
    """
    if not keeps_days(day):
        return Outcome.of(day, solver.solve(day.problem, start=start, **search))
    plan = with_fewest_moves(day, usual_in(day), start, search)
    return Outcome.of(held_as_in(day, plan), plan)


def following(outcome: Outcome) -> tuple[Scenario, Plan]:
    """The next period's scenario, and this plan on its matching dates, for a search to start from."""
    dates, period, scenario = outcome.day.dates, following_dates(outcome.day), outcome.day.scenario
    holidays = [day for day in as_dates(scenario.settings.holidays) if day >= period[0]]
    scenario = with_settings(replace(scenario, residents=known_residents(scenario)), start=period[0], holidays=holidays)

    def carried(home: Household) -> Household:
        # Whoever misses one period, as when their bank's only date is a holiday, is no newcomer in the next.
        had = outcome.dates_served.get(resident_key(home.id)) or usual_dates(home, dates)
        usual = as_texts(matching(had, dates[0], period)) or None
        return replace(home, usual_on=usual, kept_on=usual, locked_on=_carried_lock(home, dates, period))

    scenario = with_each_resident(scenario, lambda homes: tuple(map(carried, homes)))
    return scenario, _shifted(outcome.plan, dates, period)


def following_dates(day: Day) -> Dates:
    """As many again, from the day after the last."""
    if day.problem.days == 1:
        raise InputError(Message("Only a period has a next one. Plan more than one day first."))
    return tuple(each + timedelta(len(day.dates)) for each in day.dates)


def _carried_lock(home: Household, dates: Dates, period: Dates) -> tuple[str, ...] | None:
    """A lock that was set for later dates waits for them. So does one whose weekday a short period lacks."""
    locked = as_dates(home.locked_on)
    now, later = [day for day in locked if day in dates], [day for day in locked if day > dates[-1]]
    return as_texts(later or matching(now, dates[0], period) or [day + timedelta(WEEK) for day in now]) or None


def _shifted(plan: Plan, dates: Dates, period: Dates) -> Plan:
    """A route on a date that has no match in its own week is left out, and the search mends what that breaks."""

    def number(day: date) -> int:
        return (day - period[0]).days + 1

    def days(numbers: tuple[int, ...]) -> tuple[int, ...]:
        return tuple(map(number, matching([dates[each - 1] for each in numbers], dates[0], period)))

    routes = [
        replace(route, day=new)
        for route in plan.routes
        for new in days((route.day,))
        if (new - 1) // WEEK == (route.day - 1) // WEEK
    ]
    delivering = {one: new for one in plan.dropoffs if (new := days(plan.delivers_on(one)))}
    dropoffs = {one: plan.dropoffs[one] for one in delivering}
    return Plan(routes=tuple(routes), dropoffs=dropoffs, dropoff_days=delivering, unserved=plan.unserved)
