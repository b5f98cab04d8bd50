"""Run Jemput and PyVRP side by side on the same instances, seeds and budgets, and check every plan."""

import argparse
import math
import re
import sys
from collections.abc import Iterator
from importlib.util import find_spec
from multiprocessing import get_context
from pathlib import Path

from benchmarks.folders import add_instances_option
from benchmarks.plot import write_plot
from benchmarks.reports import one_line, summary, write_runs
from benchmarks.selection import Selection
from benchmarks.suites import SUITES
from benchmarks.trials import JEMPUT, PYVRP, Result, Trial, run_trial, with_best_of_run
from solver import InputError, anneal
from solver.methods import usable_cores


def main(arguments: list[str] | None = None) -> int:
    """Returns 1 if a plan of Jemput's is not valid. A missed target may be the machine's doing, and is only told."""
    parser = _parser()
    options = parser.parse_args(arguments)
    if unknown := set(options.suites) - SUITES.keys():
        parser.error(f"there is no suite {min(unknown)}")
    try:
        suites = _chosen(options)
        options.out.mkdir(parents=True, exist_ok=True)
    except (InputError, OSError) as error:
        parser.error(str(error))
    solvers = {trial.entry.solver for trials in suites for trial in trials}
    if not solvers:
        parser.error("nothing is left to run: no instance and solver that was asked for is present")
    if PYVRP in solvers and find_spec("pyvrp") is None:
        parser.error('PyVRP is absent: pip install ".[benchmarks]", or give --solver jemput')
    if JEMPUT in solvers:
        anneal.warm_up()
    results: list[Result] = []
    for trials in suites:
        results += with_best_of_run(list(_run(trials, options.cores)))
        write_runs(results, options.out / "runs.csv")
        (options.out / "summary.md").write_text(summary(results), "utf-8")
    write_plot(results, options.out / "gap-against-time.png")
    print(summary(results))
    return int(any(result.trial.entry.solver == JEMPUT and not result.valid for result in results))


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(prog="python -m benchmarks", description=__doc__)
    parser.add_argument("suites", nargs="*", metavar="SUITE", help=f"of {', '.join(SUITES)} (default: all)")
    add_instances_option(parser)
    parser.add_argument("--only", type=_pattern, metavar="PATTERN", help="instances whose name holds this regex")
    parser.add_argument("--solver", type=str.lower, choices=(JEMPUT.lower(), PYVRP.lower()), help="default: both")
    parser.add_argument("--targets", action="store_true", help="only the runs that a target judges")
    parser.add_argument("--seeds", type=_count, metavar="N", help="default: each suite's own")
    parser.add_argument("--seconds", type=_seconds, help="default: each suite's own, at which alone its target holds")
    parser.add_argument("--cores", type=_count, default=usable_cores(), metavar="N", help="to fill with runs at once")
    parser.add_argument("--out", type=Path, default=Path("results"), metavar="FOLDER", help="default: results")
    return parser


def _pattern(text: str) -> re.Pattern[str]:
    try:
        return re.compile(text, re.IGNORECASE)
    except re.error as error:
        raise argparse.ArgumentTypeError(f"{text} is not a regular expression ({error})") from None


def _count(text: str) -> int:
    if not text.isdecimal() or int(text) < 1:
        raise argparse.ArgumentTypeError(f"{text} is not a whole number above zero")
    return int(text)


def _seconds(text: str) -> float:
    try:
        if 0 < float(text) < math.inf:
            return float(text)
    except ValueError:
        pass
    raise argparse.ArgumentTypeError(f"{text} is not a number above zero")


def _chosen(options: argparse.Namespace) -> list[list[Trial]]:
    """Each suite's trials. Their instances are read once now, so that a bad file does not end a long run midway."""
    selection = Selection(
        root=options.instances,
        only=options.only,
        solver=options.solver,
        judged_only=options.targets,
        seeds=options.seeds,
        seconds=options.seconds,
    )
    suites = [trials for name in dict.fromkeys(options.suites or SUITES) if (trials := selection.trials(name))]
    for instance in dict.fromkeys(trial.instance for trials in suites for trial in trials):
        instance.read()
    return suites


def _run(trials: list[Trial], cores: int) -> Iterator[Result]:
    """A core for each thread, and a new process for each trial, so that its memory is its own."""
    for threads in sorted({trial.entry.threads for trial in trials}):
        with get_context("spawn").Pool(max(cores // threads, 1), maxtasksperchild=1) as pool:
            for result in pool.imap(run_trial, [trial for trial in trials if trial.entry.threads == threads]):
                print(one_line(result), file=sys.stderr)
                yield result


if __name__ == "__main__":
    sys.exit(main())
