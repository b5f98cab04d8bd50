"""Writing a file so that a crash leaves the old one or the new one, never half of either."""

import os
import secrets
from pathlib import Path

from solver.messages import InputError, Message


def write_atomically(path: Path, content: bytes) -> None:
    if path.exists() and not path.is_file():
        # A device or a pipe must not be replaced, and a folder refuses by its own name.
        path.write_bytes(content)
        return
    target = path.resolve()
    target.parent.mkdir(parents=True, exist_ok=True)
    draft = target.with_name(f".{secrets.token_hex(8)}.part")
    try:
        with draft.open("xb") as file:
            file.write(content)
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
    if not os.access(nearest, os.W_OK) or not (nearest is path or nearest.is_dir()):
        raise InputError(Message("{path} cannot be written there", path=str(path)))
