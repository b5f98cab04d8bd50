"""The checks that a scenario's values make of themselves, and its limits."""

from collections import Counter
from collections.abc import Callable, Iterable, Mapping
from typing import Any, Literal, get_args

from geodata.clock import clock
from geodata.day_rules import WEEKDAYS
from solver import validation as valid
from solver.messages import InputError, Message

MOST_BANKS = 2_000
MOST_RESIDENTS = 50_000
# What a rough position was worked out from. The first four are other rows' positions.
PlacedBy = Literal["address", "rt", "rw", "neighbours", "street", "hamlet", "ward", "district"]
PLACED_BY: tuple[PlacedBy, ...] = get_args(PlacedBy)
GIVEN = "given"  # What a table says under placed_by of an exact position.


def require_place(place: Any) -> None:
    valid.require_text("id", place.id)
    require_words("name", place.name)
    require_position(place)
    for name in ("address", "rt", "rw"):
        if (text := getattr(place, name)) is not None:
            require_words(name, text)
    if place.placed_by is not None or place.within_m is not None:
        valid.require_choice("placed_by", place.placed_by, PLACED_BY)
        valid.require_positive("within_m", place.within_m)


def require_position(place: Any) -> None:
    if abs(valid.require_number("lat", place.lat)) > 90 or abs(valid.require_number("lon", place.lon)) > 180:
        raise InputError(
            Message("latitude {lat}, longitude {lon} is no place on Earth", lat=str(place.lat), lon=str(place.lon))
        )


def require_words(name: str, value: object) -> None:
    if value != "":
        valid.require_text(name, value)


def require_amounts(owner: object, required: tuple[str, ...] = (), optional: tuple[str, ...] = ()) -> None:
    for name in required + optional:
        if (value := getattr(owner, name)) is not None or name in required:
            valid.require_non_negative(name, value)


def tidy(owner: object, checked: Callable[[str, Any], Any], *names: str) -> None:
    """Put these fields of a frozen value into their one form, unless they are None."""
    for name in names:
        if (value := getattr(owner, name)) is not None:
            object.__setattr__(owner, name, checked(name, value))


def checked_weekday_hours(name: str, hours: object) -> dict[str, tuple[float, float]] | None:
    pairs = hours.values() if isinstance(hours, Mapping) else [None]
    if not isinstance(hours, Mapping) or not all(isinstance(one, list | tuple) and len(one) == 2 for one in pairs):
        raise InputError(Message("hours must give two times for each day, not {value}", value=valid.quoted(hours)))
    for weekday, (opens, closes) in hours.items():
        valid.require_choice(name, weekday, WEEKDAYS)
        valid.require_non_negative(f"{name}.{weekday}", opens)
        valid.require_non_negative(f"{name}.{weekday}", closes)
        valid.require_order(f"{name}.{weekday}: opens", opens, "closes", closes)
    return {weekday: (hours[weekday][0], hours[weekday][1]) for weekday in WEEKDAYS if weekday in hours} or None


def require_limit(name: str, value: float | None) -> None:
    if value is not None:
        valid.require_positive(name, value)


def require_period(owner: object, first: str, last: str) -> None:
    start, end = getattr(owner, first), getattr(owner, last)
    if start is not None and end is not None and start > end:
        values = {"first_name": first, "first": clock(start), "last_name": last, "last": clock(end)}
        raise InputError(Message("{first_name} ({first}) is after {last_name} ({last})", **values))


def require_switch(name: str, value: object) -> None:
    if value not in (True, False):
        raise InputError(Message("{name} must be true or false, not {value}", name=name, value=valid.quoted(value)))


def require_unique(ids: Iterable[str]) -> None:
    for name, count in Counter(ids).most_common(1):
        if count > 1:
            raise InputError(Message("the id {id} is used {count} times", id=valid.quoted(name), count=count))


def require_size(banks: int, residents: int) -> None:
    if banks > MOST_BANKS:
        raise InputError(Message("{count} banks are more than the limit of {most}", count=banks, most=MOST_BANKS))
    if residents > MOST_RESIDENTS:
        raise InputError(
            Message("{count} residents are more than the limit of {most}", count=residents, most=MOST_RESIDENTS)
        )


def required_ids(name: str, ids: object) -> tuple[str, ...]:
    if isinstance(ids, str) or not isinstance(ids, Iterable) or not (listed := tuple(ids)):
        raise InputError(Message("{name} must list at least one id, not {value}", name=name, value=valid.quoted(ids)))
    for one in listed:
        valid.require_text(name, one)
    require_unique(listed)
    return listed
