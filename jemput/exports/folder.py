"""Writing a plan's files into a folder that may hold an earlier plan's, and files of the user's own."""

import re
from collections.abc import Iterable, Iterator, Mapping
from contextlib import suppress
from pathlib import Path
from tempfile import TemporaryFile

from jemput.exports.files import ROUTES_FOLDER, WHOLE_PLAN_FILES, Builder, exports
from jemput.exports.gpx import CREATOR
from jemput.language import say
from jemput.planning.outcome import Outcome
from jemput.projects.file import project_bytes
from jemput.projects.project import Project
from solver import Tables
from solver.files import write_atomically
from solver.formats import json_text
from solver.formats.plan_json import plan_to_json
from solver.formats.problem_json import FORMAT as PROBLEM_FORMAT
from solver.formats.problem_json import problem_to_json
from solver.messages import InputError, Message

PLAN_FILE, PROJECT_FILE, PROBLEM_FILE = "plan.json", "project.jemput", "problem.json"
FIXED_NAMES = (PLAN_FILE, PROJECT_FILE, PROBLEM_FILE, *WHOLE_PLAN_FILES)
MOST_TABLE_PLACES = 2500
_ROUTE_FILE = re.compile(r"route-\d{2,}\.gpx")


def plan_files(outcome: Outcome, project: Project) -> dict[str, Builder]:
    """Every file of a plan's folder. The plan comes first, so that it is not lost if the rest is interrupted."""
    problem = outcome.day.problem
    files: dict[str, Builder] = {
        PLAN_FILE: lambda: json_text(plan_to_json(problem, outcome.plan, say) | {"settled": outcome.settled}).encode(),
        PROJECT_FILE: lambda: project_bytes(project),
    }
    if not isinstance(problem.distance, Tables) or len(problem.places) <= MOST_TABLE_PLACES:
        files[PROBLEM_FILE] = lambda: json_text(problem_to_json(problem)).encode()
    return files | exports(outcome)


def require_usable(folder: Path, names: Iterable[str], inputs: Iterable[Path]) -> None:
    """Refuse, before any long work, a folder that cannot take these files, or where one would replace an input."""
    for place in (folder, folder / ROUTES_FOLDER):
        nearest = next(each for each in (place, *place.absolute().parents) if each.exists() or each.is_symlink())
        if not nearest.is_dir():
            raise InputError(Message("{path} is a file, not a folder", path=str(nearest)))
        try:
            TemporaryFile(dir=nearest).close()
        except OSError as error:
            raise InputError(Message("{path} cannot be written there", path=str(place))) from error
    inputs = [path for path in inputs if path.exists()]
    for path in (folder / name for name in names):
        if path.is_dir():
            raise InputError(Message("{path} is a folder, not a file", path=str(path)))
        if path.exists() and any(map(path.samefile, inputs)):
            raise InputError(Message("{path} is the input, and would be overwritten", path=str(path)))


def write_folder(folder: Path, files: Mapping[str, Builder]) -> None:
    """Write all that can be written, as one file may be open in another program. Then raise the first failure."""
    failures = []
    for name, build in files.items():
        try:
            write_atomically(folder / name, build())
        except OSError as error:
            failures.append(error)
    for path in list(_earlier_output(folder)):
        if path.relative_to(folder).as_posix() not in files:
            path.unlink()
    with suppress(OSError):
        (folder / ROUTES_FOLDER).rmdir()  # Only if it is empty.
    if failures:
        raise failures[0]


def _earlier_output(folder: Path) -> Iterator[Path]:
    """Files that not every plan has, known as ours by both name and content."""
    if _opens_with(folder / PROBLEM_FILE, f'{{\n "format": "{PROBLEM_FORMAT}"'):
        yield folder / PROBLEM_FILE
    for path in (folder / ROUTES_FOLDER).glob("*.gpx"):
        if _ROUTE_FILE.fullmatch(path.name) and _opens_with(path, f'creator="{CREATOR}"'):
            yield path


def _opens_with(path: Path, mark: str) -> bool:
    if not path.is_file():
        return False
    with path.open("rb") as file:
        return mark.encode() in file.read(600)
