"""Degrees to kilometres, in the data's own UTM zone."""

from collections.abc import Iterable
from functools import lru_cache
from typing import Protocol

import numpy as np
from numpy.typing import NDArray
from pyproj import Transformer

Points = NDArray[np.float64]
KM_PER_DEGREE = 111.2


class Located(Protocol):
    @property
    def lat(self) -> float: ...

    @property
    def lon(self) -> float: ...


def positions(places: Iterable[Located]) -> Points:
    """Places × (lat, lon)."""
    return np.array([(place.lat, place.lon) for place in places], np.float64).reshape(-1, 2)


def utm_zone(degrees: Points) -> int:
    """The EPSG code of the zone in which the middle of these points lies."""
    lat, lon = np.quantile(degrees, 0.5, axis=0, method="lower")
    return (32601 if lat >= 0 else 32701) + int((lon + 180) // 6) % 60


def to_km(degrees: Points, zone: int) -> Points:
    """Points × (east, north), to the millimetre. A point a quarter of the world away becomes infinite."""
    metres = _transformer(zone).transform(degrees[:, 1].tolist(), degrees[:, 0].tolist())
    return np.round(np.column_stack(metres) / 1000, 6)


@lru_cache(maxsize=8)
def _transformer(zone: int) -> Transformer:
    return Transformer.from_crs(4326, zone, always_xy=True)
