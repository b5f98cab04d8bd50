"""Days as a scenario holds them: a list of rules, of which any one may hold.

| Rule | Means |
|---|---|
| `sat` | Every Saturday |
| `sat-2`, `sat-last` | The second Saturday of the month, and the last |
| `week-2`, `week-last` | The 8th to the 14th of the month, and its last seven days |
| `date-10`, `date-last` | The 10th of the month, and its last day |
| `2027-01-09` | That date |
"""

import re
from calendar import monthrange
from collections.abc import Iterable
from datetime import date, datetime
from functools import lru_cache
from typing import Literal

from solver import validation as valid
from solver.messages import InputError, Message

WEEKDAYS = ("mon", "tue", "wed", "thu", "fri", "sat", "sun")
Frequency = Literal["weekly", "fortnightly", "monthly"]
FREQUENCIES: tuple[Frequency, ...] = ("weekly", "fortnightly", "monthly")
VISITS_A_MONTH: dict[Frequency, int] = {"weekly": 4, "fortnightly": 2, "monthly": 1}
FIRST_DATE, LAST_DATE = date(1900, 1, 1), date(2999, 12, 31)
Rules = tuple[str, ...]
_RULE = re.compile(rf"({'|'.join(WEEKDAYS)})(-([1-5]|last))?|week-([1-5]|last)|date-([1-9]|[12][0-9]|3[01]|last)")
_DATE = re.compile(r"[0-9]{4}-[0-9]{2}-[0-9]{2}")


def holds_on(rules: Rules | None, day: date) -> bool:
    """None allows every day."""
    return rules is None or not _rules_of(day).isdisjoint(rules)


@lru_cache(maxsize=1024)
def _rules_of(day: date) -> frozenset[str]:
    weekday, week = WEEKDAYS[day.weekday()], (day.day + 6) // 7
    rules = {weekday, f"{weekday}-{week}", f"week-{week}", f"date-{day.day}", day.isoformat()}
    left = monthrange(day.year, day.month)[1] - day.day
    rules |= {f"{weekday}-last", "week-last"} if left < 7 else set()
    return frozenset(rules | ({"date-last"} if left == 0 else set()))


def checked_rules(name: str, rules: object) -> Rules:
    if isinstance(rules, str) or not isinstance(rules, Iterable):
        raise InputError(Message("{key} must be a list, not {value}", key=name, value=valid.quoted(rules)))
    return tuple(dict.fromkeys(_checked_rule(name, rule) for rule in rules))


def _checked_rule(name: str, rule: object) -> str:
    if isinstance(rule, str) and _RULE.fullmatch(rule):
        return rule
    if isinstance(rule, date) or (isinstance(rule, str) and _DATE.fullmatch(rule)):
        return checked_date(name, rule)
    raise InputError(
        Message("{name} must hold days such as sat, sun-2 or date-10, not {value}", name=name, value=valid.quoted(rule))
    )


def checked_date(name: str, value: object) -> str:
    """A date, or its text, as YYYY-MM-DD."""
    if isinstance(value, date):
        value = (value.date() if isinstance(value, datetime) else value).isoformat()
    try:
        day = date.fromisoformat(value) if isinstance(value, str) and _DATE.fullmatch(value) else None
    except ValueError:
        day = None
    if day is None:
        quoted = valid.quoted(value)
        raise InputError(Message("{name} must be a date as YYYY-MM-DD, not {value}", name=name, value=quoted))
    if not FIRST_DATE <= day <= LAST_DATE:
        values = {"first": FIRST_DATE.year, "last": LAST_DATE.year, "date": value}
        raise InputError(Message("Dates must lie in the years {first} to {last}, but {date} does not.", **values))
    return day.isoformat()


def require_end_in_range(start: str, days: int) -> None:
    if (LAST_DATE - date.fromisoformat(start)).days + 1 < days:
        values = {"days": days, "date": start, "last": LAST_DATE.year}
        raise InputError(Message("{days} days from {date} would end after the year {last}.", **values))


def checked_dates(name: str, values: object) -> tuple[str, ...]:
    if isinstance(values, str) or not isinstance(values, Iterable):
        raise InputError(Message("{key} must be a list, not {value}", key=name, value=valid.quoted(values)))
    return tuple(sorted({checked_date(name, value) for value in values}))


def weight_of_a_visit(monthly_waste: float, frequency: Frequency | None) -> float:
    """A month's weight, shared among the visits of four weeks."""
    return round(monthly_waste / VISITS_A_MONTH[frequency or "monthly"], 6)


def first_of_next_month(today: date) -> date:
    return date(today.year + today.month // 12, today.month % 12 + 1, 1)
