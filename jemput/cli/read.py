"""Print a file of banks or residents as it was understood, as CSV, or save it for a spreadsheet."""

import argparse
import sys
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, Any

from jemput.cli.address_flags import add_address_flags, on_the_map, tell_of_idle, tell_of_reading
from jemput.cli.telling import tell
from jemput.language import _, number, say
from solver.files import require_writable, write_atomically
from solver.messages import InputError, Message

if TYPE_CHECKING:
    from geodata.scenario import Scenario


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", type=Path, metavar="FILE", help="a table or a map file")
    parser.add_argument("--as", dest="kind", choices=("banks", "residents"), required=True, help="what it lists")
    parser.add_argument(
        "--banks", type=Path, metavar="FILE", help="the banks by which repairs are judged (default: the city's)"
    )
    parser.add_argument(
        "--out", type=Path, metavar="FILE", help="write .xlsx or .csv that is safe to open in a spreadsheet"
    )
    add_address_flags(parser).add_argument(
        "--streets", type=Path, metavar="FILE", help="Overpass JSON, .osm or GraphML (default: the data folder's)"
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
    from geodata.reading import Reading, read_banks, read_residents
    from geodata.reading.writing import write_csv

    _require_usable_out(options)
    tell_of_idle(options, "areas", "streets")
    located_in, banks = _map(options) if options.locate else None, None
    choices: dict[str, Any] = {
        "near": _city_banks(),
        "columns": dict(options.column),
        "sheet": options.sheet,
        "utm_zone": options.utm_zone,
        "encoding": options.encoding,
    }
    if options.banks:
        sites = read_banks(options.banks, near=_city_banks(), locate=located_in)
        banks = sites.places
        choices["near"] = [(bank.lat, bank.lon) for bank in sites.places] or choices["near"]
        located_in = located_in and replace(located_in, banks=sites.places, waiting_banks=sites.waiting)
    reading: Reading[Any] = (
        read_banks(options.file, locate=located_in, **choices)
        if options.kind == "banks"
        else read_residents(options.file, banks=banks, locate=located_in, **choices)
    )
    taken = ", ".join(f"{field}={header}" for field, header in reading.columns.items())
    tell(f"{printable(options.file.name)}: " + _("Columns used: {columns}", columns=taken))
    tell_of_reading(options.file, reading, located_in)
    credits = _credits(located_in) if located_in and any(place.placed_by for place in reading.places) else []
    tell(*credits)
    rows = [row for _number, row in reading.every_row()]
    if options.out:
        _save(rows, options, " ".join(map(say, credits)))
    else:
        write_csv(rows, options.kind, sys.stdout, roughness=options.locate)
    return 0


def _map(options: argparse.Namespace) -> "Scenario":
    from geodata import store
    from geodata.reading.areas import read_areas
    from geodata.scenario import Scenario
    from geodata.streets.files import read_streets

    tell(*store.damage())
    stored = store.stored_banks()
    given = Scenario(
        banks=stored.banks if stored else (),
        residents=(),
        streets=read_streets(options.streets) if options.streets else None,
        areas=read_areas(options.areas) if options.areas else None,
    )
    return on_the_map(given)


def _credits(located_in: "Scenario") -> list[Message]:
    from geodata.credits import map_credits  # It brings the GIS libraries, which a plain table can spare.

    return map_credits(located_in)


def _require_usable_out(options: argparse.Namespace) -> None:
    if options.out is None:
        return
    if options.out.suffix.lower() not in (".xlsx", ".csv"):
        raise InputError(Message("--out must end in .xlsx or .csv, not {path}", path=str(options.out)))
    for given in (options.file, options.banks, options.streets, *options.areas):
        if given and given.exists():
            require_writable(options.out, given)


def _save(rows: list[Any], options: argparse.Namespace, credit: str) -> None:
    from geodata.reading.writing import spreadsheet_csv
    from geodata.scenario import Settings
    from jemput.exports.places_workbook import table_workbook

    if options.out.suffix.lower() == ".csv":
        content = spreadsheet_csv(rows, options.kind, roughness=options.locate)
    else:
        content = table_workbook(options.kind, rows, Settings(), credit, roughness=options.locate)
    write_atomically(options.out, content)
    tell(_("Rows written to {file}: {count}.", file=str(options.out), count=number(len(rows))))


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
