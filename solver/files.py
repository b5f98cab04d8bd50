"""Writing a file so that a crash leaves the old one or the new one, never half of either."""

import os
import secrets
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path

from solver.messages import InputError, Message


def write_atomically(path: Path, content: bytes | Iterable[bytes]) -> None:
    """A large file may come in parts, so that it is never whole in memory."""
    parts = [content] if isinstance(content, bytes) else content
    if path.exists() and not path.is_file():
        # A device or a pipe must not be replaced, and a folder refuses by its own name.
        with path.open("wb") as file:
            file.writelines(parts)
        return
    target = path.resolve()
    target.parent.mkdir(parents=True, exist_ok=True)
    draft = _draft_in(target.parent)
    try:
        with draft.open("xb") as file:
            file.writelines(parts)
            file.flush()
            os.fsync(file.fileno())
        draft.replace(target)
    except OSError as error:
        raise OSError(error.errno, error.strerror, str(path)) from error
    finally:
        draft.unlink(missing_ok=True)


def require_writable(path: Path, spare: Path) -> None:
    """Refuse, before any long work, an output that cannot be written or that is the input `spare`."""
    if path.is_dir():
        raise InputError(Message("{path} is a folder, not a file", path=str(path)))
    if path.exists() and path.samefile(spare):
        raise InputError(Message("{path} is the input, and would be overwritten", path=str(path)))
    nearest = next(place for place in (path, *path.absolute().parents) if place.exists())
    if not (os.access(path, os.W_OK) if nearest is path else takes_files(nearest)):
        raise InputError(Message("{path} cannot be written there", path=str(path)))


def takes_files(folder: Path) -> bool:
    """Found by one try. On Windows `os.access` ignores permissions, and `tempfile` then tries two billion names."""
    probe = _draft_in(folder)
    try:
        probe.open("xb").close()
    except OSError:
        return False
    with suppress(OSError):
        probe.unlink()
    return True


def _draft_in(folder: Path) -> Path:
    return folder / f".{secrets.token_hex(8)}.part"
