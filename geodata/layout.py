"""Where banks and residents lie in relation to each other: the slow part of a day, which prices do not move."""

from collections.abc import Hashable, Sequence
from functools import lru_cache
from typing import Literal
from weakref import WeakValueDictionary

import numpy as np
from numpy.typing import NDArray
from scipy.spatial.distance import cdist

from geodata.projection import GRID_KM, Points, flattened
from geodata.ranking import rank_banks
from geodata.streets.network import Network
from geodata.streets.routing import Routing
from solver.problem import Metric
from solver.tables import Tables

Distance = Literal["streets", "manhattan", "euclidean"]
BEYOND_STREETS_KM = 1.0
FAR_FROM_BANKS_KM = 25
WALKING_KMH = 4  # Of a driver between the cart and a door. Assumed.


class Layout:
    """All of a scenario's banks and the residents in play. A place's number counts the banks, then the residents."""

    def __init__(self, degrees: Points, banks: int, distance: Distance, network: Network | None) -> None:
        self.degrees, self.banks = degrees, banks
        self.km, from_middle = flattened(degrees, banks)
        self.metric: Metric = "euclidean" if distance == "euclidean" else "manhattan"
        self.routing: Routing | None = None
        self._ranked: tuple[tuple[int, ...], list[int]] = (), []
        if network is not None:
            routing = Routing(network, degrees, banks, np.where(from_middle > GRID_KM, from_middle, 0))
            if routing.steps[:banks].min() <= BEYOND_STREETS_KM and np.median(routing.steps) <= BEYOND_STREETS_KM:
                self.routing = routing

    @property
    def carries(self) -> NDArray[np.float64]:
        """For each place, the km on foot from where a cart can get to its door."""
        return self.routing.carries if self.routing else np.broadcast_to(0.0, len(self.degrees))

    @property
    def distance(self) -> Distance:
        return "streets" if self.routing else self.metric

    def ranking(self, banks: tuple[int, ...]) -> list[int]:
        """These banks, in the order in which a count takes them. Those who live far from them all have no say."""
        if (ranked := self._ranked)[0] != banks:
            walks = self._walks(banks)
            near = walks.min(axis=0) <= FAR_FROM_BANKS_KM
            order = rank_banks(walks if near.all() or not near.any() else np.ascontiguousarray(walks[:, near]))
            self._ranked = ranked = banks, [banks[row] for row in order]
        return ranked[1]

    def _walks(self, banks: tuple[int, ...]) -> NDArray[np.float32]:
        if self.routing:
            return self.routing.walks(banks)
        metric = "cityblock" if self.metric == "manhattan" else "euclidean"
        return np.array([cdist([self.km[bank]], self.km[self.banks :], metric)[0].astype("f4") for bank in banks])

    def between(self, banks: Sequence[int]) -> Metric | Tables:
        """A problem's `distance`, for these banks and all residents."""
        return self.routing.tables(tuple(banks)) if self.routing else self.metric

    def drive(self, places: Sequence[int]) -> Points:
        return self.routing.drive(places) if self.routing and len(places) > 1 else self.degrees[list(places)]

    def walks(self, pairs: Sequence[tuple[int, int]]) -> list[Points]:
        return self.routing.walk(pairs) if self.routing else [self.degrees[list(pair)] for pair in pairs]

    def carry_ways(self, places: Sequence[int]) -> list[Points]:
        """Of places that have a carry."""
        return self.routing.carry(places) if self.routing and places else []


def layout_of(degrees: Points, banks: int, distance: Distance, network: Network | None) -> Layout:
    return _layout_of(degrees.tobytes(), banks, distance, network)


# The cache holds the latest two. An older one is found here for as long as any day holds it.
_alive: WeakValueDictionary[Hashable, Layout] = WeakValueDictionary()


@lru_cache(maxsize=2)
def _layout_of(degrees: bytes, banks: int, distance: Distance, network: Network | None) -> Layout:
    key = degrees, banks, distance, network
    if (layout := _alive.get(key)) is None:
        layout = _alive[key] = Layout(np.frombuffer(degrees).reshape(-1, 2), banks, distance, network)
    return layout
