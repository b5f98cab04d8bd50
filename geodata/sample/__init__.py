"""The sample city: synthetic banks and residents, drawn at random within Yogyakarta. See README.md here."""

import csv
from collections.abc import Sequence
from functools import cache, lru_cache
from importlib.resources import files

from geodata.sample.households import scattered
from geodata.scenario import BankSite, Household, Scenario, Source

SAMPLE = Source(kind="sample")
POOL = 5_000
NEIGHBOURS_KM = 0.04
AROUND_BANKS_KM = 0.45


def sample_scenario() -> Scenario:
    """The sample city with the default settings."""
    return Scenario(banks=banks(), residents=residents(), bank_source=SAMPLE, resident_source=SAMPLE)


@cache
def banks() -> tuple[BankSite, ...]:
    return tuple(
        BankSite(id=str(number), name=row["name"], lat=float(row["lat"]), lon=float(row["lon"]))
        for number, row in enumerate(_rows("banks.csv"), 1)
    )


@cache
def residents() -> tuple[Household, ...]:
    return tuple(
        Household(
            id=str(number),
            name=f"Warga {number}",
            lat=float(row["lat"]),
            lon=float(row["lon"]),
            waste=float(row["waste"]),
            earliest=int(row["earliest"]),
            latest=int(row["latest"]),
        )
        for number, row in enumerate(_rows("residents.csv"), 1)
    )


def districts() -> list[tuple[str, float, float]]:
    """The name and rough centre of each kemantren."""
    return [(row["name"], float(row["lat"]), float(row["lon"])) for row in _rows("districts.csv")]


def residents_around(sites: Sequence[BankSite]) -> tuple[Household, ...]:
    """A pool of synthetic residents for banks that lie elsewhere."""
    return scattered(sites, range(1, POOL + 1), AROUND_BANKS_KM)


@lru_cache(maxsize=4)
def extended(pool: tuple[Household, ...], count: int) -> tuple[Household, ...]:
    """The pool, with neighbours scattered around its homes to make up the count. A larger count only adds."""
    if count <= len(pool) or not pool:
        return pool
    first = 1 + max((int(home.id) for home in pool if home.id.isdecimal() and len(home.id) < 10), default=0)
    return pool + scattered(pool[:POOL], range(first, first + count - len(pool)), NEIGHBOURS_KM)


def _rows(name: str) -> list[dict[str, str]]:
    return list(csv.DictReader(files(__name__).joinpath(name).read_text(encoding="utf-8").splitlines()))
