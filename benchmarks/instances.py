"""The sets of benchmark instances. A set that is read from files holds those that are present."""

import logging
import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from functools import partial
from pathlib import Path

from benchmarks import best_known
from benchmarks.folders import SHARED, find_folder
from benchmarks.readers import read_location_routing, read_mixed_fleet, read_prizes
from benchmarks.readers.expected import read_expected
from benchmarks.synthetic import ALL_PICKUP, USUAL_MIX, synthetic_day
from solver import Problem, read_problem

SYNTHETIC_BANKS = {201: 55, 2_000: 200, 20_000: 468}

log = logging.getLogger("benchmarks")


@dataclass(frozen=True)
class Instance:
    """`best` and `vehicles` are the least cost and fleet known, and `unserved` the most that a plan may leave out.

    `unrecorded`: no best is on record, and that of the run itself is to stand in.
    """

    name: str
    read: Callable[[], Problem] = field(compare=False)
    best: float | None = None
    vehicles: int | None = None
    unserved: int = 0
    unrecorded: bool = False

    def gap(self, cost: float) -> float | None:
        """Percent above the best known cost."""
        return 100 * (cost / self.best - 1) if self.best else None


def cordeau(root: Path = SHARED) -> list[Instance]:
    costs = {f"pr{n:02}": cost for n, cost in enumerate(best_known.CORDEAU_BEST, 1)}
    return _public(find_folder(root, "cordeau"), ".txt", read_problem, costs)


def vidal(root: Path = SHARED) -> list[Instance]:
    costs = {f"PR{n}A": cost for n, cost in enumerate(best_known.VIDAL_BEST, 11)}
    return _public(find_folder(root, "vidal"), ".vrp", read_problem, costs)


def banks(root: Path = SHARED) -> list[Instance]:
    return _public(find_folder(root, "banks"), ".dat", read_location_routing, best_known.BANKS_BEST)


def vehicles(root: Path = SHARED) -> list[Instance]:
    return _public(find_folder(root, "vehicles"), ".vrp", read_mixed_fleet, best_known.VEHICLES_BEST)


def prizes(root: Path = SHARED) -> list[Instance]:
    return _public(find_folder(root, "prizes"), ".vrp", read_prizes, best_known.PRIZES_BEST)


def periodic(root: Path = SHARED) -> list[Instance]:
    return _public(find_folder(root, "periodic"), ".txt", read_problem, best_known.PERIODIC_BEST)


def periodic_with_depots(root: Path = SHARED) -> list[Instance]:
    return _public(find_folder(root, "periodic"), ".txt", read_problem, best_known.PERIODIC_DEPOTS_BEST)


def month(name: str, root: Path = SHARED) -> list[Instance]:
    """A synthetic calendar of four weeks, for which no best cost is known."""
    path = find_folder(root, "problems") / f"{name}.json"
    return [Instance(name, partial(read_problem, path))] if path.is_file() else []


def reference(pattern: str = ".*", root: Path = SHARED) -> list[Instance]:
    """The problems of best.csv whose whole name matches the pattern."""
    folder = find_folder(root, "problems")
    return [
        Instance(name, partial(read_problem, folder / f"{name}.json"), cost, None if fleet is None else int(fleet))
        for name, (cost, fleet) in _listed(folder / "best.csv", "cost", "vehicles").items()
        if re.fullmatch(pattern, name)
    ]


def whole_city(root: Path = SHARED) -> list[Instance]:
    """Without its listed cost, which is unpublished: cost, time and memory tell a reader more than a gap would."""
    return [replace(instance, best=None, vehicles=None) for instance in reference("city-20000", root)]


def decisions(root: Path = SHARED) -> list[Instance]:
    """Small problems that each turn on one big choice."""
    folder = find_folder(root, "problems") / "decisions"
    return [
        Instance(name, partial(read_problem, folder / f"{name}.json"), cost, unserved=int(unserved or 0))
        for name, (cost, unserved) in _listed(folder / "expected.csv", "cost", "unserved").items()
    ]


def pickup_days() -> list[Instance]:
    """Synthetic days of 201 residents who must all be collected from, so that the fleet is most of the cost."""
    days = []
    for seed, best in best_known.PICKUP_DAYS_BEST.items():
        name = f"synthetic-pickup-{seed}"
        make = partial(synthetic_day, name, 201, SYNTHETIC_BANKS[201], ALL_PICKUP, seed)
        days.append(Instance(name, make, *best) if best else Instance(name, make, unrecorded=True))
    return days


def synthetic_city(residents: int) -> Instance:
    """A stand-in, which needs no file, for the reference city of this size."""
    name = f"synthetic-{residents}"
    return Instance(name, partial(synthetic_day, name, residents, SYNTHETIC_BANKS[residents], USUAL_MIX, residents))


def _public(folder: Path, suffix: str, read: Callable[[Path], Problem], costs: Mapping[str, float]) -> list[Instance]:
    paths = [folder / f"{name}{suffix}" for name in costs]
    present = [path for path in paths if path.is_file()]
    if present and (absent := [path.name for path in paths if path not in present]):
        log.warning("Left out, since %s lacks them: %s", folder, ", ".join(absent))
    return [Instance(path.stem, partial(read, path), costs[path.stem]) for path in present]


def _listed(path: Path, *columns: str) -> dict[str, list[float | None]]:
    return read_expected(path, *columns) if path.is_file() else {}
