"""How much a user's file may hold. docs/files.md states the same figures."""

from geodata.validation import MOST_BANKS, MOST_RESIDENTS
from solver.messages import InputError, Message

MEGABYTE = 1_000_000
FILE_BYTES = 50 * MEGABYTE
UNPACKED_BYTES = 150 * MEGABYTE
ARCHIVE_MEMBERS = 2_000
NESTING = 50
ROWS = 100_000
COLUMNS = 500
VALUES = 2_000_000
CELL_LETTERS = 1_000
PLACES = {"banks": MOST_BANKS, "residents": MOST_RESIDENTS}


def check_table(rows: int, columns: int) -> None:
    if rows > ROWS:
        raise InputError(Message("it has more than {limit} rows. Split it by area.", limit=float(ROWS)))
    if columns > COLUMNS:
        raise InputError(Message("it has more than {limit} columns. Remove those not needed.", limit=float(COLUMNS)))
    check_values(rows * columns)


def check_values(count: int) -> None:
    if count > VALUES:
        raise InputError(Message("it holds more than {limit} values. Remove those not needed.", limit=float(VALUES)))


def check_nesting(depth: int) -> None:
    if depth > NESTING:
        raise InputError(Message("it is nested more than {limit} levels deep.", limit=NESTING))
