"""Times `jemput sweep` over ten points on the default city, start-up included: `python -m benchmarks.sweep`."""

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
TARGET_SECONDS = 20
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


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__, epilog="Other flags are passed to `jemput sweep`.")
    flags = parser.parse_known_args()[1]
    warm_up()  # The first compile happens once an installation, and is timed elsewhere.
    print(f"{usable_cores()} cores\n\n| Varied | Points | Seconds | Steps the wrong way |\n|---|---|---|---|")
    missed = False
    for axis in SERIES:
        seconds, rows = timed_sweep(axis, flags)
        wrong = wrong_steps(axis, rows)
        print(f"| {axis} | {len(rows)} | {seconds:.1f} | {wrong} |", flush=True)
        missed |= seconds >= TARGET_SECONDS or wrong > 0
    return int(missed)


if __name__ == "__main__":
    sys.exit(main())
