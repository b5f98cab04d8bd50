"""Cordeau's files for the multi-depot problem with time windows (his type 6)."""

from solver.formats.benchmark import VEHICLE, line_name, numbers, pickup_day
from solver.formats.records import at
from solver.messages import InputError, Message
from solver.problem import Bank, Problem, Resident
from solver.validation import require_count, require_positive

WITH_DEPOTS_AND_WINDOWS = 6
FIXED_COLUMNS = 9  # id x y service demand frequency combinations … earliest latest


def read_cordeau(text: str, name: str) -> Problem:
    rows = [(line, words) for line, row in enumerate(text.splitlines(), 1) if (words := row.split())]
    with at(line_name(rows[0][0])):
        vehicles, residents, banks = _counts(rows[0][1])
    if len(rows) != (expected := 1 + 2 * banks + residents):
        raise InputError(
            Message(
                "the first line calls for {expected} lines, but there are {found}", expected=expected, found=len(rows)
            )
        )
    limits = set()
    for line, words in rows[1 : 1 + banks]:
        with at(line_name(line)):
            limits.add(tuple(numbers(words, 2)[:2]))
    if len(limits) > 1:
        raise InputError(Message("the depots differ in duration or capacity, which needs a JSON problem file"))
    max_duration, capacity = limits.pop()
    return pickup_day(
        name,
        [_bank(line, words, vehicles) for line, words in rows[1 + banks + residents :]],
        [_resident(line, words) for line, words in rows[1 + banks : 1 + banks + residents]],
        capacity,
        max_duration or None,
    )


def _counts(words: list[str]) -> tuple[int, int, int]:
    kind, vehicles, residents, banks = numbers(words, 4)[:4]
    if kind != WITH_DEPOTS_AND_WINDOWS:
        raise InputError(Message("only Cordeau's type 6 (depots and time windows) is read, not type {kind}", kind=kind))
    for label, count in (("vehicles", vehicles), ("customers", residents), ("depots", banks)):
        require_count(label, count)
    require_positive("depots", banks)
    return int(vehicles), int(residents), int(banks)


def _row(words: list[str]) -> list[float]:
    row = numbers(words, FIXED_COLUMNS)
    require_count("combinations", row[6])
    return numbers(words, FIXED_COLUMNS + int(row[6]))


def _bank(line: int, words: list[str], vehicles: int) -> Bank:
    with at(line_name(line)):
        _, x, y, *_, opens, closes = _row(words)
        return Bank(id=words[0], x=x, y=y, opens=opens, closes=closes, fleet={VEHICLE: vehicles})


def _resident(line: int, words: list[str]) -> Resident:
    with at(line_name(line)):
        _, x, y, service_time, waste, *_, earliest, latest = _row(words)
        return Resident(
            id=words[0],
            x=x,
            y=y,
            service="pickup",
            waste=waste,
            service_time=service_time,
            earliest=earliest,
            latest=latest,
        )
