"""Noticing that a one-day plan should be a month."""

from collections.abc import Mapping
from math import ceil
from operator import le
from typing import Protocol

from geodata.day_rules import WEEKDAYS
from geodata.period.room import room_for_one, room_on, strain, work_of
from geodata.scenario import BankSite, Household, Scenario
from solver.messages import Message
from solver.problem import Problem

MONTH_DAYS = 28
FAR_TOO_MUCH = 1.25


class BuiltDay(Protocol):
    """The part of a `Day` that is read here. That module imports this package."""

    @property
    def scenario(self) -> Scenario: ...
    @property
    def problem(self) -> Problem: ...
    @property
    def banks(self) -> Mapping[str, BankSite]: ...
    @property
    def residents(self) -> Mapping[str, Household]: ...


def period_offer(day: BuiltDay) -> Message | None:
    """Why this one day had better be a period, or None. The caller says how to get one."""
    if day.scenario.settings.days > 1:
        return None
    if any(home.frequency or home.possible_days is not None for home in day.residents.values()):
        return Message("The residents have frequencies or days of their own, but this plan puts them all on one day.")
    if any(site.open_days is not None and not set(site.open_days) >= set(WEEKDAYS) for site in day.banks.values()):
        return Message("The banks have opening days, but this plan puts every resident on one day.")
    problem, most = day.problem, room_for_one(day.problem)
    # More days do nothing for someone who is too much for any vehicle or bank.
    visits = ((one, 1) for one in problem.residents if all(map(le, work_of([(one, 1)]), most)))
    if (days := strain(work_of(visits), room_on(problem, [1]))) > FAR_TOO_MUCH:
        return Message(
            "These {count} residents are far more than one day can take: they need at least {days} days.",
            count=len(problem.residents),
            days=ceil(days),
        )
    return None
