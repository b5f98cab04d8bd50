"""The frequency that a cell states, or that its days imply."""

from geodata.day_rules import Frequency
from geodata.reading.days.frequencies import MONTH, nearest_frequency
from geodata.reading.days.sets import EVERY_DAY, Days, gathered, times_a_month, weekdays_of
from geodata.reading.days.timetable import Timetable


def interval_of(table: Timetable) -> float | None:
    """The days between visits that a frequency states, or that its days imply: "tiap Sabtu" is 7."""
    if table.interval or not table.days:
        return table.interval
    if not table.days <= EVERY_DAY:
        return MONTH / len(table.days)
    rules = gathered(table.days) or ()
    is_weeks = bool(rules) and all(rule.startswith("week") for rule in rules)
    return MONTH / max(1, len(set(rules) - {"week-5"}) if is_weeks else times_a_month(table.days))


def frequency_of(table: Timetable) -> tuple[Frequency | None, bool]:
    """The nearest frequency that can be planned, and whether it is just what was said."""
    if (interval := interval_of(table)) is None:
        return None, False
    frequency, exact = nearest_frequency(interval)
    if table.interval is None and table.days and frequency != "monthly":
        # Visits keep their weekday, which the 5th and the 20th do not, nor do a first and a second Saturday.
        weeks = {day.rpartition("-")[2] for day in table.days}
        if not table.days <= EVERY_DAY or not (weeks >= {"1", "3"} or weeks >= {"2", "4"}):
            return "monthly", False
    return frequency, exact


def days_fit(days: Days | None, interval: float) -> bool:
    """Whether a bank's days already say how often it opens."""
    if days is None:
        return interval == 1
    each = times_a_month(days) / max(1, len(weekdays_of(days)))
    return MONTH / interval in (each, times_a_month(days))
