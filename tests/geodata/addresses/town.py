"""A synthetic town 4 km wide: a grid of streets, six wards, two districts, and a few names."""

import math
from dataclasses import replace
from functools import cache

import shapely

from geodata.addresses.placing import located
from geodata.gazetteer import Feature, Gazetteer
from geodata.scenario import Household, Scenario, Waiting
from tests.geodata.towns import plain_streets

SOUTH, WEST, BLOCK, BLOCKS = -7.82, 110.36, 200, 20
METRE = 1 / 111_200, 1 / 111_200 / math.cos(math.radians(7.8))
WARDS = {"Tahunan": (0, 0), "Muja Muju": (0, 1000), "Cokrodiningratan": (3000, 3000), "Jetis": (2000, 3000)}
WARDS |= {"Kotabaru": (3000, 0), "Padang Bulan": (3000, 1000)}
STREETS = {
    "Jalan Celeban": ((0, 200), (400, 200)),
    "Jalan Profesor Dokter Herman Johannes": ((3200, 3200), (3200, 3600)),
    "Jalan Sukun Kidul": ((600, 1200), (800, 1200)),
    "Jalan Sukun Lor": ((600, 1800), (800, 1800)),
    "Jalan Magelang": ((2000, 2000), (2400, 2000)),
    "Jalan Slamet": ((1600, 400), (1800, 400)),
    "Gang Mawar": ((800, 800), (1000, 800)),
    "Gang Mawar ": ((3800, 3800), (4000, 3800)),
}


def position(east, north):
    return SOUTH + north * METRE[0], WEST + east * METRE[1]


def metres(place):
    return (place.lon - WEST) / METRE[1], (place.lat - SOUTH) / METRE[0]


def shape(kind, *points):
    return kind([position(*point)[::-1] for point in points])


def square(east, north, width=1000, height=1000):
    return shape(shapely.MultiPoint, (east, north), (east + width, north + height)).envelope


@cache
def town():
    side = BLOCKS + 1
    ends = [(at, at + 1) for at in range(side**2) if at % side < BLOCKS]
    ends += [(at, at + side) for at in range(side * BLOCKS)]
    points = [position(at % side * BLOCK, at // side * BLOCK) for pair in ends for at in pair]
    names = [Feature("street", (name.strip(),), shape(shapely.LineString, *line)) for name, line in STREETS.items()]
    names.append(Feature("hamlet", ("Sapen",), shapely.Point(position(300, 1700)[::-1])))
    streets = replace(plain_streets(points, ends), names=Gazetteer(tuple(names)))
    areas = [Feature("ward", (name,), square(*corner)) for name, corner in WARDS.items()]
    areas += [Feature("district", ("Umbulharjo",), square(0, 0, 1000, 2000))]
    areas += [Feature("district", ("Jetis",), square(2000, 3000, 2000, 1000))]
    return Scenario(banks=(), residents=(), streets=streets, areas=Gazetteer(tuple(areas)))


def home(number, address, at=None, **fields):
    """Waiting, unless it is `at` so many metres east and north."""
    row = Waiting(Household(id=str(number), name=f"Rumah {number}", lat=0, lon=0, address=address, **fields))
    return row.at(*position(*at)) if at else row


def placed(address, scenario=None):
    return located([home(1, address)], scenario or town()).rows[0]
