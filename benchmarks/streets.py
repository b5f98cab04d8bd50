"""Time and memory of street distances, on real streets and on streets made denser with synthetic alleys.

python -m benchmarks.streets streets.overpass.json banks.kmz
"""

import argparse
import json
import os
import time
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from contextlib import redirect_stderr, redirect_stdout
from functools import partial
from io import StringIO
from multiprocessing import get_context
from pathlib import Path
from random import Random
from tempfile import TemporaryDirectory
from typing import Any

import numpy as np
from scipy.spatial import KDTree

from benchmarks.memory import peak_megabytes
from geodata.changes import with_banks, with_settings, with_streets
from geodata.day import Day, build_day
from geodata.reading import read_banks
from geodata.sample import sample_scenario
from geodata.streets import osm
from geodata.streets.files import read_streets
from geodata.streets.network import warm_up
from geodata.streets.prepare import prepare
from jemput.cli.main import main as jemput
from solver import Plan, anneal, check, solve

ALLEYS, PLANNED = 13_000, 2_010
Figures = dict[str, str]


def with_alleys(overpass: Path, out: Path) -> None:
    """Half of the alleys are dead ends, and half cut through to a street nearby."""
    extract, random = osm.from_overpass(json.loads(overpass.read_bytes())), Random(0)
    ids, points = list(extract.nodes), np.array(list(extract.nodes.values()))
    neighbours = KDTree(points).query(points, k=12)[1][:, -1]
    for alley, start in enumerate(random.sample(range(len(ids)), min(ALLEYS, len(ids))), 1):
        extract.add_node(-alley, *(points[start] + [random.uniform(-4e-4, 4e-4) for _axis in range(2)]))
        extract.add_way([ids[start], -alley, *[ids[neighbours[start]]] * (alley % 2)], {"highway": "service"})
    out.write_bytes(prepare(extract, "with alleys", extract.names()).to_bytes())


def compiling() -> None:
    warm_up()
    anneal.warm_up()


def preparing(streets_file: Path) -> Figures:
    figures: Figures = {}
    _timed(figures, "Prepare the file, once", partial(read_streets, streets_file))
    return figures


def measure(streets_file: Path, banks_file: Path, residents: int, seconds: float) -> Figures:
    figures: Figures = {}
    streets = _timed(
        figures, "Reload the prepared streets and the compiled routing", partial(read_streets, streets_file)
    )
    figures["Junctions"] = f"{streets.ends.max() + 1:,}"
    sample = with_streets(sample_scenario(), streets)
    _timed(figures, "Tables, 55 of 75 banks and 201 residents", partial(build_day, sample))
    city = with_banks(sample, read_banks(banks_file).places)

    def day(label: str, banks: int, homes: int) -> Day:
        return _timed(figures, label, partial(build_day, with_settings(city, bank_count=banks, resident_count=homes)))

    day(f"Then 55 of the {len(city.banks)} real banks", 55, 201)
    day("Then one more bank", 56, 201)
    day("Then ten more residents", 56, 211)
    day(f"Tables, {residents:,} residents", len(city.banks) - 1, residents)
    crowd = day("Then the last bank", len(city.banks), residents)
    if seconds:
        plan = solve(crowd.problem, seconds=seconds)
        report = check(crowd.problem, plan)
        figures[f"Unserved after {seconds:g} s"] = str(len(plan.unserved)) if report.valid else "invalid plan"
        _timed(figures, "Trace every route and walk", partial(_trace, crowd, plan))
    figures["Peak memory"] = f"{peak_megabytes() / 1000:.2f} GB"
    return figures


def planning(streets_file: Path, banks_file: Path, folder: Path) -> Figures:
    """`jemput plan`, at about the largest size for which it writes problem.json."""
    files = f"--streets={streets_file}", f"--banks={banks_file}", f"--out={folder}"
    with redirect_stdout(StringIO()), redirect_stderr(StringIO()):
        jemput(["plan", *files, f"--resident-count={PLANNED}", "--seconds=3"])
    size = (folder / "problem.json").stat().st_size / 1e6
    return {
        f"`jemput plan` for {PLANNED:,} residents": f"{peak_megabytes():.0f} MB at peak, for a file of {size:.0f} MB"
    }


def _trace(day: Day, plan: Plan) -> None:
    for route in plan.routes:
        day.path(route.places)
    day.walk_paths(plan.dropoffs)


def _timed(figures: Figures, label: str, work: Callable[[], Any]) -> Any:
    began, busy = time.perf_counter(), time.process_time()
    result = work()
    figures[label] = f"{time.perf_counter() - began:.2f} s ({time.process_time() - busy:.2f} s CPU)"
    return result


def _alone(work: Callable[..., Any], *arguments: Any) -> Any:
    """In a process of its own, with nothing remembered."""
    with ProcessPoolExecutor(1, get_context("spawn")) as pool:
        return pool.submit(work, *arguments).result()


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("streets", type=Path, help="Overpass JSON that covers the sample city")
    parser.add_argument("banks", type=Path)
    parser.add_argument("--residents", type=int, default=20_000)
    parser.add_argument("--seconds", type=float, default=10, help="to plan the large day; 0 skips it")
    options = parser.parse_args()
    with TemporaryDirectory() as folder:
        os.environ["JEMPUT_HOME"] = folder
        dense = Path(folder) / "dense.json"
        _alone(compiling)
        first = _alone(preparing, options.streets)
        _alone(with_alleys, options.streets, dense)
        real, denser = (
            _alone(measure, path, options.banks, options.residents, options.seconds)
            for path in (options.streets, dense)
        )
        real |= _alone(planning, options.streets, options.banks, Path(folder) / "day")
    print("| | The file's streets | With synthetic alleys |\n|---|---|---|")
    for label, figure in (first | real).items():
        print(f"| {label} | {figure} | {denser.get(label, '')} |")


if __name__ == "__main__":
    main()
