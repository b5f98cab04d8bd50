"""The two graphs of one set of streets: where carts may drive, and where people may walk."""

from dataclasses import dataclass
from functools import cache, cached_property, lru_cache

import numpy as np
import shapely

from geodata.projection import Points
from geodata.streets.access import Access, Flags, access_of
from geodata.streets.graph import Graph
from geodata.streets.marks import CM_PER_KM, Marks, StreetMarks
from geodata.streets.rules.conditions import Outings
from geodata.streets.streets import Integers, Streets, meeting, parted, street_parts
from solver.messages import InputError, Message

SLACK_KM = 0.5  # On a map of a few streets, no part is too small to be the one with the banks.
PUBLIC_KM = 2  # Fewer open streets than this, behind closed ways or gates, are no way through.


@dataclass(frozen=True)
class Network:
    streets: Streets
    access: Access

    @cached_property
    def driving(self) -> Graph:
        return Graph(self.streets.marks, self._cart_ends, self.access.lanes, self.access.restrictions)

    @cached_property
    def walking(self) -> Graph:
        """Leaving the public streets costs a toll. So only those who live behind a closed way or gate go through."""
        ends, public = self.streets.ends, self._public()
        # A gate at the junction with a closed way is that way's gate.
        barred = np.isin(ends, self.access.walker_barriers) & (meeting(ends, ~public) == 0)
        tolls = np.where(public[:, None], barred, meeting(ends, public) > 0)
        return Graph(self.streets.marks, ends, np.ones(ends.shape, bool), tolls=tolls)

    def along(self, streets: Flags) -> Graph:
        """These streets in both directions, still parted by the barriers."""
        return Graph(self.streets.marks, self._cart_ends, np.column_stack([streets, streets]))

    def drivable(self, banks: Points) -> Flags:
        """The streets on which a cart can go out and come back: of the large parts, the one with most of the banks."""
        labels = self.round_trips
        if labels.max() < 0:
            raise InputError(Message("No street is left for a cart. Lower the cart's width, or reopen a street."))
        km = np.bincount(labels[labels >= 0], self.streets.marks.lengths[labels >= 0]) / CM_PER_KM
        large = np.flatnonzero((km > 0) & (km + SLACK_KM >= km.max() / 2))
        votes = np.zeros(len(km))
        if len(large) > 1:
            marks, among = self.streets.marks, np.flatnonzero(np.isin(labels, large))
            nearest = shapely.STRtree(marks.lines[among]).nearest(shapely.points(marks.project(banks)))
            np.add.at(votes, labels[among[nearest]], 1)
        return labels == max(large, key=lambda label: (votes[label], km[label]))

    def ends_of(self, streets: Flags) -> Marks:
        """One mark for each junction of these streets, and for each side of a barrier on them, sorted."""
        marks = np.column_stack([self.streets.marks.first, self.streets.marks.last])[streets].ravel()
        return np.sort(marks[np.unique(self._cart_ends[streets], return_index=True)[1]])

    @cached_property
    def round_trips(self) -> Integers:
        return self.driving.round_trips()

    @cached_property
    def _cart_ends(self) -> Integers:
        """At a barrier, each street ends in a node of its own."""
        return parted(self.streets.ends, np.isin(self.streets.ends, self.access.cart_barriers))

    def _public(self) -> Flags:
        """Where anyone may walk. An untagged driveway within a private estate is a part of the estate."""
        ends, walkable = self.streets.ends, self.access.walkable
        parts = street_parts(parted(ends, np.isin(ends, self.access.walker_barriers) | ~walkable[:, None]))
        km = np.bincount(parts, self.streets.marks.lengths * walkable) / CM_PER_KM
        return walkable & (km[parts] >= min(PUBLIC_KM, km.sum() / 5))


@lru_cache(maxsize=2)
def network_of(streets: Streets, access: Access) -> Network:
    return Network(streets, access)


def takes_any_cart(streets: Streets) -> bool:
    """Whether the narrowest cart could go out and come back at noon."""
    return bool(Network(streets, access_of(streets, Outings(width=0, opens=720, closes=720))).round_trips.max() >= 0)


@cache
def warm_up() -> None:
    """Load the routing's kernels. On a computer's first use they are compiled, which takes some seconds."""
    marks = StreetMarks(np.array([[0, 0], [0, 1e-3]]), np.array([0, 2]))
    graph = Graph(marks, np.array([[0, 1]]), np.ones((1, 2), bool))
    graph.table(marks.first, marks.last)
    graph.ways(marks.first, marks.last)
