"""Yogyakarta's real banks and streets: into the data folder from their publishers, or from files."""

import io
import os
import zipfile
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from datetime import date
from pathlib import Path

from geodata import store
from geodata.download.http import Watch, fetch
from geodata.download.streets import download_streets
from geodata.folder import printable
from geodata.projection import Points, positions
from geodata.scenario import BankSite, Source, Waiting
from geodata.validation import require_size
from solver.messages import InputError, Message

BANKS_URL = "https://www.google.com/maps/d/kml?forcekml=1&mid=1zvmwKLiUlW0xpqzvYB-XkNahcR3DdcA"
MAP_TITLE = b"bank sampah kota yogyakarta"
CITY = (-7.85, 110.33, -7.75, 110.42)
MOST_BYTES = 20 * 2**20


@dataclass
class Fetched:
    """What a download came to. One part may arrive though the other fails."""

    banks: bool = False
    streets: bool = False
    notes: list[Message] = field(default_factory=list)
    failures: list[Message] = field(default_factory=list)


def download_city(watch: Watch, *, only_missing: bool = False) -> Fetched:
    """Fetch both parts, and keep each that arrives whole. A part that fails leaves the data folder as it was."""
    fetched = Fetched(banks=only_missing and _has_banks(), streets=only_missing and _has_streets())
    for part, there in ((_store_banks, fetched.banks), (_store_streets, fetched.streets)):
        try:
            if not there:
                part(watch, fetched)
        except InputError as error:
            fetched.failures.append(error.message)
        except OSError as error:
            fetched.failures.append(
                Message("{file} could not be written: {cause}", file=error.filename, cause=error.strerror)
            )
    return fetched


def _has_banks() -> bool:
    stored = store.stored_banks()
    return stored is not None and stored.source.kind == "city"


def _has_streets() -> bool:
    streets = store.stored_streets()
    return streets is not None and not streets.outdated and _in_city(streets.degrees)


def _store_banks(watch: Watch, fetched: Fetched) -> None:
    from geodata.reading import read_banks, summarise  # Slow to import, and the first page imports this module.

    try:
        reply = fetch(os.environ.get("JEMPUT_BANKS_URL") or BANKS_URL, "banks", MOST_BYTES, watch)
        reading = read_banks(
            reply, name="banks.kmz" if reply.startswith(b"PK") else "banks.kml", near=[CITY[:2], CITY[2:]]
        )
        require_size(len(reading.places), 0)
        if not _in_city(positions(reading.places)):
            raise InputError(Message("the map that came does not show Yogyakarta"))
    except InputError as error:
        raise InputError(Message("The banks were not downloaded: {cause}", cause=error.message)) from None
    store.store_banks(_public_facts(reading.places), Source(kind="city", date=date.today().isoformat()))
    fetched.banks = True
    fetched.notes += summarise(note for note in reading.notes if note.kind in ("skipped", "repair"))


def _store_streets(watch: Watch, fetched: Fetched) -> None:
    store.store_streets(download_streets(CITY, watch))
    fetched.streets = True


def as_stored(path: Path, banks: Sequence[BankSite], waiting: Sequence[Waiting[BankSite]] = ()) -> store.StoredBanks:
    """A file's banks as the data folder keeps them. A copy of the city's map is treated as the download is."""
    require_size(len(banks) + len(waiting), 0)
    today = date.today().isoformat()
    if _in_city(positions(banks)) and MAP_TITLE in _kml_head(path).lower():
        return store.StoredBanks(_public_facts(banks), Source(kind="city", date=today))
    return store.StoredBanks(tuple(banks), Source(kind="file", name=printable(path.name), date=today), tuple(waiting))


def _public_facts(banks: Sequence[BankSite]) -> tuple[BankSite, ...]:
    """The map's descriptions hold addresses and leaders' names, which are not ours to keep."""
    public = ("name", "lat", "lon", "opens", "closes", "open_days", "weekday_hours", "placed_by", "within_m")
    return tuple(
        BankSite(id=str(number), **{name: getattr(bank, name) for name in public})
        for number, bank in enumerate(banks, 1)
    )


def _in_city(degrees: Points) -> bool:
    return bool(((degrees >= CITY[:2]) & (degrees <= CITY[2:])).all(axis=1).mean() > 0.5)


def _kml_head(path: Path) -> bytes:
    """What a KML or KMZ says of itself, before its first place."""
    content = path.read_bytes()
    with suppress(zipfile.BadZipFile, StopIteration), zipfile.ZipFile(io.BytesIO(content)) as archive:
        kml = next(name for name in archive.namelist() if name.lower().endswith(".kml"))
        with archive.open(kml) as member:
            content = member.read(4096)
    return content[:4096].partition(b"<Placemark")[0] if b"<kml" in content[:4096] else b""
