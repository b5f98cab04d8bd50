"""Where a home may be, given all its clues, and the sites to give to the rows that share them."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from geodata.addresses.clues import Clue
from geodata.addresses.sites import Sites
from geodata.projection import Points
from geodata.validation import PLACED_BY, PlacedBy

SAMPLES, STARTS = 300, 20
NEAR_M = 300
COVERED = 0.8
# Maps and pins are not exact either.
OFF_SITE_M = 30
# A name that no ward or pin bears out is more often a false match.
UNCONFIRMED_STRETCH = 1.4
# A group of so many rows is spread over half of the likely ground, and a smaller one stays nearer to its middle.
HALF_SPREAD = 80
LEAST_SHARE = 0.1


@dataclass(frozen=True)
class Belief:
    """The likely `sites` with their `doors` and `chances`, from the `middle` out. `samples` are drawn from them."""

    by: PlacedBy
    sites: NDArray[np.int64]
    doors: NDArray[np.int64]
    chances: NDArray[np.float64]
    samples: Points
    middle: Points
    stretch: float

    @classmethod
    def of(cls, clues: Sequence[Clue], sites: Sites) -> "Belief | None":
        """Any of the clues may be false, but not all of them."""
        weights = np.zeros(len(sites))
        for clue in clues:
            weights[clue.sites] += np.log1p(clue.odds)
        possible = np.flatnonzero(weights)
        if not len(possible):
            return None
        chances = np.expm1(weights[possible]) * sites.homes[possible]
        picks = _evenly(chances, SAMPLES)
        drawn = possible[picks]
        middle = _middle(sites.metres[drawn])
        likely = np.flatnonzero(chances >= LEAST_SHARE * np.median(chances[picks]))
        doors = sites.doors[possible]
        order = likely[np.argsort(np.hypot(*(sites.door_metres[doors[likely]] - middle).T), kind="stable")]
        by = _finest(clues, drawn)
        is_confirmed = by not in ("street", "hamlet") or any(clue.by in ("ward", "district") for clue in clues)
        stretch = 1 if is_confirmed else UNCONFIRMED_STRETCH
        return cls(by, possible[order], doors[order], chances[order], sites.metres[drawn], middle, stretch)

    @cached_property
    def extent(self) -> float:
        return self.radius(self.middle)

    def radius(self, point: Points) -> float:
        """Within which of a point the home is, four times in five."""
        gaps = np.sort(np.hypot(*(self.samples - point).T))
        return float(np.hypot(self.stretch * gaps[int(COVERED * len(gaps))], OFF_SITE_M))

    def spread(self, count: int, taken: set[int]) -> Iterator[int]:
        """Doors for so many rows. While there are enough, none is given twice; they are added to `taken`."""
        total = np.cumsum(self.chances)
        share = (count - 1) / (count - 1 + HALF_SPREAD)
        doors, free = self.doors.tolist(), 0
        for start in total.searchsorted(np.arange(count) / count * share * total[-1]).tolist():
            free = next((at for at in range(max(start, free), len(doors)) if doors[at] not in taken), len(doors))
            taken.add(door := doors[free if free < len(doors) else start])
            yield door


def _evenly(chances: NDArray[np.float64], count: int) -> NDArray[np.int64]:
    total = np.cumsum(chances)
    return total.searchsorted((np.arange(count) + 0.5) / count * total[-1])


def _middle(points: Points) -> Points:
    """The point that has the most of them near it. Their mean could lie between two streets of one name."""
    squares = ((points[:: len(points) // STARTS, None] - points) ** 2).sum(axis=2)
    middle = points[:: len(points) // STARTS][np.exp(-squares / (2 * NEAR_M**2)).sum(axis=1).argmax()]
    for _step in range(12):
        pulls = np.exp(-((points - middle) ** 2).sum(axis=1) / (2 * NEAR_M**2))
        middle = pulls @ points / pulls.sum()
    return middle


def _finest(clues: Sequence[Clue], drawn: NDArray[np.int64]) -> PlacedBy:
    """The finest kind of clue among those that the likely sites bear out."""
    support = [(float(np.isin(drawn, clue.sites[clue.odds > 1]).mean()), clue.by) for clue in clues]
    enough = min(0.5, max(share for share, _by in support))
    return min((by for share, by in support if share >= enough), key=PLACED_BY.index)
