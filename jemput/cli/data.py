"""Manage the real banks, streets and areas stored in the data folder."""

import argparse
from contextlib import suppress
from pathlib import Path
from typing import TYPE_CHECKING

from jemput.cli.address_flags import nameless_streets, on_the_map, require_a_place, tell_of_reading
from jemput.cli.telling import tell
from jemput.language import LANGUAGES, _, number, say
from solver.messages import InputError, Message

if TYPE_CHECKING:
    from geodata.download.http import Step
    from geodata.gazetteer import Gazetteer
    from geodata.store import StoredBanks
    from geodata.streets.streets import Box, Streets

PROGRESS_SECONDS = 3


def add_arguments(parser: argparse.ArgumentParser) -> None:
    actions = parser.add_subparsers(title="actions", metavar="ACTION", required=True)
    download = actions.add_parser("download", help="fetch Yogyakarta's banks and streets", allow_abbrev=False)
    download.add_argument(
        "--around",
        nargs="+",
        type=Path,
        metavar="FILE",
        help="fetch only the streets, around the places or areas in these files",
    )
    add = actions.add_parser("add", help="keep files of banks, streets or named areas", allow_abbrev=False)
    add.add_argument("files", nargs="*", type=Path, metavar="FILE")
    add.add_argument(
        "--areas",
        action="append",
        default=[],
        type=Path,
        metavar="FILE",
        help="take it for areas, even if it has points",
    )
    add.add_argument("--locate", action="store_true", help="place the banks that have an address and no position")
    listing = actions.add_parser("list", help="show what the data folder holds", allow_abbrev=False)
    for action, function in ((download, _download), (add, _add), (listing, _list)):
        action.set_defaults(action=function)
        action.add_argument("--language", choices=LANGUAGES, default=argparse.SUPPRESS, help="of messages")


def run(options: argparse.Namespace) -> int:
    return int(options.action(options))


def _download(options: argparse.Namespace) -> int:
    from geodata import store
    from geodata.download.http import Watch
    from geodata.download.streets import download_streets
    from geodata.download.yogyakarta import download_city

    watch = Watch(_Ticker())
    if options.around:
        store.store_streets(download_streets(_box_around(options.around), watch))
        return _list(options)
    fetched = download_city(watch)
    tell(*fetched.notes, *(f"jemput: {say(failure)}" for failure in fetched.failures))
    _list(options)
    return 2 if fetched.failures else 0


def _box_around(paths: list[Path]) -> "Box":
    from geodata.download.streets import box_around
    from geodata.reading import read_banks
    from geodata.reading.areas import holds_areas, read_areas
    from geodata.scenario import Scenario

    maps = [path for path in paths if holds_areas(path)]
    # Located on no map, a list of addresses is not refused, and adds nothing to the box.
    readings = [read_banks(path, locate=Scenario(banks=(), residents=())) for path in paths if path not in maps]
    places = [place for reading in readings for place in reading.places]
    if not (places or maps):
        raise InputError(
            Message(
                "{files}: there are only addresses, and these are sent to no server. Give --around a map of the "
                "wards, or a file with the positions of two opposite corners of the area.",
                files=", ".join(map(str, paths)),
            )
        )
    return box_around(places, read_areas(maps))


def _add(options: argparse.Namespace) -> int:
    """Every file is read before any is stored."""
    from geodata import store
    from geodata.reading.areas import merged_areas, read_areas
    from geodata.streets import Streets

    if not (options.files or options.areas):
        raise InputError(Message("give a file of banks, streets or areas to add"))
    tables, street_files, maps = _by_kind(options.files)
    areas, streets = read_areas([*maps, *options.areas]), None
    for path in street_files:
        found = _streets_or_areas(path)
        streets, areas = (found, areas) if isinstance(found, Streets) else (None, merged_areas([areas, found]))
    stored = [_banks(path, streets, areas, options.locate) for path in tables]
    if streets:
        store.store_streets(streets)
    if areas:
        store.store_areas(areas)
    for one in stored:
        store.store_banks(one.banks, one.source, one.waiting)
    return _list(options)


def _by_kind(files: list[Path]) -> tuple[list[Path], list[Path], list[Path]]:
    """The files of banks, of streets and of areas."""
    from geodata.reading.areas import holds_areas
    from geodata.streets.files import holds_streets

    streets = [path for path in files if holds_streets(path)]
    maps = [path for path in files if path not in streets and holds_areas(path)]
    tables = [path for path in files if path not in streets + maps]
    for alike in (streets, tables):
        if len(alike) > 1:
            raise InputError(
                Message(
                    "the data folder keeps one file of banks and one of streets, but these are of one kind: {files}",
                    files=", ".join(map(str, alike)),
                )
            )
    return tables, streets, maps


def _streets_or_areas(path: Path) -> "Streets | Gazetteer":
    """An OpenStreetMap file may hold nothing but boundaries."""
    from geodata.reading.areas import read_areas
    from geodata.streets.files import read_streets

    try:
        return read_streets(path)
    except InputError:
        with suppress(InputError):
            return read_areas(path)
        raise


def _banks(path: Path, streets: "Streets | None", areas: "Gazetteer", locate: bool) -> "StoredBanks":
    from geodata.download.yogyakarta import as_stored
    from geodata.reading import read_banks
    from geodata.scenario import Scenario

    located_in = on_the_map(Scenario(banks=(), residents=(), streets=streets, areas=areas)) if locate else None
    reading = read_banks(path, locate=located_in)
    how_to_load = Message("Store the town's wards and streets first, with jemput data add WARDS STREETS.")
    tell_of_reading(path, reading, located_in, how_to_load)
    require_a_place(path, reading, how_to_load)
    return as_stored(path, reading.places, reading.waiting)


def _list(options: argparse.Namespace) -> int:
    from geodata import store
    from geodata.credits import area_credit, bank_credit, street_credit
    from geodata.folder import data_folder
    from geodata.street_notes import outdated_streets

    tell(*store.damage())
    print(_("Data folder: {folder}", folder=str(data_folder())))
    if stored := store.stored_banks():
        print(say(bank_credit(stored.source)), _("Places: {count}.", count=number(len(stored.banks))))
        if (rough := sum(bool(bank.placed_by) for bank in stored.banks)) or stored.waiting:
            counts = {"rough": number(rough), "waiting": number(len(stored.waiting))}
            print("  " + _("With a rough position: {rough}. Waiting for a position: {waiting}.", **counts))
    else:
        print(_("Banks: none, so the sample's are used."))
    if streets := store.stored_streets():
        print(say(street_credit(streets)), _("Length: {km} km.", km=number(streets.km)))
        print("  " + (_names(streets.names) if streets.names else say(nameless_streets())))
        if streets.outdated:
            print("  " + say(outdated_streets()))
    else:
        print(_("Streets: none, so distances are Manhattan."))
    if areas := store.stored_areas():
        print(say(area_credit(areas)), _names(areas))
    else:
        print(_("Areas: none added."))
    return 0


def _names(names: "Gazetteer") -> str:
    counts = {kind: number(names.count(kind)) for kind in ("ward", "district", "hamlet")}
    areas = _("Wards: {ward}. Districts: {district}. Hamlets: {hamlet}.", **counts)
    streets = names.count("street")
    return _("Named streets: {count}.", count=number(streets)) + " " + areas if streets else areas


class _Ticker:
    def __init__(self) -> None:
        self.last: Step | None = None

    def __call__(self, step: "Step") -> None:
        if self.last is None or step.stage != self.last.stage or step.seconds >= self.last.seconds + PROGRESS_SECONDS:
            self.last = step
            tell(step.message)
