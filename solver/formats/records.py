"""Taking values out of parsed JSON, with errors that say where a document has the wrong shape."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from solver.days import MOST_DAYS
from solver.messages import InputError, Message
from solver.validation import quoted, require_number

VERSION = 2  # The newest. A file is written as the oldest that can hold it.


@contextmanager
def at(place: str) -> Iterator[None]:
    """Lead any input error by the place where it was met."""
    try:
        yield
    except InputError as error:
        raise error.within(place) from None


def as_record(value: object) -> dict[str, Any]:
    if not isinstance(value, dict):
        raise InputError(Message("expected a record of names and values, not {value}", value=quoted(value)))
    return value


def entry(record: object, key: str) -> Any:
    if key not in (values := as_record(record)):
        raise InputError(Message("{key} is missing", key=key))
    return values[key]


def list_entry(record: object, key: str) -> list[Any]:
    if not isinstance(value := entry(record, key), list):
        raise InputError(Message("{key} must be a list, not {value}", key=key, value=quoted(value)))
    return value


def is_day(value: object) -> bool:
    """Whether it can be the number of a day. Some programs write every number with a decimal point."""
    return type(value) in (int, float) and value in range(1, MOST_DAYS + 1)


def require_format(document: object, name: str, newest: int = VERSION) -> int:
    """The document's version, from 1 to `newest`."""
    if (found := as_record(document).get("format")) != name:
        raise InputError(Message("this is not a {name} file: its format is {found}", name=name, found=quoted(found)))
    if (version := require_number("version", entry(document, "version"))) not in range(1, newest + 1):
        raise InputError(
            Message(
                "the file has version {version}, and this Jemput reads version {known}; a newer Jemput may read it",
                version=quoted(version),
                known=newest,
            )
        )
    return int(version)
