"""The points that a typed pair of numbers may have been before a slip."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

from geodata.reading.area import (
    CITY_KM,
    REGION_KM,
    Known,
    Point,
    centre_of,
    in_indonesia,
    km,
    mirrors_java,
    on_earth,
)
from geodata.reading.coordinates import Coordinate, Pair


@dataclass(frozen=True)
class Candidate:
    point: Point
    swapped: bool = False
    signs: int = 0
    shifts: tuple[int, int] = (0, 0)

    @property
    def slips(self) -> int:
        return self.swapped + self.signs + sum(map(bool, self.shifts))


def as_typed(pair: Pair) -> Candidate | None:
    """The pair as it stands, or the other way round where only that is on Earth."""
    point = pair.north.value, pair.east.value
    if on_earth(point):
        return Candidate(point)
    return Candidate(point[::-1], swapped=True) if on_earth(point[::-1]) else None


def anchors_without_points(pairs: list[Pair], known: Known, only_known: bool = False) -> list[Point]:
    """Likely points for a file whose rows have mostly lost their decimal points."""
    broken = [pair for pair in pairs if not as_typed(pair)] or pairs
    some = broken[:: 1 + len(broken) // 30]
    near = []
    for pair in some:
        reach = [(known.km_to(one.point), one.point) for one in candidates(pair, free=True)]
        if reach and min(reach)[0] <= (CITY_KM if only_known or as_typed(pair) else REGION_KM):
            near.append(min(reach)[1])
    if len(near) <= len(some) / 2 and not only_known:
        near = [point for pair in some if (point := _by_digits_alone(pair))]
    if len(near) <= len(some) / 2:
        return []
    centre = centre_of(near)
    near = [point for point in near if km(point, centre) <= REGION_KM]
    return near * math.ceil(len(broken) / len(near))


def _by_digits_alone(pair: Pair) -> Point | None:
    """An Indonesian longitude starts with 9 or has three whole digits. A latitude has one, or as many decimals."""
    options = [one for one in candidates(pair) if any(one.shifts) and not one.signs]
    options = [one for one in options if in_indonesia(one.point) or mirrors_java(one.point)]
    # At western Java's longitudes, a tenth of its latitude is open sea.
    western_java = [one for one in options if one.point[0] < -5.8 and 105 < one.point[1] < 109]
    even = [one for one in options if one.shifts[0] in (0, one.shifts[1])]
    likeliest = western_java or even or [one for one in options if one.point[0] < -1]
    return likeliest[0].point if likeliest else None


def candidates(pair: Pair, *, free: bool = False, centre: Point | None = None, reach: float = 0) -> Iterator[Candidate]:
    """Every point that the pair may have been, roughly within `reach` km of a centre. `free` moves typed points."""
    orders = [(pair.north, pair.east, False)]
    if not pair.north.axis and not pair.east.axis:
        orders.append((pair.east, pair.north, True))
    for north, east, swapped in orders:
        for lon, lon_shift in _scales(east, 10, 180, free):
            if centre and abs(abs(lon) - abs(centre[1])) > reach / 40:
                continue
            for lat, lat_shift in _scales(north, 0.001, 90, free):
                if centre and abs(abs(lat) - abs(centre[0])) > reach / 100:
                    continue
                for lat_sign in (1,) if north.axis else (1, -1):
                    for lon_sign in (1,) if east.axis else (1, -1):
                        signs = (lat_sign < 0) + (lon_sign < 0)
                        yield Candidate((lat * lat_sign, lon * lon_sign), swapped, signs, (lat_shift, lon_shift))


def _scales(typed: Coordinate, least: float, most: float, free: bool) -> Iterator[tuple[float, int]]:
    if abs(typed.value) <= most:
        yield typed.value, 0
    movable = (
        abs(typed.value) >= 1000 if typed.pointless else (free or abs(typed.value) > 180) and not typed.sexagesimal
    )
    if movable and 0 < abs(typed.value) < 1e20:
        top = math.ceil(math.log10(abs(typed.value) / most))
        for shift in range(top if typed.pointless else max(top, -2), top + 5):
            if shift and abs(typed.value) / 10**shift >= least:
                yield typed.value / 10**shift, shift
