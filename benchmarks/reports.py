"""The results as a table of every run, and as a summary with each target's verdict."""

import csv
from pathlib import Path
from statistics import fmean

from benchmarks.suites import SUITES
from benchmarks.trials import Result, by_entry, by_instance

ASKED = ("suite", "instance", "solver", "budget", "threads", "seed")
FOUND = ("cost", "gap", "vehicles", "unserved", "valid", "seconds", "megabytes")
ROUNDING_GAP = 0.001  # Percent. Published costs have two decimals, so a smaller lead over one may be no lead.


def write_runs(results: list[Result], path: Path) -> None:
    with path.open("w", newline="", encoding="utf-8") as file:
        rows = csv.writer(file)
        rows.writerow((*ASKED, *FOUND))
        for result in results:
            trial, gap = result.trial, "" if result.gap is None else f"{result.gap:.4f}"
            asked = (trial.suite, trial.instance.name, *trial.entry, trial.seed)
            found = (f"{result.cost:.3f}", gap, result.vehicles, result.unserved, result.valid)
            rows.writerow((*asked, *found, f"{result.seconds:.2f}", f"{result.megabytes:.0f}"))


def one_line(result: Result) -> str:
    trial, (solver, seconds, threads) = result.trial, result.trial.entry
    found = f"{result.cost:,.2f}" + ("" if result.gap is None else f" ({result.gap:+z.2f}%)")
    flaws = f", {result.unserved} unserved" * bool(result.unserved) + ", breaks a rule" * (not result.lawful)
    asked = f"{trial.instance.name}, {solver}, {seconds:g} s × {threads}, seed {trial.seed}"
    return f"{asked}: {found}, {result.vehicles} vehicles{flaws}"


def summary(results: list[Result]) -> str:
    parts = (_figures(results), _verdicts(results), _records(results))
    return "\n\n".join("\n".join(lines) for lines in parts if lines) + "\n"


def _figures(results: list[Result]) -> list[str]:
    lines = [
        "| Suite | Solver | Budget | Threads | Valid | Mean gap | Worst gap | Mean cost | Fleet ≤ best | Longest "
        "| Memory |",
        "|---|---|--:|--:|--:|--:|--:|--:|--:|--:|--:|",
    ]
    for (suite, (solver, seconds, threads)), group in by_entry(results).items():
        valid = [result for result in group if result.valid]
        gaps = [result.gap for result in valid if result.gap is not None]
        fleets = [one.vehicles <= known for one in valid if (known := one.trial.instance.vehicles) is not None]
        cells = (
            f"{suite} | {solver} | {seconds:g} s | {threads} | {len(valid)} of {len(group)}",
            f"{fmean(gaps):z.2f}% | {max(gaps):z.2f}%" if gaps else " | ",
            # A mean of different instances' costs would say nothing.
            f"{fmean(one.cost for one in valid):,.0f}" if valid and len(by_instance(group)) == 1 else "",
            f"{sum(fleets)} of {len(fleets)}" if fleets else "",
            f"{max(result.seconds for result in group):.2f} s | {max(result.megabytes for result in group):.0f} MB",
        )
        lines.append(f"| {' | '.join(cells)} |")
    return lines


def _verdicts(results: list[Result]) -> list[str]:
    rows = []
    for (name, entry), group in by_entry(results).items():
        suite = SUITES[name]
        if suite.target and entry == suite.entries[0]:
            met, found = suite.target.judge(group)
            count = len(by_instance(group))
            rows.append(
                f"| {name} | {count} × {len(group) // count} | {suite.target} | {found} "
                f"| {'met' if met else '**missed**'} |"
            )
    return ["| Suite | Instances × seeds | Target | Found | Verdict |", "|---|--:|---|---|---|", *rows] if rows else []


def _records(results: list[Result]) -> list[str]:
    """Costs and fleets that belong in a table of the best known."""
    lines = []
    for instance, valid in by_instance([result for result in results if result.valid]).items():
        cost, fleet = min(one.cost for one in valid), min(one.vehicles for one in valid)
        found = f"a cost of {cost:.3f} and {fleet} vehicles"
        if instance.unrecorded:
            lines.append(f"- {instance.name} has no recorded best, and is measured by this run's: {found}.")
        elif (instance.gap(cost) or 0) < -ROUNDING_GAP or fleet < (instance.vehicles or 0):
            lines.append(f"- {instance.name} beat its best known, with {found}.")
    return lines
