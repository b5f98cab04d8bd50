"""Draws the sample city anew: python -m geodata.sample.generate WARDS.geojson STREETS.overpass.json

The wards need the properties `name`, `kemantren` and `kemantren_population`.
"""

import argparse
import csv
import json
import math
from collections import Counter
from collections.abc import Iterable, Sequence
from itertools import pairwise
from pathlib import Path
from random import Random

import geopandas
import numpy as np
import shapely
from scipy.cluster.vq import kmeans2

from geodata.sample import POOL
from geodata.sample.households import household, moved

BANKS = 75
SEED = 2024
HOME_STREETS = ("residential", "living_street")
SETBACK_KM = (0.005, 0.025)

Site = tuple[float, float]


def generate(wards_file: Path, streets_file: Path, folder: Path, homes: int = POOL, banks: int = BANKS) -> None:
    random = Random(SEED)
    wards = geopandas.read_file(wards_file)
    districts = wards.dissolve("kemantren")
    pieces = _home_streets(json.loads(streets_file.read_bytes()))

    draws = random.choices(list(districts.index), list(districts.kemantren_population), k=homes)
    found = {name: _sites(districts.geometry[name], pieces, count, random) for name, count in Counter(draws).items()}
    sites = [found[name].pop() for name in draws]
    residents = [household(number, *site, random) for number, site in enumerate(sites, 1)]

    rows = ((home.lat, home.lon, home.waste, home.earliest, home.latest) for home in residents)
    _write(folder / "residents.csv", ("lat", "lon", "waste", "earliest", "latest"), rows)
    _write(folder / "banks.csv", ("name", "lat", "lon"), _banks(wards, pieces, sites, banks))
    centres = ((name, area.centroid) for name, area in districts.geometry.items())
    _write(folder / "districts.csv", ("name", "lat", "lon"), ((n, round(c.y, 3), round(c.x, 3)) for n, c in centres))


def _home_streets(overpass: dict) -> np.ndarray:
    """The straight pieces of residential streets."""
    nodes = {node["id"]: (node["lon"], node["lat"]) for node in overpass["elements"] if node["type"] == "node"}
    ways = [way for way in overpass["elements"] if way.get("tags", {}).get("highway") in HOME_STREETS]
    return shapely.linestrings([(nodes[a], nodes[b]) for way in ways for a, b in pairwise(way.get("nodes", ()))])


def _sites(area: shapely.Geometry, pieces: np.ndarray, count: int, random: Random) -> list[Site]:
    """Random points of this area, each a few metres from a street."""
    inside = pieces[shapely.within(pieces, area)]
    lengths = shapely.length(inside).cumsum().tolist()
    sites: list[Site] = []
    while len(sites) < count:
        kerb = random.choices(inside, cum_weights=lengths)[0].interpolate(random.random(), normalized=True)
        lat, lon = moved(kerb.y, kerb.x, random.uniform(*SETBACK_KM), math.tau * random.random())
        if shapely.contains_xy(area, lon, lat):
            sites.append((lat, lon))
    return sites


def _banks(wards: geopandas.GeoDataFrame, pieces: np.ndarray, homes: list[Site], count: int) -> list[tuple]:
    """A bank amid each cluster of homes, at a site beside a street, named after its ward."""
    centres, _labels = kmeans2(np.array(homes), np.array(homes[:count]), iter=30, minit="matrix")
    plots = np.array(_sites(wards.union_all(), pieces, len(homes), Random(SEED + 1)))
    seen: Counter[str] = Counter()
    rows = []
    for centre in sorted(centres.tolist(), reverse=True):
        lat, lon = plots[np.linalg.norm(plots - centre, axis=1).argmin()].round(6).tolist()
        ward = wards["name"][shapely.contains_xy(wards.geometry.array, lon, lat)].iloc[0]
        seen[ward] += 1
        rows.append((f"Bank {ward}" if seen[ward] == 1 else f"Bank {ward} {seen[ward]}", lat, lon))
    return rows


def _write(path: Path, header: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    with path.open("w", encoding="utf-8", newline="") as file:
        csv.writer(file, lineterminator="\n").writerows([header, *rows])


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("wards", type=Path)
    parser.add_argument("streets", type=Path)
    options = parser.parse_args()
    generate(options.wards, options.streets, Path(__file__).parent)
