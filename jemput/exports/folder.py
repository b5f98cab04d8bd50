"""Writing a plan's files into a folder that may hold an earlier plan's, and files of the user's own."""

import re
import zlib
from collections.abc import Callable, Container, Iterable, Iterator, Mapping
from contextlib import suppress
from itertools import chain
from pathlib import Path
from zipfile import BadZipFile, ZipFile

from jemput.exports.calendars import PRODUCT
from jemput.exports.files import (
    CALENDARS_FOLDER,
    DATED_PLAN_FILES,
    MESSAGES_FILE,
    ROUTES_FOLDER,
    SCHEDULES_FILE,
    WHOLE_PLAN_FILES,
    exports,
)
from jemput.exports.gpx import CREATOR
from jemput.exports.notices import MESSAGES_MARK
from jemput.language import say
from jemput.planning.outcome import Outcome
from jemput.projects.file import project_bytes
from jemput.projects.project import Project
from solver import Tables
from solver.files import takes_files, write_atomically
from solver.formats import json_text, problem_parts
from solver.formats.plan_json import plan_to_json
from solver.formats.problem_json import FORMAT as PROBLEM_FORMAT
from solver.messages import InputError, Message

Writer = Callable[[], bytes | Iterable[bytes]]
PLAN_FILE, PROJECT_FILE, PROBLEM_FILE = "plan.json", "project.jemput", "problem.json"
MOVES_FILE = "changed-dates.xlsx"
FIXED_NAMES = (PLAN_FILE, PROJECT_FILE, PROBLEM_FILE, *WHOLE_PLAN_FILES, *DATED_PLAN_FILES)
MOST_TABLE_PLACES = 2500
SUBFOLDERS = (ROUTES_FOLDER, CALENDARS_FOLDER)
# Files that not every plan has: the pattern of the name, and a mark in the content.
_OPTIONAL_FILES = {
    re.escape(PROBLEM_FILE): f'{{\n "format": "{PROBLEM_FORMAT}"',
    re.escape(MESSAGES_FILE): MESSAGES_MARK,
    re.escape(SCHEDULES_FILE): "/Creator (Jemput)",
    re.escape(MOVES_FILE): "<dc:creator>Jemput</dc:creator>",
    rf"{ROUTES_FOLDER}/(\d{{4}}-\d\d-\d\d-)?route-\d{{2,}}\.gpx": f'creator="{CREATOR}"',
    rf"{CALENDARS_FOLDER}/bank-\d{{2,}}[a-z0-9-]*\.ics": f"PRODID:{PRODUCT}",
}


def plan_files(outcome: Outcome, project: Project) -> dict[str, Writer]:
    """Every file of a plan's folder. The plan comes first, so that it is not lost if the rest is interrupted."""
    problem = outcome.day.problem
    files: dict[str, Writer] = {
        PLAN_FILE: lambda: json_text(plan_to_json(problem, outcome.plan, say) | {"settled": outcome.settled}).encode(),
        PROJECT_FILE: lambda: project_bytes(project),
    }
    if not isinstance(problem.distance, Tables) or len(problem.places) <= MOST_TABLE_PLACES:
        files[PROBLEM_FILE] = lambda: problem_parts(problem)
    return files | exports(outcome)


def require_usable(folder: Path, names: Iterable[str], inputs: Iterable[Path]) -> None:
    """Refuse, before any long work, a folder that cannot take these files, or where one would replace an input."""
    for place in (folder, *(folder / name for name in SUBFOLDERS)):
        nearest = next(each for each in (place, *place.absolute().parents) if each.exists() or each.is_symlink())
        if not nearest.is_dir():
            raise InputError(Message("{path} is a file, not a folder", path=str(nearest)))
        if not takes_files(nearest):
            raise InputError(Message("{path} cannot be written there", path=str(place)))
    inputs = [path for path in inputs if path.exists()]
    for path in (folder / name for name in names):
        if path.is_dir():
            raise InputError(Message("{path} is a folder, not a file", path=str(path)))
        if path.exists() and any(map(path.samefile, inputs)):
            raise InputError(Message("{path} is the input, and would be overwritten", path=str(path)))


def write_folder(folder: Path, files: Mapping[str, Writer]) -> None:
    """Write all that can be written, as one file may be open in another program. Then raise the first failure."""
    failures = []
    for name, build in files.items():
        try:
            write_atomically(folder / name, build())
        except OSError as error:
            failures.append(error)
    for path in list(_earlier_output(folder, files)):
        path.unlink()
    for name in SUBFOLDERS:
        with suppress(OSError):
            (folder / name).rmdir()  # Only if it is empty.
    if failures:
        raise failures[0]


def _earlier_output(folder: Path, current: Container[str]) -> Iterator[Path]:
    """Files that this plan does not have, known as ours by both name and content."""
    for path in chain(folder.glob("*"), *((folder / name).glob("*") for name in SUBFOLDERS)):
        name = path.relative_to(folder).as_posix()
        marks = (mark for pattern, mark in _OPTIONAL_FILES.items() if re.fullmatch(pattern, name))
        if name not in current and any(_holds(path, mark) for mark in marks):
            yield path


def _holds(path: Path, mark: str) -> bool:
    """A PDF names its maker far in, and a workbook in a packed part. The others open with their mark."""
    if not path.is_file():
        return False
    if path.suffix == ".xlsx":
        try:
            with ZipFile(path) as book, book.open("docProps/core.xml") as part:
                return mark.encode() in part.read(4000)
        except (BadZipFile, KeyError, RuntimeError, zlib.error):
            return False
    with path.open("rb") as file:
        return mark.encode() in file.read(-1 if path.suffix == ".pdf" else 600)
