"""A file's text and JSON, read within limits that keep a wrong file from filling the memory."""

import codecs
import json
import logging
from collections import Counter
from collections.abc import Iterator
from pathlib import Path
from typing import Any, BinaryIO

from solver.messages import InputError, Message
from solver.validation import quoted

MOST_BYTES = 256 * 2**20
MOST_ROW_BYTES = 16 * 2**20  # Cordeau, Solomon and VRPLIB files grow twentyfold when split into words.
MOST_VALUES = 16_000_000
MOST_CONTAINERS = 500_000
MOST_PROBLEM_CONTAINERS = 3_000_000  # Each resident of a month may have a list for each of its days.
MOST_PLAN_STEPS = 500_000  # Each visit of the largest calendar, and an unloading after it.
MOST_RESIDENTS = 100_000
MOST_BANKS = 2_000
MOST_VEHICLE_TYPES = 50

log = logging.getLogger("jemput")


def read_text(path: Path) -> str:
    try:
        with path.open("rb") as file:
            content = b"".join(_blocks(file))
    except OSError as error:
        raise InputError(Message("the file cannot be opened ({cause})", cause=error.strerror)) from None
    text = _decode(content, path).lstrip("\ufeff").rstrip("\x1a\x00")
    if not text.strip():
        raise InputError(Message("the file is empty"))
    return text


def _blocks(file: BinaryIO) -> Iterator[bytes]:
    size = 0
    while block := file.read(2**20):
        require_size(size := size + len(block), MOST_BYTES)
        yield block


def require_size(size: int, most: int) -> None:
    if size > most:
        raise InputError(Message("the file is larger than the limit of {limit} MB", limit=most // 2**20))


def _decode(content: bytes, path: Path) -> str:
    encoding = json.detect_encoding(content)
    try:
        return content.decode(encoding)
    except UnicodeDecodeError:
        if encoding != "utf-8" or b"\0" in content or content.startswith(codecs.BOM_UTF8):
            raise InputError(Message("the file is not text, or is cut short")) from None
    log.warning(Message("{file} is not UTF-8, and was read as Windows-1252", file=str(path)))
    return content.decode("cp1252", errors="replace")


def parse_json(text: str, most_containers: int = MOST_CONTAINERS) -> Any:
    if text.count(",") > MOST_VALUES or text.count("[") + text.count("{") > most_containers:
        raise InputError(
            Message(
                "the file holds more than the limit of {values} values or {lists} lists and records",
                values=MOST_VALUES,
                lists=most_containers,
            )
        )
    try:
        return json.loads(text, object_pairs_hook=_record)
    except json.JSONDecodeError as error:
        raise InputError(
            Message(
                "the JSON is broken or cut short at line {line}, column {column} ({cause})",
                line=error.lineno,
                column=error.colno,
                cause=error.msg,
            )
        ) from None
    except RecursionError:
        raise InputError(Message("the JSON is nested too deeply")) from None
    except InputError:
        raise
    except ValueError:
        raise InputError(Message("the JSON holds a number too long to read")) from None


def _record(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    record = dict(pairs)
    if len(record) < len(pairs):
        key = Counter(key for key, _ in pairs).most_common(1)[0][0]
        raise InputError(Message("the key {key} stands twice in one record", key=quoted(key)))
    return record
