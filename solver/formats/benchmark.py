"""What Cordeau's, Solomon's and VRPLIB's files share: rows of numbers, and a day with pick-ups only."""

import math
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from solver.formats import text
from solver.messages import InputError, Message
from solver.problem import Bank, Compensation, Metric, Problem, Resident, Vehicle
from solver.tables import Tables
from solver.validation import quoted, require_at_most

VEHICLE = "vehicle"
NEVER_CLOSES = 1e9


class Row(NamedTuple):
    line: int
    text: str

    @property
    def words(self) -> list[str]:
        return self.text.split()


class Kind(NamedTuple):
    """What makes vehicles alike."""

    capacity: float
    max_duration: float | None = None
    fixed_cost: float = 0
    distance_cost: float = 1


def rows_of(content: str) -> Iterator[Row]:
    """The lines that are neither empty nor comments."""
    for line, row in enumerate(map(str.strip, content.splitlines()), 1):
        if row and not row.startswith("#"):
            yield Row(line, row)


def line_name(line: int) -> Message:
    return Message("line {line}", line=line)


def warn_at(line: int, cause: Message) -> None:
    text.log.warning(Message("{place}: {cause}", place=line_name(line), cause=cause))


def numbers(words: Sequence[str], least: int) -> list[float]:
    if len(words) < least:
        raise InputError(Message("expected at least {least} numbers, but found {found}", least=least, found=len(words)))
    return [number(word) for word in words]


def exactly(words: Sequence[str], count: int) -> list[float]:
    values = numbers(words, 0)
    if len(values) != count:
        raise InputError(Message("expected {count} numbers, but found {found}", count=count, found=len(values)))
    return values


def number(word: str) -> float:
    try:
        value = float(word)
    except ValueError:
        value = math.nan
    if not math.isfinite(value):
        raise InputError(Message("{word} is not a number", word=quoted(word)))
    return value


def require_new_ids(rows: Iterable[Row]) -> None:
    """Refuse two rows that open with the same word."""
    seen: dict[str, int] = {}
    for row in rows:
        if (first := seen.setdefault(node := row.words[0], row.line)) != row.line:
            raise stands_twice(Message("node {node}", node=node), first).within(line_name(row.line))


def stands_twice(name: str, first_line: int) -> InputError:
    return InputError(Message("{name} was already given in line {line}", name=name, line=first_line))


def vehicle_types(kinds: Iterable[Kind]) -> dict[Kind, Vehicle]:
    """A type for each different kind. Several are numbered in the order in which they first appear."""
    different = list(dict.fromkeys(kinds))
    if len(different) > text.MOST_VEHICLE_TYPES:
        raise InputError(
            Message(
                "there are {count} different types of vehicle, over the limit of {most}",
                count=len(different),
                most=text.MOST_VEHICLE_TYPES,
            )
        )
    return {
        kind: Vehicle(id=f"{VEHICLE}-{rank}" if len(different) > 1 else VEHICLE, **kind._asdict())
        for rank, kind in enumerate(different, 1)
    }


def pickup_day(
    name: str,
    banks: Sequence[Bank],
    residents: Sequence[Resident],
    vehicles: Iterable[Vehicle],
    distance: Metric | Tables = "euclidean",
    days: int = 1,
) -> Problem:
    require_at_most("banks", len(banks), text.MOST_BANKS)
    require_at_most("residents", len(residents), text.MOST_RESIDENTS)
    return Problem(
        name=name,
        banks=tuple(banks),
        residents=tuple(residents),
        vehicles=tuple(vehicles),
        compensation=Compensation(gamma=0, beta=0, range=0),
        distance=distance,
        speed=1,
        days=days,
    )
