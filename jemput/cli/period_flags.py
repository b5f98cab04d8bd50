"""The flags that give a period, and what a command says about one."""

import argparse
from typing import TYPE_CHECKING, Any

from geodata.day_rules import checked_date, checked_dates
from geodata.notes import listed
from geodata.period.numbering import Period
from geodata.scenario import Settings
from jemput.language import _, ngettext, say
from jemput.language.labels import period_label
from solver.days import day_number

if TYPE_CHECKING:
    from geodata.day import Day


def add_period_flags(parser: argparse.ArgumentParser) -> None:
    group = parser.add_argument_group("period")
    group.add_argument("--days", type=int, metavar="N", help="plan N days, such as 7, 14 or 28 (default: 1)")
    group.add_argument(
        "--start", metavar="YYYY-MM-DD", help="the first date (default for a period: next month's first)"
    )
    group.add_argument(
        "--holidays", action="append", metavar="DATE,…", help="dates on which no bank opens; may be repeated"
    )


def period_settings(options: argparse.Namespace) -> dict[str, Any]:
    given: dict[str, Any] = {}
    if options.days is not None:
        given["days"] = day_number("--days", options.days)
    if options.start is not None:
        given["start"] = checked_date("--start", options.start)
    if options.holidays is not None:
        given["holidays"] = checked_dates("--holidays", map(str.strip, ",".join(options.holidays).split(",")))
    return given


def stray_holidays(settings: Settings) -> list[str]:
    """They may be meant for a later period, or be a slip in the year."""
    planned = {day.isoformat() for day in Period.of(settings).dates}
    stray = [day for day in settings.holidays if day not in planned]
    return [_("These holidays are not among the dates planned: {dates}.", dates=listed(stray))] if stray else []


def offer_of_month(day: "Day") -> list[str]:
    from geodata.period.offer import MONTH_DAYS, period_offer  # Not at the top: it loads SciPy.

    if (reason := period_offer(day)) is None:
        return []
    flags = f"--days {MONTH_DAYS}"
    if day.dates:
        return [say(reason) + " " + _("For four weeks, add {flags}.", flags=flags)]
    advice = _(
        "For four weeks from the first of next month, add {flags}. Give another first date with --start.", flags=flags
    )
    return [say(reason) + " " + advice]


def period_heading(settings: Settings) -> list[str]:
    if len(dates := Period.of(settings).dates) < 2:
        return [period_label(dates)] if dates else []
    length = ngettext("{count} day", "{count} days", len(dates))
    return [f"{period_label(dates)} ({length})"]
