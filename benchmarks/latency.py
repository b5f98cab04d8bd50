"""Measure the first compile, the command's start-up, how well budgets are met, and how soon a cancel is heeded."""

import os
import subprocess
import sys
import tempfile
import threading
import time

from benchmarks.instances import Instance, reference
from solver import Problem, anneal, solve

COMMAND = (sys.executable, "-c", "import sys; from jemput.cli.main import main; sys.exit(main())")
BUDGET = 2


def command_overhead(instance: Instance, cache: str) -> float:
    """The seconds that `jemput solve` takes beyond its budget."""
    began = time.perf_counter()
    arguments = [*COMMAND, "solve", str(instance.path), "--seconds", "1"]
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
    instances = reference("city-20(1|00|000)")
    with tempfile.TemporaryDirectory() as cache:
        print(f"First run, with compiling: {command_overhead(instances[0], cache):.1f} s beyond the budget\n")
        print(f"| Problem | `jemput solve` adds | A budget of {BUDGET} s takes | Cancelling takes |\n|---|--:|--:|--:|")
        anneal.warm_up()
        for instance in instances:
            problem = instance.read()
            seconds = (command_overhead(instance, cache), time_taken(problem), cancel_delay(problem))
            print(f"| {instance.name} | " + " | ".join(f"{value:.2f} s" for value in seconds) + " |")


if __name__ == "__main__":
    main()
