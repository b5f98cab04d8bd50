"""Checks of single values, each refusing with the value's name and what was given."""

import math
from numbers import Real

from solver.messages import InputError, Message

LARGEST = 1e15  # Beyond this a float no longer holds whole units.
SMALLEST = 1e-100  # Of what must be positive, so that dividing by it gives a finite number.
LEAST_SPEED_FACTOR = 1e-6  # Travel times are divided by it, and must stay finite.


def quoted(value: object) -> str:
    """A value as a message shows it, cut short if long."""
    text = "null" if value is None else repr(value)
    return text if len(text) <= 60 else text[:57] + "..."


def require_number(name: str, value: object) -> float:
    # The exact types come first because the abstract test is slow over 20,000 residents.
    if type(value) not in (int, float) and (isinstance(value, bool) or not isinstance(value, Real)):
        raise InputError(Message("{name} must be a number, not {value}", name=name, value=quoted(value)))
    number: float = value  # type: ignore[assignment]
    if abs(number) > LARGEST or math.isnan(number):
        raise InputError(Message("{name} must be finite and at most 1e15, not {value}", name=name, value=quoted(value)))
    return number


def require_non_negative(name: str, value: object) -> None:
    if require_number(name, value) < 0:
        raise InputError(Message("{name} must not be negative, but is {value}", name=name, value=quoted(value)))


def require_positive(name: str, value: object) -> None:
    if (number := require_number(name, value)) <= 0:
        raise InputError(Message("{name} must be above zero, but is {value}", name=name, value=quoted(value)))
    if number < SMALLEST:
        raise InputError(Message("{name} must be at least 1e-100, not {value}", name=name, value=quoted(value)))


def require_count(name: str, value: object) -> None:
    if require_number(name, value) % 1:
        raise InputError(Message("{name} must be a whole number, not {value}", name=name, value=quoted(value)))
    require_non_negative(name, value)


def require_at_most(name: str, count: int, most: int) -> None:
    if count > most:
        raise InputError(
            Message("there are {count} {name}, over the limit of {most}", count=count, name=name, most=most)
        )


def require_type(name: str, value: object, kind: type) -> None:
    """A wrong type is a program's mistake, not a user's."""
    if not isinstance(value, kind):
        raise TypeError(f"{name} must be a {kind.__name__}, not {type(value).__name__}")


def require_trips_and_speed(max_trips: object, unload_time: object, speed_factor: object) -> None:
    require_positive("max_trips", max_trips)
    require_count("max_trips", max_trips)
    require_non_negative("unload_time", unload_time)
    require_positive("speed_factor", speed_factor)
    if require_number("speed_factor", speed_factor) < LEAST_SPEED_FACTOR:
        raise InputError(Message("speed_factor must be at least 0.000001, not {value}", value=quoted(speed_factor)))


def require_text(name: str, value: object) -> None:
    if not isinstance(value, str) or not value or not _is_encodable(value):
        raise InputError(Message("{name} must be text that is not empty, not {value}", name=name, value=quoted(value)))


def require_choice(name: str, value: object, choices: tuple[str, ...]) -> None:
    if value not in choices:
        raise InputError(
            Message(
                "{name} must be one of {choices}, not {value}",
                name=name,
                choices=", ".join(choices),
                value=quoted(value),
            )
        )


def require_order(first_name: str, first: float, last_name: str, last: float) -> None:
    if first > last:
        raise InputError(
            Message(
                "{first_name} ({first}) is after {last_name} ({last})",
                first_name=first_name,
                first=first,
                last_name=last_name,
                last=last,
            )
        )


def _is_encodable(text: str) -> bool:
    """JSON can spell half a surrogate pair, which no file can then hold."""
    return text.isascii() or not any("\ud800" <= letter <= "\udfff" for letter in text)
