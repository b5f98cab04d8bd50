"""Users' maps of wards, districts and hamlets, by which addresses are placed."""

import os
from collections import defaultdict
from collections.abc import Iterable
from dataclasses import replace
from pathlib import Path
from statistics import median

import shapely

from geodata.folder import printable
from geodata.gazetteer import Feature, Gazetteer
from geodata.reading import limits
from geodata.reading.areas.layers import layers_of
from geodata.reading.areas.naming import features_of, km2, why_unnamed
from geodata.reading.document import file_content
from geodata.streets.files import begins_as_streets, parse_names
from solver.messages import InputError, Message

__all__ = ["holds_areas", "merged_areas", "read_areas"]

TOLERANCE_DEGREES = 2e-5  # Two metres. Official outlines are far finer, and every saved project would carry them.
SMALLEST_KM2 = 0.02
OSM_CREDIT = "© OpenStreetMap contributors, ODbL"

FilePath = str | os.PathLike[str]


def read_areas(source: FilePath | bytes | Iterable[FilePath], *, name: str | None = None) -> Gazetteer:
    """The named areas and points in a map file, in its content, or in several files. Raises InputError."""
    if not isinstance(source, str | os.PathLike | bytes):
        return merged_areas(read_areas(path) for path in source)
    name = printable(name or ("areas" if isinstance(source, bytes) else Path(source).name or str(source)))
    try:
        content = source if isinstance(source, bytes) else file_content(Path(source))
        if len(content) > limits.FILE_BYTES:
            raise InputError(Message("it is larger than {limit} MB.", limit=limits.FILE_BYTES // limits.MEGABYTE))
        from_osm = begins_as_streets(content)
        features = _osm_areas(content) if from_osm else _mapped_areas(content, name)
        features = [replace(one, shape=shapely.simplify(one.shape, TOLERANCE_DEGREES)) for one in features]
        return _as_saved(features, f"{name} ({OSM_CREDIT})" if from_osm else name)
    except InputError as error:
        raise error.within(name) from None


def merged_areas(parts: Iterable[Gazetteer | None]) -> Gazetteer:
    """All their features. What several of them name alike becomes one."""
    given = [part for part in parts if part]
    if len(given) == 1:
        return given[0]
    shapes = defaultdict(list)
    for feature in (feature for part in given for feature in part.features):
        shapes[feature.kind, feature.names, bool(feature.shape.area)].append(feature.shape)
    features = (Feature(*key[:2], shapely.union_all(shapely.make_valid(own))) for key, own in shapes.items())
    return _as_saved(features, ", ".join(dict.fromkeys(part.name for part in given if part.name)))


def holds_areas(source: Path | bytes) -> bool:
    """Whether a map is mostly outlines, and these are too large to be banks' buildings or yards."""
    try:
        layers = layers_of(source if isinstance(source, bytes) else file_content(source))
    except InputError:
        return False
    shapes = [shape for layer in layers for shape, _fields in layer.records]
    outlines = [km2(shape) for shape in shapes if shape.area]
    return bool(outlines) and 2 * len(outlines) >= len(shapes) and median(outlines) >= SMALLEST_KM2


def _as_saved(features: Iterable[Feature], name: str) -> Gazetteer:
    """Rounded as it will be in a project, which must place rows as the file did."""
    return Gazetteer.from_json(Gazetteer(tuple(features), name).to_json())


def _osm_areas(content: bytes) -> list[Feature]:
    if features := [feature for feature in parse_names(content).features if feature.kind != "street"]:
        return features
    raise InputError(Message("it names no place and no whole area. If it holds streets, load it as streets."))


def _mapped_areas(content: bytes, name: str) -> list[Feature]:
    layers = [layer for layer in layers_of(content) if layer.records]
    if not layers:
        raise InputError(Message("it holds no outlines and no points."))
    features = [feature for layer in layers for feature in features_of(layer, name)]
    if not features:
        raise InputError(why_unnamed(layers))
    if all(feature.kind == "city" for feature in features):
        raise InputError(Message("its areas are whole cities or regencies. Give a map of wards or districts."))
    return features
