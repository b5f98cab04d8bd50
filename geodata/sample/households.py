"""Drawing synthetic households. Only `Random.random` is used: Python keeps its sequence the same in every version."""

import math
from collections.abc import Sequence
from random import Random

from geodata.projection import KM_PER_DEGREE
from geodata.scenario import BankSite, Household

FIRST_CALL, LAST_CALL = 480, 900


def household(number: int, lat: float, lon: float, random: Random) -> Household:
    """About 4 kg, and a window of one to three hours that starts on a half hour."""
    waste = 1 + 9 * random.random() * (1 / 3 + 2 / 3 * random.random())
    length = 60 * (1 + int(3 * random.random()))
    earliest = FIRST_CALL + 30 * int(((LAST_CALL - FIRST_CALL - length) // 30 + 1) * random.random())
    return Household(
        id=str(number),
        name=f"Warga {number}",
        lat=round(lat, 6),
        lon=round(lon, 6),
        waste=round(waste, 1),
        earliest=earliest,
        latest=earliest + length,
    )


def scattered(sites: Sequence[BankSite | Household], numbers: range, spread_km: float) -> tuple[Household, ...]:
    """Households spread normally around these sites. Each depends on its own number alone."""
    homes = []
    for number in numbers:
        random = Random(number)
        site = sites[int(len(sites) * random.random())]
        away = spread_km * math.sqrt(-2 * math.log(1 - random.random()))
        homes.append(household(number, *moved(site.lat, site.lon, away, math.tau * random.random()), random))
    return tuple(homes)


def moved(lat: float, lon: float, km: float, bearing: float) -> tuple[float, float]:
    north = km * math.cos(bearing) / KM_PER_DEGREE
    east = km * math.sin(bearing) / KM_PER_DEGREE / math.cos(math.radians(lat))
    return max(-90, min(90, lat + north)), (lon + east + 180) % 360 - 180
