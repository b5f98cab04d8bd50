"""What OpenStreetMap data names: streets, places, residential land and administrative areas."""

import re
import unicodedata
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import groupby
from typing import Any

import shapely

from geodata.gazetteer import Feature, FeatureKind, Gazetteer

NAME_TAGS = ("name", "name:id", "official_name", "short_name", "alt_name", "loc_name", "old_name")
# As Indonesia's mappers use them. From 8 on come dusun, RW and RT, of which the last two mostly have only numbers.
LEVELS: dict[str, FeatureKind] = {"5": "city", "6": "district", "7": "ward"}
LEVELS |= dict.fromkeys(("8", "9", "10"), "hamlet")
PLACES: dict[str, FeatureKind] = {"city": "city", "municipality": "district", "village": "ward", "suburb": "ward"}
PLACES |= dict.fromkeys(("quarter", "neighbourhood", "hamlet", "isolated_dwelling", "locality"), "hamlet")
LONGEST_NAME = 120
_NUMBERED = re.compile(r"(?i)(r\W?[tw]|rukun (warga|tetangga))(?![a-z])|(dusun|lingkungan)?[\W\d_]*[ivx]*[\W\d_]*$")

Names = tuple[str, ...]
Point = tuple[float, float]  # (lon, lat)
Line = Sequence[Point | None]  # None stands for a point beyond the extract's edge.


def names_in(texts: Iterable[object]) -> Names:
    """The distinct names in these values, each as one printable line."""
    parts = (part for text in texts if isinstance(text, str) for part in text.split(";"))
    words = (unicodedata.normalize("NFC", part[:LONGEST_NAME]).split() for part in parts)
    return tuple(dict.fromkeys(filter(None, ("".join(filter(str.isprintable, " ".join(one))) for one in words))))


def is_place_name(name: str) -> bool:
    """Every ward has an RW 04 or a Dusun II, so these name nothing."""
    return not _NUMBERED.match(name)


def area_kind(tags: Mapping[str, Any]) -> FeatureKind | None:
    boundary, level, place, use = (
        str(tags.get(key)).strip().lower() for key in ("boundary", "admin_level", "place", "landuse")
    )
    if boundary == "administrative" and level != "none":
        return LEVELS.get(level)
    return PLACES.get(place) or ("hamlet" if use == "residential" else None)


def street_features(lines: Iterable[tuple[Names, Sequence[Point]]]) -> Iterator[Feature]:
    """One feature for all the pieces that bear the same names."""
    pieces = defaultdict(set)
    for names, line in lines:
        if names and len(set(line)) > 1:
            pieces[names].add(min(tuple(line), tuple(reversed(line))))
    for names, own in sorted(pieces.items()):
        yield Feature("street", names, shapely.line_merge(shapely.MultiLineString(sorted(own))))


@dataclass
class Named:
    """Gathers an extract's named things. Their nodes and ways may come before or after them."""

    ways: dict[str, list[Any]] = field(default_factory=dict)
    streets: list[tuple[Names, str]] = field(default_factory=list)
    points: list[tuple[FeatureKind, Names, Point]] = field(default_factory=list)
    areas: list[tuple[FeatureKind, Names, list[str | Line]]] = field(default_factory=list)

    def add_point(self, tags: Mapping[str, Any], point: Point) -> None:
        if (kind := area_kind(tags)) and (names := _place_names(tags)):
            self.points.append((kind, names, point))

    def add_way(self, number: object, nodes: list[Any], tags: Mapping[str, Any]) -> None:
        key = str(number) if number is not None else f"unnumbered {len(self.ways)}"
        self.ways[key] = nodes
        if "highway" in tags:
            self.streets.append((names_in(map(tags.get, NAME_TAGS)), key))
        elif nodes and nodes[0] == nodes[-1]:
            self.add_area(tags, [key])

    def add_area(self, tags: Mapping[str, Any], ways: list[str | Line]) -> None:
        """Each way of its outline is given by its id, or by its points."""
        if (kind := area_kind(tags)) and (names := _place_names(tags)):
            self.areas.append((kind, names, ways))

    def gazetteer(self, nodes: Mapping[int, tuple[float, float]]) -> Gazetteer:
        """`nodes` holds (lat, lon) by id."""

        def line(way: str | Line) -> Line:
            if not isinstance(way, str):
                return way
            known = (nodes.get(int(node)) if str(node).lstrip("-").isdecimal() else None for node in self.ways[way])
            return [point and (point[1], point[0]) for point in known]

        features = list(
            street_features((names, run) for names, way in self.streets if names for run in _runs(line(way)))
        )
        features += (Feature(kind, names, shapely.Point(point)) for kind, names, point in self.points)
        for kind, names, ways in self.areas:
            lines = [line(way) for way in ways if not isinstance(way, str) or way in self.ways]
            if not (outline := _enclosed(run for one in lines for run in _runs(one))).is_empty:
                features.append(Feature(kind, names, outline))
        return Gazetteer(tuple(features))


def _place_names(tags: Mapping[str, Any]) -> Names:
    return tuple(filter(is_place_name, names_in(map(tags.get, NAME_TAGS))))


def _runs(line: Line) -> Iterator[list[Point]]:
    for known, run in groupby(line, bool):
        if known and len(set(points := [point for point in run if point])) > 1:
            yield points


def _enclosed(lines: Iterable[list[Point]]) -> shapely.Geometry:
    """What the lines enclose, with its holes. An outline that the extract's edge has cut open encloses nothing."""
    return shapely.build_area(shapely.union_all([shapely.LineString(line) for line in lines]))
