"""A vehicle type's speed in km/h, changes to one type, and the types that are suggested."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from geodata.notes import listed
from geodata.scenario import Settings, VehicleType
from solver.messages import InputError, Message, vehicle_in_words
from solver.validation import quoted, require_positive

ASSUMED_UNLOAD_TIME = 10

# Every figure here is assumed. Each type comes with its speed in km/h.
_SUGGESTED = {
    "motorbike": (VehicleType(capacity=50, fixed_cost=45_000, distance_cost=220, co2=52), 20),
    "pedal cart": (VehicleType(capacity=80, fixed_cost=55_000, distance_cost=0, shift=180, co2=0), 7),
    "truck": (
        VehicleType(
            capacity=600, fixed_cost=250_000, distance_cost=1200, shift=480, co2=280, max_trips=4, unload_time=25
        ),
        16,
    ),
}


def suggested(name: str, settings: Settings) -> VehicleType:
    """A motorbike, pedal cart or truck, one a bank, as a start for the user's own figures."""
    kind, kmh = _SUGGESTED[name]
    return at_speed(replace(kind, id=name, per_bank=1), kmh, settings.speed_kmh)


def speed_of(kind: VehicleType, settings: Settings) -> float:
    """In km/h, without the last digits that dividing and multiplying leave."""
    return settings.speed_kmh if kind.speed_factor == 1 else float(f"{settings.speed_kmh * kind.speed_factor:.12g}")


def at_speed(kind: VehicleType, kmh: float, usual_kmh: float) -> VehicleType:
    require_positive("speed_kmh", kmh)
    return replace(kind, speed_factor=kmh / usual_kmh)


def with_speeds(settings: Settings, kmh: Mapping[str, float]) -> Settings:
    """These types at these speeds, and the others as fast as they were. A speed that is the same keeps its factor.

    A change that leaves all types one speed makes that the settings' own, so that the day needs no factors.
    """
    now = {kind.id: speed_of(kind, settings) for kind in settings.vehicles}
    wanted = now | dict(kmh)
    if wanted == now:
        return settings
    if len(speeds := set(wanted.values())) == 1:
        alike = tuple(replace(kind, speed_factor=1) for kind in settings.vehicles)
        return replace(settings, speed_kmh=speeds.pop(), vehicles=alike)
    vehicles = (
        kind if wanted[kind.id] == now[kind.id] else at_speed(kind, wanted[kind.id], settings.speed_kmh)
        for kind in settings.vehicles
    )
    return replace(settings, vehicles=tuple(vehicles))


def type_called(settings: Settings, name: str) -> VehicleType:
    for kind in settings.vehicles:
        if kind.id == name:
            return kind
    types = listed([kind.id for kind in settings.vehicles] or ["–"])
    raise InputError(
        Message("no vehicle type is called {name}; the types are: {types}", name=quoted(name), types=types)
    )


def with_type_changed(settings: Settings, name: str, **fields: Any) -> Settings:
    changed = replace(type_called(settings, name), **fields)
    return replace(settings, vehicles=tuple(changed if kind.id == name else kind for kind in settings.vehicles))


def unloading_notes(settings: Settings) -> list[Message]:
    instant = [kind for kind in settings.vehicles if kind.max_trips > 1 and not kind.unload_time]
    if names := [vehicle_in_words(kind.id) for kind in instant]:
        return [Message("Unloading between trips takes 0 min for: {types}. Set a time for it.", types=listed(names))]
    return []
