"""numba's wheel for Windows needs Microsoft's C++ library, which neither it nor Python's installer brings."""

import ctypes
import sys
from importlib import import_module

from solver.messages import InputError, Message

INSTALLER = "https://aka.ms/vs/17/release/vc_redist.x64.exe"


def require_windows_runtime() -> None:
    """Say what to install, in place of a traceback that ends in "DLL load failed"."""
    if sys.platform != "win32":
        return
    try:
        ctypes.CDLL("msvcp140.dll")
    except OSError:
        try:
            import_module("numba")  # Slow, but some Pythons keep a copy where only their own imports look.
        except ImportError:
            raise InputError(
                Message(
                    "MSVCP140.dll is missing. Install Microsoft's Visual C++ Redistributable, and start again: {url}",
                    url=INSTALLER,
                )
            ) from None
