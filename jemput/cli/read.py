"""Print a file of banks or residents as it was understood, as CSV."""

import argparse
import sys
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from jemput.language import _, say


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", type=Path, metavar="FILE", help="a table or a map file")
    parser.add_argument("--as", dest="kind", choices=("banks", "residents"), required=True, help="what it lists")
    parser.add_argument(
        "--banks", type=Path, metavar="FILE", help="the banks by which repairs are judged (default: the city's)"
    )
    group = parser.add_argument_group("where the file is ambiguous")
    group.add_argument(
        "--column",
        action="append",
        default=[],
        type=_assignment,
        metavar="FIELD=HEADER",
        help="take a field from this column, named by header or letter; FIELD= leaves it unread; may be repeated",
    )
    group.add_argument("--sheet", metavar="NAME", help="the sheet, layer or file in a zip")
    group.add_argument("--utm-zone", metavar="ZONE", help="of positions in metres, such as 49S")
    group.add_argument("--encoding", metavar="NAME", help="of a text file, such as cp1252")


def run(options: argparse.Namespace) -> int:
    from geodata.folder import printable
    from geodata.reading import Reading, read_banks, read_residents, summarise
    from geodata.reading.writing import write_csv

    banks = read_banks(options.banks, near=_city_banks()).places if options.banks else None
    choices: dict[str, Any] = {
        "near": [(bank.lat, bank.lon) for bank in banks] if banks else _city_banks(),
        "columns": dict(options.column),
        "sheet": options.sheet,
        "utm_zone": options.utm_zone,
        "encoding": options.encoding,
    }
    reading: Reading[Any] = (
        read_banks(options.file, **choices)
        if options.kind == "banks"
        else read_residents(options.file, banks=banks, **choices)
    )
    taken = ", ".join(f"{field}={header}" for field, header in reading.columns.items())
    for line in (_("Columns used: {columns}", columns=taken), *map(say, summarise(reading.notes))):
        print(f"{printable(options.file.name)}: {line}", file=sys.stderr)
    write_csv(reading.places, options.kind, sys.stdout)
    return 0


def _assignment(text: str) -> tuple[str, str | None]:
    field, equals, header = text.partition("=")
    if not equals:
        raise argparse.ArgumentTypeError(f"{text!r} is not FIELD=HEADER, as in name=Nama")
    return field.strip().lower(), header or None


def _city_banks() -> Iterator[tuple[float, float]]:
    """A generator, so that a file with nothing to repair does not wait for them."""
    from geodata import sample, store

    stored = store.stored_banks()
    yield from ((bank.lat, bank.lon) for bank in (stored.banks if stored else sample.banks()))
