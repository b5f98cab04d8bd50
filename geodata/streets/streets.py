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
from geodata.streets.marks import StreetMarks
from solver.messages import InputError, Message

FORMAT, VERSION = "jemput-streets", 1
UNITS_PER_DEGREE = 10_000_000  # OpenStreetMap's own precision.
MOST_POINTS = 1_000_000
ARRAYS = ("points", "starts", "ends", "oneway")

Integers = NDArray[np.int64]
Box = tuple[float, float, float, float]  # South, west, north, east.


@dataclass(frozen=True, kw_only=True, eq=False, repr=False)
class Streets:
    """Streets that run from junction to junction, on which a cart can get from anywhere to anywhere.

    Street k is the line `points[starts[k]:starts[k + 1]]`, as (lat, lon) in ten-millionths of a degree. It joins the
    junctions `ends[k]`, and if `oneway[k]`, carts go from the first to the second only. `names` holds what the
    same map names: streets, also those closed to carts, and areas and places.
    """

    points: Integers
    starts: Integers
    ends: Integers
    oneway: Integers
    name: str = ""
    date: str = ""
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
        digest = hashlib.sha256(ascii((self.name, self.date, len(self))).encode())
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

    def lines(self, within: Box | None = None, tolerance: float = 0) -> list[list[tuple[float, float]]]:
        """Each street as (lat, lon) points, for drawing: those that touch a box, simplified by so many metres."""
        lines = shapely.linestrings(self.degrees, indices=np.repeat(np.arange(len(self)), np.diff(self.starts)))
        if within is not None:
            lines = lines[shapely.intersects(lines, shapely.box(*within))]
        if tolerance:
            lines = shapely.simplify(lines, tolerance / 111_200)
        points = [(lat, lon) for lat, lon in shapely.get_coordinates(lines).round(6).tolist()]
        return [points[start:end] for start, end in pairwise([0, *shapely.get_num_points(lines).cumsum().tolist()])]

    def to_json(self) -> dict[str, Any]:
        arrays = {name: getattr(self, name).ravel().tolist() for name in ARRAYS}
        names = {"names": self.names.to_json()} if self.names else {}
        return {"format": FORMAT, "version": VERSION, "name": self.name, "date": self.date, **arrays, **names}

    def to_bytes(self) -> bytes:
        return json.dumps(self.to_json(), separators=(",", ":")).encode()

    @classmethod
    def from_json(cls, document: Any) -> "Streets":
        try:
            if (document["format"], document["version"]) != (FORMAT, VERSION):
                raise InputError(Message("these streets were prepared by another version of Jemput"))
            points, starts, ends, oneway = (np.array(document[name]).astype("i8", casting="safe") for name in ARRAYS)
            streets = cls(
                points=points.reshape(-1, 2),
                starts=starts,
                ends=ends.reshape(-1, 2),
                oneway=oneway,
                name=document["name"].encode().decode(),
                date=document["date"].encode().decode(),
                names=Gazetteer.from_json(document["names"]) if "names" in document else Gazetteer(),
            )
            if streets._is_sound():
                return streets
        except InputError:
            raise
        except (AttributeError, LookupError, TypeError, ValueError):
            pass
        raise InputError(Message("the streets are damaged"))

    def _is_sound(self) -> bool:
        count, limits = len(self), np.array([90, 180]) * UNITS_PER_DEGREE
        return bool(
            self.starts.shape == (count + 1,)
            and self.oneway.shape == (count,)
            and self.starts[0] == 0
            and self.starts.min() >= 0
            and self.starts[-1] == len(self.points) <= MOST_POINTS
            and np.diff(self.starts).min() >= 2
            and ((-limits <= self.points) & (self.points <= limits)).all()
            and 0 <= self.ends.min() <= self.ends.max() <= count
            and not strong_parts(self.ends, self.oneway).any()
            and self.km
        )


def strong_parts(ends: Integers, oneway: NDArray) -> NDArray[np.int32]:
    """A label for each junction, shared by those between which a cart can go both there and back."""
    arcs = np.vstack([ends, ends[oneway == 0, ::-1]]).astype(np.int32)
    size = int(ends.max()) + 1
    return connected_components(coo_array((np.ones(len(arcs)), tuple(arcs.T)), (size, size)), connection="strong")[1]
