"""The streets' tags and the user's edits, worked out for carts of one width at their working hours."""

import hashlib
from dataclasses import dataclass, replace
from datetime import date, timedelta
from functools import cached_property, lru_cache

import numpy as np
import shapely
from numpy.typing import NDArray

from geodata.projection import Points, positions
from geodata.street_edits import StreetEdit
from geodata.streets.rules.barriers import barrier
from geodata.streets.rules.conditions import Outings, depends_on_season
from geodata.streets.rules.turns import Kind, kinds_in_force
from geodata.streets.rules.ways import passage
from geodata.streets.streets import Integers, Streets, meeting, parted, street_parts

Flags = NDArray[np.bool_]
EDIT_REACH_KM = 0.015  # A newer map may have moved a street by this much.
UNDATED_MAP = date(2025, 1, 1)


@dataclass(frozen=True, eq=False)
class Access:
    """`lanes` is streets × 2: whether a cart may go along, and back. The barriers are junctions.

    Two are equal if they give the same distances, so a change of hours that meets no rule costs no new table.
    """

    lanes: Flags
    walkable: Flags
    has_doors: Flags
    cart_barriers: Integers
    walker_barriers: Integers
    restrictions: tuple[tuple[Kind, tuple[int, ...]], ...]

    @property
    def takes_carts(self) -> Flags:
        return self.lanes[:, 0] | self.lanes[:, 1]

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Access) and self._digest == other._digest

    def __hash__(self) -> int:
        return hash(self._digest)

    @cached_property
    def _digest(self) -> bytes:
        small = self.cart_barriers.tolist(), self.walker_barriers.tolist(), self.restrictions
        flags = (self.lanes, self.walkable, self.has_doors)
        return hashlib.sha256(b"".join([repr(small).encode(), *(one.tobytes() for one in flags)])).digest()


@lru_cache(maxsize=8)
def access_of(streets: Streets, outings: Outings, edits: tuple[StreetEdit, ...] = ()) -> Access:
    outings = _on_the_map(outings, streets)
    used, kinds = np.unique(streets.kinds, return_inverse=True)
    passages = np.array([passage(streets.tags[kind], outings) for kind in used.tolist()])[kinds]
    takes_carts, forward, backward, walkable, has_doors = passages.T
    junctions, barrier_kinds = streets.barriers.T
    found = {kind: barrier(streets.tags[kind], outings) for kind in set(barrier_kinds.tolist())}
    stops_carts, stops_walkers = np.array([found[kind] for kind in barrier_kinds.tolist()], bool).reshape(-1, 2).T
    stretch = stretches(streets, takes_carts, junctions[stops_carts])
    # Where a change of width has made two streets one, a shut one stays shut.
    for edit, target in sorted(
        zip(edits, edited(streets, edits), strict=True), key=lambda pair: pair[0].change == "shut"
    ):
        if target is not None and edit.change == "open_barrier":
            stops_carts[target] = False
        elif target is not None:
            takes_carts[stretch == stretch[target]] = edit.change == "open"
    in_force = {kind: kinds_in_force(streets.tags[kind], outings) for kind in {one[0] for one in streets.restrictions}}
    return Access(
        lanes=np.column_stack([takes_carts & forward, takes_carts & backward]),
        walkable=walkable,
        has_doors=has_doors,
        cart_barriers=junctions[stops_carts],
        walker_barriers=junctions[stops_walkers],
        restrictions=tuple((kind, one[1:]) for one in streets.restrictions for kind in sorted(in_force[one[0]])),
    )


@lru_cache(maxsize=8)
def edited(streets: Streets, edits: tuple[StreetEdit, ...]) -> tuple[int | None, ...]:
    """For each edit, its street or its row of the barriers. None if the map has none there."""
    if not edits:
        return ()
    barriers = shapely.points(streets.marks.project(barrier_positions(streets)))
    on_street, at_barrier = (
        nearest_within(streets, shapes, positions(edits), EDIT_REACH_KM) for shapes in (streets.marks.lines, barriers)
    )
    return tuple((at_barrier if one.change == "open_barrier" else on_street).get(row) for row, one in enumerate(edits))


def stretches(streets: Streets, is_open: Flags, barriers: Integers) -> NDArray[np.int32]:
    """A label for each street, shared by those that one edit changes.

    A map cuts a street wherever a tag changes. For a user it ends at a side street, a barrier, steps or a closure.
    """
    ends, steps = streets.ends, np.array([tags.get("highway") == "steps" for tags in streets.tags])[streets.kinds]
    goes_on = (meeting(ends, np.ones(len(ends), bool)) == 2) & ~np.isin(ends, barriers)
    goes_on &= (meeting(ends, is_open) != 1) & (meeting(ends, steps) != 1)
    return street_parts(parted(ends, ~goes_on))


def barrier_positions(streets: Streets) -> Points:
    """The (lat, lon) of each row of the barriers."""
    at = np.empty((streets.ends.max() + 1, 2))
    at[streets.ends] = streets.degrees[np.column_stack([streets.starts[:-1], streets.starts[1:] - 1])]
    return at[streets.barriers[:, 0]]


def nearest_within(streets: Streets, shapes: NDArray[np.object_], degrees: Points, km: float) -> dict[int, int]:
    """By the row of each (lat, lon), the nearest of these shapes on the streets' plane, if one is so near."""
    points = shapely.points(streets.marks.project(degrees))
    return dict(shapely.STRtree(shapes).query_nearest(points, km, all_matches=False).T.tolist())


def _on_the_map(outings: Outings, streets: Streets) -> Outings:
    """A plan with no date may be for any day of the year that follows the map's own date."""
    days = 366 if any(map(depends_on_season, streets.tags)) else 7
    try:
        first = min(date.fromisoformat(streets.date), date.max - timedelta(days))
    except ValueError:
        first = UNDATED_MAP
    lat, lon = streets.degrees[0].tolist()
    return replace(
        outings, dates=outings.dates or tuple(first + timedelta(day) for day in range(days)), place=(lat, lon)
    )
