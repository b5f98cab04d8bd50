"""Time every export of the default city: `python -m benchmarks.exports`. Exits 1 if they miss their target."""

import argparse
import math
import sys
import time
from collections import Counter, defaultdict
from functools import partial
from pathlib import Path

from geodata.changes import with_settings, with_streets
from geodata.day import build_day
from geodata.sample import sample_scenario
from geodata.scenario import Scenario, Settings, VehicleType
from geodata.streets.files import read_streets
from jemput.exports.files import WHOLE_PLAN_FILES, exports, zipped
from jemput.planning.outcome import Outcome
from solver import solve

USUAL_RESIDENTS = Settings().resident_count
TARGET_SECONDS = {USUAL_RESIDENTS: 10, 20_000: 25}


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--streets", type=Path, metavar="FILE", help="plan and draw along these streets")
    parser.add_argument("--residents", type=int, default=USUAL_RESIDENTS, help="the default and 20000 have a target")
    parser.add_argument("--seconds", type=float, default=2, help="of search, which is not timed")
    options = parser.parse_args()
    day = build_day(_scenario(options.residents, options.streets))
    outcome = Outcome.of(day, solve(day.problem, seconds=options.seconds))
    figures = outcome.figures
    print(f"{len(day.residents)} residents, {figures.vehicles} routes, {figures.unserved} unserved, {day.distance}\n")
    total = _time_exports(outcome)
    return int(total >= TARGET_SECONDS.get(options.residents, math.inf))


def _scenario(residents: int, streets: Path | None) -> Scenario:
    scenario = with_settings(sample_scenario(), resident_count=residents)
    if residents != USUAL_RESIDENTS:
        # Room for everyone: an unserved resident is less work to export than a stop.
        scenario = with_settings(scenario, bank_capacity=None, vehicles=(VehicleType(per_bank=2 + residents // 400),))
    return scenario if streets is None else with_streets(scenario, read_streets(streets))


def _time_exports(outcome: Outcome) -> float:
    """One pass in a fresh process, as a user meets it: loading the libraries and tracing the routes are counted."""
    seconds, sizes = defaultdict[str, float](float), Counter[str]()
    contents = {}
    began = time.perf_counter()
    for name, build in exports(outcome).items():
        start = time.perf_counter()
        contents[name] = build()
        row = name if name in WHOLE_PLAN_FILES else "GPX, all routes"
        seconds[row] += time.perf_counter() - start
        sizes[row] += len(contents[name])
    archive = zipped({name: partial(bytes, content) for name, content in contents.items()})
    total = time.perf_counter() - began
    print("| File | Seconds | MB |\n|---|--:|--:|")
    for row, size in sizes.items():
        print(f"| {row} | {seconds[row]:.2f} | {size / 1e6:.2f} |")
    print(f"| All, zipped | {total:.2f} | {len(archive) / 1e6:.2f} |")
    return total


if __name__ == "__main__":
    sys.exit(main())
