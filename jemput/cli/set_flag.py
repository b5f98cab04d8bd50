"""`--set NAME=VALUE`: any field of the settings, or of a vehicle type. The field's type says how its value is read."""

import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from typing import Any, get_args, get_type_hints

from geodata.changes import with_vehicle_types
from geodata.clock import clock
from geodata.identity import NewIds
from geodata.scenario import Scenario, Settings, VehicleType
from geodata.vehicles import at_speed
from jemput.studies.axes import parse_value
from solver.formats.records import at
from solver.messages import InputError, Message
from solver.validation import quoted, require_choice, require_positive

TIMES_OF_DAY = ("bank_opens", "bank_closes", "earliest", "latest")
RUPIAH = ("gamma", "beta", "co2_price", "opening_cost", "fixed_cost", "distance_cost")
SPEEDS = ("speed_kmh", "speed_factor")
LISTS = ("vehicles", "chosen_banks", "holidays")
NOTHING = ("none", "null", "all")
SWITCHES = dict.fromkeys(("yes", "true", "on", "1"), True) | dict.fromkeys(("no", "false", "off", "0"), False)
SETTING_HINTS = get_type_hints(Settings)
VEHICLE_HINTS = get_type_hints(VehicleType) | {"speed_kmh": float}


@dataclass
class Assignments:
    """`types` lists the ids of the vehicle types, if it was given. `vehicles` holds each type's changed fields."""

    settings: dict[str, Any]
    types: tuple[str, ...] | None = None
    vehicles: dict[str, dict[str, Any]] = field(default_factory=dict)
    notes: list[Message] = field(default_factory=list)

    @classmethod
    def parsed(cls, texts: Iterable[str], flags: Mapping[str, Any]) -> "Assignments":
        """These come after the other flags, and the last value for a name holds."""
        found = cls(dict(flags))
        for text in texts:
            with at(f"--set {text[:80]}"):
                found._add(text)
        if None not in (found.settings.get("bank_count"), found.settings.get("chosen_banks")):
            raise InputError(Message("give a bank count or chosen_banks, not both"))
        return found

    def _add(self, text: str) -> None:
        target, equals, typed = (part.strip() for part in text.partition("="))
        if not equals:
            raise InputError(Message("write it as NAME=VALUE, as in bank_closes=15:30"))
        vehicle, dot, name = target.rpartition(".")
        name = name.lower().replace("-", "_")
        if not dot and name in VEHICLE_HINTS.keys() - SETTING_HINTS.keys():
            raise InputError(Message("{name} belongs to a vehicle type: write it as cart.{name}", name=name))
        value = _value(VEHICLE_HINTS if dot else SETTING_HINTS, name, typed)
        if name == "speed_kmh":
            require_positive(name, value)
        if name in TIMES_OF_DAY and typed.isdecimal():
            self.notes.append(Message("{text} counts minutes, and means {time}.", text=text, time=clock(value)))
        if name == "vehicles":
            self.types = value
        elif dot:
            self._add_to_type(vehicle, name, value)
        else:
            self.settings[name] = value

    def _add_to_type(self, vehicle: str, name: str, value: Any) -> None:
        fields = self.vehicles.setdefault(vehicle, {})
        for form in SPEEDS if name in SPEEDS else ():
            fields.pop(form, None)
        fields[name] = value

    def with_vehicles(self, scenario: Scenario) -> Scenario:
        if not (self.vehicles or self.types):
            return scenario
        return with_vehicle_types(scenario, self._types(scenario), self.new_vehicle_ids(scenario))

    def new_vehicle_ids(self, scenario: Scenario) -> NewIds:
        old_ids = [kind.id for kind in scenario.settings.vehicles]
        staying = self.types or old_ids
        new_ids = {old: self.vehicles.get(old, {}).get("id", old) if old in staying else None for old in old_ids}
        return {old: new for old, new in new_ids.items() if new != old}

    def _types(self, scenario: Scenario) -> list[VehicleType]:
        known = {kind.id: kind for kind in scenario.settings.vehicles}
        ids = self.types or list(known)
        for unknown in self.vehicles.keys() - set(ids):
            raise InputError(
                Message(
                    "--set: no vehicle type is called {name}. To add it, give --set vehicles={ids}",
                    name=quoted(unknown),
                    ids=",".join([*ids, unknown]),
                )
            )
        types, usual_kmh = [], self.settings.get("speed_kmh", scenario.settings.speed_kmh)
        for one in ids:
            fields = dict(self.vehicles.get(one, {}))
            kmh = fields.pop("speed_kmh", None)
            with at(f"--set {one}"):
                kind = replace(known.get(one) or VehicleType(id=one), **fields)
                types.append(kind if kmh is None else at_speed(kind, kmh, usual_kmh))
        return types


def _value(hints: Mapping[str, Any], name: str, text: str) -> Any:
    require_choice("NAME", name, tuple(hints))
    kinds = get_args(hints[name]) or (hints[name],)
    if type(None) in kinds and text.lower() in NOTHING:
        return None
    if name == "vehicles" and text.lower() in NOTHING:
        raise InputError(Message("name at least one type; to send none out, set its per_bank to 0"))
    if name == "holidays" and text.lower() in ("none", ""):
        return ()
    if name in LISTS:
        return tuple(one.strip() for one in text.split(","))
    if name == "mix":
        return parse_value("mix", text.replace(",", ":") if ":" not in text else text)
    if name in TIMES_OF_DAY:
        return _minutes(text)
    if bool in kinds:
        require_choice(name, text.lower(), tuple(SWITCHES))
        return SWITCHES[text.lower()]
    if int not in kinds and float not in kinds:
        return text
    if name in RUPIAH and re.fullmatch(r"[1-9][0-9]{0,2}[.,][0-9]{3}", text):
        raise InputError(Message("write rupiah with no mark between the thousands, as in 20000"))
    try:
        number = float(text)
    except ValueError:
        raise InputError(Message("{name} must be a number, not {value}", name=name, value=quoted(text))) from None
    return int(number) if number.is_integer() and abs(number) < 2**53 else number


def _minutes(text: str) -> int:
    """15:30, 15.30 or 930. A bare 7 could be the hour or the minute, and is refused."""
    parts = re.fullmatch(r"([0-9]{1,2})[:.]([0-5][0-9])", text)
    if parts and (minutes := 60 * int(parts[1]) + int(parts[2])) <= 24 * 60:
        return minutes
    if re.fullmatch(r"0|[1-9][0-9]{1,3}", text) and (text == "0" or 24 < int(text) <= 24 * 60):
        return int(text)
    raise InputError(Message("“{cell}” is not a time. Write it like this: 08:30.", cell=text[:80]))
