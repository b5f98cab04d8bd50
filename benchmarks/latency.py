"""Measure the first compile, the command's start-up, how well budgets are met, and how soon a cancel is heeded."""

import argparse
import os
import subprocess
import sys
import tempfile
import threading
import time
from pathlib import Path

from benchmarks.folders import add_instances_option
from benchmarks.instances import SYNTHETIC_BANKS, reference, synthetic_city
from solver import InputError, Problem, anneal, solve, write_problem

COMMAND = (sys.executable, "-c", "import sys; from jemput.cli.main import main; sys.exit(main())")
BUDGET = 2


def command_overhead(problem: Problem, cache: str) -> float:
    """The seconds that `jemput solve` takes beyond its budget."""
    write_problem(problem, path := Path(cache, "problem.json"))
    began = time.perf_counter()
    arguments = [*COMMAND, "solve", str(path), "--seconds", "1"]
    subprocess.run(arguments, env=os.environ | {"NUMBA_CACHE_DIR": cache}, check=True, capture_output=True)
    return time.perf_counter() - began - 1


def time_taken(problem: Problem) -> float:
    began = time.perf_counter()
    solve(problem, seconds=BUDGET, threads=2)
    return time.perf_counter() - began


def cancel_delay(problem: Problem) -> float:
    cancel, began = threading.Event(), time.perf_counter()
    threading.Timer(BUDGET, cancel.set).start()
    solve(problem, seconds=60, threads=2, cancel=cancel)
    return time.perf_counter() - began - BUDGET


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m benchmarks.latency", description=__doc__)
    add_instances_option(parser)
    root = parser.parse_args().instances
    try:
        if not (instances := reference("city-20(1|00|000)", root)):
            print(f"{root} has no problems/best.csv that lists a city, so synthetic ones stand in", file=sys.stderr)
            instances = [synthetic_city(residents) for residents in SYNTHETIC_BANKS]
        problems = [instance.read() for instance in instances]
    except InputError as error:
        parser.error(str(error))
    with tempfile.TemporaryDirectory() as cache:
        print(f"First run, with compiling: {command_overhead(problems[0], cache):.1f} s beyond the budget\n")
        print(f"| Problem | `jemput solve` adds | A budget of {BUDGET} s takes | Cancelling takes |\n|---|--:|--:|--:|")
        anneal.warm_up()
        for instance, problem in zip(instances, problems, strict=True):
            seconds = (command_overhead(problem, cache), time_taken(problem), cancel_delay(problem))
            print(f"| {instance.name} | " + " | ".join(f"{value:.2f} s" for value in seconds) + " |")


if __name__ == "__main__":
    main()
