"""How near to the truth addresses are placed, and how often the stated radius holds it.

python -m benchmarks.addresses [--data FOLDER]
"""

import argparse
import csv
import time
from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import replace
from pathlib import Path
from random import Random
from typing import Any

import numpy as np
from numpy.typing import NDArray

from geodata import Household, Scenario, read_areas, read_banks, read_residents, read_streets
from geodata.addresses.placing import located
from geodata.reading.area import Point, km
from geodata.scenario import Waiting

Errors = tuple[NDArray[np.float64], NDArray[np.float64]]
SEEDS = 8
LONG_LIST = 20_000


def real_case(data: Path) -> tuple[Path, Scenario, dict[str, Point]]:
    """The city's addresses, its map, and their true positions by id."""
    city = Scenario(
        banks=(),
        residents=(),
        streets=read_streets(data / "yogyakarta/streets.overpass.json"),
        areas=read_areas(data / "yogyakarta/kelurahan.geojson"),
    )
    with (data / "userfiles/addresses-true.csv").open(encoding="utf-8") as file:
        truths = {row["id"]: (float(row["lat"]), float(row["lon"])) for row in csv.DictReader(file)}
    return data / "userfiles/addresses.csv", city, truths


def errors_of(addresses: Path, city: Scenario, truths: Mapping[str, Point]) -> Errors:
    return _errors(read_banks(addresses, locate=city).places, truths)


def _errors(rows: Sequence[Any], truths: Mapping[str, Point]) -> Errors:
    """The metres from each rough row to its true position, and its stated radius."""
    rough = [row for row in rows if not isinstance(row, Waiting) and row.placed_by]
    gaps = [km((row.lat, row.lon), truths[row.id]) * 1000 for row in rough]
    return np.array(gaps), np.array([row.within_m for row in rough], float)


def _pinned(members: Sequence[Household], pins: int, city: Scenario, seed: int) -> Errors:
    """With so many members of each RT, drawn at random, left where they are."""
    rows: list[Household | Waiting[Household]] = []
    seen = Counter[object]()
    for member in Random(seed).sample(members, len(members)):
        seen[member.rt, member.rw] += 1
        rows.append(member if seen[member.rt, member.rw] <= pins else Waiting(member))
    return _errors(located(rows, city).rows, {member.id: (member.lat, member.lon) for member in members})


def _line(case: str, rows: int, errors: Errors) -> str:
    gaps, radii = errors
    cells = (
        f"{len(gaps)} of {rows}",
        f"{np.median(gaps):.0f} m",
        f"{(gaps <= 1000).mean():.0%}",
        f"{np.median(radii):.0f} m",
        f"{(gaps <= radii).mean():.0%}",
    )
    return f"| {case} | {' | '.join(cells)} |"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--data", type=Path, default=Path("../shared/data"), metavar="FOLDER")
    data = parser.parse_args().data
    addresses, city, truths = real_case(data)
    print("| Case | Placed | Median error | Within 1 km | Median radius | Radius holds |\n|---|--:|--:|--:|--:|--:|")
    maps = {
        "streets and wards": city,
        "wards only": replace(city, streets=None),
        "streets only": replace(city, areas=None),
    }
    for name, scenario in maps.items():
        print(_line(f"Real addresses, {name}", len(truths), errors_of(addresses, scenario, truths)))
    members = read_residents(data / "userfiles/coordinator/members.xlsx").places
    units = len({(member.rt, member.rw) for member in members})
    for pins in (1, 3):
        gaps, radii = map(
            np.concatenate, zip(*(_pinned(members, pins, city, seed) for seed in range(SEEDS)), strict=True)
        )
        print(
            _line(f"Synthetic members, {pins} pinned in each RT", SEEDS * (len(members) - pins * units), (gaps, radii))
        )

    texts = [bank.address for bank in read_banks(addresses, locate=city).places]
    draw = Random(0)
    rows = [
        Waiting(Household(id=str(at), name="", lat=0, lon=0, address=f"No. {at % 999}, {draw.choice(texts)}", rt=rt))
        for at, rt in enumerate(str(draw.randint(1, 60)) for _row in range(LONG_LIST))
    ]
    start = time.process_time()
    located(rows, city)
    print(f"\n{LONG_LIST} rows take {time.process_time() - start:.0f} s of processor time.")


if __name__ == "__main__":
    main()
