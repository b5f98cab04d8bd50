"""Sentences that several exports share."""

import math
from datetime import date

from babel.dates import format_date

from geodata.scenario import BankSite, Household
from geodata.validation import GIVEN
from jemput.exports.characters import one_line
from jemput.exports.plan_details import BankDay, PlanDetails, RouteDetails, Stop
from jemput.language import _, clock, current_language, long_date, ngettext, number, rupiah
from jemput.language.labels import (
    address_label,
    carry_label,
    day_load_label,
    marked_name,
    period_label,
    rough_label,
    route_label,
    vehicle_label,
    window_label,
)
from jemput.maps.trips import NumberedTrip


def labelled_if_sample(title: str, details: PlanDetails) -> str:
    return _("{title} (sample data)", title=title) if details.is_sample else title


def labelled(title: str, details: PlanDetails) -> str:
    """A title that owns up to synthetic data, and to a plan that has not settled."""
    title = labelled_if_sample(title, details)
    return title if details.outcome.settled else _("{title} – not settled", title=title)


def plan_name(details: PlanDetails) -> str:
    return _("Collection schedule") if details.outcome.is_period else _("Collection day plan")


def plan_dates(details: PlanDetails) -> str:
    """Empty for one day with no date."""
    return period_label(details.day.dates) if details.day.dates else ""


def plan_title(details: PlanDetails) -> str:
    return labelled(" · ".join(filter(None, [plan_name(details), plan_dates(details)])), details)


def spoken_date(day: date) -> str:
    """Saturday 9 January, with no comma, as it may stand in a list."""
    return format_date(day, "EEEE d MMMM", locale=current_language())


def dated(title: str, day: date | None) -> str:
    return title if day is None else f"{title} · {long_date(day)}"


def banner(day: date | None) -> str:
    return long_date(day) if day else ""


def total_label(details: PlanDetails) -> str:
    return _("Total cost, without the unserved") if details.outcome.plan.unserved else _("Total cost")


def route_title(route: RouteDetails) -> str:
    return route_label(route.number - 1)


def route_heading(route: RouteDetails) -> str:
    return f"{route_title(route)}: {route.bank_name}"


def cart_name(route: RouteDetails) -> str:
    """Dated plans number their vehicles, to match the calendars."""
    kind = vehicle_label(route.schedule.vehicle)
    return f"{kind} {route.cart}" if route.date else kind


def contact(home: Household) -> list[str]:
    """The address and telephone number, if given."""
    return list(filter(None, [address_label(home), (home.phone or "").strip()]))


def contact_and_roughness(home: Household) -> list[str]:
    return [*contact(home), *([rough_label(home.within_m)] if home.within_m else [])]


def rough_note(place: BankSite | Household) -> str:
    """What must come before all else that is said of a rough place. Empty for an exact one."""
    if not place.within_m:
        return ""
    address = one_line(address_label(place)).rstrip(".")
    return " ".join(f"{part}." for part in (address, rough_label(place.within_m)) if part)


def bank_address(bank: BankSite) -> str:
    return rough_note(bank) or address_label(bank)


def marked(place: BankSite | Household, name: str, description: str) -> tuple[str, str]:
    """A point's name and description. A navigation app may show the name alone, so that too says if it is rough."""
    return marked_name(place, name), " ".join(filter(None, [rough_note(place), description]))


def roughness(place: BankSite | Household) -> dict[str, str | int | None]:
    """As files hold it: in the words that reading takes back, whatever the language."""
    return {"placed_by": place.placed_by or GIVEN, "within_m": math.ceil(place.within_m) if place.within_m else None}


def kg(value: float) -> str:
    return f"{number(value, 2)} kg"


def km(value: float) -> str:
    return f"{number(value, 2)} km"


def hours(start: float, end: float) -> str:
    return f"{clock(start)}–{clock(end)}"


def window(home: Household) -> str:
    return window_label(home.earliest, home.latest)


def stop_count(route: RouteDetails) -> str:
    return ngettext("{count} stop", "{count} stops", len(route.stops))


def day_load(route: RouteDetails) -> str:
    return day_load_label(kg(route.schedule.load), len(route.trips))


def route_facts(route: RouteDetails) -> str:
    schedule = route.schedule
    return " · ".join(
        [hours(schedule.departs, schedule.returns), stop_count(route), km(schedule.distance), day_load(route)]
    )


def trip_title(route: RouteDetails, trip: NumberedTrip) -> str:
    return trip.title(route.number - 1)


def trip_facts(trip: NumberedTrip) -> str:
    return " · ".join([hours(trip.departs, trip.returns), trip.stop_count, km(trip.distance), kg(trip.load)])


def return_title(route: RouteDetails, trip: NumberedTrip) -> str:
    return _("Unload trip {trip}: {bank}", trip=trip.number, bank=route.bank_name)


def return_facts(trip: NumberedTrip) -> str:
    back = _("Back at {time}. Hand in {load}.", time=clock(trip.returns), load=kg(trip.load))
    return f"{back} {trip.what_next}."


def stop_facts(stop: Stop) -> str:
    facts = _(
        "Arrive at {time}. Window: {window}. Expect {waste}.",
        time=clock(stop.visit.arrives),
        window=window(stop.home),
        waste=kg(stop.waste),
    )
    facts = f"{facts} {carry_label(stop.carry)}." if stop.carry else facts
    return facts if stop.trip.is_only else f"{stop.trip.label}. {facts}"


def waypoint(route: RouteDetails, step: Stop | NumberedTrip) -> tuple[BankSite | Household, str, str]:
    """The place, name and description of a stop or of a return to the bank."""
    if isinstance(step, Stop):
        return step.home, f"{step.number}. {step.name}", stop_facts(step)
    return route.bank, return_title(route, step), return_facts(step)


def bank_facts(bank: BankDay) -> str:
    return _(
        "Open {hours}. Expects {load}. Money to have ready: {money}.",
        hours=hours(bank.opens, bank.closes),
        load=kg(bank.load),
        money=rupiah(bank.payments),
    )
