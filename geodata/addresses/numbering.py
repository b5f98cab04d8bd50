"""A ward's RWs and RTs are numbered across it, mostly from the north or west.

Each ward's direction is judged from its rows that say more than the ward. It then narrows the others down.
"""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache

import numpy as np
from numpy.typing import NDArray
from scipy.special import gammaln

from geodata.addresses.atlas import Atlas, Name
from geodata.addresses.clues import Clue
from geodata.addresses.described import Teacher
from geodata.addresses.parts import Address

Floats = NDArray[np.float64]

# The way in which the numbers rise, as (east, north), and how often in a hundred that is so.
WAYS = {(0, -1): 29, (1, -1): 31, (1, 0): 14, (1, 1): 5, (0, 1): 2, (-1, 1): 1, (-1, 0): 2, (-1, -1): 6}
NO_ORDER = 10
# How many a ward usually has, and by how many more or fewer.
USUAL_COUNTS = {"rw": (13.5, 4.5), "rt": (56, 18)}
OUT_OF_TURN = 0.12
TURN_SPREAD = 0.18
TURNS = 24
MARGIN_M = 200
_UNIT_WAYS = np.array(list(WAYS)) / np.hypot(*np.array(list(WAYS)).T)[:, None]


@dataclass(frozen=True)
class _Ward:
    """`shares` is ways × `sites`: how far along each lies, from 0 to 1. `chances` begins with that of no order."""

    sites: NDArray[np.int64]
    shares: Floats
    chances: Floats
    counts: dict[str, float]


class Numbering:
    def __init__(self, atlas: Atlas, rows: Sequence[Teacher]) -> None:
        self._atlas = atlas
        self._rows: dict[Name | None, list[Teacher]] = defaultdict(list)
        for row in rows:
            if row.described.address.rw or row.described.address.rt:
                self._rows[atlas.ward_at(row.site)].append(row)
        self._ward = lru_cache(maxsize=None)(self._judged)
        self._clue = lru_cache(maxsize=None)(self._at_turn)

    def clue(self, ward: Name, address: Address) -> Clue:
        return self._clue(ward, round(_turn(address, self._ward(ward).counts) * TURNS))

    def _at_turn(self, name: Name, turn: int) -> Clue:
        ward = self._ward(name)
        fit = ward.chances[0] + ward.chances[1:] @ _fit(ward.shares, turn / TURNS, TURN_SPREAD)
        return Clue("ward", ward.sites, fit / fit.min() - 1)

    def _judged(self, name: Name) -> _Ward:
        rows = self._rows[name]
        sites, gaps = self._atlas.sites.near(self._atlas.shape(name), MARGIN_M)
        metres = self._atlas.sites.metres[sites]
        inside = np.sort(_UNIT_WAYS @ metres[gaps == 0].T, axis=1)

        def shares_of(points: Floats) -> Floats:
            pairs = zip(inside, _UNIT_WAYS @ points.T, strict=True)
            return np.array([lengths.searchsorted(own) for lengths, own in pairs]) / inside.shape[1]

        lengths = np.maximum(np.ptp(inside, axis=1, keepdims=True), 1)
        chances = np.array([NO_ORDER, *WAYS.values()], float)
        addresses = [row.described.address for row in rows]
        counts = {unit: _count(unit, {getattr(one, unit) for one in addresses}) for unit in USUAL_COUNTS}
        # One row speaks for each RW, or a well-mapped one would decide alone.
        for row in {
            one.rw or -(one.rt or 0): row for one, row in zip(addresses, rows, strict=True) if row.is_close
        }.values():
            spread = np.hypot(TURN_SPREAD, row.radius / 2 / lengths)
            turn = _turn(row.described.address, counts)
            chances[1:] *= _fit(shares_of(np.array([row.point])), turn, spread)[:, 0]
            chances /= chances.sum()
        return _Ward(sites, shares_of(metres), chances / chances.sum(), counts)


def _count(unit: str, seen: set[int | None]) -> float:
    """About how many the ward has. The more numbers are seen, the nearer the highest is to the last."""
    usual, spread = USUAL_COUNTS[unit]
    numbers = [number for number in seen if number and number < usual + 4 * spread]  # A higher one is a slip.
    counts = np.arange(max(numbers, default=1), usual + 5 * spread)
    logs = -(((counts - usual) / spread) ** 2) / 2 - gammaln(counts + 1) + gammaln(counts + 1 - len(numbers))
    return float(np.average(counts, weights=np.exp(logs - logs.max())))


def _turn(address: Address, counts: dict[str, float]) -> float:
    """How far along the ward's list its RW and RT come, from 0 to 1."""
    turns = {unit: min((number - 0.5) / counts[unit], 1) for unit in counts if (number := getattr(address, unit))}
    if address.rt and address.rw and address.rt < address.rw:  # Its RTs start again in each RW.
        del turns["rt"]
    return sum(turns.values()) / len(turns)


def _fit(shares: Floats, turn: float, spread: float | Floats) -> Floats:
    """How well places so far along a way fit a number so far along the list. It is 1 on average."""
    # The bell is folded back at the ward's two ends.
    bell = sum(np.exp(-(((shares - centre) / spread) ** 2) / 2) for centre in (turn, -turn, 2 - turn))
    return OUT_OF_TURN + (1 - OUT_OF_TURN) * bell / (spread * np.sqrt(2 * np.pi))
