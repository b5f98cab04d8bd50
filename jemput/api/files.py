"""Outcomes written to files, and read back."""

from collections.abc import Mapping
from dataclasses import replace
from functools import partial
from os import PathLike
from pathlib import Path
from typing import Any

from geodata.day import build_day
from geodata.scenario import Scenario
from jemput.api.outcome import Outcome, in_project, project_of, require_outcome
from jemput.api.searches import plan, require_keywords
from jemput.language import LANGUAGES, current_language, speaking
from jemput.planning import outcome as planning
from jemput.planning.locks import in_force, set_aside_notice
from jemput.planning.usual_days import usual_in
from jemput.projects.changing import with_kept
from jemput.projects.file import project_bytes, read_project
from jemput.projects.project import Kept, Project
from solver.files import write_atomically
from solver.formats.records import at
from solver.messages import Message
from solver.validation import require_choice


def export(outcome: Outcome, folder: str | PathLike[str], *, language: str | None = None) -> list[Path]:
    """Write what `jemput plan --out` writes, in "en" or "id". Returns the files' paths."""
    from jemput.exports.folder import MOVES_FILE, plan_files, require_usable, write_folder

    require_outcome(outcome)
    language = current_language() if language is None else language
    require_choice("language", language, tuple(LANGUAGES))
    with speaking(language):
        files = plan_files(outcome, project_of(outcome))
        if has_usual_dates(outcome):
            files[MOVES_FILE] = partial(_moves_workbook, outcome)
        require_usable(Path(folder), files, ())
        write_folder(Path(folder), files)
    return [Path(folder, name) for name in files]


def has_usual_dates(outcome: Outcome) -> bool:
    """Whether it follows an earlier period, so that residents can have moved."""
    return outcome.is_period and bool(usual_in(outcome.day))


def _moves_workbook(outcome: Outcome) -> bytes:
    from jemput.exports.workbook import tables_workbook
    from jemput.workspace.moves_list import changes, changes_table

    table = changes_table(outcome, changes(outcome))
    return tables_workbook([table], table.name)


def save_project(
    outcome: Outcome | Scenario, path: str | PathLike[str], *, kept: Mapping[str, Outcome] | None = None
) -> None:
    """Write a project file. `kept` replaces the scenarios that it keeps for the Compare page."""
    project = project_of(outcome)
    if not isinstance(kept, Mapping | None):
        raise TypeError(f'kept must map names to outcomes, as in {{"Before": outcome}}, not be a {type(kept).__name__}')
    if kept is not None:
        project = replace(project, kept={})
        for name, other in kept.items():
            require_outcome(other)
            project = with_kept(
                project, str(name), Kept(other.scenario, other.plan, in_force(other.problem, other.locks))
            )
    write_atomically(Path(path), project_bytes(project))


def open_project(path: str | PathLike[str], **search: Any) -> Outcome:
    """The saved plan, checked and priced. A project that has no valid plan is planned, with `solve`'s keywords."""
    require_keywords(search)
    project = read_project(Path(path))
    with at(str(path)):
        return planned(project, **search)


def planned(project: Project, **search: Any) -> Outcome:
    day = build_day(project.scenario)
    notices = project.plan_faults(day)
    set_aside = set_aside_notice(day.problem, project.locks, in_force(day.problem, project.locks))
    if project.plan is not None and not notices:
        return in_project(project, planning.Outcome.of(day, project.plan), set_aside)
    notices = notices or [Message("The project was saved without a plan, so it is planned now.")]
    return in_project(project, plan(project, **search), notices + set_aside)
