"""`plan --next`: the period after a saved one, who had to move in it, and what a free plan would save."""

import argparse
from pathlib import Path
from typing import TYPE_CHECKING

from jemput.cli.search_flags import searching
from jemput.cli.telling import tell
from jemput.language import _, ngettext, number, say
from jemput.language.labels import dates_label
from solver.formats.records import at
from solver.messages import InputError, Message

if TYPE_CHECKING:
    from jemput.api import Outcome
    from jemput.projects.project import Project

SHOWN_MOVES = 20


def following_project(path: Path | None) -> "Project":
    """It comes before any other flag, as people's days are those of the plan that was handed out."""
    from jemput.api.outcome import in_project
    from jemput.api.searches import project_after
    from jemput.projects.file import read_project
    from jemput.projects.project import Kept

    if path is None:
        raise InputError(Message("--next needs the last period's project, as in: jemput plan project.jemput --next"))
    project = read_project(path)
    with at(str(path)):
        if project.plan is None:
            raise InputError(Message("it was saved without a plan, so nobody has days to keep"))
        return project_after(in_project(project, Kept(project.scenario, project.plan).outcome()))


def require_period(project: "Project") -> None:
    if project.scenario.settings.days == 1:
        raise InputError(Message("--next plans a period, so it needs two days or more"))


def report_moves(outcome: "Outcome") -> None:
    from jemput.api.text_table import aligned
    from jemput.exports.folder import MOVES_FILE
    from jemput.planning.usual_days import usual_in

    moves, names = outcome.moves, outcome.day.names
    if new := len(outcome.day.residents) - len(usual_in(outcome.day)):
        print(ngettext("{count} resident had no days to keep.", "{count} residents had no days to keep.", new))
    if not moves:
        print(_("Nobody had to move."))
        return
    print(ngettext("{count} resident had to move:", "{count} residents had to move:", len(moves)))
    rows = [
        [names[move.resident], dates_label(move.usual), dates_label(move.dates) or "–", say(move.reason, names)]
        for move in moves[:SHOWN_MOVES]
    ]
    print(aligned([[_("Resident"), _("Usual dates"), _("New dates"), _("Reason")], *rows]))
    if len(moves) > SHOWN_MOVES:
        print(_("{file} lists all {count}.", file=MOVES_FILE, count=number(len(moves))))


def report_saving(outcome: "Outcome", options: argparse.Namespace) -> None:
    from jemput.api import free_saving

    tell(_("Searching for a plan that is free to move anyone."))
    with searching(options) as keywords:
        print(free_saving(outcome, **keywords).sentence())
