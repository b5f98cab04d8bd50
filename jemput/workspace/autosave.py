"""Saving each tab's work in the data folder as it changes, and finding it again."""

import secrets
from contextlib import suppress
from dataclasses import dataclass
from datetime import datetime
from functools import lru_cache
from pathlib import Path

from geodata.folder import data_folder, newest_first
from jemput.projects.file import MOST_BYTES, SUFFIX, ProjectSummary, project_bytes, read_summary
from jemput.projects.project import Project
from solver.files import write_atomically
from solver.messages import InputError

MOST_WORKS = 20


@dataclass(frozen=True)
class Saved:
    path: Path
    when: datetime
    about: ProjectSummary


def autosave_folder() -> Path:
    return data_folder() / "autosave"


class Autosave:
    """One tab's file, which no other tab writes to."""

    def __init__(self) -> None:
        self.path = autosave_folder() / f"{secrets.token_hex(8)}{SUFFIX}"
        self._saved: Project | None = None

    def save(self, project: Project) -> None:
        if project is self._saved and self.path.exists():
            return
        write_atomically(self.path, project_bytes(project))
        self._saved = project
        _prune()


def saved_work(other_than: Path | None = None, most: int = MOST_WORKS) -> list[Saved]:
    """What can be gone on from, newest first. Copies of the same work count once."""
    found: dict[str, Saved] = {}
    for time, path in newest_first(autosave_folder(), f"*{SUFFIX}"):
        if path != other_than and len(found) < most and (about := _summary(path)):
            found.setdefault(about.fingerprint, Saved(path, datetime.fromtimestamp(time), about))
    return list(found.values())


def forget(other_than: Path) -> None:
    for path in set(autosave_folder().glob(f"*{SUFFIX}")) - {other_than}:
        path.unlink(missing_ok=True)


def _prune() -> None:
    """Leave the newest distinct works. Of each, the oldest copy stays too: the tab of the newest may yet change it."""
    files = newest_first(autosave_folder(), f"*{SUFFIX}")
    if len(files) <= MOST_WORKS:
        return
    copies: dict[object, list[Path]] = {}
    for _time, path in files:
        about = _summary(path)
        copies.setdefault(about.fingerprint if about else path, []).append(path)
    for age, paths in enumerate(copies.values()):
        for path in paths[1:-1] if age < MOST_WORKS else paths:
            with suppress(OSError):
                path.unlink()


def _summary(path: Path) -> ProjectSummary | None:
    """None for a file that is damaged or gone."""
    try:
        status = path.stat()
        return _read_summary(path, (status.st_mtime_ns, status.st_size, status.st_ino))
    except (InputError, OSError):
        return None


@lru_cache(maxsize=4 * MOST_WORKS)
def _read_summary(path: Path, _revision: tuple[int, ...]) -> ProjectSummary:
    with path.open("rb") as file:
        return read_summary(file.read(MOST_BYTES + 1))
