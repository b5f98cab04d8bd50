"""Streets, barriers, turn restrictions, rivers and names, out of OpenStreetMap data in Overpass JSON or XML."""

import io
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from itertools import groupby
from typing import Any, NamedTuple

from defusedxml.ElementTree import iterparse

from geodata.gazetteer import Gazetteer
from geodata.streets.names import Line, Named, Point
from geodata.streets.rules.barriers import barrier_tags
from geodata.streets.rules.tags import Tags, rule_tags, tidied
from geodata.streets.rules.turns import restriction_tags
from geodata.streets.rules.ways import HIGHWAYS, is_open_water
from solver.messages import InputError, Message
from solver.validation import quoted

OUTLINE_ROLES = ("outer", "inner", "")
MOST_DEPTH = 10


class Way(NamedTuple):
    nodes: list[int]
    tags: Tags


class Relation(NamedTuple):
    """A turn restriction. It leads from any of its first ways to any of its last, over nodes or over other ways."""

    tags: Tags
    first_ways: list[str]
    via_nodes: list[int]
    via_ways: list[str]
    last_ways: list[str]


@dataclass
class Extract:
    """By their ids: nodes as (lat, lon), the tags of those that may stop someone, and the ways to drive or walk on."""

    nodes: dict[int, tuple[float, float]] = field(default_factory=dict)
    barriers: dict[int, Tags] = field(default_factory=dict)
    ways: dict[str, Way] = field(default_factory=dict)
    restrictions: list[Relation] = field(default_factory=list)
    waters: list[list[int]] = field(default_factory=list)
    date: str = ""
    named: Named = field(default_factory=Named)

    def add_node(self, number: Any, lat: Any, lon: Any, tags: object = None) -> None:
        if not (abs(float(lat)) <= 90 and abs(float(lon)) <= 180):
            raise InputError(Message("node {id} lies at no place on Earth", id=quoted(number)))
        self.nodes[int(number)] = float(lat), float(lon)
        if tags and isinstance(tags, dict):
            self.named.add_point(tags, (float(lon), float(lat)))
            if rules := barrier_tags(tags):
                self.barriers[int(number)] = rules

    def add_way(self, nodes: list[Any], tags: dict[str, str], number: object = None) -> None:
        self.named.add_way(number, nodes, tags)
        if tidied(tags.get("highway")) in HIGHWAYS:
            way, key = Way(list(map(int, nodes)), rule_tags(tags)), str(number)
            # Ways that were drawn by a script may lack an id, or share one.
            self.ways[key if self.ways.get(key, way) == way else f"unnumbered {len(self.ways)}"] = way
        elif "waterway" in tags and is_open_water({key: tidied(tag) for key, tag in tags.items()}):
            self.waters.append(list(map(int, nodes)))

    def add_relation(self, members: Sequence[Mapping[str, Any]], tags: dict[str, str]) -> None:
        """A member may bring its own `geometry`. Its way becomes a street only by tags of its own."""

        def refs(kind: str, role: str) -> list[str]:
            return [str(one["ref"]) for one in members if (one["type"], tidied(one.get("role"))) == (kind, role)]

        with suppress(AttributeError, LookupError, TypeError, ValueError):  # Maps do hold broken relations.
            if rules := restriction_tags(tags):
                via = list(map(int, refs("node", "via"))), refs("way", "via")
                self.restrictions.append(Relation(rules, refs("way", "from"), *via, refs("way", "to")))
            else:
                ways = (one for one in members if one["type"] == "way" and one.get("role", "") in OUTLINE_ROLES)
                self.named.add_area(tags, [_line(way.get("geometry") or ()) or str(way["ref"]) for way in ways])

    def names(self) -> Gazetteer:
        return self.named.gazetteer(self.nodes)

    def known_runs(self, nodes: list[int]) -> Iterator[list[int]]:
        """A way's nodes, cut where an extract's edge has taken some."""
        for known, run in groupby((node for node, _repeats in groupby(nodes)), self.nodes.__contains__):
            if known and len(piece := list(run)) > 1:
                yield piece


def _line(points: Iterable[Mapping[str, Any] | None]) -> Line:
    return [_point(point) if point and "lat" in point else None for point in points]


def _point(point: Mapping[str, Any]) -> Point | None:
    lon, lat = float(point["lon"]), float(point["lat"])
    return (lon, lat) if abs(lat) <= 90 and abs(lon) <= 180 else None


def from_overpass(document: dict[str, Any]) -> Extract:
    _require_complete(document.get("remark"))
    extract = Extract(date=day_of(document.get("osm3s", {}).get("timestamp_osm_base")))
    for element in document["elements"]:
        if element["type"] == "node":
            extract.add_node(element["id"], element["lat"], element["lon"], element.get("tags"))
        elif element["type"] == "way":
            extract.add_way(element["nodes"], element.get("tags", {}), element.get("id"))
            for node, point in zip(element["nodes"], element.get("geometry", ()), strict=False):
                if point:
                    extract.add_node(node, point["lat"], point["lon"])
        elif element["type"] == "relation":
            extract.add_relation(element.get("members", ()), element.get("tags", {}))
    return extract


def from_xml(content: bytes) -> Extract:
    extract, open_elements = Extract(), []
    for event, element in iterparse(io.BytesIO(content), ("start", "end")):
        if event == "start":
            open_elements.append(element)
            if len(open_elements) > MOST_DEPTH:
                raise InputError(Message("the XML is nested too deeply"))
            continue
        open_elements.pop()
        if len(open_elements) == 1:
            _take(element, extract)
            open_elements[0].clear()
    return extract


def _take(element: Any, extract: Extract) -> None:
    if element.get("action") == "delete" or element.get("visible") == "false":
        return
    if element.tag == "node":
        extract.add_node(element.attrib["id"], element.attrib["lat"], element.attrib["lon"], _tags(element))
    elif element.tag == "way":
        nodes = element.findall("nd")
        tags = {tag.attrib["k"]: tag.attrib["v"] for tag in element.findall("tag")}
        extract.add_way([node.attrib["ref"] for node in nodes], tags, element.get("id"))
        for node in nodes:
            if "lat" in node.attrib:
                extract.add_node(node.attrib["ref"], node.attrib["lat"], node.attrib["lon"])
    elif element.tag == "relation":
        members = [{**one.attrib, "geometry": [node.attrib for node in one]} for one in element.findall("member")]
        extract.add_relation(members, _tags(element))
    elif element.tag == "meta":
        extract.date = day_of(element.get("osm_base"))
    elif element.tag == "remark":
        _require_complete(element.text)


def _tags(element: Any) -> dict[str, str]:
    return {tag.get("k"): tag.get("v") for tag in element.findall("tag")}


def _require_complete(remark: object) -> None:
    """Overpass reports a query that ran out of time or memory only by a remark after the part that it has sent."""
    if remark:
        raise InputError(Message("the streets are incomplete: the server remarked {remark}", remark=quoted(remark)))


def day_of(timestamp: object) -> str:
    day = str(timestamp)[:10]
    return day if day.replace("-", "").isdecimal() and day.count("-") == 2 else ""
