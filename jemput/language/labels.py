"""The words for a plan's parts, the same on maps, pages and sheets."""

from jemput.language import _, clock, ngettext
from solver.problem import Service


def service_label(service: Service) -> str:
    if service == "pickup":
        return _("Pick-up")
    return _("Self-delivery") if service == "self" else _("Flexible")


def route_label(index: int) -> str:
    return _("Route {number}", number=index + 1)


def trip_label(index: int) -> str:
    return _("Trip {number}", number=index + 1)


def trip_count_label(count: int) -> str:
    return ngettext("{count} trip", "{count} trips", count)


def day_load_label(weight: str, trips: int) -> str:
    """A day's waste with its trips, so that it is not taken for one load."""
    return weight if trips == 1 else _("{weight} in {count} trips", weight=weight, count=trips)


def vehicle_label(vehicle: str) -> str:
    """The built-in type is translated; any other is named by its user."""
    return _("cart") if vehicle == "cart" else vehicle


def window_label(earliest: float | None, latest: float | None) -> str:
    if earliest is None:
        return _("any time") if latest is None else _("until {time}", time=clock(latest))
    return _("from {time}", time=clock(earliest)) if latest is None else f"{clock(earliest)}–{clock(latest)}"
