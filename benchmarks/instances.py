"""The benchmark instances and their best known costs."""

import csv
import re
from dataclasses import dataclass
from pathlib import Path

from solver import Problem, read_problem

SHARED = Path(__file__).resolve().parents[2] / "shared"

# pr01 to pr20, as Yu et al. (2024) list them in Table 3, after Vidal et al. (2013).
CORDEAU_BEST = (
    *(1074.12, 1762.21, 2373.65, 2815.11, 2962.25, 3588.78, 1418.22, 2096.73, 2712.56, 3464.65),
    *(1005.73, 1464.50, 2001.81, 2195.33, 2433.15, 2836.67, 1236.24, 1788.18, 2257.13, 2984.01),
)


@dataclass(frozen=True)
class Instance:
    name: str
    path: Path
    best: float
    vehicles: int | None = None

    def read(self) -> Problem:
        return read_problem(self.path)

    def gap(self, cost: float) -> float:
        """Percent above the best known cost."""
        return 100 * (cost / self.best - 1)


def cordeau() -> list[Instance]:
    folder = SHARED / "data" / "benchmarks" / "cordeau"
    return [Instance(f"pr{n:02}", folder / f"pr{n:02}.txt", best) for n, best in enumerate(CORDEAU_BEST, 1)]


def vidal() -> list[Instance]:
    paths = sorted((SHARED / "data" / "benchmarks" / "vidal").glob("*.vrp"))
    # The solution files give costs in thousandths.
    costs = [re.findall(r"Cost:? *(\d+)", path.with_suffix(".sol").read_text("utf-8"))[0] for path in paths]
    return [Instance(path.stem, path, int(cost) / 1000) for path, cost in zip(paths, costs, strict=True)]


def reference(pattern: str = ".*") -> list[Instance]:
    """The problems of best.csv whose whole name matches the pattern."""
    folder = SHARED / "problems"
    with (folder / "best.csv").open(encoding="utf-8") as file:
        return [
            Instance(row["problem"], folder / f"{row['problem']}.json", float(row["cost"]), int(row["vehicles"]))
            for row in csv.DictReader(file)
            if re.fullmatch(pattern, row["problem"])
        ]
