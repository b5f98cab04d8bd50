"""The settings that a sweep can vary: how each is typed, applied and shown.

An axis is known by its column in sweep.csv. A vehicle's is the very name that was given, as `trips` or `bike.capacity`.
"""

import math
from collections.abc import Iterable
from dataclasses import replace

from geodata.scenario import Scenario
from geodata.vehicles import with_type_changed
from jemput.language import _, number
from jemput.language.labels import vehicle_label
from solver.messages import InputError, Message

Mix = tuple[float, float, float]
Value = float | Mix

VEHICLE_FIELDS = {"trips": "max_trips", "load": "capacity"}
AXES = ("gamma", "beta", "range", "bank-count", "mix", "co2-price", *VEHICLE_FIELDS)
_OTHER_NAMES = {"max-trips": "trips", "trips-a-day": "trips", "capacity": "load", "cart-load": "load"}


def subject_of(axis: str) -> str:
    """What an axis varies: one of AXES, if it is known."""
    vehicle, name = axis.rpartition(".")[0], _plain(axis.rpartition(".")[2])
    subject = _OTHER_NAMES.get(name, name)
    return subject if not vehicle or subject in VEHICLE_FIELDS else axis


def vehicle_of(axis: str) -> str:
    """The vehicle type that an axis names, or nothing."""
    return axis.rpartition(".")[0].strip()


def axis_of(name: str) -> str:
    return name.strip() if subject_of(name) in VEHICLE_FIELDS else _plain(name)


def _plain(name: str) -> str:
    return name.strip().lower().replace("_", "-")


def overlap(first: str, second: str) -> bool:
    """Whether two axes would set the same thing."""
    vehicles = {vehicle_of(first), vehicle_of(second)}
    return subject_of(first) == subject_of(second) and len(vehicles - {""}) < 2


def with_value(scenario: Scenario, axis: str, value: Value) -> Scenario:
    """A mix gives every resident a type anew: on a file that names each one's type it would otherwise do nothing."""
    # Imported here, as the command line lists the axes before it needs any geography.
    from geodata.changes import with_settings
    from geodata.in_play import open_banks

    if subject_of(axis) in VEHICLE_FIELDS:
        return _with_vehicle_value(scenario, axis, value)
    if axis == "mix":
        residents = tuple(replace(home, service=None) if home.service else home for home in scenario.residents)
        scenario = replace(scenario, residents=residents, mix_turns={})
    if axis == "bank-count" and isinstance(value, int) and value > (banks := len(open_banks(scenario))):
        raise InputError(Message("bank-count is {count}, but only {banks} banks are open", count=value, banks=banks))
    return with_settings(scenario, **{axis.replace("-", "_"): value})


def _with_vehicle_value(scenario: Scenario, axis: str, value: Value) -> Scenario:
    """With no type named, trips are set for every type. One load for all would make them alike, and is refused."""
    settings, subject = scenario.settings, subject_of(axis)
    names = [vehicle_of(axis)] if vehicle_of(axis) else [kind.id for kind in settings.vehicles]
    if subject == "load" and len(names) > 1:
        example = f"{names[0]}.{axis}"
        raise InputError(Message("there are several vehicle types, so name one, as in {example}", example=example))
    for name in names:
        settings = with_type_changed(settings, name, **{VEHICLE_FIELDS[subject]: value})
    return replace(scenario, settings=settings)


def parse_series(text: str) -> tuple[str, list[Value]]:
    """Read `beta=200,400` or `mix=1:0:0,1:1:1`."""
    name, equals, values = text.partition("=")
    axis = axis_of(name)
    if not equals or subject_of(axis) not in AXES:
        raise InputError(
            Message("“{text}” is not NAME=V1,V2,… with a NAME among {names}", text=text[:80], names=", ".join(AXES))
        )
    return axis, [parse_value(axis, value.strip()) for value in values.split(",")]


def checked(axis: str, value: object) -> Value:
    """A value from a program, held to the same rules as a typed one."""
    if isinstance(value, Iterable) and not isinstance(value, str):
        value = ":".join(map(str, value))
    return parse_value(axis, str(value))


def parse_value(axis: str, text: str) -> Value:
    if axis == "mix":
        parts = [_amount(part) for part in text.split(":")]
        if len(parts) != 3 or not sum(parts) > 0:
            raise InputError(
                Message(
                    "a mix is three weights for pick-up, self-delivery and flexible, such as 2:1:1, not “{text}”",
                    text=text[:80],
                )
            )
        return parts[0], parts[1], parts[2]
    value = _amount(text)
    if subject_of(axis) in ("bank-count", "trips"):
        if not (value >= 1 and value.is_integer()):
            raise InputError(
                Message("{name} must be a whole number of 1 or more, not “{text}”", name=axis, text=text[:80])
            )
        return int(value)
    if subject_of(axis) == "load" and not value > 0:
        raise InputError(Message("{name} must be a number above 0, not “{text}”", name=axis, text=text[:80]))
    if math.isnan(value):
        raise InputError(Message("{name} must be a number of 0 or more, not “{text}”", name=axis, text=text[:80]))
    return value


def _amount(text: str) -> float:
    """A finite number of 0 or more, else NaN."""
    try:
        value = float(text)
    except ValueError:
        return math.nan
    return value + 0.0 if 0 <= value < math.inf else math.nan


def evenly(axis: str, low: float, high: float, count: int) -> list[float]:
    """Up to `count` values from low to high, rounded to what a slider can hold."""
    values = (low + (high - low) * step / max(count - 1, 1) for step in range(count))
    return list(dict.fromkeys(round(value, 2) if axis == "range" else round(value) for value in values))


def mixes(mix: Mix, varied: int, percents: list[float]) -> list[Value]:
    """Mixes, in per cent, that give one type each of these shares. The other two keep their ratio."""
    others = [0 if kind == varied else weight for kind, weight in enumerate(mix)]
    if not any(others):
        others = [kind != varied for kind in range(3)]

    def weight(kind: int, percent: float) -> float:
        return percent if kind == varied else round((100 - percent) * others[kind] / sum(others), 2)

    return [(weight(0, percent), weight(1, percent), weight(2, percent)) for percent in percents]


def typed(value: Value) -> str:
    """As `parse_series` reads it."""
    return ":".join(map(typed, value)) if isinstance(value, tuple) else f"{value:.15g}"


def shown(value: Value) -> str:
    if isinstance(value, tuple):
        return " : ".join(number(100 * weight / sum(value)) for weight in value)
    return number(value, 3)


def title(axis: str) -> str:
    name = {
        "gamma": _("γ, pay for distance (Rp/km)"),
        "beta": _("β, pay for weight (Rp/kg)"),
        "range": _("Range (km)"),
        "bank-count": _("Number of banks"),
        "mix": _("Pick-up : self-delivery : flexible (%)"),
        "co2-price": _("Price of CO₂ (Rp/kg)"),
        "trips": _("Trips a day"),
        "load": _("Load (kg)"),
    }[subject_of(axis)]
    return f"{name}: {vehicle_label(vehicle_of(axis))}" if vehicle_of(axis) else name
