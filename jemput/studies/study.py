"""What a sweep is asked to solve: a series, a grid, or one of the paper's two case-study tables."""

import math
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from itertools import product
from typing import Any, Literal

from geodata.in_play import bank_count_of, open_banks
from geodata.scenario import Scenario
from jemput.language import say
from jemput.studies.axes import AXES, Mix, Value, axis_of, checked, overlap, shown, subject_of, with_value
from solver.messages import InputError, Message
from solver.validation import require_choice

MOST_CASES = 400

# Yu et al. (2024): Table 6 sets 75 and 44 banks against 55, and moves each rate by a quarter.
_PAPER_BANKS, _PAPER_BANK_COUNTS, _PAPER_RATE_FACTORS = 55, (75, 44), (1.25, 0.75)
_PAPER_MIXES: dict[str, Mix] = {
    "RC-1": (201, 0, 0),
    "RC-2": (67, 67, 67),
    "RC-3": (101, 50, 50),
    "RC-4": (50, 101, 50),
    "RC-5": (50, 50, 101),
}


@dataclass(frozen=True)
class Case:
    """One scenario to solve. `values` follow the study's axes; only the paper's rows have a `name`."""

    scenario: Scenario
    values: tuple[Value, ...]
    name: str = ""

    @property
    def label(self) -> str:
        return say(self.name) or " × ".join(map(shown, self.values))


@dataclass(frozen=True)
class Study:
    kind: Literal["series", "grid", "table-6", "table-7"]
    axes: tuple[str, ...]
    cases: tuple[Case, ...]


def study_of(scenario: Scenario, asked: Mapping[str, Iterable[Any]] | str) -> Study:
    """One of the paper's tables by its name, or a series for each setting as a program gives it."""
    if not isinstance(asked, Mapping):
        tables = {"table-6": table_6, "table-7": table_7}
        require_choice("vary", asked, tuple(tables))
        return tables[asked](scenario)
    series: dict[str, list[Value]] = {}
    for name, values in asked.items():
        require_choice("vary", subject_of(axis := axis_of(str(name))), AXES)
        if any(overlap(axis, other) for other in series):
            raise InputError(Message("{name} is varied twice", name=axis))
        listed = isinstance(values, Iterable) and not isinstance(values, str)
        series[axis] = [checked(axis, value) for value in values] if listed else []
    if not series or not all(series.values()):
        raise InputError(Message("a sweep needs a list of values for each setting that it varies"))
    return vary(scenario, series)


def vary(scenario: Scenario, series: Mapping[str, Sequence[Value]]) -> Study:
    """A case for each value, or with several axes for each combination, in the order given."""
    if (count := math.prod(map(len, series.values()))) > MOST_CASES:
        raise InputError(Message("a sweep may have {most} points, not {count}", most=MOST_CASES, count=count))
    cases = (
        Case(_changed(scenario, dict(zip(series, values, strict=True))), values) for values in product(*series.values())
    )
    return Study("series" if len(series) == 1 else "grid", tuple(series), tuple(cases))


def table_6(scenario: Scenario) -> Study:
    """The scenario as it is, then with more and fewer banks, γ up and down, and β up and down.

    Bank counts are the paper's, scaled to the scenario's own. A row that would change nothing is left out.
    """
    settings, known = scenario.settings, len(open_banks(scenario))
    banks = bank_count_of(scenario)
    base: dict[str, float] = {"bank-count": banks, "gamma": settings.gamma, "beta": settings.beta}
    more, fewer = (min(max(round(banks * count / _PAPER_BANKS), 1), known) for count in _PAPER_BANK_COUNTS)
    up, down = _PAPER_RATE_FACTORS
    rows: list[tuple[Message, str, float]] = [
        (Message("{count} banks", count=more), "bank-count", more),
        (Message("{count} banks", count=fewer), "bank-count", fewer),
        (Message("γ +25%"), "gamma", settings.gamma * up),
        (Message("γ −25%"), "gamma", settings.gamma * down),
        (Message("β +25%"), "beta", settings.beta * up),
        (Message("β −25%"), "beta", settings.beta * down),
    ]
    cases = [Case(scenario, tuple(base.values()), Message("As it is"))]
    cases += [
        Case(with_value(scenario, axis, value), tuple((base | {axis: value}).values()), name)
        for name, axis, value in rows
        if value != base[axis]
    ]
    return Study("table-6", tuple(base), tuple(cases))


def table_7(scenario: Scenario) -> Study:
    """The paper's five resident mixes, as shares of the scenario's own residents."""
    cases = (Case(with_value(scenario, "mix", mix), (mix,), name) for name, mix in _PAPER_MIXES.items())
    return Study("table-7", ("mix",), tuple(cases))


def _changed(scenario: Scenario, values: Mapping[str, Value]) -> Scenario:
    for axis, value in values.items():
        scenario = with_value(scenario, axis, value)
    return scenario
