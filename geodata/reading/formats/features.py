"""The features of any map format, as a sheet whose first two columns are their position."""

import math
import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, Literal

from geodata.reading import limits
from geodata.reading.notes import Note, excerpt
from geodata.reading.sheet import GEOMETRY_X, GEOMETRY_Y, Sheet, cell_text, sheet_of_records
from solver.messages import InputError, Message

# Definitions that would have PROJ open a grid or an init file.
_NAMES_A_FILE = re.compile(r"grids|parameterfile|geoidmodel|\binit\s*=|\bfile\s*=|proj4|remark\[\"proj", re.IGNORECASE)


@dataclass(frozen=True)
class Spot:
    """Where a feature is. An area or a set of points stands at its middle."""

    shape: Literal["point", "area", "line"]
    x: object = None
    y: object = None


Feature = tuple[Spot | None, Mapping[str, object]]


def middle(points: Sequence[Sequence[Any]]) -> Spot | None:
    try:
        xs, ys = [float(point[0]) for point in points], [float(point[1]) for point in points]
        return Spot("area", (min(xs) + max(xs)) / 2, (min(ys) + max(ys)) / 2)
    except (TypeError, ValueError, LookupError, OverflowError):
        return None


def spot_of_wkb(wkb: bytes | None) -> Spot | None:
    import shapely

    try:
        geometry = shapely.from_wkb(wkb, on_invalid="ignore")
    except NotImplementedError:  # Curves.
        return Spot("line")
    if geometry is None or geometry.is_empty:
        return None
    if shapely.get_dimensions(geometry) == 1:
        return Spot("line")
    points = shapely.get_coordinates(geometry).tolist()
    return Spot("point", *points[0]) if len(points) == 1 else middle(points)


def feature_sheet(name: str, features: Iterable[Feature], crs: str | None = None) -> Sheet:
    spots: list[Spot | None] = []

    def records() -> Iterable[dict[str, object]]:
        for spot, fields in features:
            spots.append(spot)
            yield {GEOMETRY_X: None, GEOMETRY_Y: None, **fields}

    sheet = sheet_of_records(name, records())
    limits.check_table(len(spots), 0)
    has_points = any(spot and spot.shape == "point" for spot in spots)
    for row, spot in zip(sheet.rows, spots, strict=True):
        if spot is None:
            continue
        if spot.shape == "line" or (spot.shape == "area" and has_points):
            row.fault = Message("It is a line or an area, not a point.")
            continue
        row.cells[:2] = cell_text(spot.x), cell_text(spot.y)
        if spot.shape == "area":
            sheet.notes.append(Note("repair", row.number, Message("It is an area; its middle was taken.")))
    if crs:
        _to_degrees(sheet, crs)
    return sheet


def _to_degrees(sheet: Sheet, crs: str) -> None:
    if re.fullmatch(r'EPSG:4326|GEOGCS\["(GCS_)?WGS[ _](19)?84".*', crs, re.DOTALL):
        return
    transformer = transformer_from(crs)
    for row in sheet.rows:
        try:
            x, y = (float(cell.replace(",", ".")) for cell in row.cells[:2])
        except ValueError:
            continue
        if transformer.source_crs.is_projected and abs(x) <= 180 and abs(y) <= 180:
            message = Message("The file declares metres, but this position is in degrees and was read so.")
            sheet.notes.append(Note("repair", row.number, message))
            continue
        lon, lat = transformer.transform(x, y)
        if math.isfinite(lon + lat):
            row.cells[:2] = cell_text(round(lon, 9)), cell_text(round(lat, 9))


def transformer_from(crs: str) -> Any:
    """To longitude and latitude, from an EPSG code or a system in WKT."""
    from pyproj import CRS, Transformer
    from pyproj.exceptions import ProjError

    unknown = InputError(
        Message("its coordinate system is not known: {crs}. Export it in WGS 84.", crs=excerpt(cell_text(crs)))
    )
    if _NAMES_A_FILE.search(re.sub(r'EXTENSION\["PROJ4","\+proj=merc [^"/\\]*@null[^"/\\]*"\]', "", crs)):
        raise unknown
    try:
        system = CRS.from_user_input(crs) if re.fullmatch(r"EPSG:\d+", crs) else CRS.from_wkt(crs)
        return Transformer.from_crs(system, "EPSG:4326", always_xy=True)
    except (ProjError, UnicodeError):
        raise unknown from None
