"""A bank's hours where they differ by weekday, and the banks that work on one date."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from datetime import date, timedelta

from geodata.day_rules import WEEKDAYS, holds_on
from geodata.period.numbering import Period
from geodata.scenario import BankSite, Settings
from solver.days import MOST_DAYS, Hours
from solver.messages import InputError, Message


def hours_of(bank: BankSite, settings: Settings) -> Hours:
    """On the weekdays that have none of their own."""
    return (
        settings.bank_opens if bank.opens is None else bank.opens,
        settings.bank_closes if bank.closes is None else bank.closes,
    )


def with_usual_hours(bank: BankSite, settings: Settings) -> BankSite:
    """The same bank, with its most common hours as `opens` and `closes`."""
    if not (own := bank.weekday_hours):
        return bank
    named = {rule[:3] for rule in bank.open_days or WEEKDAYS}
    plain = hours_of(bank, settings)
    hours = {day: own.get(day, plain) for day in WEEKDAYS if day in named or not named <= set(WEEKDAYS)}
    counts = Counter(hours.values())
    usual = max(counts, key=lambda pair: (counts[pair], pair == plain), default=plain)
    if usual == plain and usual not in own.values():
        return bank
    others = {day: pair for day, pair in hours.items() if pair != usual}
    return replace(bank, opens=usual[0], closes=usual[1], weekday_hours=others)


def with_hours_in(period: Period, bank: BankSite, settings: Settings) -> BankSite:
    """The bank with the hours of a single date, or else with its most common ones."""
    if len(period.dates) == 1 and (own := (bank.weekday_hours or {}).get(WEEKDAYS[period.dates[0].weekday()])):
        return replace(bank, opens=own[0], closes=own[1])
    return bank if len(period.dates) == 1 else with_usual_hours(bank, settings)


def hours_kept(period: Period, bank: BankSite, settings: Settings) -> set[Hours]:
    """All the different hours that it keeps in the period."""
    plain = hours_of(bank, settings)
    if len(period.dates) < 2:
        return {plain}
    others = period.hours(bank)
    return {others.get(day, plain) for day in period.open_days(bank)}


def require_open_bank(day: date, banks: Sequence[BankSite], settings: Settings) -> None:
    def works(one: date) -> bool:
        return one.isoformat() not in settings.holidays and any(holds_on(bank.open_days, one) for bank in banks)

    if works(day):
        return
    if later := next(filter(works, (day + timedelta(ahead) for ahead in range(1, MOST_DAYS))), None):
        raise InputError(Message("No bank is open on {date}. The next date with one is {next}.", date=day, next=later))
    raise InputError(Message("No bank is open on {date}, or in the year after it.", date=day))
