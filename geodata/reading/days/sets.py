"""Days as sets of rules, taken apart so that one set can be cut by another, and put together again."""

from collections.abc import Iterable

from geodata.day_rules import WEEKDAYS, Rules
from geodata.reading.days.tokens import LAST, NotUnderstoodError

WEEKS = ("1", "2", "3", "4", "5")
Days = frozenset[str]


def spread(rules: Iterable[str]) -> Days:
    """With each whole weekday and week as its single days of the month: `sat` gives `sat-1` to `sat-last`."""
    days: set[str] = set()
    for rule in rules:
        if rule in WEEKDAYS:
            days |= {f"{rule}-{week}" for week in (*WEEKS, LAST)}
        elif rule.startswith("week-"):
            days |= {rule.replace("week", weekday) for weekday in WEEKDAYS}
        else:
            days.add(rule)
    return frozenset(days)


EVERY_DAY = spread(WEEKDAYS)


def gathered(days: Days) -> Rules | None:
    """The fewest rules for these days, in the calendar's order. None is every day."""
    weekdays = [day for day in WEEKDAYS if all(f"{day}-{week}" in days for week in WEEKS)]
    if len(weekdays) == len(WEEKDAYS):
        return None
    left = days - spread(weekdays)
    weeks = [rule for week in (*WEEKS, LAST) if (whole := spread([rule := f"week-{week}"])) <= days and whole & left]
    left -= spread(weeks)
    single = [rule for day in WEEKDAYS for week in (*WEEKS, LAST) if (rule := f"{day}-{week}") in left]
    return (*weekdays, *single, *weeks, *sorted(left - EVERY_DAY, key=lambda rule: (len(rule), rule)))


def without(days: Days, shut: Days) -> Days:
    """Rules cannot say "the 10th unless it is a Sunday", nor "Saturdays but the last", so these are not understood."""
    left = days - shut
    if left and shut and not (left | shut <= EVERY_DAY or (left | shut).isdisjoint(EVERY_DAY)):
        raise NotUnderstoodError
    for day in WEEKDAYS:
        if f"{day}-{LAST}" in shut and not left.isdisjoint((f"{day}-4", f"{day}-5")):
            raise NotUnderstoodError
    return left - {f"{day}-{LAST}" for day in WEEKDAYS if not shut.isdisjoint((f"{day}-4", f"{day}-5"))}


def weekdays_of(days: Days) -> list[str]:
    return [weekday for weekday in WEEKDAYS if not days.isdisjoint(spread([weekday]))]


def times_a_month(days: Days) -> int:
    """In a month of four weeks."""
    return sum(
        not (day in EVERY_DAY and (day.endswith("-5") or (day.endswith(LAST) and f"{day[:3]}-4" in days)))
        for day in days
    )
