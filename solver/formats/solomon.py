"""Solomon's files, and Gehring and Homberger's: a name, the fleet, and a table whose first row is the depot."""

import re
from collections.abc import Sequence

from solver.formats.benchmark import (
    VEHICLE,
    Kind,
    Row,
    exactly,
    line_name,
    number,
    pickup_day,
    require_new_ids,
    rows_of,
    vehicle_types,
    warn_at,
)
from solver.formats.records import at
from solver.messages import InputError, Message
from solver.problem import Bank, Problem, Resident
from solver.validation import quoted, require_count, require_positive

COLUMNS = 7
TITLES = ("X", "Y", "DEMAND", "READY", "DUE", "SERVICE")  # After the customer's number.
FLEET = ("NUMBER", "CAPACITY")
FILLERS = frozenset({"VEHICLE", "VEHICLES", "CUSTOMER", "CUSTOMERS", "CUST", "NO", "ID", "OF", "COORD", "TIME", "DATE"})
KNOWN = FILLERS.union(TITLES, FLEET)
TOKEN = re.compile(r"(?:[XY](?=COORD)|CUST(?=NO)|(?:READY|DUE|SERVICE)(?=TIME|DATE))|[^\W\d_]+|[-+]?\d[^\s:=]*")
HEADING = re.compile(r"(VEHICLES?|NUMBER|CAPACITY|CUST|CUSTOMERS?)(:|\s|$)", re.IGNORECASE)
SIGN = re.compile(r"CUST.*X.?COORD|NUMBER\W+CAPACITY|^VEHICLES?(\W+NUMBER\b.*)?\W*$", re.IGNORECASE)


def looks_like_solomon(opening: Sequence[Row]) -> bool:
    """By its headings, or by its shape where a copy has none."""
    shape = [len(row.words) for row in opening if _is_numbers(row)]
    return any(SIGN.search(row.text) for row in opening) or shape[:2] == [2, COLUMNS]


def read_solomon(text: str, name: str) -> Problem:
    rows = [row for row in rows_of(text) if row.text.upper() != "EOF" and row.text.strip("-=_ \t")]
    if rows and _is_name(rows[0]):
        name = rows.pop(0).text
    start = next((n for n, row in enumerate(rows) if row.text[0].isdigit() and len(row.words) > 3), len(rows))
    vehicles, capacity = _fleet(rows[:start])
    if not (table := rows[start:]):
        raise InputError(Message("{key} is missing", key="CUSTOMER"))
    bank = _bank(table[0], len(table) if vehicles is None else int(vehicles))
    residents = [_resident(row) for row in table[1:]]
    require_new_ids(table)
    return pickup_day(name, [bank], residents, vehicle_types([Kind(capacity)]).values())


def _is_numbers(row: Row) -> bool:
    return re.fullmatch(r"[-+.\d\s]+", row.text) is not None


def _is_name(row: Row) -> bool:
    return not HEADING.match(row.text) and not (_is_numbers(row) and len(row.words) > 1)


def _fleet(rows: list[Row]) -> tuple[float | None, float]:
    """The count and the capacity. Each number belongs to the first label before it that has none yet."""
    given: dict[str, float] = {}
    labels: list[str] = []
    titles: list[str] = []
    for row in rows:
        with at(line_name(row.line)):
            tokens = row.words if _is_numbers(row) else TOKEN.findall(row.text.upper())
            for before, token in zip(["", *tokens], tokens, strict=False):
                if not token.isalpha():
                    label = _label(labels, before, given, token)
                    given[label] = number(token)
                    (require_count if label == "NUMBER" else require_positive)(label, given[label])
                elif token not in KNOWN:
                    raise InputError(Message("{word} is no part of Solomon's format", word=quoted(token)))
                labels += [token] if token in FLEET and not before.startswith("CUST") else []
                titles += [token] if token in TITLES else []
            if tuple(titles) != TITLES[: len(titles)]:
                raise InputError(Message("the columns must be in the order {titles}", titles=", ".join(TITLES)))
    for label in (*labels, "CAPACITY"):
        if label not in given:
            raise InputError(Message("{key} is missing", key=label))
    return given.get("NUMBER"), given["CAPACITY"]


def _label(labels: list[str], before: str, given: dict[str, float], word: str) -> str:
    candidates = ["NUMBER"] if before.startswith("VEHICLE") else labels or FLEET
    for label in candidates:
        if label not in given:
            return label
    raise InputError(Message("{word} is no part of Solomon's format", word=quoted(word)))


def _bank(row: Row, vehicles: int) -> Bank:
    with at(line_name(row.line)):
        _, x, y, demand, opens, closes, service_time = exactly(row.words, COLUMNS)
        if demand:
            raise InputError(Message("the first place must be the depot, but it has a demand"))
        bank = Bank(id=row.words[0], x=x, y=y, opens=opens, closes=closes, fleet={VEHICLE: vehicles})
    if service_time:
        warn_at(row.line, Message("a depot's demand and service time are not used"))
    return bank


def _resident(row: Row) -> Resident:
    with at(line_name(row.line)):
        _, x, y, waste, earliest, latest, service_time = exactly(row.words, COLUMNS)
        return Resident(
            id=row.words[0],
            x=x,
            y=y,
            service="pickup",
            waste=waste,
            service_time=service_time,
            earliest=earliest,
            latest=latest,
        )
