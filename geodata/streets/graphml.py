"""OSMnx's GraphML, turned back into OpenStreetMap's ways. It holds no turn restrictions and no rivers."""

import re
from collections.abc import Iterator
from typing import Any

import osmnx

from geodata.gazetteer import Gazetteer
from geodata.streets.names import NAME_TAGS, Point, names_in, street_features
from geodata.streets.osm import Extract, day_of
from geodata.streets.rules.tags import ALLOWED, CART_MODES, UNSAID, WALKER_MODES
from geodata.streets.rules.ways import HIGHWAYS, ROADS

_MODES = "|".join(CART_MODES)
_ONE_DIRECTION = re.compile(
    rf"oneway(:({_MODES}))?(:conditional)?=(?!no)|(access|{_MODES}):(for|back)ward\S*=(no|private)"
)


def from_graphml(text: str) -> tuple[Extract, Gazetteer]:
    graph = osmnx.load_graphml(graphml_str=text)
    if osmnx.projection.is_projected(graph.graph.get("crs", "epsg:4326")):
        graph = osmnx.project_graph(graph, to_latlong=True)
    graph = graph if graph.is_directed() else graph.to_directed()
    extract = Extract(date=day_of(graph.graph.get("created_date")))
    numbers = {node: number for number, node in enumerate(graph.nodes)}
    for node, tags in graph.nodes(data=True):
        extract.add_node(numbers[node], tags["y"], tags["x"], _plain(tags))
    edges = {(tail, head, _bends(graph, tail, head, tags)): tags for tail, head, tags in graph.edges(data=True)}
    for number, ((tail, head, bends), tags) in enumerate(edges.items()):
        back = head, tail, bends[::-1]
        # Of a two-way street's two edges, the one that runs as the way was drawn gives "forward" its meaning.
        if back not in edges or (_is_reversed(tags), tail, head, bends) <= (_is_reversed(edges[back]), *back):
            inner = range(len(extract.nodes), len(extract.nodes) + len(bends))
            for node, (lon, lat) in zip(inner, bends, strict=True):
                extract.add_node(node, lat, lon)
            extract.add_way([numbers[tail], *inner, numbers[head]], _way_tags(tags, edges.get(back)), number)
    return extract, Gazetteer(tuple(street_features(_named_lines(graph))))


def _position(graph: Any, node: Any) -> Point:
    return round(graph.nodes[node]["x"], 7), round(graph.nodes[node]["y"], 7)


def _bends(graph: Any, tail: Any, head: Any, tags: dict[str, Any]) -> tuple[Point, ...]:
    line = [(round(x, 7), round(y, 7)) for x, y, *_z in tags["geometry"].coords] if tags.get("geometry") else []
    is_reversed = line and line[0] == _position(graph, head) != _position(graph, tail)
    return tuple(line[-2:0:-1] if is_reversed else line[1:-1])


def _is_reversed(tags: dict[str, Any]) -> bool:
    return tags.get("reversed") is True


def _way_tags(tags: dict[str, Any], back: dict[str, Any] | None) -> dict[str, str]:
    plain = {"highway": "road", **_plain(tags)}
    if isinstance(tags.get("osmid"), list):
        plain = _of_joined_ways(plain)
    if back is None:
        return plain | {"oneway": "yes"}
    plain.pop("oneway", None)
    if _is_reversed(tags) != _is_reversed(back):
        return plain
    # Nothing tells which way a rule for one direction points, so it closes both.
    is_directed = any(_ONE_DIRECTION.match(f"{key}={tag}") for key, tag in plain.items())
    return plain | {"oneway": "no"} | ({CART_MODES[0]: "no"} if is_directed else {})


def _plain(tags: dict[str, Any]) -> dict[str, str]:
    """Where OSMnx has joined ways into one edge, a tag lists the values of all. The strictest of them holds."""
    plain = {}
    for key, tag in tags.items():
        values = [str(one) for one in (tag if isinstance(tag, list) else [tag]) if key != "geometry"]
        values = [value for value in values if value not in ("nan", *UNSAID)]
        if key == "highway":
            values = sorted(values, key=lambda value: (value not in HIGHWAYS, value in ROADS))[:1]
        if values:
            strictest = [value for value in values if value == "emergency_access"]
            plain[key] = ";".join(strictest or [value for value in values if value not in ALLOWED] or values)
    return plain


def _of_joined_ways(tags: dict[str, str]) -> dict[str, str]:
    """A tag may be that of one part alone. So a permission opens nothing, and a bridge leaves doors to the rest."""
    widths = ";".join(tags[key] for key in ("width", "est_width") if key in tags)
    permissions = [key for key in (*CART_MODES, *WALKER_MODES) if not ALLOWED.isdisjoint(tags.get(key, "").split(";"))]
    kept = {key: tag for key, tag in tags.items() if key not in ("bridge", "tunnel", *permissions)}
    return kept | ({"width": widths} if widths else {})


def _named_lines(graph: Any) -> Iterator[tuple[tuple[str, ...], list[Point]]]:
    """The names that an edge lists from several ways are not one street's names."""
    for tail, head, tags in graph.edges(data=True):
        ends = [(graph.nodes[node]["x"], graph.nodes[node]["y"]) for node in (tail, head)]
        line = [point[:2] for point in tags["geometry"].coords] if tags.get("geometry") else ends
        values = [value for key in NAME_TAGS if (value := tags.get(key)) != "nan"]
        joined = (names_in([one]) for value in values if isinstance(value, list) for one in value)
        yield from ((names, line) for names in (names_in(values), *joined))
