"""Where a file's places are as a whole: the measure by which each row's repair is judged."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from statistics import median_low

Point = tuple[float, float]

CITY_KM = 30  # No repair is tried on a row this close to the others: near the equator, both signs are right.
REGION_KM = 300
_SAMPLE = 400


def km(one: Point, other: Point) -> float:
    across = (one[1] - other[1] + 180) % 360 - 180
    return 111.2 * math.hypot(one[0] - other[0], across * math.cos(math.radians((one[0] + other[0]) / 2)))


def on_earth(point: Point) -> bool:
    return abs(point[0]) <= 90 and abs(point[1]) <= 180


def in_indonesia(point: Point) -> bool:
    return -11.2 <= point[0] <= 6.2 and 94.7 <= point[1] <= 141.1


def mirrors_java(point: Point) -> bool:
    """Whether it is in the open South China Sea, where Java, Bali and Lombok fall without their minus."""
    lat, lon = point
    return (5.7 <= lat <= 8.3 and 105 <= lon <= 115.7) or (8.3 <= lat <= 9 and 107 <= lon <= 116.8)


def mirrored(point: Point) -> Point:
    return -point[0], point[1]


def centre_of(points: Sequence[Point]) -> Point:
    """The point nearest to the medians, so that it is a real place even when the points form two groups."""
    middle = median_low(point[0] for point in points), median_low(point[1] for point in points)
    return min(points, key=lambda point: km(point, middle))


def sampled(points: Sequence[Point]) -> Sequence[Point]:
    return points[:: 1 + len(points) // _SAMPLE]


class Known:
    """The places that the user already has. They are fetched only if a file is in doubt."""

    def __init__(self, points: Iterable[Point]) -> None:
        self._source = points

    @cached_property
    def points(self) -> Sequence[Point]:
        return sampled(list(self._source))

    @cached_property
    def _squares(self) -> set[Point]:
        return {(round(lat, 1), round(lon, 1)) for lat, lon in self.points}

    def km_to(self, point: Point) -> float:
        """To within about 8 km."""
        return min((km(point, square) for square in self._squares), default=math.inf)


@dataclass(frozen=True)
class Area:
    """`radius` holds the ordinary rows, and `squares` are the tenths of a degree where they lie."""

    centre: Point
    radius: float
    squares: frozenset[Point]

    @classmethod
    def around(cls, points: Sequence[Point], known: Known) -> "Area":
        points = [mirrored(point) if mirrors_java(point) else point for point in points]
        centre = _righted(centre_of(points), points, known)
        spread = median_low(min(km(point, centre), km(mirrored(point), centre)) for point in sampled(points))
        radius = max(CITY_KM, 5 * spread)
        inside = (point for point in points if km(point, centre) <= radius)
        return cls(centre, radius, frozenset((round(lat, 1), round(lon, 1)) for lat, lon in inside))

    def holds(self, point: Point) -> bool:
        return km(point, self.centre) <= self.radius

    def has_rows_at(self, point: Point) -> bool:
        return (round(point[0], 1), round(point[1], 1)) in self.squares


def _righted(centre: Point, points: Sequence[Point], known: Known) -> Point:
    """The centre, moved if most rows share one slip: the known places or the other rows have to show it."""
    lat, lon = centre
    if lat < 0 and in_indonesia(centre):
        return centre
    away = known.km_to(centre)
    if away <= CITY_KM:
        return centre
    for other in (mirrored(centre), (lon, lat), (lat, -lon)):
        if on_earth(other) and known.km_to(other) <= min(CITY_KM, away / 4):
            return other
    # A minus is often lost and seldom added, so a fair share of rows that have one outweighs those without.
    opposite = sum(point[0] < 0 and km(mirrored(point), centre) <= CITY_KM for point in points)
    if km(centre, mirrored(centre)) > 4 * CITY_KM and opposite >= max(2, len(points) / 4):
        return mirrored(centre)
    return centre
