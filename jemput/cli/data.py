"""Manage the real banks and streets stored in the data folder."""

import argparse
from pathlib import Path
from typing import TYPE_CHECKING

from jemput.cli.telling import tell
from jemput.language import LANGUAGES, _, number, say
from solver.messages import InputError, Message

if TYPE_CHECKING:
    from geodata.download.http import Step

PROGRESS_SECONDS = 3


def add_arguments(parser: argparse.ArgumentParser) -> None:
    actions = parser.add_subparsers(title="actions", metavar="ACTION", required=True)
    download = actions.add_parser("download", help="fetch Yogyakarta's banks and streets", allow_abbrev=False)
    download.add_argument(
        "--around",
        nargs="+",
        type=Path,
        metavar="FILE",
        help="fetch only the streets, around the places in these files",
    )
    add = actions.add_parser("add", help="keep a file of banks, a file of streets, or both", allow_abbrev=False)
    add.add_argument("files", nargs="+", type=Path, metavar="FILE")
    listing = actions.add_parser("list", help="show what the data folder holds", allow_abbrev=False)
    for action, function in ((download, _download), (add, _add), (listing, _list)):
        action.set_defaults(action=function)
        action.add_argument("--language", choices=LANGUAGES, default=argparse.SUPPRESS, help="of messages")


def run(options: argparse.Namespace) -> int:
    return int(options.action(options))


def _download(options: argparse.Namespace) -> int:
    from geodata import store
    from geodata.download.http import Watch
    from geodata.download.streets import box_around, download_streets
    from geodata.download.yogyakarta import download_city
    from geodata.reading import read_banks

    watch = Watch(_Ticker())
    if options.around:
        box = box_around(place for path in options.around for place in read_banks(path).places)
        store.store_streets(download_streets(box, watch))
        return _list(options)
    fetched = download_city(watch)
    tell(*fetched.notes, *(f"jemput: {say(failure)}" for failure in fetched.failures))
    _list(options)
    return 2 if fetched.failures else 0


def _add(options: argparse.Namespace) -> int:
    """Every file is read before any is stored."""
    from geodata import store
    from geodata.download.yogyakarta import as_stored
    from geodata.reading import read_banks, summarise
    from geodata.streets.files import holds_streets, read_streets

    streets = [path for path in options.files if holds_streets(path)]
    tables = [path for path in options.files if path not in streets]
    for files in (streets, tables):
        if len(files) > 1:
            raise InputError(
                Message(
                    "the data folder keeps one file of banks and one of streets, but these are of one kind: {files}",
                    files=", ".join(map(str, files)),
                )
            )
    stored = None
    for path in tables:
        reading = read_banks(path)
        tell(*(f"{path.name}: {say(note)}" for note in summarise(reading.notes)))
        stored = as_stored(path, reading.places)
    for path in streets:
        store.store_streets(read_streets(path))
    if stored:
        store.store_banks(stored.banks, stored.source)
    return _list(options)


def _list(options: argparse.Namespace) -> int:
    from geodata import store
    from geodata.credits import bank_credit, street_credit
    from geodata.folder import data_folder

    tell(*store.damage())
    print(_("Data folder: {folder}", folder=str(data_folder())))
    if stored := store.stored_banks():
        print(say(bank_credit(stored.source)), _("Places: {count}.", count=number(len(stored.banks))))
    else:
        print(_("Banks: none, so the sample's are used."))
    if streets := store.stored_streets():
        print(say(street_credit(streets)), _("Length: {km} km.", km=number(streets.km)))
    else:
        print(_("Streets: none, so distances are Manhattan."))
    return 0


class _Ticker:
    def __init__(self) -> None:
        self.last: Step | None = None

    def __call__(self, step: "Step") -> None:
        if self.last is None or step.stage != self.last.stage or step.seconds >= self.last.seconds + PROGRESS_SECONDS:
            self.last = step
            tell(step.message)
