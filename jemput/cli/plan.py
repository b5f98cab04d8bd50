"""Plan a collection day or a period, and write its map, sheets, workbook and other files into a folder."""

import argparse
import shlex
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING

from jemput.cli.next_flag import following_project, report_moves, report_saving, require_period
from jemput.cli.period_flags import offer_of_month, period_heading
from jemput.cli.scenario_flags import add_scenario_flags, project_from
from jemput.cli.search_flags import add_search_flags, asks_for_search, search_arguments, searching, why_unsettled
from jemput.cli.telling import tell
from jemput.language import _, number, say, short_date
from jemput.language.labels import fleet_label
from jemput.language.verdicts import fleet_sentence, load_sentence

if TYPE_CHECKING:
    from jemput.api import Outcome
    from jemput.projects.project import Project

SHOWN_UNSERVED = 10


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--out", type=Path, required=True, metavar="DIR", help="the folder for the files")
    parser.add_argument(
        "--choose-banks", action="store_true", help="use only the banks that are worth their opening cost"
    )
    parser.add_argument(
        "--next", action="store_true", help="plan the period after SCENARIO's, on everyone's usual days where it can"
    )
    add_scenario_flags(parser)
    add_search_flags(parser)


def run(options: argparse.Namespace) -> int:
    from jemput.api import export
    from jemput.api.files import has_usual_dates
    from jemput.exports.folder import FIXED_NAMES, MOST_TABLE_PLACES, MOVES_FILE, PROBLEM_FILE, require_usable

    search_arguments(options)  # Refuses bad flags before any file is read.
    # A project may replace itself, but not with the next period: a second run would then skip one.
    inputs = (options.banks, options.residents, options.streets, *options.areas, options.next and options.scenario)
    require_usable(options.out, (*FIXED_NAMES, MOVES_FILE), filter(None, inputs))
    project = project_from(options, following_project(options.scenario) if options.next else None)
    if options.next:
        require_period(project)
    outcome, why_not_settled = _outcome(project, options)
    tell(*(outcome.day.notes if options.next else ()))
    tell(*(say(notice, outcome.day.names) for notice in outcome.notices))
    tell(_("Writing the files to {folder}.", folder=str(options.out)))
    with _missing_glyphs_told():
        written = export(outcome, options.out)
    if options.out / PROBLEM_FILE not in written:
        most = number(MOST_TABLE_PLACES)
        tell(_("{file} is left out: its tables would exceed {most} places.", file=PROBLEM_FILE, most=most))
    _report(outcome, why_not_settled)
    if options.next or has_usual_dates(outcome):
        report_moves(outcome)
    if options.next:
        report_saving(outcome, options)
    return 0


def _outcome(project: "Project", options: argparse.Namespace) -> tuple["Outcome", str]:
    """The outcome, and what to say if it has not settled."""
    from geodata.day import build_day
    from jemput import api
    from jemput.api.files import planned

    if project.plan is not None and not (options.choose_banks or options.next or asks_for_search(options)):
        if not (faults := project.plan_faults(build_day(project.scenario))):
            outcome = planned(project)
            tell(_("Using the project's saved plan. Give --seconds to search for a better one."))
            return outcome, _("Not settled: the plan was saved so. Give --method anneal to search until it settles.")
        tell(*faults)
    with searching(options) as keywords:
        outcome = (api.choose_banks if options.choose_banks else api.plan)(project, **keywords)
    tell(*(outcome.plan.run.notes if outcome.plan.run else ()))
    return outcome, why_unsettled(options, keywords["cancel"])


@contextmanager
def _missing_glyphs_told() -> Iterator[None]:
    """One sentence, in place of Matplotlib's warning for each character."""
    with warnings.catch_warnings(record=True) as caught:
        warnings.filterwarnings("always", "Glyph")
        yield
    if any(str(warning.message).startswith("Glyph") for warning in caught):
        tell(_("Some names hold characters that no font here has. The PDF and the PNG show those as boxes."))


def _report(outcome: "Outcome", why_not_settled: str) -> None:
    from jemput.exports.characters import one_line
    from jemput.planning.locks import lock_count

    names, figures = outcome.day.names, outcome.figures
    for each in outcome.unserved[:SHOWN_UNSERVED]:
        tell(one_line(f"{names[each.resident]}: {say(each.reason, names)} ({say(each.remedy, names)})"))
    if figures.unserved > SHOWN_UNSERVED:
        tell(_("The workbook lists all {count} unserved residents.", count=number(figures.unserved)))
    if finding := outcome.fleet_finding:
        tell(fleet_sentence(outcome.problem, finding, locked=lock_count(outcome.locks) > 0))
    if not outcome.locks.routes:
        _offer_more_trips(outcome)
    if not outcome.settled:
        tell(why_not_settled)
    tell(*offer_of_month(outcome.day))
    for heading in period_heading(outcome.scenario.settings):
        print(heading)
    if outcome.is_period and outcome.working_days:
        print(_days_table(outcome))
    print(outcome)


def _days_table(outcome: "Outcome") -> str:
    from jemput.api.text_table import aligned
    from jemput.maps.days import day_totals

    heads = [_("Date"), _("Banks"), fleet_label(outcome.problem.vehicles), _("Stops"), _("Drop-offs"), _("Waste (kg)")]
    rows = [
        [short_date(day.date), *map(number, (day.banks, day.vehicles, day.stops, day.dropoffs, day.waste))]
        for day in day_totals(outcome)
        if day.banks
    ]
    return aligned([heads, *rows], figures=True)


def _offer_more_trips(outcome: "Outcome") -> None:
    from geodata.vehicles import ASSUMED_UNLOAD_TIME, type_called

    for found in outcome.load_limits:
        fields = [f"max_trips={found.trips}"]
        if not type_called(outcome.scenario.settings, found.vehicle).unload_time:
            fields.append(f"unload_time={ASSUMED_UNLOAD_TIME}")
        flags = shlex.join(word for field in fields for word in ("--set", f"{found.vehicle}.{field}"))
        tell(load_sentence(outcome.problem, found) + " " + _("Try {flags}", flags=flags))
