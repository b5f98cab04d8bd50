"""The words for a plan's parts, the same on maps, pages and sheets."""

from collections.abc import Sequence

from geodata.scenario import VehicleType
from jemput.language import _, clock, ngettext
from solver.problem import Service, Vehicle

VehicleTypes = Sequence[Vehicle | VehicleType]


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


def suggested_vehicle_labels() -> dict[str, str]:
    return {"motorbike": _("motorbike"), "pedal cart": _("pedal cart"), "truck": _("truck")}


def vehicle_label(vehicle: str) -> str:
    """The built-in and the suggested types are translated; any other is named by its user."""
    return _("cart") if vehicle == "cart" else suggested_vehicle_labels().get(vehicle, vehicle)


def only_carts(types: VehicleTypes) -> bool:
    return {kind.id for kind in types} == {"cart"}


def by_fleet(types: VehicleTypes, of_carts: str, of_vehicles: str) -> str:
    """The wording for a day with these types. It speaks of carts only if there is nothing else."""
    return of_carts if only_carts(types) else of_vehicles


def fleet_label(types: VehicleTypes) -> str:
    return by_fleet(types, _("Carts"), _("Vehicles"))


def no_routes_label(types: VehicleTypes) -> str:
    return by_fleet(types, _("No cart goes out in this plan."), _("No vehicle goes out in this plan."))


def window_label(earliest: float | None, latest: float | None) -> str:
    if earliest is None:
        return _("any time") if latest is None else _("until {time}", time=clock(latest))
    return _("from {time}", time=clock(earliest)) if latest is None else f"{clock(earliest)}–{clock(latest)}"
