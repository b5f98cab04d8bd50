"""Print the figures of two saved projects, and the settings and services that differ."""

import argparse
from pathlib import Path
from typing import TYPE_CHECKING

from jemput.cli.search_flags import add_search_flags, search_arguments, searching
from jemput.cli.telling import tell
from jemput.language import say

if TYPE_CHECKING:
    from jemput.api import Outcome


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("projects", nargs=2, type=Path, metavar="PROJECT")
    for side in ("first", "second"):
        parser.add_argument(f"--{side}", metavar="NAME", help=f"a scenario kept in the {side} project, not its plan")
    add_search_flags(parser)
    parser.epilog = "The search flags apply only to a project that was saved without a plan."


def run(options: argparse.Namespace) -> int:
    from geodata.credits import credits
    from geodata.folder import printable
    from jemput.api import compare

    search_arguments(options)
    sides = list(zip(options.projects, (options.first, options.second), strict=True))
    first, second = (_outcome(path, kept, options) for path, kept in sides)
    first_name, second_name = (kept or printable(str(path)) for path, kept in sides)
    tell(*dict.fromkeys([*credits(first.scenario), *credits(second.scenario)]))
    print(compare(first, second, names=(first_name, second_name)))
    return 0


def _outcome(path: Path, kept: str | None, options: argparse.Namespace) -> "Outcome":
    from jemput.api.files import planned
    from jemput.api.outcome import kept_outcome
    from jemput.projects.file import read_project
    from solver.formats.records import at

    project = read_project(path)
    with at(str(path)):
        if kept is not None:
            return kept_outcome(project, kept)
        if project.plan is None:
            with searching(options) as keywords:
                outcome = planned(project, **keywords)
        else:
            outcome = planned(project, **search_arguments(options))
    tell(*(f"{path}: {say(notice, outcome.day.names)}" for notice in outcome.notices))
    return outcome
