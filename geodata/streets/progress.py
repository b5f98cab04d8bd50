"""How far a table of distances has come, for a caller several layers up."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar

_listener: ContextVar[Callable[[float], None] | None] = ContextVar("table_listener", default=None)


@contextmanager
def following_tables(listener: Callable[[float], None]) -> Iterator[None]:
    """The listener is told the share of the work that is done. It may raise, to stop the work."""
    token = _listener.set(listener)
    try:
        yield
    finally:
        _listener.reset(token)


def report(share: float) -> None:
    if listener := _listener.get():
        listener(share)
