"""The results as a table of every run, a summary, and a plot of gap against time."""

import csv
from collections import defaultdict
from pathlib import Path
from statistics import fmean

import numpy as np
from matplotlib.figure import Figure

from benchmarks.trials import Result

COLOURS = {"Jemput": "#0072B2", "PyVRP": "#D55E00"}
Groups = dict[tuple[str, str, float, int], list[Result]]


def _groups(results: list[Result]) -> Groups:
    groups: Groups = defaultdict(list)
    for result in results:
        trial = result.trial
        groups[trial.suite, trial.solver, trial.seconds, trial.threads].append(result)
    return dict(sorted(groups.items()))


def write_runs(results: list[Result], path: Path) -> None:
    with path.open("w", newline="", encoding="utf-8") as file:
        rows = csv.writer(file)
        rows.writerow(
            ("suite", "solver", "instance", "budget", "threads", "seed", "cost", "gap", "vehicles", "sound", "seconds")
        )
        for result in results:
            trial = result.trial
            asked = (trial.suite, trial.solver, trial.instance.name, trial.seconds, trial.threads, trial.seed)
            found = (f"{result.cost:.3f}", f"{result.gap:.4f}", result.vehicles, result.sound, f"{result.seconds:.2f}")
            rows.writerow(asked + found)


def summary(results: list[Result]) -> str:
    lines = [
        "| Suite | Solver | Budget | Threads | Valid | Mean gap | Worst gap | Fleet ≤ best | Longest | Memory |",
        "|---|---|--:|--:|--:|--:|--:|--:|--:|--:|",
    ]
    for (suite, solver, seconds, threads), group in _groups(results).items():
        sound = [result for result in group if result.sound]
        gaps = [result.gap for result in sound]
        fleets = [one.vehicles <= known for one in sound if (known := one.trial.instance.vehicles) is not None]
        cells = (
            f"{suite} | {solver} | {seconds:g} s | {threads} | {len(sound)} of {len(group)}",
            f"{fmean(gaps):z.2f}% | {max(gaps):z.2f}%" if gaps else " | ",
            f"{sum(fleets)} of {len(fleets)}" if fleets else "",
            f"{max(result.seconds for result in group):.2f} s | {max(result.megabytes for result in group):.0f} MB",
        )
        lines.append(f"| {' | '.join(cells)} |")
    return "\n".join(lines) + "\n"


def write_plot(results: list[Result], path: Path) -> None:
    """The mean gap of each solver's best valid plan, from when all its valid runs have one."""
    suites = list(dict.fromkeys(result.trial.suite for result in results))
    columns = min(len(suites), 3)
    rows = -(-len(suites) // columns)
    figure = Figure(figsize=(4 * columns, 3.2 * rows), layout="constrained")
    panels = {suite: figure.add_subplot(rows, columns, number) for number, suite in enumerate(suites, 1)}
    styles = {(suite, solver): iter(("-", "--", ":")) for suite in suites for solver in COLOURS}
    for (suite, solver, seconds, threads), group in reversed(_groups(results).items()):
        times = np.linspace(0, seconds, 200)
        if curves := [_sampled(result, times) for result in group if result.sound and result.curve]:
            label = f"{solver}, {seconds:g} s, {threads} thread{'s' * (threads > 1)}"
            panels[suite].plot(
                times, np.mean(curves, axis=0), next(styles[suite, solver]), c=COLOURS[solver], label=label
            )
    for suite, panel in panels.items():
        panel.set_yscale("symlog", linthresh=1)
        panel.yaxis.set_major_formatter("{x:g}%")
        panel.set(title=suite, xlabel="Seconds", ylabel="Mean gap to the best known")
        panel.set_ylim(min(panel.get_ylim()[0], 0), max(panel.get_ylim()[1], 1))
        panel.spines[["top", "right"]].set_visible(False)
        panel.grid(alpha=0.25)
        panel.legend(frameon=False, fontsize=8)
    figure.savefig(path, dpi=110)


def _sampled(result: Result, times: np.ndarray) -> np.ndarray:
    gaps = np.full(len(times), np.nan)
    for seconds, gap in result.curve:
        gaps[times >= seconds] = gap
    gaps[-1] = result.gap
    return gaps
