"""What rows with a position teach those that share their house, RT, RW, street or hamlet."""

from collections import defaultdict
from collections.abc import Hashable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache

import numpy as np
import shapely

from geodata.addresses.clues import Clue, around, strongest
from geodata.addresses.mentions import Mention
from geodata.addresses.parts import Address
from geodata.addresses.sites import Sites
from geodata.validation import PlacedBy

# How far apart two homes that share this usually are, in metres, and the chance that they are far apart all the same.
LESSONS: dict[str, tuple[PlacedBy, float, float]] = {
    "door": ("address", 10, 1e-6),
    "rt": ("rt", 55, 2e-4),
    "rw": ("rw", 120, 2e-3),
    "next rw": ("neighbours", 200, 0.08),
    "name": ("neighbours", 150, 0.05),
}
# A row that was itself placed by its address teaches less surely.
HEARSAY_DOUBT = 0.15
MOST_TEACHERS = 60


@dataclass(frozen=True)
class Described:
    """An address, what it mentions, and the map's clues to it."""

    address: Address
    mentions: tuple[Mention, ...]
    clues: tuple[Clue, ...]

    @cached_property
    def localities(self) -> frozenset[str]:
        """The names that set its RT and RW apart from others with the same numbers."""
        return frozenset(mention.sound for mention in self.mentions if mention.label != "street")

    @cached_property
    def area_clues(self) -> tuple[Clue, ...]:
        return tuple(clue for clue in self.clues if clue.by in ("ward", "district"))

    @cached_property
    def has_ward(self) -> bool:
        return any(clue.by == "ward" for clue in self.clues)

    @cached_property
    def has_finer_clue(self) -> bool:
        return len(self.area_clues) < len(self.clues)


@dataclass(frozen=True, eq=False)
class Teacher:
    """`point` is in metres, and `site` the nearest to it. `radius` is 0 for an exact position."""

    described: Described
    point: tuple[float, float]
    site: int
    radius: float = 0

    @property
    def is_close(self) -> bool:
        """Whether more is known of it than its ward."""
        return not self.radius or self.described.has_finer_clue


class Neighbours:
    def __init__(self, teachers: Sequence[Teacher], sites: Sites) -> None:
        self._sites = sites
        self._sharing: dict[Hashable, list[Teacher]] = defaultdict(list)
        for teacher in teachers:
            address = teacher.described.address
            names = [("name", mention.sound) for mention in teacher.described.mentions if not mention.areas]
            for key in {("door", address.door), ("rt", address.rt), ("rw", address.rw), *names}:
                self._sharing[key].append(teacher)
        self._clue = lru_cache(maxsize=4096)(self._clue_from)
        self._ground = lru_cache(maxsize=256)(self._ground_of)

    def clues(self, row: Described) -> tuple[Clue, ...]:
        return tuple(self._clue(lesson, teachers) for lesson, teachers in self._lessons(row))

    def _lessons(self, row: Described) -> Iterator[tuple[str, tuple[Teacher, ...]]]:
        address, rw = row.address, row.address.rw
        same_rt = [one for one in self._fellows(row, "rt", address.rt) if _agree(rw, one.described.address.rw)]
        next_rw = [one for step in (-1, 1) for one in self._fellows(row, "rw", rw and rw + step)]
        units = {
            "door": self._sharing.get(("door", address.door), []) if address.door else [],
            "rt": same_rt,
            "rw": self._fellows(row, "rw", rw),
            "next rw": next_rw,
        }
        exact = {lesson: [one for one in teachers if not one.radius] for lesson, teachers in units.items()}
        if not any(exact.values()) and not row.has_finer_clue:
            exact = {lesson: [one for one in some if one.described.has_finer_clue] for lesson, some in units.items()}
        yield from [(lesson, _some(teachers)) for lesson, teachers in exact.items() if teachers][:1]
        for mention in dict.fromkeys(row.mentions):
            namesakes = [one for one in self._sharing.get(("name", mention.sound), ()) if self._may_be_near(row, one)]
            if sure := [one for one in namesakes if not one.radius]:
                yield "name", _some(sure)
            elif hearsay := [one for one in namesakes if one.described.has_ward and not row.has_ward]:
                yield "name", _some(hearsay)

    def _fellows(self, row: Described, unit: str, number: int | None) -> list[Teacher]:
        """Those with this number in the same locality. Every ward has an RT 1."""
        teachers = [one for one in self._sharing.get((unit, number), ()) if number and self._may_be_near(row, one)]
        alike = [one for one in teachers if _nested(row.localities, one.described.localities)]
        return alike or (teachers if row.has_ward else [])

    def _may_be_near(self, row: Described, teacher: Teacher) -> bool:
        if not row.area_clues:
            return True
        mine, theirs = ({clue for clue in one.area_clues if clue.by == "ward"} for one in (row, teacher.described))
        return bool(self._ground(row.area_clues)[teacher.site]) and (not mine or not theirs or self._meet(mine, theirs))

    def _meet(self, mine: set[Clue], theirs: set[Clue]) -> bool:
        """Whether two sets of wards' names mean the same ground, rather than wards that touch."""
        one, other = (self._ground(tuple(sorted(clues, key=id))) for clues in (mine, theirs))
        return mine == theirs or (one & other).sum() > min(one.sum(), other.sum()) / 2

    def _ground_of(self, clues: tuple[Clue, ...]) -> np.ndarray:
        """Whether each site is in the areas that these clues agree on, or just beside them."""
        weights = np.zeros(len(self._sites), np.float32)
        for clue in clues:
            weights[clue.sites] += np.log1p(clue.odds)
        return weights >= weights.max() - 1.2

    def _clue_from(self, lesson: str, teachers: tuple[Teacher, ...]) -> Clue:
        by, reach, doubt = LESSONS[lesson]
        if radius := float(np.median([teacher.radius for teacher in teachers])):
            by, reach, doubt = "neighbours", float(np.hypot(reach, radius / 2)), max(doubt, HEARSAY_DOUBT)
        # Many pins outline the unit themselves, and need less room around each.
        reach /= min(len(teachers), 8) ** 0.25 if not radius else 1
        points = shapely.multipoints([teacher.point for teacher in teachers])
        reach = max(reach, self._sites.gap(points) / 2)
        return strongest(by, [around(self._sites, points, reach)], doubt)


def _agree(one: int | None, other: int | None) -> bool:
    return one is None or other is None or one == other


def _nested(one: frozenset[str], other: frozenset[str]) -> bool:
    return one <= other or other <= one


def _some(teachers: list[Teacher]) -> tuple[Teacher, ...]:
    return tuple(teachers[:: 1 + len(teachers) // MOST_TEACHERS])
