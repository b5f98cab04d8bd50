"""GeoPackage, through SQLite and Shapely.

GDAL is not used: it would run a file's views and virtual tables, which can name other files and addresses.
"""

import sqlite3
from collections.abc import Iterator
from contextlib import closing
from itertools import count

from geodata.reading import limits
from geodata.reading.formats.features import Feature, feature_sheet, spot_of_wkb
from geodata.reading.sheet import Sheet, cell_text
from solver.messages import InputError, Message

ENVELOPE_BYTES = (0, 32, 48, 48, 64, 0, 0, 0)
_THOUSANDS_OF_STEPS = 30_000


def geopackage_sheets(content: bytes) -> list[Sheet]:
    with closing(sqlite3.connect(":memory:")) as database:
        database.text_factory = lambda raw: raw.decode("utf-8", "replace")
        database.setlimit(sqlite3.SQLITE_LIMIT_LENGTH, 5 * limits.MEGABYTE)
        steps = count()
        database.set_progress_handler(lambda: next(steps) > _THOUSANDS_OF_STEPS, 1000)
        try:
            # Bytes 18 and 19 ask for a write-ahead log, as QGIS leaves them; a database in memory has none.
            database.deserialize(content[:18] + b"\1\1" + content[20:])
            database.execute("PRAGMA trusted_schema = OFF")
            return _layers(database)
        except (sqlite3.Error, UnicodeError, MemoryError):
            raise InputError(Message("it is not a GeoPackage, or is damaged or cut short.")) from None


def _layers(database: sqlite3.Connection) -> list[Sheet]:
    stored = {name for (name,) in database.execute("SELECT name FROM sqlite_master WHERE type='table' AND rootpage>0")}
    layers = database.execute(
        "SELECT table_name, column_name, organization, organization_coordsys_id, definition FROM gpkg_contents "
        "LEFT JOIN gpkg_geometry_columns AS shapes USING (table_name) "
        "LEFT JOIN gpkg_spatial_ref_sys AS systems ON systems.srs_id = shapes.srs_id "
        "WHERE data_type IN ('features', 'attributes') LIMIT 200"
    ).fetchall()
    sheets: list[Sheet] = []
    for table, column, organization, code, definition in layers:
        if table not in stored or not isinstance(table, str):
            continue
        crs = f"EPSG:{code}" if str(organization).upper() == "EPSG" else str(definition)
        defined = crs.startswith(("EPSG", "PROJ", "GEO")) and "undefined" not in crs.lower()
        sheets.append(feature_sheet(cell_text(table), _features(database, table, column), crs if defined else None))
        limits.check_table(sum(len(sheet.rows) for sheet in sheets), 0)
    return sheets


def _features(database: sqlite3.Connection, table: str, geometry_column: str | None) -> Iterator[Feature]:
    quoted = table.replace('"', '""')
    cursor = database.execute(f'SELECT * FROM "{quoted}"')
    names = [description[0] for description in cursor.description]
    for values in cursor:
        fields = dict(zip(names, values, strict=True))
        blob = fields.pop(geometry_column, None)
        # A GeoPackage geometry is a header of 8 bytes, an envelope whose kind the flags give, then WKB.
        wkb = blob[8 + ENVELOPE_BYTES[blob[3] >> 1 & 7] :] if isinstance(blob, bytes) and len(blob) > 8 else None
        yield spot_of_wkb(wkb), {name: value for name, value in fields.items() if not isinstance(value, bytes)}
