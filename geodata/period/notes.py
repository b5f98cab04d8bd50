"""What a user is told where the period does not fit the banks' days or the residents' frequencies."""

from collections import Counter
from collections.abc import Sequence

from geodata.notes import listed, name_of
from geodata.period.numbering import Period
from geodata.period.patterns import DAYS_APART
from geodata.period.visits import Remark, Visits
from geodata.scenario import BankSite, Household
from solver.messages import Message

SHORTEST_MONTH, LONGEST_MONTH = 28, 31


def shut_notes(period: Period, shut: Sequence[BankSite]) -> list[Message]:
    if not shut:
        return []
    names = listed([name_of(site) for site in shut])
    if len(period.dates) == 1:
        return [Message("Not open on {date}, and so not used: {names}.", date=period.dates[0], names=names)]
    return [Message("Open on no day of the period: {names}.", names=names)]


def left_out_notes(period: Period, homes: Sequence[Household]) -> list[Message]:
    if not homes:
        return []
    names = listed([name_of(home) for home in homes])
    if len(period.dates) == 1:
        return [
            Message(
                "Left out, as {date} is not one of their days, or of their bank's: {names}.",
                date=period.dates[0],
                names=names,
            )
        ]
    return [Message("Left out, as none of their possible days falls in the period: {names}.", names=names)]


def frequency_notes(length: int, homes: Sequence[Household], *, own_file: bool) -> list[Message]:
    counts, notes = Counter(home.frequency for home in homes), []
    if own_file and counts[None]:
        notes.append(
            Message("Residents with no frequency ({count}) are served once in the period.", count=counts[None])
        )
    kinds = {"weekly": Message("Weekly residents"), "fortnightly": Message("Fortnightly residents")}
    for frequency in ("weekly", "fortnightly"):
        if count := counts[frequency]:
            notes += _misfit(kinds[frequency], count, length, DAYS_APART[frequency])
    if (count := counts["monthly"]) and length < SHORTEST_MONTH:
        notes.append(_too_short(Message("Monthly residents"), count, length))
    elif count and length > LONGEST_MONTH:
        notes.append(
            Message(
                "Monthly residents ({count}) are served only once in these {days} days. Plan a month at a time to "
                "serve them every month.",
                count=count,
                days=length,
            )
        )
    return notes


def _misfit(kind: Message, count: int, length: int, apart: int) -> list[Message]:
    if length < apart:
        return [_too_short(kind, count, length)]
    if not length % apart:
        return []
    return [
        Message(
            "{kind} ({count}) get {fewer} or {more} visits in these {days} days, depending on their first day. The "
            "plan leans to {fewer}, which cost less. In four weeks all get the same number.",
            kind=kind,
            count=count,
            fewer=length // apart,
            more=length // apart + 1,
            days=length,
        )
    ]


def _too_short(kind: Message, count: int, length: int) -> Message:
    return Message(
        "{kind} ({count}) are all served once in these {days} days, which is more often than they usually come.",
        kind=kind,
        count=count,
        days=length,
    )


def visit_notes(visits: Visits, homes: Sequence[Household]) -> list[Message]:
    return [
        _remark(remark, listed([name_of(homes[row]) for row in sorted(rows)]))
        for remark in Remark
        if (rows := visits.remarks.get(remark))
    ]


def _remark(remark: Remark, names: str) -> Message:
    match remark:
        case Remark.NEVER:
            return Message("No bank that they can use is open on any of their days: {names}.", names=names)
        case Remark.IRREGULAR:
            return Message(
                "Served less often or less evenly than their frequency, as their days and their banks' allow no "
                "more: {names}.",
                names=names,
            )
        case Remark.SKIPS:
            return Message("A visit that falls on a holiday is skipped for: {names}.", names=names)
        case Remark.MAY_SKIP:
            return Message(
                "The other days are too full for everyone, so a visit on a holiday may be skipped for: {names}.",
                names=names,
            )
        case Remark.LOCK_OUTSIDE:
            return Message("Locked to dates outside the period, and so free in it: {names}.", names=names)
        case Remark.LOCK_UNFIT:
            return Message("Locked to dates on which they cannot be served, and so free: {names}.", names=names)
