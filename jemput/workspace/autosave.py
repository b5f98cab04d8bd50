"""Saving each tab's work in the data folder as it changes, and finding it again."""

import secrets
import threading
from contextlib import suppress
from dataclasses import dataclass
from datetime import datetime
from pathlib import Path

from geodata.folder import data_folder, keep_newest, newest_first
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
        self._lock = threading.Lock()

    def save(self, project: Project) -> bool:
        """Whether anything had to be written. An unchanged project is made of the same objects, and compares fast."""
        with self._lock:
            if project == self._saved and self.path.exists():
                return False
            write_atomically(self.path, project_bytes(project))
            self._saved = project
        keep_newest(self.path.parent, f"*{SUFFIX}", MOST_WORKS)
        return True


def saved_work(other_than: Path | None = None, most: int = MOST_WORKS) -> list[Saved]:
    """What can be gone on from, newest first. Copies of the same work count once."""
    found: list[Saved] = []
    seen = set()
    for time, path in newest_first(autosave_folder(), f"*{SUFFIX}"):
        if path != other_than and len(found) < most:
            with suppress(InputError, OSError), path.open("rb") as file:
                content = file.read(MOST_BYTES + 1)
                if hash(content) not in seen:
                    seen.add(hash(content))
                    found.append(Saved(path, datetime.fromtimestamp(time), read_summary(content)))
    return found


def forget(other_than: Path) -> None:
    for path in set(autosave_folder().glob(f"*{SUFFIX}")) - {other_than}:
        path.unlink(missing_ok=True)
