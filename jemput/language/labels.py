"""The words for a plan's parts, the same on maps, pages and sheets."""

import re
from collections.abc import Sequence
from datetime import date
from itertools import groupby

from geodata.notes import name_of
from geodata.scenario import BankSite, Household, VehicleType
from geodata.validation import PlacedBy
from jemput.language import _, clock, day_and_month, long_date, ngettext, number, say, short_date
from jemput.language.neighbourhoods import neighbourhood
from solver.messages import vehicle_in_words
from solver.problem import Problem, Service, Vehicle

VehicleTypes = Sequence[Vehicle | VehicleType]
DATES_WITH_WEEKDAYS = 5


def service_label(service: Service) -> str:
    if service == "pickup":
        return _("Pick-up")
    return _("Self-delivery") if service == "self" else _("Flexible")


def placed_by_label(by: PlacedBy) -> str:
    """What a rough position was worked out from, to stand under or after "Placed by"."""
    labels = {
        "address": _("Same address"),
        "rt": _("Same RT"),
        "rw": _("Same RW"),
        "neighbours": _("Neighbours"),
        "street": _("Street"),
        "hamlet": _("Hamlet"),
        "ward": _("Ward"),
        "district": _("District"),
    }
    return labels[by]


def rough_label(within_m: float) -> str:
    return _("Rough position, within about {metres} m", metres=number(within_m))


def rough_lines(by: PlacedBy, within_m: float) -> list[str]:
    return [rough_label(within_m), _("Placed by: {source}", source=placed_by_label(by))]


def carry_label(km: float) -> str:
    """For a door that no cart reaches."""
    return _("Last {metres} m on foot", metres=number(max(1, round(km * 1000))))


def marked_name(place: BankSite | Household, name: str | None = None) -> str:
    """Its name or this one, for where there is room for no more. That of a rough place says so."""
    name = name or name_of(place)
    return _("{name} (rough, ±{metres} m)", name=name, metres=number(place.within_m)) if place.within_m else name


def address_label(place: BankSite | Household) -> str:
    """Empty if none is given. The RT and RW are added unless the address holds them."""
    street = (place.address or "").strip()
    if not (place.rt or place.rw) or re.search(rf"\b{'RT' if place.rt else 'R[TW]'}(?![a-z])", street, re.IGNORECASE):
        return street
    return ", ".join(filter(None, [street, neighbourhood(place).label]))


def route_label(index: int) -> str:
    return _("Route {number}", number=index + 1)


def trip_label(index: int) -> str:
    return _("Trip {number}", number=index + 1)


def trip_count_label(count: int) -> str:
    return ngettext("{count} trip", "{count} trips", count)


def day_load_label(weight: str, trips: int) -> str:
    """A day's waste with its trips, so that it is not taken for one load."""
    return weight if trips == 1 else _("{weight} in {count} trips", weight=weight, count=trips)


def suggested_vehicle_labels() -> dict[str, str]:
    return {name: vehicle_label(name) for name in ("motorbike", "pedal cart", "truck")}


def vehicle_label(vehicle: str) -> str:
    """The built-in and the suggested types are translated; any other is named by its user."""
    return say(vehicle_in_words(vehicle))


def method_labels() -> dict[str, str]:
    return {"anneal": _("Jemput's search"), "paper": _("The paper's annealer"), "exact": _("Exact (small days only)")}


def only_carts(types: VehicleTypes) -> bool:
    return {kind.id for kind in types} == {"cart"}


def by_fleet(types: VehicleTypes, of_carts: str, of_vehicles: str) -> str:
    """The wording for a day with these types. It speaks of carts only if there is nothing else."""
    return of_carts if only_carts(types) else of_vehicles


def width_label(types: VehicleTypes) -> str:
    return by_fleet(types, _("Cart width (m)"), _("Vehicle width (m)"))


def fleet_label(types: VehicleTypes) -> str:
    return by_fleet(types, _("Carts"), _("Vehicles"))


def no_routes_label(types: VehicleTypes) -> str:
    return by_fleet(types, _("No cart goes out in this plan."), _("No vehicle goes out in this plan."))


def window_label(earliest: float | None, latest: float | None) -> str:
    if earliest is None:
        return _("any time") if latest is None else _("until {time}", time=clock(latest))
    return _("from {time}", time=clock(earliest)) if latest is None else f"{clock(earliest)}–{clock(latest)}"


def vehicles_used_label(problem: Problem) -> str:
    """In a period a vehicle counts once for each day on which it goes out."""
    if problem.days == 1:
        return fleet_label(problem.vehicles)
    return by_fleet(problem.vehicles, _("Cart-days"), _("Vehicle-days"))


def vehicle_count_label(types: VehicleTypes, count: int) -> str:
    return by_fleet(
        types, ngettext("{count} cart", "{count} carts", count), ngettext("{count} vehicle", "{count} vehicles", count)
    )


def plan_title(problem: Problem) -> str:
    return _("Collection day") if problem.days == 1 else _("Collection schedule")


def period_label(dates: Sequence[date]) -> str:
    """1–28 Jan 2027, or a single date in full."""
    first, last = dates[0], dates[-1]
    if first == last:
        return long_date(first)
    if (first.year, first.month) == (last.year, last.month):
        return f"{first.day}–{day_and_month(last)} {last.year}"
    start = day_and_month(first) if first.year == last.year else f"{day_and_month(first)} {first.year}"
    return f"{start} – {day_and_month(last)} {last.year}"


def dates_label(dates: Sequence[date]) -> str:
    """Sat 9 Jan, Sat 23 Jan. A long list goes without its weekdays: 2, 3, 9, 10, 16, 17 Jan; 6 Feb."""
    if len(dates) <= DATES_WITH_WEEKDAYS:
        return ", ".join(map(short_date, dates))
    months = (list(days) for _month, days in groupby(dates, lambda day: (day.year, day.month)))
    return "; ".join(", ".join([*(str(day.day) for day in days[:-1]), day_and_month(days[-1])]) for days in months)
