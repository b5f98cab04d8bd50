"""`--set NAME=VALUE`: any field of the settings, or of a vehicle type. The field's type says how its value is read."""

import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from typing import Any, get_args, get_type_hints

from geodata.changes import with_settings, with_vehicle_types
from geodata.identity import NewIds
from geodata.scenario import Scenario, Settings, VehicleType
from jemput.studies.axes import parse_value
from solver.formats.records import at
from solver.messages import InputError, Message
from solver.validation import quoted, require_choice

TIMES_OF_DAY = ("bank_opens", "bank_closes", "earliest", "latest")
LISTS = ("vehicles", "chosen_banks")
NOTHING = ("none", "null", "all")
SWITCHES = dict.fromkeys(("yes", "true", "on", "1"), True) | dict.fromkeys(("no", "false", "off", "0"), False)


@dataclass(frozen=True)
class Assignments:
    """`settings["vehicles"]` lists the ids of the types. `vehicles` holds each type's changed fields."""

    settings: dict[str, Any]
    vehicles: dict[str, dict[str, Any]]

    @classmethod
    def parsed(cls, texts: Iterable[str], flags: Mapping[str, Any]) -> "Assignments":
        """These come after the other flags, and the last value for a name holds."""
        found = cls(dict(flags), {})
        for text in texts:
            with at(f"--set {text[:80]}"):
                target, equals, value = text.partition("=")
                if not equals:
                    raise InputError(Message("write it as NAME=VALUE, as in bank_closes=15:30"))
                vehicle, dot, name = target.strip().rpartition(".")
                fields = found.vehicles.setdefault(vehicle, {}) if dot else found.settings
                name = name.lower().replace("-", "_")
                fields[name] = _value(VehicleType if dot else Settings, name, value.strip())
        return found

    def applied_to(self, scenario: Scenario) -> Scenario:
        """All at once, so that the order of two hours does not matter."""
        if self.vehicles or "vehicles" in self.settings:
            scenario = with_vehicle_types(scenario, self._types(scenario), self.new_vehicle_ids(scenario))
        return with_settings(scenario, **{name: value for name, value in self.settings.items() if name != "vehicles"})

    def new_vehicle_ids(self, scenario: Scenario) -> NewIds:
        old_ids = [kind.id for kind in scenario.settings.vehicles]
        staying = self.settings.get("vehicles", old_ids)
        new_ids = {old: self.vehicles.get(old, {}).get("id", old) if old in staying else None for old in old_ids}
        return {old: new for old, new in new_ids.items() if new != old}

    def _types(self, scenario: Scenario) -> list[VehicleType]:
        known = {kind.id: kind for kind in scenario.settings.vehicles}
        ids = self.settings.get("vehicles", list(known))
        for unknown in self.vehicles.keys() - set(ids):
            raise InputError(
                Message(
                    "--set: no vehicle type is called {name}. To add it, give --set vehicles={ids}",
                    name=quoted(unknown),
                    ids=",".join([*ids, unknown]),
                )
            )
        types = []
        for one in ids:
            with at(f"--set {one}"):
                types.append(replace(known.get(one) or VehicleType(id=one), **self.vehicles.get(one, {})))
        return types


def _value(owner: type, name: str, text: str) -> Any:
    hints = get_type_hints(owner)
    require_choice("NAME", name, tuple(hints))
    kinds = get_args(hints[name]) or (hints[name],)
    if type(None) in kinds and text.lower() in NOTHING:
        return None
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
    try:
        number = float(text)
    except ValueError:
        raise InputError(Message("{name} must be a number, not {value}", name=name, value=quoted(text))) from None
    return int(number) if number.is_integer() and abs(number) < 2**53 else number


def _minutes(text: str) -> int:
    """15:30, 15.30 or 930. A bare 7 could be the hour or the minute, and is refused."""
    clock = re.fullmatch(r"([0-9]{1,2})[:.]([0-5][0-9])", text)
    if clock and (minutes := 60 * int(clock[1]) + int(clock[2])) <= 24 * 60:
        return minutes
    if re.fullmatch(r"0|[1-9][0-9]{1,3}", text) and (text == "0" or 24 < int(text) <= 24 * 60):
        return int(text)
    raise InputError(Message("“{cell}” is not a time. Write it like this: 08:30.", cell=text[:80]))
