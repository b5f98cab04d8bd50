"""A program's mistakes in calling the public functions. They are TypeErrors, where a user's are InputErrors."""

from collections.abc import Iterable
from dataclasses import fields
from typing import Any

from geodata.scenario import Scenario, Settings, VehicleType
from solver.validation import require_type


def require_scenario(scenario: Scenario) -> Scenario:
    require_type("scenario", scenario, Scenario)
    return scenario


def list_of(kind: type, name: str, values: Iterable[Any]) -> list[Any]:
    listed = list(values) if isinstance(values, Iterable) and not isinstance(values, str) else None
    if listed is None or not all(isinstance(value, kind) for value in listed):
        raise TypeError(f"{name} must be a list of {'ids, as text' if kind is str else kind.__name__}")
    return listed


def require_fields(kind: type, names: Iterable[str]) -> None:
    known = [field.name for field in fields(kind)]
    for name in (name for name in names if name not in known):
        if kind is Settings and hasattr(VehicleType, name):
            raise TypeError(f"{name} is a field of a VehicleType. Give it as vehicles=[VehicleType({name}=...)]")
        raise TypeError(f"{kind.__name__} has no field {name!r}. It has: {', '.join(known)}")
