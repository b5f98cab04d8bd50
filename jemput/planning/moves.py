"""Who is not served on their usual dates, and why. It all follows from an outcome, and so from a saved project."""

from dataclasses import dataclass

from geodata.day import Day, bank_key
from geodata.day_rules import holds_on
from jemput.planning.holds import firmest_holds, holds, keeps_days
from jemput.planning.outcome import Outcome
from jemput.planning.usual_days import Dates, as_dates, holidays_of, usual_in
from solver.messages import Message, PlaceId


@dataclass(frozen=True)
class Move:
    """`resident` is the problem's id. `dates` is empty if they are not served at all."""

    resident: str
    usual: Dates
    dates: Dates
    reason: Message


def moves(outcome: Outcome) -> list[Move]:
    """In the list's order. A visit more or fewer on the usual days, as a holiday or a frequency brings, is no move."""
    day, served, holidays = outcome.day, outcome.dates_served, holidays_of(outcome.day)

    def moved(usual: set[object], now: set[object]) -> bool:
        return usual.isdisjoint(now) or bool(usual - now - holidays and now - usual)

    usual = {key: dates for key, dates in usual_in(day).items() if moved(set(dates), set(served.get(key, ())))}
    reasons = {key: _obstacle(day, key, dates, served.get(key, ())) for key, dates in usual.items()}
    firmest = firmest_holds(day, {key: dates for key, dates in usual.items() if reasons[key] is None})
    otherwise = Message("Their usual dates could not take everyone.")
    if not keeps_days(day):
        otherwise = Message("The plan is free to move anyone.")
    too_late = Message("No bank can serve them within its hours on their usual dates.")
    for key, hold in firmest.items():
        reasons[key] = otherwise if hold == holds(day, usual[key])[0] else too_late
    return [Move(key, dates, served.get(key, ()), reasons[key] or otherwise) for key, dates in usual.items()]


def newcomers(outcome: Outcome) -> list[str]:
    """Those who have no usual dates, in a period where others have."""
    usual = usual_in(outcome.day)
    return [key for key in outcome.day.residents if key not in usual] if usual else []


def _obstacle(day: Day, key: str, usual: Dates, now: Dates) -> Message | None:
    """What rules out the usual dates, whoever else is served on them."""
    home = day.residents[key]
    if not now:
        return Message("Not served in this period.")
    if not set(as_dates(home.locked_on)).isdisjoint(now):
        return Message("Locked to these dates.")
    tied = day.problem.bank_by_id[bank_key(home.bank)] if home.bank else None
    # A weekly resident skips a holiday, so that is never why they move.
    needed = [date for date in usual if date not in holidays_of(day)] if home.frequency == "weekly" else ()
    for date in needed or usual:
        if date in holidays_of(day):
            return Message("{date} is a holiday.", date=date)
        if not holds_on(home.possible_days, date):
            return Message("{date} is not one of their possible days.", date=date)
        if tied and not tied.is_open(day.dates.index(date) + 1):
            return Message("{bank} is not open on {date}.", bank=PlaceId(tied.id), date=date)
        if not any(bank.is_open(day.dates.index(date) + 1) for bank in day.problem.banks):
            return Message("No bank is open on {date}.", date=date)
    if not any(set(usual) <= set(dates) or set(dates) <= set(usual) for dates in day.date_choices(key)):
        return Message("The days and hours of their banks do not allow their usual dates.")
    return None
