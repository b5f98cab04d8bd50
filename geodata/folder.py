"""Where downloaded data and saved work are stored."""

import os
from contextlib import suppress
from pathlib import Path

from platformdirs import user_data_path


def data_folder() -> Path:
    """`JEMPUT_HOME`, or the platform's folder for user data. It is made when first written to."""
    chosen = os.environ.get("JEMPUT_HOME")
    return Path(chosen).expanduser() if chosen else user_data_path("jemput", appauthor=False)


def newest_first(folder: Path, pattern: str) -> list[tuple[float, Path]]:
    """The matching files, with the times when they were written. Another process may be removing some meanwhile."""
    found = []
    for path in folder.glob(pattern):
        with suppress(OSError):
            found.append((path.stat().st_mtime, path))
    return sorted(found, reverse=True)


def keep_newest(folder: Path, pattern: str, count: int) -> None:
    for _time, path in newest_first(folder, pattern)[count:]:
        with suppress(OSError):
            path.unlink()


def printable(file_name: str) -> str:
    """A file's name as text. The system may hand over bytes that spell none."""
    return file_name.encode(errors="replace").decode()
