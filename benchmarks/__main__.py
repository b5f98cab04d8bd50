"""Run Jemput and PyVRP side by side on the same instances, seeds and budgets, and check every plan."""

import argparse
import sys
from importlib.util import find_spec
from multiprocessing import get_context
from pathlib import Path

from benchmarks.instances import SHARED
from benchmarks.reports import summary, write_plot, write_runs
from benchmarks.suites import SUITES, trials_of
from benchmarks.trials import Result, Trial, run_trial
from solver import anneal
from solver.methods import usable_cores


def main() -> int:
    parser = argparse.ArgumentParser(prog="python -m benchmarks", description=__doc__)
    parser.add_argument("suites", nargs="*", metavar="SUITE", help=f"of {', '.join(SUITES)} (default: all)")
    parser.add_argument("--seeds", type=int, help="default: each suite's own")
    parser.add_argument("--no-peer", action="store_true", help="leave PyVRP out")
    parser.add_argument("--out", type=Path, default=Path("results"))
    options = parser.parse_args()
    if unknown := set(options.suites) - SUITES.keys():
        parser.error(f"there is no suite {min(unknown)}")
    if not SHARED.is_dir():
        parser.error("the instances are read from ../shared, which is absent")
    if not options.no_peer and find_spec("pyvrp") is None:
        parser.error('PyVRP is absent: pip install ".[benchmarks]", or give --no-peer')
    options.out.mkdir(parents=True, exist_ok=True)
    anneal.warm_up()
    results: list[Result] = []
    for suite in options.suites or SUITES:
        trials = [trial for trial in trials_of(suite, options.seeds) if trial.solver != "PyVRP" or not options.no_peer]
        if not trials:
            parser.error(f"../shared has no instance of the suite {suite}")
        for threads in sorted({trial.threads for trial in trials}):
            results += _run([trial for trial in trials if trial.threads == threads], max(usable_cores() // threads, 1))
        write_runs(results, options.out / "runs.csv")
        (options.out / "summary.md").write_text(summary(results), "utf-8")
    write_plot(results, options.out / "gap-against-time.png")
    print(summary(results))
    return int(any(result.trial.solver == "Jemput" and not result.sound for result in results))


def _run(trials: list[Trial], at_once: int) -> list[Result]:
    """A core for each thread, and a new process for each trial, so that its memory is its own."""
    results = []
    with get_context("spawn").Pool(at_once, maxtasksperchild=1) as pool:
        for result in pool.imap(run_trial, trials):
            trial, flaw = result.trial, "" if result.sound else " (not valid)"
            print(f"{trial.instance.name} {trial.solver} {trial.seconds:g} s: {result.gap:.2f}%{flaw}", file=sys.stderr)
            results.append(result)
    return results


if __name__ == "__main__":
    sys.exit(main())
