"""The real banks, streets and areas stored in the data folder."""

import json
from collections.abc import Callable, Sequence
from dataclasses import asdict, dataclass
from functools import lru_cache
from pathlib import Path
from typing import Any

from geodata.folder import data_folder
from geodata.gazetteer import Gazetteer
from geodata.scenario import BankSite, Source, Waiting
from geodata.streets import Streets
from solver.files import write_atomically
from solver.messages import InputError, Message

BANKS_FILE, STREETS_FILE, AREAS_FILE = "banks.json", "streets.json", "areas.json"


@dataclass(frozen=True)
class StoredBanks:
    banks: tuple[BankSite, ...]
    source: Source
    waiting: tuple[Waiting[BankSite], ...] = ()


def store_banks(banks: Sequence[BankSite], source: Source, waiting: Sequence[Waiting[BankSite]] = ()) -> None:
    document = {"format": "jemput-banks", "version": 1, "source": asdict(source), "banks": list(map(_record, banks))}
    if waiting:
        document["waiting"] = [_record(row.details) for row in waiting]
    write_atomically(data_folder() / BANKS_FILE, json.dumps(document).encode())


def store_streets(streets: Streets) -> None:
    write_atomically(data_folder() / STREETS_FILE, streets.to_bytes())


def store_areas(areas: Gazetteer) -> None:
    write_atomically(data_folder() / AREAS_FILE, areas.to_bytes())


def stored_banks() -> StoredBanks | None:
    """None if there are none, or if their file is damaged: `damage` then says so."""
    stored = _stored(BANKS_FILE, _banks_from_json)
    return stored if isinstance(stored, StoredBanks) else None


def stored_streets() -> Streets | None:
    stored = _stored(STREETS_FILE, Streets.from_json)
    return stored if isinstance(stored, Streets) else None


def stored_areas() -> Gazetteer | None:
    stored = _stored(AREAS_FILE, Gazetteer.from_json)
    return stored if isinstance(stored, Gazetteer) else None


def damage() -> list[Message]:
    """A sentence for each stored file that cannot be used."""
    found = (
        _stored(BANKS_FILE, _banks_from_json),
        _stored(STREETS_FILE, Streets.from_json),
        _stored(AREAS_FILE, Gazetteer.from_json),
    )
    return [stored for stored in found if isinstance(stored, Message)]


def _stored(name: str, parse: Callable[[Any], object]) -> object:
    path = data_folder() / name
    try:
        status = path.stat()
    except OSError:
        return None
    return _load(path, (status.st_mtime_ns, status.st_size, status.st_ino), parse)


@lru_cache(maxsize=3)
def _load(path: Path, _revision: tuple[int, ...], parse: Callable[[Any], object]) -> object:
    try:
        return parse(json.loads(path.read_bytes()))
    except (AttributeError, LookupError, OSError, RecursionError, TypeError, ValueError):
        return Message("{file} cannot be read, and is not used. Download or add the data again.", file=str(path))


def _record(bank: BankSite) -> dict[str, Any]:
    return {name: value for name, value in asdict(bank).items() if value is not None}


def _banks_from_json(document: Any) -> StoredBanks:
    banks = tuple(BankSite(**row) for row in document["banks"])
    waiting = tuple(BankSite(**row) for row in document.get("waiting", ()))
    ids = [bank.id for bank in banks + waiting]
    if document["version"] != 1 or not banks or len(ids) != len(set(ids)):
        raise InputError(Message("the list of banks is damaged"))
    return StoredBanks(banks, Source(**document["source"]), tuple(map(Waiting, waiting)))
