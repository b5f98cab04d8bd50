"""A sweep's figures as rows, and as CSV."""

import csv
import io

from jemput.language import say
from jemput.planning.outcome import Outcome
from jemput.studies.axes import typed
from jemput.studies.sweep import Sweep

COLUMNS = (
    "total",
    "vehicles",
    "unserved",
    "fixed",
    "travel",
    "compensation",
    "opening",
    "co2_charge",
    "km",
    "co2_kg",
    "collected",
    "delivering",
    "flexible_collected",
    "flexible_delivering",
    "stranded",
    "mean_walk",
    "longest_walk",
    "banks_used",
)


def co2_charge(outcome: Outcome) -> float:
    """The part of the travel cost that is the price on CO₂."""
    return outcome.figures.co2_kg * outcome.day.scenario.settings.co2_price


def figures_of(outcome: Outcome) -> dict[str, float]:
    derived = {"co2_charge": co2_charge(outcome), "banks_used": len(outcome.report.bank_loads)}
    return {name: derived[name] if name in derived else getattr(outcome.figures, name) for name in COLUMNS}


def sweep_csv(sweep: Sweep) -> bytes:
    """A row for each point. Headers and numbers are the same in every language, for scripts to read."""
    named = any(case.name for case in sweep.study.cases)
    text = io.StringIO()
    table = csv.writer(text, lineterminator="\n")
    table.writerow([*(["case"] if named else []), *sweep.study.axes, *COLUMNS])
    for point in sweep.points:
        figures = (typed(round(value, 3)) for value in figures_of(point.outcome).values())
        table.writerow([*([say(point.case.name)] if named else []), *map(typed, point.case.values), *figures])
    return text.getvalue().encode()
