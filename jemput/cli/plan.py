"""Plan a collection day, and write its map, sheets, workbook and other files into a folder."""

import argparse
import sys
import warnings
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING

from jemput.cli.scenario_flags import add_scenario_flags, project_from
from jemput.cli.search_flags import add_search_flags, asks_for_search, search_arguments, solve_as_asked
from jemput.language import _, number, rupiah, say
from solver import Plan, Problem, Tables, check
from solver.formats import json_text
from solver.formats.plan_json import plan_to_json
from solver.formats.problem_json import problem_to_json

if TYPE_CHECKING:
    from jemput.planning.outcome import Outcome
    from jemput.projects.project import Project

PLAN_FILE, PROJECT_FILE = "plan.json", "project.jemput"
MOST_TABLE_PLACES = 2500
SHOWN_UNSERVED = 10


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--out", type=Path, required=True, metavar="DIR", help="the folder for the files")
    add_scenario_flags(parser)
    add_search_flags(parser)


def run(options: argparse.Namespace) -> int:
    from geodata.day import build_day
    from jemput.exports.files import WHOLE_PLAN_FILES, exports
    from jemput.exports.folder import PROBLEM_FILE, require_usable, write_folder
    from jemput.planning.outcome import Outcome
    from jemput.projects.file import project_bytes

    search_arguments(options)  # Refuses bad flags before any file is read.
    inputs = [path for path in (options.banks, options.residents, options.streets) if path]
    require_usable(options.out, [PLAN_FILE, PROJECT_FILE, PROBLEM_FILE, *WHOLE_PLAN_FILES], inputs)
    project = project_from(options)
    day = build_day(project.scenario)
    problem, plan = day.problem, _plan(project, day.problem, options)
    outcome = Outcome.of(day, plan)
    # The plan comes first, so that the search is not lost if the rest is interrupted.
    files: dict[str, Callable[[], bytes]] = {
        PLAN_FILE: lambda: json_text(plan_to_json(problem, plan, say)).encode(),
        PROJECT_FILE: lambda: project_bytes(replace(project, plan=plan)),
    }
    if not isinstance(problem.distance, Tables) or len(problem.places) <= MOST_TABLE_PLACES:
        files[PROBLEM_FILE] = lambda: json_text(problem_to_json(problem)).encode()
    else:
        most = number(MOST_TABLE_PLACES)
        _tell(_("{file} is left out: its tables would exceed {most} places.", file=PROBLEM_FILE, most=most))
    _tell(_("Writing the files to {folder}.", folder=str(options.out)))
    with _missing_glyphs_told():
        write_folder(options.out, files | exports(outcome))
    _report(outcome)
    return 0


def _plan(project: "Project", problem: Problem, options: argparse.Namespace) -> Plan:
    if project.plan is not None and not asks_for_search(options):
        faults = check(problem, project.plan).faults
        if not faults:
            _tell(_("Using the project's saved plan. Give --seconds to search for a better one."))
            return project.plan
        _tell(_("The saved plan breaks a rule, so it is planned again: {fault}", fault=faults[0].message))
    return solve_as_asked(problem, options, start=project.plan, locked=project.locks)


@contextmanager
def _missing_glyphs_told() -> Iterator[None]:
    """One sentence, in place of Matplotlib's warning for each character."""
    with warnings.catch_warnings(record=True) as caught:
        warnings.filterwarnings("always", "Glyph")
        yield
    if any(str(warning.message).startswith("Glyph") for warning in caught):
        _tell(_("Some names hold characters that no font here has. The PDF and the PNG show those as boxes."))


def _report(outcome: "Outcome") -> None:
    from jemput.exports.characters import one_line

    names, figures = outcome.day.names, outcome.figures
    for each in outcome.unserved[:SHOWN_UNSERVED]:
        _tell(one_line(f"{names[each.resident]}: {say(each.reason, names)} ({say(each.remedy, names)})"))
    if figures.unserved > SHOWN_UNSERVED:
        _tell(_("The workbook lists all {count} unserved residents.", count=number(figures.unserved)))
    line = _(
        "Total cost {total}; routes: {routes}, collected: {collected}, delivering: {delivering}, unserved: {unserved}",
        total=rupiah(figures.total),
        routes=number(figures.vehicles),
        collected=number(figures.collected),
        delivering=number(figures.delivering),
        unserved=number(figures.unserved),
    )
    print(line)


def _tell(line: str) -> None:
    print(line, file=sys.stderr)
