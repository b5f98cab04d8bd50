"""From an OSMnx graph to Streets: its largest strongly connected part, as lines from junction to junction."""

from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any, NamedTuple
from xml.sax.saxutils import quoteattr

import numpy as np
import osmnx

from geodata.gazetteer import Gazetteer
from geodata.streets.names import NAME_TAGS, names_in, street_features
from geodata.streets.osm import Extract
from geodata.streets.streets import MOST_POINTS, UNITS_PER_DEGREE, Streets, strong_parts
from solver.messages import InputError, Message

Point = tuple[int, int]


class Link(NamedTuple):
    tail: int
    head: int
    points: tuple[Point, ...]
    oneway: bool

    def reversed(self) -> "Link":
        return Link(self.head, self.tail, self.points[::-1], self.oneway)


def graph_of_extract(extract: Extract) -> Any:
    """OSMnx's public way in is an XML file, so the chosen ways are written out as one."""
    ways = extract.whole_ways()
    used = sorted({node for nodes, _tags in ways for node in nodes})
    _require_size(len(used))
    with TemporaryDirectory() as folder:
        path = Path(folder) / "streets.osm"
        with path.open("w", encoding="utf-8") as file:
            file.write('<osm version="0.6">')
            for node in used:
                file.write('<node id="{}" lat="{}" lon="{}"/>'.format(node, *extract.nodes[node]))
            for number, (nodes, tags) in enumerate(ways, 1):
                file.write(f'<way id="{number}">' + "".join(f'<nd ref="{node}"/>' for node in nodes))
                file.write("".join(f'<tag k="{key}" v={quoteattr(tag)}/>' for key, tag in tags.items()) + "</way>")
            file.write("</osm>")
        return osmnx.graph_from_xml(path, simplify=False, retain_all=True)


def graph_of_graphml(text: str) -> Any:
    graph = osmnx.load_graphml(graphml_str=text)
    if osmnx.projection.is_projected(graph.graph.get("crs", "epsg:4326")):
        graph = osmnx.project_graph(graph, to_latlong=True)
    return graph if graph.is_directed() else graph.to_directed()


def names_of_graph(graph: Any) -> Gazetteer:
    """Where OSMnx has joined ways into one edge, a tag lists the values of all. Those are not one street's names."""
    lines = []
    for tail, head, tags in graph.edges(data=True):
        ends = [(graph.nodes[node]["x"], graph.nodes[node]["y"]) for node in (tail, head)]
        line = [point[:2] for point in tags["geometry"].coords] if tags.get("geometry") else ends
        values = [value for key in NAME_TAGS if (value := tags.get(key)) != "nan"]
        joined = (names_in([one]) for value in values if isinstance(value, list) for one in value)
        lines += [(names, line) for names in (names_in(values), *joined)]
    return Gazetteer(tuple(street_features(lines)))


def prepare(graph: Any, name: str, date: str, names: Gazetteer | None = None) -> Streets:
    links = _links(graph)
    _require_size(len(links))
    ends = np.unique([(link.tail, link.head) for link in links], return_inverse=True)[1].reshape(-1, 2)
    parts = strong_parts(ends, np.array([link.oneway for link in links]))
    inside = (parts[ends] == np.bincount(parts).argmax()).all(axis=1)
    links = list(_joined([link for link, is_inside in zip(links, inside, strict=True) if is_inside]))
    _require_size(sum(len(link.points) for link in links))
    streets = Streets(
        points=np.array([point for link in links for point in link.points], np.int64),
        starts=np.cumsum([0, *(len(link.points) for link in links)], dtype=np.int64),
        ends=np.unique([(link.tail, link.head) for link in links], return_inverse=True)[1].reshape(-1, 2),
        oneway=np.array([link.oneway for link in links], np.int64),
        name=name,
        date=date,
        names=names or Gazetteer(),
    )
    return Streets.from_json(streets.to_json())


def _require_size(points: int) -> None:
    if not points:
        raise InputError(Message("it holds no streets on which a cart could go out and come back"))
    if points > MOST_POINTS:
        raise InputError(Message("its streets have more than the limit of {most} points", most=MOST_POINTS))


def _links(graph: Any) -> list[Link]:
    """The graph's edges, with each pair of opposite edges as one two-way link."""
    at = {node: _point(data["x"], data["y"]) for node, data in graph.nodes(data=True)}
    edges = set()
    for tail, head, line in graph.edges(data="geometry"):
        bends = [_point(*point[:2]) for point in line.coords] if line else []
        if bends and bends[0] == at[head] != at[tail]:
            bends.reverse()
        edges.add(Link(tail, head, (at[tail], *bends[1:-1], at[head]), True))
    return [
        edge._replace(oneway=back not in edges)
        for edge in sorted(edges)
        if (back := edge.reversed()) not in edges or edge <= back
    ]


def _point(lon: float, lat: float) -> Point:
    return round(lat * UNITS_PER_DEGREE), round(lon * UNITS_PER_DEGREE)


def _joined(links: list[Link]) -> Iterator[Link]:
    """Links joined end to end wherever a street merely goes on. In a strongly connected part, one-ways then agree."""
    meeting = defaultdict(list)
    for number, link in enumerate(links):
        meeting[link.tail].append(number)
        meeting[link.head].append(number)
    taken = set()

    def onward(node: int, oneway: bool) -> tuple[int, list[Point]]:
        points: list[Point] = []
        while len(meeting[node]) == 2 and (free := [number for number in meeting[node] if number not in taken]):
            link = links[free[0]]
            if link.oneway != oneway:
                break
            taken.add(free[0])
            link = link if link.tail == node else link.reversed()
            node = link.head
            points += link.points[1:]
        return node, points

    for number, link in enumerate(links):
        if number not in taken:
            taken.add(number)
            head, after = onward(link.head, link.oneway)
            tail, before = onward(link.tail, link.oneway)
            yield Link(tail, head, (*reversed(before), *link.points, *after), link.oneway)
