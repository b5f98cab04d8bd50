"""The outlines and points of a map file, in degrees, each with its fields."""

import html
import re
import sqlite3
import tempfile
import warnings
from collections.abc import Iterable, Iterator, Mapping
from contextlib import closing
from dataclasses import dataclass
from pathlib import Path, PurePosixPath
from typing import Any
from xml.etree.ElementTree import Element

import numpy as np
import shapely

from geodata.reading import limits
from geodata.reading.areas.shapes import in_degrees, shape_of_json, shape_of_kml, shapes_of_wkb
from geodata.reading.formats import geojson, geopackage, markup, sheets_of
from geodata.reading.formats.archive import Archive
from geodata.reading.formats.decoding import decode
from geodata.reading.formats.shapefile import shapefile_sheet
from geodata.reading.sheet import Sheet, cell_text
from solver.messages import InputError, Message

_MAPS = (".shp", ".gpkg", ".kml", ".kmz", ".geojson", ".json")

Record = tuple[shapely.Geometry, dict[str, str]]


@dataclass(frozen=True)
class Layer:
    name: str
    records: list[Record]


def layers_of(content: bytes, within: Archive | None = None) -> list[Layer]:
    if content.startswith(b"PK"):
        return list(_zipped_layers(Archive(content, within), nested=within is not None))
    if content.startswith(b"SQLite format 3\0"):
        return list(_geopackage_layers(content))
    if content.startswith(b"\0\0\x27\x0a") or not content.strip():
        sheets_of(content)  # Refuses both, and says what to do.
    start = content[:400].replace(b"\0", b"").lstrip(b"\xef\xbb\xbf\xff\xfe\x1e \t\r\n")
    if start.startswith(b"<"):
        return _kml_layers(decode(content, None)[0])
    if re.match(rb"[{\[]|(var|let|const) ", start):
        return [_json_layer(decode(content, None)[0])]
    raise _no_map()


def _no_map() -> InputError:
    return InputError(
        Message("it is not a map of areas. Give GeoJSON, KML, KMZ, GeoPackage, a zipped Shapefile or an OSM file.")
    )


def _layer(name: str, shapes: Iterable[Any], fields: Iterable[Mapping[str, object]], crs: str | None = None) -> Layer:
    records = [
        (shape, {cell_text(key): cell_text(value) for key, value in own.items()})
        for shape, own in zip(in_degrees(np.array(list(shapes), object), crs), fields, strict=True)
        if shape is not None
    ]
    return Layer(name, records)


def _fields(sheet: Sheet) -> list[dict[str, str]]:
    """A map's sheet begins with two columns for the position."""
    return [dict(zip((sheet.headers or [])[2:], row.cells[2:], strict=False)) for row in sheet.rows]


def _zipped_layers(archive: Archive, nested: bool) -> Iterator[Layer]:
    names = [name for name in archive.names if name.lower().endswith(".kml" if nested else _MAPS)]
    if not names:
        raise _no_map()
    # Beside other maps, a .json file is their description.
    for name in [name for name in names if not name.lower().endswith(".json")] or names:
        try:
            shapefile = name.lower().endswith(".shp")
            layers = [_shapefile_layer(archive, name)] if shapefile else layers_of(archive.read(name), archive)
        except InputError as error:
            raise error.within(name) from None
        archive.count_rows(sum(len(layer.records) for layer in layers))
        yield from (Layer(layer.name or PurePosixPath(name).stem, layer.records) for layer in layers)


def _shapefile_layer(archive: Archive, name: str) -> Layer:
    from pyogrio.raw import read

    sheet = shapefile_sheet(archive, name, None)  # Checks the parts, and decodes the fields.
    members = {member.lower(): member for member in archive.names}
    found = {suffix: members.get(name[:-3].lower() + suffix) for suffix in ("shp", "shx", "dbf", "prj")}
    parts = {suffix: archive.read(member) for suffix, member in found.items() if member}
    crs = parts.pop("prj", b"").decode("utf-8-sig", "replace").strip()
    with tempfile.TemporaryDirectory() as folder, warnings.catch_warnings():
        warnings.simplefilter("ignore")
        for suffix, part in parts.items():
            Path(folder, f"layer.{suffix}").write_bytes(part)
        outlines = read(Path(folder, "layer.shp"), encoding="ISO-8859-1", columns=[], force_2d=True)[2]
    return _layer("", shapes_of_wkb(outlines), _fields(sheet)[: len(outlines)], crs or None)


def _geopackage_layers(content: bytes) -> Iterator[Layer]:
    # This checks the file, and leaves out the tables that are not plainly stored.
    sheets = {sheet.name: sheet for sheet in geopackage.geopackage_sheets(content)}
    with closing(sqlite3.connect(":memory:")) as database:
        database.text_factory = lambda raw: raw.decode("utf-8", "replace")
        database.deserialize(content[:18] + b"\1\1" + content[20:])
        database.execute("PRAGMA trusted_schema = OFF")
        tables = database.execute(
            "SELECT table_name, column_name, organization, organization_coordsys_id, definition FROM gpkg_contents "
            "LEFT JOIN gpkg_geometry_columns AS shapes USING (table_name) "
            "LEFT JOIN gpkg_spatial_ref_sys AS systems ON systems.srs_id = shapes.srs_id "
            "WHERE data_type IN ('features', 'attributes') LIMIT 200"
        ).fetchall()
        for table, column, organization, code, definition in tables:
            if table not in sheets:
                continue
            cursor = database.execute('SELECT * FROM "{}"'.format(table.replace('"', '""')))
            names = [description[0] for description in cursor.description]
            blobs = [_wkb(dict(zip(names, row, strict=True)).get(column)) for row in cursor]
            crs = f"EPSG:{code}" if str(organization).upper() == "EPSG" else str(definition)
            defined = crs.startswith(("EPSG", "PROJ", "GEO", "COMP")) and "undefined" not in crs.lower()
            yield _layer(table, shapes_of_wkb(blobs), _fields(sheets[table]), crs if defined else None)


def _wkb(blob: object) -> bytes | None:
    if not isinstance(blob, bytes) or len(blob) <= 8:
        return None
    return blob[8 + geopackage.ENVELOPE_BYTES[blob[3] >> 1 & 7] :]


def _json_layer(text: str) -> Layer:
    document = geojson.parsed_json(re.sub(r"\A\s*(?:var|let|const) \w+ ?= ?", "", text).rstrip("; \r\n"))
    top = geojson.with_lower_keys(document)
    if top.get("type") == "Topology":
        raise InputError(Message("it is TopoJSON. Export it as GeoJSON."))
    features = [top] if "geometry" in top else list(map(geojson.with_lower_keys, geojson.records_in(document)))
    limits.check_table(len(features), 0)
    fields = [geojson.flat_fields(one.get("properties") or one.get("attributes")) for one in features]
    shapes = [shape_of_json(one.get("geometry"), number) for number, one in enumerate(features, 1)]
    return _layer(cell_text(top.get("name")), shapes, fields, geojson.crs_in(top))


def _kml_layers(text: str) -> list[Layer]:
    """A layer for each folder."""
    limits.check_values(text.count("<"))
    if not re.search(r"(?i)<(\w+:)?(kml|document|folder)[\s>]", text[:10_000]):
        raise _no_map()
    markup.markup_sheets(text)  # Refuses a file that only links to an online map.
    root = markup.parsed_xml(text)
    numbers = {mark: number for number, mark in enumerate(root.iter("placemark"), 1)}
    return [
        _layer(
            cell_text(folder.findtext("name")),
            [shape_of_kml(mark, numbers[mark]) for mark in marks],
            map(_placemark_fields, marks),
        )
        for folder in root.iter()
        if (marks := folder.findall("placemark"))
    ]


def _placemark_fields(mark: Element) -> dict[str, str]:
    """ArcGIS writes the fields as a table in the description."""
    pair = r"(?i)<t[dh][^<>]*>([^<>]*)</t[dh]>\s*<td[^<>]*>([^<>]*)</td>"
    cells = re.findall(pair, (mark.findtext("description") or "")[:20_000])
    fields = {html.unescape(key): html.unescape(value) for key, value in cells}
    fields |= {item.get("name", ""): item.findtext("value") or "" for item in mark.iter("data")}
    fields |= {item.get("name", ""): item.text or "" for item in mark.iter("simpledata")}
    return fields | {"placemark": mark.findtext("name") or ""}
