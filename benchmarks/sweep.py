"""`jemput sweep` over ten points on the default city: how long it takes, and how much it depends on the seed.

python -m benchmarks.sweep [--only speed|seeds] [--seeds N]
"""

import argparse
import csv
import subprocess
import sys
import tempfile
import time
from itertools import pairwise
from pathlib import Path

from solver.anneal import warm_up
from solver.methods import usable_cores

JEMPUT = [sys.executable, "-c", "import sys; from jemput.cli.main import main; sys.exit(main())"]
SECONDS_A_POINT, TARGET_SECONDS = 2, 20
TARGET_SPREAD = 0.002
SEED_STEP = 1000  # A sweep counts its searches' seeds up from the one given, so near seeds would share some.
SERIES = {
    "gamma": range(100, 1001, 100),
    "beta": range(100, 1001, 100),
    "range": [step / 5 for step in range(1, 11)],
    "bank-count": range(30, 76, 5),
}


def timed_sweep(axis: str, flags: list[str]) -> tuple[float, list[dict[str, str]]]:
    with tempfile.TemporaryDirectory() as folder:
        command = [*JEMPUT, "sweep", "--vary", f"{axis}={','.join(map(str, SERIES[axis]))}", "--out", folder, *flags]
        began = time.perf_counter()
        done = subprocess.run(command, capture_output=True, encoding="utf-8", check=False)
        seconds = time.perf_counter() - began
        if done.returncode:
            sys.exit(done.stderr)
        with (Path(folder) / "sweep.csv").open(encoding="utf-8", newline="") as file:
            return seconds, list(csv.DictReader(file))


def wrong_steps(axis: str, rows: list[dict[str, str]]) -> int:
    """Steps on which the cost moves the wrong way, of those that collect and serve as many residents."""
    sign = 1 if axis in ("gamma", "beta") else -1
    steps = [
        sign * (float(after["total"]) - float(before["total"])) < 0
        for before, after in pairwise(rows)
        if (before["stranded"], before["unserved"]) == (after["stranded"], after["unserved"])
    ]
    if len(rows) != len(SERIES[axis]) or not steps:
        sys.exit(f"the sweep of {axis} gave {len(rows)} rows, with {len(steps)} steps to judge")
    return sum(steps)


def speed(flags: list[str]) -> bool:
    """Whether sweeps with a short budget are quick, start-up included, and move the right way."""
    print("| Varied | Points | Seconds | Steps the wrong way |\n|---|---|---|---|")
    met = True
    for axis in SERIES:
        seconds, rows = timed_sweep(axis, ["--seconds", str(SECONDS_A_POINT), *flags])
        wrong = wrong_steps(axis, rows)
        print(f"| {axis} | {len(rows)} | {seconds:.1f} | {wrong} |", flush=True)
        met &= seconds < TARGET_SECONDS and not wrong
    return met


def seeds(flags: list[str], count: int) -> bool:
    """Whether sweeps of β with no budget settle, and agree."""
    print("| Seed | Seconds | Points settled | Totals |\n|---|---|---|---|")
    totals, met = [], True
    for seed in range(count):
        seconds, rows = timed_sweep("beta", ["--seed", str(SEED_STEP * seed), *flags])
        totals.append([float(row["total"]) for row in rows])
        settled, shown = sum(row["settled"] == "true" for row in rows), " ".join(f"{one:.0f}" for one in totals[-1])
        print(f"| {SEED_STEP * seed} | {seconds:.0f} | {settled} of {len(rows)} | {shown} |", flush=True)
        met &= settled == len(rows)
    spread = max(max(point) / min(point) - 1 for point in zip(*totals, strict=True))
    print(f"\nWidest difference between seeds at one point: {spread:.2%}")
    return met and spread <= TARGET_SPREAD


def main() -> int:
    parser = argparse.ArgumentParser(
        description=__doc__.splitlines()[0], epilog="Other flags are passed to `jemput sweep`.", allow_abbrev=False
    )
    parser.add_argument("--only", choices=("speed", "seeds"), help="default: both")
    parser.add_argument("--seeds", type=int, default=3, metavar="N", help="default: 3")
    options, flags = parser.parse_known_args()
    warm_up()  # The first compile happens once an installation, and is timed elsewhere.
    print(f"{usable_cores()} cores\n")
    met = options.only == "seeds" or speed(flags)
    print()
    met &= options.only == "speed" or seeds(flags, options.seeds)
    return int(not met)


if __name__ == "__main__":
    sys.exit(main())
