"""Plans collection days for waste banks. The names in `__all__` are the public ones; the modules are not."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

import geodata
from solver import InputError

if TYPE_CHECKING:
    from geodata import (
        BankSite,
        Day,
        Household,
        Scenario,
        Settings,
        StreetEdit,
        VehicleType,
        build_day,
        default_scenario,
        edit_banks,
        edit_residents,
        read_areas,
        read_banks,
        read_residents,
        read_streets,
        with_areas,
        with_banks,
        with_central_bank,
        with_residents,
        with_settings,
        with_streets,
    )
    from jemput.api import (
        Comparison,
        Outcome,
        choose_banks,
        compare,
        export,
        free_saving,
        open_project,
        plan,
        plan_next,
        save_project,
        sweep,
    )

__all__ = [
    "BankSite",
    "Comparison",
    "Day",
    "Household",
    "InputError",
    "Outcome",
    "Scenario",
    "Settings",
    "StreetEdit",
    "VehicleType",
    "build_day",
    "choose_banks",
    "compare",
    "default_scenario",
    "edit_banks",
    "edit_residents",
    "export",
    "free_saving",
    "open_project",
    "plan",
    "plan_next",
    "read_areas",
    "read_banks",
    "read_residents",
    "read_streets",
    "save_project",
    "sweep",
    "with_areas",
    "with_banks",
    "with_central_bank",
    "with_residents",
    "with_settings",
    "with_streets",
]


def __getattr__(name: str) -> Any:
    """The GIS libraries take a second to import, which a command such as `jemput check` can spare."""
    if name not in __all__:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(geodata if name in geodata.__all__ else import_module("jemput.api"), name)


def __dir__() -> list[str]:
    return __all__
