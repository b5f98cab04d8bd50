"""A period's days in brief, and the dates of each place, as calendars and maps show them."""

from collections import defaultdict
from dataclasses import dataclass
from datetime import date
from functools import cache

from jemput.language import _, ngettext, number
from jemput.language.labels import VehicleTypes, dates_label, vehicle_count_label
from jemput.planning.outcome import Outcome


@dataclass(kw_only=True)
class DayTotals:
    """`banks` counts those that receive waste. `shut`: no bank may open."""

    number: int
    date: date
    holiday: bool
    shut: bool
    banks: int = 0
    vehicles: int = 0
    stops: int = 0
    dropoffs: int = 0
    waste: float = 0

    def summary(self, types: VehicleTypes) -> str:
        if self.holiday:
            return _("A holiday: no bank opens.")
        if not self.banks:
            return _("No bank opens on this day.") if self.shut else _("Nobody is served on this day.")
        facts = [
            ngettext("{count} bank open", "{count} banks open", self.banks),
            vehicle_count_label(types, self.vehicles),
            ngettext("{count} stop", "{count} stops", self.stops),
            ngettext("{count} drop-off", "{count} drop-offs", self.dropoffs),
            _("{weight} kg", weight=number(self.waste)),
        ]
        return " · ".join(facts)


def day_totals(outcome: Outcome) -> list[DayTotals]:
    """One for each date, in order."""
    day, report = outcome.day, outcome.report
    days = {
        index: DayTotals(
            number=index,
            date=when,
            holiday=when.isoformat() in day.scenario.settings.holidays,
            shut=not any(bank.is_open(index) for bank in day.problem.banks),
        )
        for index, when in enumerate(day.dates, 1)
    }
    for (_bank, index), load in report.daily_loads.items():
        days[index].banks += 1
        days[index].waste += load
    for schedule in report.routes:
        days[schedule.day].vehicles += 1
        days[schedule.day].stops += len(schedule.visits)
    for dropoff in report.dropoffs:
        days[dropoff.day].dropoffs += 1
    return list(days.values())


def bank_dates(outcome: Outcome) -> dict[str, tuple[date, ...]]:
    """The dates on which each bank receives waste. A bank that never does is left out."""
    dates: dict[str, tuple[date, ...]] = defaultdict(tuple)
    for bank, day in sorted(outcome.report.daily_loads):
        dates[bank] += (outcome.day.dates[day - 1],)
    return dict(dates)


def date_lines(outcome: Outcome) -> dict[str, str]:
    """A line with the dates of each bank, and of each resident who is served."""
    # A city's residents share a few sets of dates, and formatting a date is slow.
    served = cache(lambda dates: _("Dates: {dates}", dates=dates_label(dates)))
    opens = cache(lambda dates: _("Opens on {dates}", dates=dates_label(dates)))
    return {
        **dict.fromkeys(outcome.day.banks, _("Receives nothing in this period")),
        **{bank: opens(dates) for bank, dates in bank_dates(outcome).items()},
        **{resident: served(dates) for resident, dates in outcome.dates_served.items()},
    }


def why_shut(outcome: Outcome, bank: str, day: int) -> str | None:
    """None if the bank receives waste on that day of the period."""
    if (bank, day) in outcome.report.daily_loads:
        return None
    may_open = outcome.day.problem.bank_by_id[bank].is_open(day)
    return _("Not needed on this day") if may_open else _("Shut on this day")
