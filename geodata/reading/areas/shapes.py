"""Each format's geometry as a valid outline or as points, in degrees. None stands for anything else."""

import re
from collections.abc import Iterable, Iterator
from functools import reduce
from typing import Any, TypeAlias
from xml.etree.ElementTree import Element

import numpy as np
import shapely
from numpy.typing import NDArray

from geodata.reading.formats.features import transformer_from
from solver.messages import InputError, Message

_DAMAGE = (AttributeError, LookupError, OverflowError, TypeError, ValueError, shapely.errors.ShapelyError)

Shape: TypeAlias = shapely.Geometry | None


def shapes_of_wkb(blobs: Iterable[bytes | None]) -> Iterator[Shape]:
    for number, blob in enumerate(blobs, 1):
        try:
            yield _usable(shapely.force_2d(shapely.from_wkb(blob, on_invalid="fix")))
        except (*_DAMAGE, NotImplementedError):
            raise _damaged(number) from None


def shape_of_json(geometry: Any, number: int) -> Shape:
    """GeoJSON's, or Esri's."""
    try:
        return _usable(_json_shape(geometry)) if geometry else None
    except _DAMAGE:
        raise _damaged(number) from None


def _json_shape(geometry: dict[str, Any]) -> shapely.Geometry:
    kind, points = str(geometry.get("type")).lower(), geometry.get("coordinates")
    if "geometries" in geometry:
        return shapely.GeometryCollection([_json_shape(member) for member in geometry["geometries"]])
    if "rings" in geometry:
        return _within(map(_flat, geometry["rings"]))
    if geometry.get("x") is not None:
        return shapely.Point(float(geometry["x"]), float(geometry["y"]))
    parts = (points if kind.startswith("multi") else [points]) if points else []
    if kind.endswith("polygon"):
        return shapely.GeometryCollection([_within(map(_flat, rings)) for rings in parts])
    if kind.endswith("point"):
        return shapely.MultiPoint(_flat(parts))
    return shapely.MultiLineString([_flat(line) for line in parts])


def shape_of_kml(mark: Element, number: int) -> Shape:
    def lines(element: Element) -> list[list[tuple[float, float]]]:
        texts = (re.sub(r",\s+", ",", one.text or "") for one in element.iter("coordinates"))
        return [_flat(corner.split(",") for corner in text.split()) for text in texts if text.strip()]

    try:
        parts = [_within(lines(polygon)) for polygon in mark.iter("polygon")]
        parts += (shapely.MultiLineString(lines(line)) for line in mark.iter("linestring"))
        parts += (shapely.MultiPoint(line) for point in mark.iter("point") for line in lines(point))
        return _usable(shapely.GeometryCollection(parts))
    except _DAMAGE:
        raise _damaged(number) from None


def _flat(points: Iterable[Any]) -> list[tuple[float, float]]:
    flat = [(float(point[0]), float(point[1])) for point in points]
    if not np.isfinite(flat).all():
        raise ValueError(flat)
    return flat


def _within(rings: Iterable[list[tuple[float, float]]]) -> shapely.Geometry:
    """A ring inside another is a hole in it, whichever way it turns."""
    outlines = (_outline(shapely.Polygon(ring)) for ring in rings if len(ring) > 2)
    return reduce(shapely.symmetric_difference, outlines, shapely.Polygon())


def _outline(polygon: shapely.Geometry) -> shapely.Geometry:
    return shapely.union_all([part for part in _parts(shapely.make_valid(polygon)) if part.area])


def _parts(shape: shapely.Geometry) -> list[shapely.Geometry]:
    if hasattr(shape, "geoms"):
        return [part for member in shape.geoms for part in _parts(member)]
    return [] if shape.is_empty else [shape]


def _usable(shape: Shape) -> Shape:
    """A border drawn as a closed line counts as an outline. A label's point beside an outline is left out."""
    parts = [] if shape is None else _parts(shape)
    borders = [shapely.Polygon(one.coords) for one in parts if one.is_closed and shapely.get_num_points(one) > 3]
    if outlines := [part for part in parts if part.geom_type == "Polygon"] or borders:
        whole = shapely.union_all([_outline(part) for part in outlines])
    else:
        whole = shapely.union_all([part for part in parts if part.geom_type == "Point"])
    return None if whole.is_empty else whole


def _damaged(number: int) -> InputError:
    return InputError(Message("the outline of feature {number} is damaged or curved.", number=number))


def in_degrees(shapes: NDArray[np.object_], crs: str | None) -> NDArray[np.object_]:
    if crs:
        transformer = transformer_from(crs)
        if not (transformer.source_crs.is_projected and _are_degrees(shapes)):  # Some declare metres wrongly.
            shapes = shapely.transform(shapes, lambda points: np.column_stack(transformer.transform(*points.T)))
    if not _are_degrees(shapes):
        raise InputError(
            Message(
                "its positions are not longitude and latitude, and it names no coordinate system that fits them. "
                "Export it in WGS 84, or add the Shapefile's .prj part."
            )
        )
    # Sides that nearly touch can cross once their corners are moved into degrees.
    return np.array([one if one is None or one.is_valid else _usable(one) for one in shapes], object)


def _are_degrees(shapes: NDArray[np.object_]) -> bool:
    return bool((np.abs(shapely.get_coordinates(shapes)) <= (180, 90)).all())
