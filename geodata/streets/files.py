"""Reading streets from a file: Overpass JSON, OpenStreetMap XML or GraphML, plain or compressed."""

import bz2
import gzip
import hashlib
import io
import json
import os
import re
import zlib
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from defusedxml.ElementTree import iterparse

from geodata.folder import data_folder, keep_newest, printable
from geodata.gazetteer import Gazetteer
from geodata.streets import osm
from geodata.streets.network import takes_any_cart, warm_up
from geodata.streets.prepare import no_streets, prepare
from geodata.streets.streets import FORMAT, Streets
from solver.files import write_atomically
from solver.formats.text import parse_json
from solver.messages import InputError, Message

MOST_BYTES = 100 * 2**20
MOST_XML_ELEMENTS = 3_000_000
MOST_JSON_CONTAINERS = 1_500_000
MOST_PREPARED = 4
PREPARATION = b"4"  # Raise this when the same file would be prepared differently.
HEAD = 4096
PACKED = (b"\x1f\x8b", b"BZh")


def read_streets(source: str | os.PathLike[str] | bytes, *, name: str | None = None) -> Streets:
    """The streets in a file, or in its content. Preparing them takes seconds, and is remembered in the data folder."""
    streets = _prepared(source, printable(name or ("streets" if isinstance(source, bytes) else Path(source).name)))
    warm_up()  # Here a wait is expected, and a page runs this in the background.
    return streets


def _prepared(source: str | os.PathLike[str] | bytes, name: str) -> Streets:
    try:
        content = source if isinstance(source, bytes) else _content(Path(source))
        prepared = data_folder() / "prepared" / f"{hashlib.sha256(PREPARATION + content).hexdigest()[:32]}.json"
        with suppress(OSError, RecursionError, TypeError, ValueError):
            return Streets.from_json({**json.loads(prepared.read_bytes()), "name": name})
        streets = parse_streets(content, name)
    except InputError as error:
        raise error.within(name) from None
    with suppress(OSError):
        write_atomically(prepared, streets.to_bytes())
        keep_newest(prepared.parent, "*.json", MOST_PREPARED)
    return streets


def holds_streets(path: Path) -> bool:
    """Whether a file looks like streets rather than like a table of places."""
    if path.suffix.lower() in (".osm", ".graphml", ".pbf", ".gz", ".bz2"):
        return True
    with path.open("rb") as file:
        return begins_as_streets(file.read(HEAD))


def begins_as_streets(content: bytes) -> bool:
    marks = rf'<osm[\s>]|<graphml[\s>]|"elements"\s*:|"osm3s"\s*:|"{FORMAT}"'
    return content.startswith(PACKED) or bool(re.search(marks, _text(content[:HEAD])))


def parse_streets(content: bytes, name: str) -> Streets:
    with _damage_refused():
        source = _parse(content)
        if isinstance(source, Streets):
            return source
        if isinstance(source, str):
            from geodata.streets.graphml import from_graphml  # OSMnx takes over a second to import.

            extract, names = from_graphml(source)
        else:
            extract, names = source, source.names()
        streets = prepare(extract, name, names)
        if not takes_any_cart(streets):
            raise no_streets()
        return streets


def parse_names(content: bytes) -> Gazetteer:
    """What a file of OpenStreetMap data names. It need hold no street."""
    with _damage_refused():
        source = _parse(content)
        return source.names() if isinstance(source, osm.Extract) else parse_streets(content, "").names


@contextmanager
def _damage_refused() -> Iterator[None]:
    try:
        yield
    except InputError:
        raise
    except SyntaxError as error:
        raise InputError(Message("the XML is broken or cut short ({cause})", cause=str(error))) from None
    except Exception as error:  # OSMnx, NetworkX, Shapely and PROJ each have errors of their own for bad data.
        cause = f"{type(error).__name__}: {error}"[:100]
        raise InputError(Message("the street data is damaged ({cause})", cause=cause)) from None


def _parse(content: bytes) -> Streets | osm.Extract | str:
    """Streets that were prepared before, OpenStreetMap's data, or the text of GraphML."""
    content = _unpacked(content)
    content = content if b"\0" in content[:4] else content.lstrip()
    head = _text(content[:HEAD]).lstrip()
    if not head:
        raise InputError(Message("the file is empty"))
    if head.startswith("<") and content.count(b"<") > MOST_XML_ELEMENTS:
        raise InputError(Message("the XML has more than the limit of {most} tags", most=MOST_XML_ELEMENTS))
    document = parse_json(_text(content), MOST_JSON_CONTAINERS) if head.startswith("{") else {}
    if document.get("format") == FORMAT:
        return Streets.from_json(document)
    root = next(iterparse(io.BytesIO(content), ("start",)))[1].tag if head.startswith("<") else ""
    if not ("elements" in document or root.endswith(("osm", "graphml"))):
        raise InputError(
            Message("it is not Overpass JSON, OpenStreetMap XML (.osm) or GraphML. Convert a .pbf file to .osm first.")
        )
    if root.endswith("graphml"):
        return _text(content)
    return osm.from_xml(content) if root else osm.from_overpass(document)


def _content(path: Path) -> bytes:
    try:
        with path.open("rb") as file:
            return file.read(MOST_BYTES + 1)
    except OSError as error:
        raise InputError(Message("the file cannot be opened ({cause})", cause=error.strerror)) from None


def _unpacked(content: bytes) -> bytes:
    if content.startswith(PACKED) and len(content) <= MOST_BYTES:
        try:
            with (bz2.open if content.startswith(b"BZh") else gzip.open)(io.BytesIO(content)) as file:
                content = file.read(MOST_BYTES + 1)
        except (EOFError, OSError, zlib.error):
            raise InputError(Message("the compressed file is damaged or cut short")) from None
    if len(content) > MOST_BYTES:
        raise InputError(Message("the file is larger than the limit of {limit} MB", limit=MOST_BYTES // 2**20))
    return content


def _text(content: bytes) -> str:
    """A byte that is not UTF-8 is most likely a name's accented letter, saved by a Windows editor."""
    encoding = json.detect_encoding(content)
    text = content.decode(encoding, "surrogateescape" if encoding.startswith("utf-8") else "replace").lstrip("\ufeff")
    return re.sub(
        "[\udc80-\udcff]+", lambda run: run[0].encode(errors="surrogateescape").decode("cp1252", "replace"), text
    )
