"""SCENARIO and the flags that change it, as `plan` and `sweep` share them."""

import argparse
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, Any

from jemput.cli.address_flags import add_address_flags, tell_of_idle, with_waiting_tried
from jemput.cli.period_flags import add_period_flags, period_settings, stray_holidays
from jemput.cli.telling import tell
from jemput.language import _

if TYPE_CHECKING:
    from geodata.scenario import Scenario
    from jemput.projects.project import Project

SETTINGS = ("bank_count", "resident_count", "gamma", "beta", "range", "distance", "collect_stranded")


def add_scenario_flags(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "scenario", nargs="?", type=Path, metavar="SCENARIO", help="a saved project (default: the city)"
    )
    group = parser.add_argument_group("scenario")
    group.add_argument("--banks", type=Path, metavar="FILE", help="used whole unless a count is given")
    group.add_argument("--residents", type=Path, metavar="FILE", help="used whole unless a count is given")
    group.add_argument("--streets", type=Path, metavar="FILE", help="Overpass JSON, .osm or GraphML")
    group.add_argument(
        "--central-bank",
        metavar="BANK",
        help="the id or name of a bank that fetches by truck from the other banks, or from the rows of --residents",
    )
    group.add_argument("--bank-count", type=int, metavar="N", help="the N open banks that lie best for the residents")
    group.add_argument("--resident-count", type=int, metavar="N", help="the first N residents")
    group.add_argument("--gamma", type=float, metavar="RP", help="paid for each km walked to a bank")
    group.add_argument("--beta", type=float, metavar="RP", help="paid for each kg delivered")
    group.add_argument("--range", type=float, metavar="KM", help="the longest walk to a bank")
    group.add_argument(
        "--distance", choices=("streets", "manhattan", "euclidean"), help="default: streets if any, else manhattan"
    )
    group.add_argument(
        "--collect-stranded",
        action=argparse.BooleanOptionalAction,
        help="collect from self-delivering residents with no bank in range (default: yes)",
    )
    group.add_argument(
        "--set",
        action="append",
        default=[],
        metavar="NAME=VALUE",
        help="any setting or field of a vehicle type, as in bank_closes=15:30 or cart.capacity=200; may be repeated",
    )
    add_address_flags(parser)
    add_period_flags(parser)


def project_from(options: argparse.Namespace, following: "Project | None" = None) -> "Project":
    """The project that the flags describe. It has a plan only if it was saved with one and no flag changed it.

    `following` stands in for the saved project, and keeps its plan for a search to start from. Its notes are left
    for the caller to tell, as they depend on who has to move.
    """
    from geodata import store
    from geodata.central import central_note
    from geodata.changes import with_settings
    from geodata.credits import credits
    from geodata.day import build_day
    from geodata.default_city import default_scenario
    from geodata.identity import Renames
    from jemput.cli.set_flag import Assignments
    from jemput.projects.changing import with_scenario
    from jemput.projects.file import read_project
    from jemput.projects.project import Project

    flags = {name: value for name in SETTINGS if (value := getattr(options, name)) is not None}
    changes = Assignments.parsed(options.set, flags | period_settings(options))
    if options.scenario is None:
        tell(*store.damage())
    project = following or (read_project(options.scenario) if options.scenario else Project(default_scenario()))
    if changes.settings.get("days") == 1 < project.scenario.settings.days:
        changes.settings.setdefault("start", None)  # No bank need be open on the period's first date.
    central = options.central_bank is not None
    # The vehicles come before the files, whose Carts column counts one of them. A central bank brings its own.
    refitted = project.scenario if central else changes.with_vehicles(project.scenario)
    with_settings(refitted, **changes.settings)  # A bad value is refused before any slow file is read.
    loaded = _with_files(refitted, options)
    if central:
        # On this day the banks that are counted or chosen are the stops.
        stops = {name: changes.settings.pop(name, None) for name in ("bank_count", "chosen_banks")}
        loaded = changes.with_vehicles(_around_central_bank(loaded, options, **stops))
    scenario = with_settings(loaded, **changes.settings)
    tell(*changes.notes, *([central_note(scenario)] if central else []))
    if scenario != project.scenario:
        renames = replace(Renames.between(refitted, loaded), vehicles=changes.new_vehicle_ids(project.scenario))
        project, notices = with_scenario(project, scenario, renames)
        project = project if following else replace(project, plan=None)
        tell(*notices)
    if "holidays" in changes.settings:
        tell(*stray_holidays(scenario.settings))
    if changes.settings.get("distance") == "streets" and scenario.streets is None:
        tell(_("No streets are loaded, so distances are Manhattan."))
    tell(*credits(scenario), *(() if following else build_day(scenario).notes))
    return project


def _around_central_bank(scenario: "Scenario", options: argparse.Namespace, **stops: Any) -> "Scenario":
    from geodata.central import with_central_bank
    from solver.formats.records import at

    with at("--central-bank"):
        return with_central_bank(scenario, options.central_bank, keep_residents=options.residents is not None, **stops)


def _with_files(scenario: "Scenario", options: argparse.Namespace) -> "Scenario":
    """Maps come first, as they place the tables' addresses. Banks then help to place residents."""
    from geodata.changes import with_areas, with_streets
    from geodata.streets.files import read_streets

    tell_of_idle(options, "areas")
    if options.streets:
        scenario = with_streets(scenario, read_streets(options.streets))
    if options.areas and options.locate:
        from geodata.reading.areas import read_areas

        scenario = with_areas(scenario, read_areas(options.areas))
    for kind in ("banks", "residents"):
        if path := getattr(options, kind):
            from jemput.cli.tables import with_table  # The reader is slow to import.

            scenario = with_table(scenario, kind, path, options.locate)
        elif options.locate:
            scenario = with_waiting_tried(scenario, kind)
    return scenario
