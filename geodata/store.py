"""The real banks and streets stored in the data folder."""

import json
from collections.abc import Callable, Sequence
from dataclasses import asdict, dataclass
from functools import lru_cache
from pathlib import Path
from typing import Any

from geodata.folder import data_folder
from geodata.scenario import BankSite, Source
from geodata.streets import Streets
from solver.files import write_atomically
from solver.messages import InputError, Message

BANKS_FILE, STREETS_FILE = "banks.json", "streets.json"


@dataclass(frozen=True)
class StoredBanks:
    banks: tuple[BankSite, ...]
    source: Source


def store_banks(banks: Sequence[BankSite], source: Source) -> None:
    rows = [{name: value for name, value in asdict(bank).items() if value is not None} for bank in banks]
    document = {"format": "jemput-banks", "version": 1, "source": asdict(source), "banks": rows}
    write_atomically(data_folder() / BANKS_FILE, json.dumps(document).encode())


def store_streets(streets: Streets) -> None:
    write_atomically(data_folder() / STREETS_FILE, streets.to_bytes())


def stored_banks() -> StoredBanks | None:
    """None if there are none, or if their file is damaged: `damage` then says so."""
    stored = _stored(BANKS_FILE, _banks_from_json)
    return stored if isinstance(stored, StoredBanks) else None


def stored_streets() -> Streets | None:
    stored = _stored(STREETS_FILE, Streets.from_json)
    return stored if isinstance(stored, Streets) else None


def damage() -> list[Message]:
    """A sentence for each stored file that cannot be used."""
    found = _stored(BANKS_FILE, _banks_from_json), _stored(STREETS_FILE, Streets.from_json)
    return [stored for stored in found if isinstance(stored, Message)]


def _stored(name: str, parse: Callable[[Any], object]) -> object:
    path = data_folder() / name
    try:
        status = path.stat()
    except OSError:
        return None
    return _load(path, (status.st_mtime_ns, status.st_size, status.st_ino), parse)


@lru_cache(maxsize=2)
def _load(path: Path, _revision: tuple[int, ...], parse: Callable[[Any], object]) -> object:
    try:
        return parse(json.loads(path.read_bytes()))
    except (AttributeError, LookupError, OSError, RecursionError, TypeError, ValueError):
        return Message("{file} cannot be read, and is not used. Download or add the data again.", file=str(path))


def _banks_from_json(document: Any) -> StoredBanks:
    banks = tuple(BankSite(**row) for row in document["banks"])
    if document["version"] != 1 or not 0 < len(banks) == len({bank.id for bank in banks}):
        raise InputError(Message("the list of banks is damaged"))
    return StoredBanks(banks, Source(**document["source"]))
