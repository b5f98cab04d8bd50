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
LATER_COLUMNS = ("trips_made",)  # These follow `settled`, as scripts may read the columns by position.
MONEY_COLUMNS = ("total", "fixed", "travel", "compensation", "opening", "co2_charge")


def co2_charge(outcome: Outcome) -> float:
    """The part of the travel cost that is the price on CO₂."""
    return outcome.figures.co2_kg * outcome.day.scenario.settings.co2_price


def figures_of(outcome: Outcome) -> dict[str, float]:
    derived = {"co2_charge": co2_charge(outcome), "banks_used": len(outcome.report.bank_loads)}
    return {
        name: derived[name] if name in derived else getattr(outcome.figures, name) for name in COLUMNS + LATER_COLUMNS
    }


def sweep_rows(sweep: Sweep) -> tuple[list[str], list[list[str | float]]]:
    """The headers, and a row for each point. Headers are the same in every language, for scripts to read."""
    has_names = any(case.name for case in sweep.study.cases)
    columns = (*COLUMNS, "settled", *LATER_COLUMNS)
    rows: list[list[str | float]] = []
    for point in sweep.points:
        values = (typed(value) if isinstance(value, tuple) else value for value in point.case.values)
        cells = {name: round(value, 3) for name, value in figures_of(point.outcome).items()}
        cells["settled"] = point.outcome.settled
        rows.append([*([say(point.case.name)] if has_names else []), *values, *(cells[name] for name in columns)])
    return [*(["case"] if has_names else []), *sweep.study.axes, *columns], rows


def sweep_csv(sweep: Sweep) -> bytes:
    headers, rows = sweep_rows(sweep)
    text = io.StringIO()
    table = csv.writer(text, lineterminator="\n")
    # A header may begin with a type's name, which a spreadsheet must not take for a formula.
    table.writerow(f"'{name}" if name[0] in "=+-@" else name for name in headers)
    table.writerows(map(_written, row) for row in rows)
    return text.getvalue().encode()


def _written(cell: str | float) -> str:
    if isinstance(cell, bool):
        return "true" if cell else "false"
    return cell if isinstance(cell, str) else typed(cell)
