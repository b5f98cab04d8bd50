"""From OpenStreetMap's ways to Streets: their largest connected part, cut at each junction and barrier."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from geodata.gazetteer import Gazetteer
from geodata.streets.osm import Extract, Relation
from geodata.streets.rules.tags import Tags
from geodata.streets.rules.ways import ROADS
from geodata.streets.streets import MOST_POINTS, UNITS_PER_DEGREE, Integers, Streets, street_parts
from solver.messages import InputError, Message

PATH_WEIGHT = 0.01


class Piece(NamedTuple):
    way: str
    nodes: list[int]


def prepare(extract: Extract, name: str, names: Gazetteer) -> Streets:
    pieces = _largest_part(_pieces(extract), extract)
    nodes, ends = np.unique([(piece.nodes[0], piece.nodes[-1]) for piece in pieces], return_inverse=True)
    numbers: dict[tuple[tuple[str, str], ...], int] = {}

    def number(tags: Tags) -> int:
        return numbers.setdefault(tuple(sorted(tags.items())), len(numbers))

    kinds = [number(extract.ways[piece.way].tags) for piece in pieces]
    barriers = [(at, number(tags)) for at, node in enumerate(nodes.tolist()) if (tags := extract.barriers.get(node))]
    turns = _Turns(pieces)
    restrictions = [(number(one.tags), *turn) for one in extract.restrictions for turn in turns.of(one)]
    points, starts = _lines([piece.nodes for piece in pieces], extract)
    water_points, water_starts = _lines([run for way in extract.waters for run in extract.known_runs(way)], extract)
    streets = Streets(
        points=points,
        starts=starts,
        ends=ends.reshape(-1, 2),
        kinds=np.array(kinds, np.int64),
        tags=tuple(map(dict, numbers)),
        barriers=np.array(barriers, np.int64).reshape(-1, 2),
        restrictions=tuple(restrictions),
        water_points=water_points,
        water_starts=water_starts,
        name=name,
        date=extract.date,
        names=names,
    )
    return Streets.from_json(streets.to_json())


def _pieces(extract: Extract) -> list[Piece]:
    runs = [Piece(key, run) for key, way in extract.ways.items() for run in extract.known_runs(way.nodes)]
    uses = Counter(node for run in runs for node in run.nodes)
    pieces = []
    for way, nodes in runs:
        inner = (at for at, node in enumerate(nodes[1:-1], 1) if uses[node] > 1 or node in extract.barriers)
        pieces += [Piece(way, nodes[start : end + 1]) for start, end in pairwise([0, *inner, len(nodes) - 1])]
    return pieces


def _largest_part(pieces: list[Piece], extract: Extract) -> list[Piece]:
    """By the length of its roads. Other ways count for little."""
    if not pieces:
        raise no_streets()
    ends = np.unique([(piece.nodes[0], piece.nodes[-1]) for piece in pieces], return_inverse=True)[1].reshape(-1, 2)
    parts = street_parts(ends)
    points, starts = _lines([piece.nodes for piece in pieces], extract)
    along = np.concatenate([[0], np.hypot(*np.diff(points, axis=0).T).cumsum()])
    weights = [1 if extract.ways[piece.way].tags["highway"] in ROADS else PATH_WEIGHT for piece in pieces]
    largest = np.bincount(parts, (along[starts[1:] - 1] - along[starts[:-1]] + 1) * weights).argmax()
    return [piece for piece, part in zip(pieces, parts.tolist(), strict=True) if part == largest]


def no_streets() -> InputError:
    return InputError(Message("it holds no streets on which a cart could go out and come back"))


def _lines(lines: Sequence[list[int]], extract: Extract) -> tuple[Integers, Integers]:
    starts = np.cumsum([0, *map(len, lines)], dtype=np.int64)
    if starts[-1] > MOST_POINTS:
        raise InputError(Message("its streets have more than the limit of {most} points", most=MOST_POINTS))
    degrees = np.array([extract.nodes[node] for line in lines for node in line]).reshape(-1, 2)
    return np.rint(degrees * UNITS_PER_DEGREE).astype(np.int64), starts


class _Turns:
    """Spells restrictions as the lanes that a cart would follow. Lane 2k is piece k, and lane 2k + 1 its reverse."""

    def __init__(self, pieces: list[Piece]) -> None:
        self._pieces = pieces
        self._of_way = defaultdict(list)
        for number, piece in enumerate(pieces):
            self._of_way[piece.way].append(number)

    def of(self, relation: Relation) -> Iterator[tuple[int, ...]]:
        """Nothing if its members do not meet end to end."""
        if bool(relation.via_ways) == (len(relation.via_nodes) == 1):
            return
        firsts = [lanes[-1] for way in relation.first_ways for lanes in self._both_ways(way)]
        lasts = [lanes[0] for way in relation.last_ways for lanes in self._both_ways(way)]
        # Where the only way on is a motorway, or lies beyond the map, a cart can at most turn round.
        is_forced = any("only_" in tag for tag in relation.tags.values())
        leads_away = is_forced and relation.last_ways and self._of_way.keys().isdisjoint(relation.last_ways)
        for first in firsts:
            turn = self._through([first], relation.via_ways)
            if turn and relation.via_nodes in ([], [self._head(first)]):
                onward = [turn[-1] ^ 1] if leads_away else lasts
                yield from ((*turn, last) for last in onward if self._head(last ^ 1) == self._head(turn[-1]))

    def _through(self, turn: list[int], ways: list[str]) -> list[int] | None:
        """The turn, led on along all of these ways, in whichever order they join."""
        left = list(ways)
        while left:
            here = self._head(turn[-1])
            onward = [
                (way, lanes) for way in left for lanes in self._both_ways(way) if self._head(lanes[0] ^ 1) == here
            ]
            if not onward:
                return None
            left.remove(onward[0][0])
            turn = turn + onward[0][1]
        return turn

    def _both_ways(self, way: str) -> list[list[int]]:
        along = [2 * piece for piece in self._of_way.get(way, ())]
        if not along or any(self._head(lane) != self._head(after ^ 1) for lane, after in pairwise(along)):
            return []
        return [along, [lane ^ 1 for lane in reversed(along)]]

    def _head(self, lane: int) -> int:
        return self._pieces[lane // 2].nodes[0 if lane % 2 else -1]
