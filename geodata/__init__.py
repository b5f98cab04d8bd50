"""Places on Earth, turned into a problem. The names in `__all__` are the public ones."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from geodata.scenario import BankSite, Household, Scenario, Settings, VehicleType
from geodata.street_edits import StreetEdit

if TYPE_CHECKING:
    from geodata.central import with_central_bank
    from geodata.changes import with_areas, with_banks, with_residents, with_settings, with_streets
    from geodata.day import Day, build_day
    from geodata.default_city import default_scenario
    from geodata.reading import read_banks, read_residents
    from geodata.reading.areas import read_areas
    from geodata.row_edits import edit_banks, edit_residents
    from geodata.streets.files import read_streets

__all__ = [
    "BankSite",
    "Day",
    "Household",
    "Scenario",
    "Settings",
    "StreetEdit",
    "VehicleType",
    "build_day",
    "default_scenario",
    "edit_banks",
    "edit_residents",
    "read_areas",
    "read_banks",
    "read_residents",
    "read_streets",
    "with_areas",
    "with_banks",
    "with_central_bank",
    "with_residents",
    "with_settings",
    "with_streets",
]


def __getattr__(name: str) -> Any:
    """The GIS libraries take a second to import, so they wait until they are needed."""
    if name in __all__:
        for home in (
            "day",
            "changes",
            "central",
            "default_city",
            "row_edits",
            "streets.files",
            "reading",
            "reading.areas",
        ):
            if hasattr(module := import_module(f"{__name__}.{home}"), name):
                return getattr(module, name)
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
