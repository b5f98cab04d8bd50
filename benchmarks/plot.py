"""Gap against time, a panel for each suite."""

from pathlib import Path

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from benchmarks.suites import SUITES
from benchmarks.trials import JEMPUT, PYVRP, Result, by_entry

COLOURS = {JEMPUT: "#0072B2", PYVRP: "#D55E00"}
MOST_COLUMNS = 3
HEADROOM = 1.3


def write_plot(results: list[Result], path: Path) -> None:
    """The mean gap of each solver's best valid plan, from when all its valid runs have one."""
    shown = [one for one in results if SUITES[one.trial.suite].plotted and one.valid and one.gap is not None]
    if not (suites := list(dict.fromkeys(result.trial.suite for result in shown))):
        path.unlink(missing_ok=True)  # An earlier run's plot would pass for this one's.
        return
    columns = min(len(suites), MOST_COLUMNS)
    rows = -(-len(suites) // columns)
    figure = Figure(figsize=(4 * columns, 3 * rows), layout="constrained")
    for number, suite in enumerate(suites, 1):
        _draw(figure.add_subplot(rows, columns, number), suite, [one for one in results if one.trial.suite == suite])
    figure.supxlabel("Seconds")
    figure.supylabel("Mean gap to the best known")
    figure.savefig(path, dpi=110)


def _draw(panel: Axes, suite: str, results: list[Result]) -> None:
    styles = {solver: iter(("-", "--", ":")) for solver in COLOURS}
    for (_, (solver, seconds, threads)), group in reversed(by_entry(results).items()):
        times = np.linspace(0, seconds, 200)
        if curves := [_sampled(result, times) for result in group if result.valid and result.gap is not None]:
            label = f"{solver}, {seconds:g} s, {threads} thread{'s' * (threads > 1)}"
            if len(curves) < len(group):
                label += f" ({len(curves)} of {len(group)} valid)"
            gaps, style = np.mean(curves, axis=0), next(styles[solver])
            # The dot shows a solver whose only known cost is its last.
            panel.plot(times, gaps, style, c=COLOURS[solver], label=label, marker=".", markevery=[-1])
    panel.set_yscale("symlog", linthresh=1)
    panel.yaxis.set_major_formatter("{x:g}%")
    panel.set_title(suite)
    panel.set_xlim(left=0)
    panel.set_ylim(min(panel.get_ylim()[0], 0), max(HEADROOM * panel.get_ylim()[1], 1))
    panel.spines[["top", "right"]].set_visible(False)
    panel.grid(alpha=0.25)
    panel.legend(frameon=False, fontsize=8)


def _sampled(result: Result, times: np.ndarray) -> np.ndarray:
    gaps = np.full(len(times), np.nan)
    for seconds, cost in result.curve:
        gaps[times >= seconds] = result.trial.instance.gap(cost)
    gaps[-1] = result.gap
    return gaps
