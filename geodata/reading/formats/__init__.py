"""Turns a file of any supported format into sheets. The format is told from the content, never from the name."""

import re
from pathlib import PurePosixPath

from geodata.reading.formats.archive import Archive
from geodata.reading.formats.decoding import decode
from geodata.reading.formats.delimited import delimited_sheet
from geodata.reading.formats.geojson import json_sheet
from geodata.reading.formats.geopackage import geopackage_sheets
from geodata.reading.formats.markup import markup_sheets
from geodata.reading.formats.shapefile import shapefile_sheet
from geodata.reading.formats.workbook import workbook_sheets
from geodata.reading.sheet import Sheet
from solver.messages import InputError, Message

SUFFIXES = ("csv", "tsv", "txt", "xlsx", "xlsm", "xls", "ods", "geojson", "json", "kml", "kmz", "gpx", "gpkg", "zip")
_TABLES_IN_ARCHIVE = 20
_FOREIGN = {b"%PDF": "PDF", b"\x89PNG": "PNG", b"\xff\xd8\xff": "JPEG", b"Rar!": "RAR", b"7z\xbc\xaf": "7z"}
_FOREIGN |= {b"\x1f\x8b": "gzip", b"{\\rtf": "RTF", b"GIF8": "GIF", b"PAR1": "Parquet"}


def sheets_of(content: bytes, encoding: str | None = None, *, within: Archive | None = None) -> list[Sheet]:
    if content.startswith((b"PK\x03\x04", b"PK\x05\x06")):
        return _zipped_sheets(content, encoding, within)
    if content.startswith(b"\xd0\xcf\x11\xe0"):
        return workbook_sheets(content)
    if content.startswith(b"SQLite format 3\0"):
        return geopackage_sheets(content)
    if content.startswith(b"\0\0\x27\x0a"):
        raise InputError(Message("it is one part of a Shapefile. Put the .shp, .shx, .dbf and .prj in one zip."))
    for mark, kind in _FOREIGN.items():
        if content.startswith(mark):
            raise _foreign(kind)
    text, notes = decode(content, encoding)
    sheets = _text_sheets(text)
    for sheet in sheets:
        sheet.notes[:0] = notes
    return sheets


def _text_sheets(text: str) -> list[Sheet]:
    # Pasted from a chat or a web map's script. The lines stay, empty, so that row numbers hold.
    text = re.sub(r"(?m)^(?:```\w*|// .*?)(?=\r?$)", "", text)
    if script := re.match(r"\s*(?:var|let|const) \w+ ?= ?(?=[{\[])", text):
        text = text[script.end() :].rstrip("; \r\n")
    start = text.lstrip()[:200]
    if not start:
        raise InputError(Message("it is empty."))
    if start.startswith("<"):
        return markup_sheets(text)
    if start.startswith(("{", "\x1e")) or (start.startswith("[") and start[1:].lstrip()[:1] in '{["]'):
        return [json_sheet(text)]
    return [delimited_sheet(text)]


def _zipped_sheets(content: bytes, encoding: str | None, within: Archive | None) -> list[Sheet]:
    archive = Archive(content, within)
    if "content.xml" in archive.names or any(name.startswith("xl/workbook.") for name in archive.names):
        return workbook_sheets(content)
    if "word/document.xml" in archive.names:
        raise _foreign("Word")
    if within:
        raise InputError(Message("it holds a zip inside a zip. Unpack it and give the file itself."))
    names = [name for name in archive.names if _suffix(name) in (*SUFFIXES, "shp")]
    if not 0 < len(names) <= _TABLES_IN_ARCHIVE:
        raise InputError(
            Message(
                "the zip must hold 1 to {limit} tables or map files, and holds {count}.",
                limit=_TABLES_IN_ARCHIVE,
                count=len(names),
            )
        )
    # A read-me or a metadata file beside the data must not get the data refused.
    maps = [name for name in names if _suffix(name) in ("shp", "gpkg", "kml")]
    sheets = []
    for name in maps or [name for name in names if _suffix(name) != "txt"] or names:
        try:
            found = _member_sheets(archive, name, encoding)
        except InputError as error:
            raise error.within(name) from None
        for sheet in found:
            sheet.name = f"{name}/{sheet.name}" if sheet.name else name
        sheets += found
        archive.count_rows(sum(len(sheet.rows) for sheet in found))
    return sheets


def _member_sheets(archive: Archive, name: str, encoding: str | None) -> list[Sheet]:
    if _suffix(name) == "shp":
        return [shapefile_sheet(archive, name, encoding)]
    if _suffix(name) == "kmz":
        inner = Archive(archive.read(name), archive)
        kml = next((inner.read(member) for member in inner.names if _suffix(member) == "kml"), b"")
        return sheets_of(kml, encoding, within=archive)
    return sheets_of(archive.read(name), encoding, within=archive)


def _suffix(name: str) -> str:
    return PurePosixPath(name).suffix[1:].lower()


def _foreign(kind: str) -> InputError:
    return InputError(Message("it is a {kind} file, not a table or a map. Save it as XLSX or CSV.", kind=kind))
