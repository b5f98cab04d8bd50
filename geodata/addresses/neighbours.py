"""What rows with a position teach those that share their house, RT, RW, street or hamlet."""

import math
from collections import Counter, defaultdict
from collections.abc import Hashable, Iterator, Sequence
from functools import lru_cache

import numpy as np
import shapely
from scipy.spatial import KDTree

from geodata.addresses.clues import Clue, around, strongest
from geodata.addresses.described import Described, Teacher
from geodata.addresses.locality import Locality
from geodata.addresses.sites import Sites
from geodata.validation import PlacedBy

# How far apart two homes that share this usually are, in metres, and the chance that they are far apart all the same.
LESSONS: dict[str, tuple[PlacedBy, float, float]] = {
    "door": ("address", 10, 1e-8),
    "rt": ("rt", 95, 1e-5),
    "rw": ("rw", 140, 2e-4),
    "next rw": ("neighbours", 200, 0.08),
    "name": ("neighbours", 150, 0.05),
}
# A row that was itself placed by its address teaches less surely.
HEARSAY_DOUBT = 0.15
MOST_TEACHERS = 60
RT_REACH_M = 45, 300
USUAL_VOTES = 2
ONE_UNIT_REACHES = 3
ONE_LOCALITY_M = 1000


class Neighbours:
    def __init__(self, teachers: Sequence[Teacher], rows: Sequence[Described], sites: Sites) -> None:
        """`rows` are those to be taught."""
        self._sites = sites
        pins = [teacher for teacher in teachers if not teacher.radius]
        self._numbers_suffice = _in_one_locality(teachers, rows)
        self._numbers_restart = _numbers_restart([*rows, *(pin.described for pin in pins)])
        self._unit_size = _rt_reach(pins) / LESSONS["rt"][1]
        self._sharing: dict[Hashable, list[Teacher]] = defaultdict(list)
        for teacher in teachers:
            address = teacher.described.address
            names = [("name", mention.sound) for mention in teacher.described.mentions if not mention.areas]
            for key in {("door", address.door), ("rt", address.rt), ("rw", address.rw), *names}:
                self._sharing[key].append(teacher)
        self._clue = lru_cache(maxsize=4096)(self._clue_from)
        self._fellows = lru_cache(maxsize=4096)(self._fellows_of)
        self._ground = lru_cache(maxsize=256)(self._ground_of)

    def clues(self, row: Described) -> tuple[Clue, ...]:
        if not self._sharing:
            return ()
        return tuple(self._clue(lesson, teachers) for lesson, teachers in self._lessons(row))

    def _lessons(self, row: Described) -> Iterator[tuple[str, tuple[Teacher, ...]]]:
        address, rw, where = row.address, row.address.rw, (row.locality, row.area_clues)
        units: dict[str, Sequence[Teacher]] = {
            "door": self._sharing.get(("door", address.door), []) if address.door else [],
            "rt": [one for one in self._fellows("rt", address.rt, *where) if _agree(rw, one.described.address.rw)],
            "rw": self._fellows("rw", rw, *where),
            "next rw": [one for step in (-1, 1) for one in self._fellows("rw", rw and rw + step, *where)],
        }
        usable = {lesson: [one for one in teachers if not one.radius] for lesson, teachers in units.items()}
        if not any(usable.values()) and not row.has_finer_clue:
            usable = {lesson: [one for one in teachers if one.is_close] for lesson, teachers in units.items()}
        yield from [(lesson, _some(teachers)) for lesson, teachers in usable.items() if teachers][:1]
        own_pins = {one for one in units["rt"] if not one.radius}
        for mention in dict.fromkeys(row.mentions):
            namesakes = self._fellows("name", mention.sound, Locality(), row.area_clues)
            if own_pins and mention.label != "street" and own_pins.isdisjoint(namesakes):
                continue  # The RT's pins only left out the village's name. Those that have it are no nearer.
            if sure := [one for one in namesakes if not one.radius]:
                yield "name", _some(sure)
            elif not (row.has_ward or mention.aside) and (
                hearsay := [one for one in namesakes if one.described.has_ward]
            ):
                yield "name", _some(hearsay)

    def _fellows_of(
        self, shared: str, value: int | str | None, locality: Locality, areas: tuple[Clue, ...]
    ) -> list[Teacher]:
        """Those with this name or number in the same locality. Every ward has an RT 1."""
        teachers = [one for one in self._sharing.get((shared, value), ()) if value and self._may_be_in(areas, one)]
        if shared == "name":
            return teachers
        alike = [one for one in teachers if locality.agrees_with(one.described.locality)]
        if not alike and not self._numbers_restart:
            alike = [one for one in teachers if locality.unqualified.agrees_with(one.described.locality.unqualified)]
        if any(clue.by == "ward" for clue in areas):
            return alike if alike or self._numbers_restart else teachers
        return [one for one in alike if (locality and one.described.locality) or self._numbers_suffice]

    def _may_be_in(self, areas: tuple[Clue, ...], teacher: Teacher) -> bool:
        if not areas:
            return True
        mine, theirs = ({clue for clue in some if clue.by == "ward"} for some in (areas, teacher.described.area_clues))
        return bool(self._ground(areas)[teacher.site]) and (not mine or not theirs or self._meet(mine, theirs))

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
        reach *= {"rt": self._unit_size, "rw": max(self._unit_size, 1)}.get(lesson, 1)
        if radius := float(np.median([teacher.radius for teacher in teachers])):
            by, reach, doubt = "neighbours", float(np.hypot(reach, radius / 2)), max(doubt, HEARSAY_DOUBT)
        spots = np.array([teacher.point for teacher in teachers])
        gaps = np.hypot(*(spots - spots.mean(axis=0)).T)
        if not radius and lesson in ("rt", "rw") and gaps.max() < ONE_UNIT_REACHES * reach:
            # The mean of several pins is nearer to the unit's middle than any one of them.
            reach = max(reach * (0.85 + 0.15 / len(spots)), 0.7 * gaps.mean())
            spots = spots.mean(axis=0, keepdims=True)
        points = shapely.multipoints(spots)
        reach = max(reach, self._sites.gap(points) / 2)
        return strongest(by, [around(self._sites, points, reach)], doubt)


def _in_one_locality(teachers: Sequence[Teacher], rows: Sequence[Described]) -> bool:
    """Whether the list is of one neighbourhood, in which an RT's number means one place."""
    every = [*rows, *(teacher.described for teacher in teachers)]
    wards = Counter(name for row in every for mention in row.mentions for name in mention.areas if name.kind == "ward")
    if wards and max(wards.values()) < wards.total() / 2:
        return False
    points = np.array([teacher.point for teacher in teachers]).reshape(-1, 2)
    return not len(points) or np.median(np.hypot(*(points - np.median(points, axis=0)).T)) < ONE_LOCALITY_M


def _numbers_restart(rows: Sequence[Described]) -> bool:
    """Whether, as in many villages, each hamlet of a ward has its own RT 1. A hamlet is a name with several RTs."""
    units: dict[Locality, set[object]] = defaultdict(set)
    for row in rows:
        if row.address.rt and row.locality:
            units[row.locality].add((row.address.rt, row.address.rw, frozenset(row.area_clues)))
    hamlets = defaultdict(list)
    for locality, own in units.items():
        for unit in own if len(own) > 1 else ():
            hamlets[unit].append(locality)
    shared = sum(not all(map(some[0].agrees_with, some)) for some in hamlets.values())
    return 2 * shared > len(hamlets)


def _rt_reach(pins: Sequence[Teacher]) -> float:
    """RTs are small in town and large in a village. Pins in one RT show which, and so do those in RTs side by side."""
    units: dict[tuple[object, ...], dict[int, list[tuple[float, float]]]] = defaultdict(lambda: defaultdict(list))
    for pin in pins:
        if (address := pin.described.address).rt:
            units[address.rw, pin.described.locality][address.rt].append(pin.point)
    within = [gap for rts in units.values() for points in rts.values() for gap in map(math.dist, points, points[1:])]
    centres = ([np.mean(points, axis=0) for points in rts.values()] for rts in units.values() if len(rts) > 1)
    # The nearest of several pins is nearer than a home of the same RT would be.
    between = [1.4 * gap for some in centres for gap in KDTree(some).query(some, 2)[0][:, 1]]
    # A few gaps say little, so the usual reach has the votes of several. One wrong pin makes a gap of any length.
    reaches = np.clip(0.6 * np.array(within if len(within) >= 12 else within + between), 0, RT_REACH_M[1])
    return max(float(np.mean([*reaches, *[LESSONS["rt"][1]] * USUAL_VOTES])), RT_REACH_M[0])


def _agree(one: int | None, other: int | None) -> bool:
    return one is None or other is None or one == other


def _some(teachers: list[Teacher]) -> tuple[Teacher, ...]:
    return tuple(teachers[:: 1 + len(teachers) // MOST_TEACHERS])
