"""A bank's or a vehicle's dates as iCalendar (RFC 5545). Calendars are copied to servers, so they name no resident."""

from collections.abc import Sequence
from datetime import UTC, date, datetime, time, timedelta
from functools import lru_cache
from typing import NamedTuple
from uuid import UUID, uuid5
from zoneinfo import ZoneInfo

from icalendar import Calendar, Event, Timezone, vText
from tzfpy import get_tz

from geodata.scenario import BankSite
from jemput.exports import wording
from jemput.exports.characters import one_line
from jemput.exports.plan_details import BankDay, PlanDetails, RouteDetails
from jemput.language import _, ngettext
from jemput.language.labels import address_label

PRODUCT = "-//Jemput//Jemput//EN"
_OUR_IDS = UUID("6f0c1d52-8b7e-4a39-9d41-2e5a7c30b9f4")


class _Entry(NamedTuple):
    date: date
    starts: float
    ends: float
    summary: str
    lines: list[str]


class _Text(vText):
    def to_ical(self) -> bytes:
        # The library would take a typed \N for a line break.
        return b"\\\\".join(vText(part).to_ical() for part in self.split("\\"))


def bank_calendar(details: PlanDetails, days: Sequence[BankDay]) -> bytes:
    entries = [
        _Entry(day.date, day.opens, day.closes, _("{bank} is open", bank=day.name), _bank_lines(day))
        for day in days
        if day.date
    ]
    return _calendar(details, days[0].name, days[0].site, days[0].name, (), entries)


def cart_calendar(details: PlanDetails, routes: Sequence[RouteDetails]) -> bytes:
    first = routes[0]
    name = f"{first.bank_name}: {wording.cart_name(first)}"
    entries = [
        _Entry(
            route.date,
            route.schedule.departs,
            route.schedule.returns,
            f"{name}, {wording.stop_count(route)}",
            _route_lines(route),
        )
        for route in routes
        if route.date
    ]
    return _calendar(details, name, first.bank, first.bank_name, (first.schedule.vehicle, first.cart), entries)


def _bank_lines(day: BankDay) -> list[str]:
    return [
        wording.bank_facts(day),
        ngettext("{count} drop-off to expect", "{count} drop-offs to expect", len(day.deliveries)),
        *map(_route_line, day.routes),
    ]


def _route_lines(route: RouteDetails) -> list[str]:
    return [
        _route_line(route),
        *(f"{trip.label}: {wording.trip_facts(trip)}" for trip in route.trips if not trip.is_only),
    ]


def _route_line(route: RouteDetails) -> str:
    return f"{wording.route_title(route)} ({wording.cart_name(route)}): {wording.route_facts(route)}"


def _calendar(
    details: PlanDetails, name: str, bank: BankSite, place: str, cart: tuple[object, ...], entries: Sequence[_Entry]
) -> bytes:
    # Every user numbers their banks from 1, so the position makes an id unique. A new name or plan leaves it the same.
    owner = uuid5(_OUR_IDS, ascii((bank.id, f"{bank.lat:.5f}", f"{bank.lon:.5f}", *cart)))
    zone, now = _zone(bank), datetime.now(UTC).replace(microsecond=0)
    calendar = Calendar.new(prodid=PRODUCT, uid=owner)
    for key in ("NAME", "X-WR-CALNAME"):
        calendar[key] = _Text(one_line(wording.labelled_if_sample(name, details)))
    calendar.add_component(_zone_rules(zone.key, details.day.dates[0].year, details.day.dates[-1].year))
    rough = [wording.rough_note(bank)] if bank.placed_by else []
    if rough:  # A calendar would lead to GEO as to a door, so the address takes its place.
        place = ", ".join(filter(None, [place, address_label(bank)]))
    for entry in entries:
        midnight, starts = datetime.combine(entry.date, time(), zone), round(entry.starts)
        event = Event.new(
            uid=uuid5(owner, entry.date.isoformat()),
            stamp=now,
            start=midnight + timedelta(minutes=starts),
            end=midnight + timedelta(minutes=max(round(entry.ends), starts + 1)),  # It must end after it starts.
        )
        event["SUMMARY"] = _Text(one_line(wording.labelled(entry.summary, details)))
        event["LOCATION"] = _Text(one_line(place))
        # Some calendars read a description as HTML.
        lines = (
            one_line(line).replace("<", "‹").replace(">", "›") for line in (*rough, *entry.lines, *details.caveats)
        )
        event["DESCRIPTION"] = _Text("\n".join(lines))
        if not rough:
            event.add("GEO", (round(bank.lat, 6), round(bank.lon, 6)))
        calendar.add_component(event)
    return calendar.to_ical()


def _zone(bank: BankSite) -> ZoneInfo:
    """That of the bank's position. Times with no zone would do, but Google Calendar may take those for UTC."""
    try:
        return ZoneInfo(get_tz(bank.lon, bank.lat))
    except (KeyError, ValueError):  # A zone that is newer than this computer's list.
        return ZoneInfo(f"Etc/GMT{-round(bank.lon / 15):+}")


@lru_cache(maxsize=16)
def _zone_rules(zone: str, first_year: int, last_year: int) -> Timezone:
    return Timezone.from_tzid(zone, first_date=date(first_year - 1, 1, 1), last_date=date(last_year + 2, 1, 1))
