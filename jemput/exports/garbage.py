"""Python looks through all its objects for garbage whenever they have grown by a quarter. Exports can do without."""

import gc
import threading
from collections.abc import Iterator
from contextlib import contextmanager

NEVER = 2**30
_deciding = threading.Lock()


@contextmanager
def full_collections_put_off() -> Iterator[None]:
    """The setting is the whole program's, so of several exports at once only the first changes and restores it."""
    if not _deciding.acquire(blocking=False):
        yield
        return
    usual = gc.get_threshold()
    gc.set_threshold(*usual[:2], NEVER)
    try:
        yield
    finally:
        gc.set_threshold(*usual)
        _deciding.release()
