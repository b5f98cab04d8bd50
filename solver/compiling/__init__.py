"""Compiles numba kernels, and keeps them in a cache that cannot go stale.

numba's own cache watches only the file that defines a function, not the helpers compiled into it. So each package
of kernels gets a folder named by a hash of all its sources, and of the helpers here that both annealers use.
"""

import hashlib
import os
import sys
import threading
from collections.abc import Callable
from functools import cache
from pathlib import Path
from typing import Any, TypeVar

import numba
import platformdirs

from solver.files import takes_files

Function = TypeVar("Function", bound=Callable[..., Any])

_config_lock = threading.Lock()


def lean_kernel(function: Function) -> Function:
    """Compile a function that allocates nothing, so that it releases the GIL and is stored between runs."""
    options: dict[str, Any] = {"nogil": True, "_nrt": False, "error_model": "numpy", "no_cfunc_wrapper": True}
    folder = cache_folder(Path(function.__code__.co_filename).parent)
    if folder is None:
        return numba.njit(**options)(function)
    # numba reads this setting once, as it decorates.
    with _config_lock:
        usual, numba.config.CACHE_DIR = numba.config.CACHE_DIR, str(folder)  # type: ignore[attr-defined]
        try:
            return numba.njit(cache=True, **options)(function)
        finally:
            numba.config.CACHE_DIR = usual  # type: ignore[attr-defined]


@cache
def cache_folder(package: Path) -> Path | None:
    """Where this package's kernels are stored, or None if nowhere can be written."""
    switches = [os.environ.get(name, "") for name in ("NUMBA_BOUNDSCHECK", "NUMBA_OPT")]
    digest = hashlib.sha256(repr((sys.version, numba.__version__, str(package), switches)).encode())
    for source in [*sorted(Path(__file__).parent.glob("*.py")), *sorted(package.rglob("*.py"))]:
        digest.update(source.read_bytes())
    homes = [os.environ.get("NUMBA_CACHE_DIR"), platformdirs.user_cache_dir("jemput"), os.environ.get("JEMPUT_HOME")]
    for home in filter(None, homes):
        folder = Path(home, "kernels", f"{package.name}-{digest.hexdigest()[:16]}")
        try:
            folder.mkdir(parents=True, exist_ok=True)
        except OSError:
            continue
        if takes_files(folder):
            return folder
    return None
