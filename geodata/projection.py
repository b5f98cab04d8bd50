"""Degrees to kilometres, in the data's own UTM zone."""

from collections.abc import Iterable
from functools import lru_cache
from typing import Protocol

import numpy as np
from numpy.typing import NDArray
from pyproj import Geod, Transformer

Points = NDArray[np.float64]
Position = tuple[float, float]
KM_PER_DEGREE = 111.2
REGION_DEGREES = 1.0
GRID_KM = 3000  # Farther from its middle, a zone's grid stretches by a tenth, and in the end has no value at all.


class Located(Protocol):
    @property
    def lat(self) -> float: ...

    @property
    def lon(self) -> float: ...


def positions(places: Iterable[Located]) -> Points:
    """Places × (lat, lon)."""
    return np.array([(place.lat, place.lon) for place in places], np.float64).reshape(-1, 2)


def as_positions(degrees: Points) -> list[Position]:
    return list(zip(*degrees.T.tolist(), strict=True))


def utm_zone(degrees: Points) -> int:
    """The EPSG code of the zone in which the middle of these points lies."""
    lat, lon = _middle(degrees)[0]
    return (32601 if lat >= 0 else 32701) + int((lon + 180) // 6) % 60


def to_km(degrees: Points, zone: int) -> Points:
    """Points × (east, north), to the millimetre. A point a quarter of the world away becomes infinite."""
    lat, lon = degrees.T if len(degrees) > 1 else degrees.T.tolist()  # PyProj takes an array of one for a number.
    metres = _transformer(zone).transform(lon, lat)
    return np.round(np.column_stack(metres) / 1000, 6)


def flattened(degrees: Points, banks: int) -> tuple[Points, NDArray[np.float64]]:
    """Places × (east, north) in the zone of the banks, which come first, and each place's km from their middle.

    Banks far from most places have no say in the zone. A place beyond the grid is put at its true distance and bearing.
    """
    in_region = (np.abs(degrees[:banks] - _middle(degrees)) <= REGION_DEGREES).all(axis=1)
    middle = _middle(degrees[:banks][in_region] if in_region.any() else degrees[:banks])
    km, centre = (to_km(points, utm_zone(middle)) for points in (degrees, middle))
    for place in np.flatnonzero(~(np.hypot(*(km - centre).T) <= GRID_KM)):
        bearing, _, metres = Geod(ellps="WGS84").inv(*middle[0, ::-1], *degrees[place, ::-1])
        km[place] = centre + metres / 1000 * np.array([np.sin(np.radians(bearing)), np.cos(np.radians(bearing))])
    return km, np.hypot(*(km - centre).T)


def _middle(degrees: Points) -> Points:
    return np.quantile(degrees, 0.5, axis=0, method="lower", keepdims=True)


@lru_cache(maxsize=8)
def _transformer(zone: int) -> Transformer:
    return Transformer.from_crs(4326, zone, always_xy=True)
