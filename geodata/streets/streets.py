"""Prepared streets: plain arrays that are quick to save, load and compare."""

import hashlib
import json
from dataclasses import dataclass, field
from functools import cached_property
from itertools import pairwise
from typing import Any

import numpy as np
import shapely
from numpy.typing import NDArray
from scipy.sparse import coo_array
from scipy.sparse.csgraph import connected_components

from geodata.gazetteer import Gazetteer
from geodata.streets.marks import StreetMarks, as_lines
from geodata.streets.rules.tags import LONGEST_TAG, Tags
from solver.messages import InputError, Message

FORMAT, VERSION = "jemput-streets", 2
UNITS_PER_DEGREE = 10_000_000  # OpenStreetMap's own precision.
MOST_POINTS = 1_000_000
ARRAYS = ("points", "starts", "ends", "kinds", "barriers", "water_points", "water_starts")
PAIRS = ("points", "ends", "barriers", "water_points")

Integers = NDArray[np.int64]
Box = tuple[float, float, float, float]  # South, west, north, east.


@dataclass(frozen=True, kw_only=True, eq=False, repr=False)
class Streets:
    """Ways to drive or walk on, from junction to junction, all joined together. Their tags say who may use them.

    Street k is the line `points[starts[k]:starts[k + 1]]`, as (lat, lon) in ten-millionths of a degree. It joins the
    junctions `ends[k]`, and has the tags `tags[kinds[k]]`. Its *lanes* are 2k, from its first junction to its second,
    and 2k + 1, back. A row of `barriers` is a junction and the number of its tags. A turn restriction is the number of
    its tags, and then its lanes. Rivers are lines as the streets are. `names` holds what the same map names.

    `outdated` streets were stored as version 1, which kept only the carts' roads and their one-way rules.
    """

    points: Integers
    starts: Integers
    ends: Integers
    kinds: Integers
    tags: tuple[Tags, ...]
    barriers: Integers
    restrictions: tuple[tuple[int, ...], ...]
    water_points: Integers
    water_starts: Integers
    name: str = ""
    date: str = ""
    outdated: bool = False
    names: Gazetteer = field(default_factory=Gazetteer)

    def __len__(self) -> int:
        return len(self.ends)

    def __repr__(self) -> str:
        return f"Streets({self.name!r}, {self.fingerprint[:12]})"

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Streets) and self.fingerprint == other.fingerprint

    def __hash__(self) -> int:
        return hash(self.fingerprint)

    @cached_property
    def fingerprint(self) -> str:
        sizes = [len(getattr(self, name)) for name in ARRAYS]
        digest = hashlib.sha256(json.dumps([self._details(), sizes], sort_keys=True).encode())
        for name in ARRAYS:
            digest.update(getattr(self, name).astype("<i8").tobytes())
        digest.update(self.names.fingerprint.encode() if self.names else b"")
        return digest.hexdigest()

    @cached_property
    def degrees(self) -> NDArray[np.float64]:
        return self.points / UNITS_PER_DEGREE

    @cached_property
    def marks(self) -> StreetMarks:
        return StreetMarks(self.degrees, self.starts)

    @property
    def km(self) -> float:
        return self.marks.km

    def shapes(self, tolerance: float = 0) -> NDArray[np.object_]:
        """Each street as a Shapely line of (lat, lon), for drawing, simplified by so many metres."""
        lines = as_lines(self.degrees, self.starts)
        return shapely.simplify(lines, tolerance / 111_200, preserve_topology=False) if tolerance else lines

    def lines(self, within: Box | None = None, tolerance: float = 0) -> list[list[tuple[float, float]]]:
        """The same as lists of points: those that touch a box."""
        shapes = self.shapes(tolerance)
        shapes = shapes if within is None else shapes[shapely.intersects(shapes, shapely.box(*within))]
        return [[(round(lat, 6), round(lon, 6)) for lat, lon in shape.coords] for shape in shapes]

    def to_json(self) -> dict[str, Any]:
        arrays = {name: getattr(self, name).ravel().tolist() for name in ARRAYS}
        names = {"names": self.names.to_json()} if self.names else {}
        return {"format": FORMAT, "version": VERSION, **self._details(), **arrays, **names}

    def to_bytes(self) -> bytes:
        return json.dumps(self.to_json(), separators=(",", ":")).encode()

    @classmethod
    def from_json(cls, document: Any) -> "Streets":
        try:
            if document["format"] != FORMAT or document["version"] not in (1, VERSION):
                raise InputError(Message("these streets were prepared by another version of Jemput"))
            document = _from_version_1(document) if document["version"] == 1 else document
            arrays = {name: _integers(document[name], name in PAIRS) for name in ARRAYS}
            streets = cls(
                **arrays,
                tags=tuple({_text(key): _text(tag) for key, tag in tags.items()} for tags in document["tags"]),
                restrictions=tuple(tuple(_integers(one).tolist()) for one in document["restrictions"]),
                name=document["name"].encode().decode(),
                date=document["date"].encode().decode(),
                outdated=bool(document["outdated"]),
                names=Gazetteer.from_json(document["names"]) if "names" in document else Gazetteer(),
            )
            if streets._is_sound():
                return streets
        except InputError:
            raise
        except (AttributeError, LookupError, TypeError, ValueError):
            pass
        raise InputError(Message("the streets are damaged"))

    def _details(self) -> dict[str, Any]:
        rules = {"tags": [dict(tags) for tags in self.tags], "restrictions": list(map(list, self.restrictions))}
        return {"name": self.name, "date": self.date, "outdated": self.outdated, **rules}

    def _is_sound(self) -> bool:
        count, heads = len(self), self.ends[:, ::-1].ravel()
        lanes = [lane for _tags, *turn in self.restrictions for lane in turn]
        return bool(
            len(self.starts) - 1 == len(self.kinds) == count
            and _are_lines(self.points, self.starts)
            and _are_lines(self.water_points, self.water_starts)
            and _are_below(self.ends, count + 1)
            and _are_below([*self.kinds, *self.barriers[:, 1], *(one[0] for one in self.restrictions)], len(self.tags))
            and _are_below(self.barriers[:, 0], self.ends.max() + 1)
            and _are_below(lanes, 2 * count)
            and all(len(one) > 2 for one in self.restrictions)
            and all(heads[lane] == heads[after ^ 1] for one in self.restrictions for lane, after in pairwise(one[1:]))
            and not _junction_parts(self.ends).any()
            and self.km
        )


def _junction_parts(ends: Integers) -> NDArray[np.int32]:
    """A label for each junction, shared by those that streets join."""
    size = int(ends.max()) + 1
    return connected_components(coo_array((np.ones(len(ends)), tuple(ends.T)), (size, size)), directed=False)[1]


def meeting(ends: Integers, among: NDArray[np.bool_]) -> Integers:
    """For each end of each street, how many ends of these streets are at its junction."""
    return np.bincount(ends[among].ravel(), minlength=ends.max() + 1)[ends]


def parted(ends: Integers, where: NDArray[np.bool_]) -> Integers:
    """The streets' ends, with a node of its own for each of these."""
    ends = ends.copy()
    ends[where] = ends.max() + 1 + np.arange(where.sum())
    return ends


def street_parts(ends: Integers) -> NDArray[np.int32]:
    """A label for each street, shared by those that are joined."""
    return _junction_parts(ends)[ends[:, 0]]


def _from_version_1(document: dict[str, Any]) -> dict[str, Any]:
    """Plain roads, open to carts and walkers alike, give the distances that they gave then."""
    tags = [{"highway": "road"}, {"highway": "road", "oneway": "yes"}]
    lacking = {"barriers": [], "restrictions": [], "water_points": [], "water_starts": [0]}
    return document | lacking | {"kinds": document["oneway"], "tags": tags, "outdated": True}


def _integers(values: list[Any], in_pairs: bool = False) -> Integers:
    array = np.array(values, None if values else "i8").astype("i8", casting="safe")
    return array.reshape((-1, 2) if in_pairs else len(values))


def _text(value: str) -> str:
    return value[: 2 * LONGEST_TAG].encode(errors="replace").decode()


def _are_lines(points: Integers, starts: Integers) -> bool:
    limits = np.array([90, 180]) * UNITS_PER_DEGREE
    return bool(
        starts[0] == 0
        and starts[-1] == len(points)
        and _are_below(starts, MOST_POINTS + 1)
        and (np.diff(starts) >= 2).all()
        and ((-limits <= points) & (points <= limits)).all()
    )


def _are_below(numbers: Any, limit: int) -> bool:
    array = np.asarray(numbers)
    return bool(((array >= 0) & (array < limit)).all())
