"""UTM metres to degrees. The numbers alone do not say in which zone they lie."""

import re
from collections.abc import Sequence
from functools import cache
from typing import Any

from geodata.reading.area import Point, centre_of, km
from geodata.reading.coordinates import Pair

_NEAR_KM = 60


def metres(pair: Pair) -> tuple[float, float] | None:
    """Easting and northing, if the pair can be UTM within Indonesia's latitudes, or anywhere when it has a zone."""
    for east, north in ((pair.east.value, pair.north.value), (pair.north.value, pair.east.value)):
        if 100_000 <= east <= 900_000 and (8_700_000 <= north <= 10_100_000 or 200 <= north <= 700_000):
            return east, north
    east, north = pair.east.value, pair.north.value
    return (east, north) if pair.zone and 100_000 <= east <= 900_000 and 0 <= north <= 10_000_000 else None


def zone_code(text: str, northing: float = 0) -> int | None:
    """The EPSG code of 49S, 49 M, 49 or EPSG:32749. S means south, as in Indonesia, not the latitude band."""
    if code := re.fullmatch(r"(?:epsg:? ?)?(32[67](?:0[1-9]|[1-5]\d|60))", text.strip().lower()):
        return int(code[1])
    parts = re.fullmatch(r"(?:utm ?)?(?:zon[ea] ?)?(\d\d?) ?([c-x]|south|selatan|north|utara)?", text.strip().lower())
    if not parts or not 1 <= int(parts[1]) <= 60:
        return None
    letter = parts[2] or ("s" if northing > 5_000_000 else "n")
    return int(parts[1]) + (32700 if letter[0] == "s" or letter < "n" else 32600)


def zone_name(code: int) -> str:
    return f"{code % 100}{'S' if code > 32700 else 'N'}"


def zone_near(position: tuple[float, float], places: Sequence[Point]) -> int | None:
    """The zone that puts a position among these places, if one does."""
    if not places:
        return None
    home = int((centre_of(places)[1] + 180) // 6)
    for number in (home, home - 1, home + 1):
        code = number % 60 + 1 + (32700 if position[1] > 5_000_000 else 32600)
        point = to_degrees(position, code)
        if min(km(point, place) for place in places) <= _NEAR_KM:
            return code
    return None


def to_degrees(position: tuple[float, float], code: int) -> Point:
    lon, lat = _transformer(code).transform(*position)
    return lat, lon


@cache
def _transformer(code: int) -> Any:
    from pyproj import Transformer

    return Transformer.from_crs(code, 4326, always_xy=True)
