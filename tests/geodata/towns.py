"""Synthetic towns, measured in metres east and north of a point in Yogyakarta."""

import json
from dataclasses import replace
from functools import cache

import numpy as np
from pyproj import Transformer

from geodata.gazetteer import Gazetteer
from geodata.projection import to_km
from geodata.scenario import BankSite, Household, Scenario, Settings
from geodata.streets.files import parse_streets
from geodata.streets.osm import Extract
from geodata.streets.prepare import prepare

_TO_DEGREES = Transformer.from_crs(32749, 4326, always_xy=True)


def at(east, north):
    lon, lat = _TO_DEGREES.transform(430_000 + east, 9_137_000 + north)
    return {"lat": round(lat, 7), "lon": round(lon, 7)}


def km_of(path):
    return np.hypot(*np.diff(to_km(np.array(path), 32749), axis=0).T).sum()


def bank(name, east, north, **fields):
    return BankSite(id=name, name=name, **at(east, north), **fields)


def home(name, east, north, **fields):
    return Household(id=name, name=name, **at(east, north), **fields)


def change_bank(scenario, user_id, **changes):
    return replace(scenario, banks=[replace(one, **changes) if one.id == user_id else one for one in scenario.banks])


def change_resident(scenario, user_id, **changes):
    homes = [replace(one, **changes) if one.id == user_id else one for one in scenario.residents]
    return replace(scenario, residents=homes)


def town(banks, residents, streets=None, **settings):
    whole = {"bank_count": None, "resident_count": None}
    return Scenario(banks=banks, residents=residents, streets=streets, settings=Settings(**whole | settings))


def overpass(*ways, nodes=None, turns=()):
    """A reply that holds these ways: each a list of points, or that and its tags. `nodes` holds tags by point.

    A turn is its tags, then the numbers of its ways, from 1, with a point in place of any ways between.
    """
    numbers, elements = {}, []
    for way in ways:
        points, tags = way if isinstance(way, tuple) else (way, {})
        refs = [numbers.setdefault(point, len(numbers) + 1) for point in points]
        tags = tags if "waterway" in tags else {"highway": "residential", **tags}
        elements.append({"type": "way", "id": len(elements) + 1, "nodes": refs, "tags": tags})
    for number, (tags, first, *via, last) in enumerate(turns, 1):
        roles = [(first, "from"), *((one, "via") for one in via), (last, "to")]
        members = [
            {"type": "node" if one in numbers else "way", "ref": numbers.get(one, one), "role": role}
            for one, role in roles
        ]
        elements.append({"type": "relation", "id": number, "members": members, "tags": {"type": "restriction", **tags}})
    for point, number in numbers.items():
        tags = {"tags": nodes[point]} if point in (nodes or {}) else {}
        elements.append({"type": "node", "id": number, **at(*point), **tags})
    return {"version": 0.6, "osm3s": {"timestamp_osm_base": "2025-01-02T03:04:05Z"}, "elements": elements}


def streets_of(*ways, **more):
    return parse_streets(json.dumps(overpass(*ways, **more)).encode(), "town")


def plain_streets(points, ends):
    """Straight two-way roads between numbered junctions. `points` holds the (lat, lon) of each one's two ends."""
    extract = Extract()
    for junction, point in zip(np.ravel(ends), points, strict=True):
        extract.add_node(junction, *point)
    for number, pair in enumerate(ends):
        extract.add_way(pair, {"highway": "road"}, number)
    return prepare(extract, "", Gazetteer())


def grid_ways(lines, spacing, start=0):
    """A square grid, whose every third inner street is one-way."""
    steps = [start + spacing * step for step in range(lines)]
    ways = []
    for number, fixed in enumerate(steps):
        tags = {"oneway": "yes"} if number % 3 == 1 and number < lines - 1 else {}
        ways += [([(fixed, along) for along in steps], tags), ([(along, fixed) for along in steps], tags)]
    return ways


@cache
def grid():
    return streets_of(*grid_ways(8, 200))


@cache
def city_reply():
    """A grid that covers the sample city."""
    return json.dumps(overpass(*grid_ways(33, 300, start=-4500))).encode()


# A one-way block of 1,000 m by 400 m, driven anticlockwise.
BLOCK = ([(0, 0), (1000, 0), (1000, 400), (0, 400), (0, 0)], {"oneway": "yes"})
