"""Two outcomes side by side, as tables for a program and as text for a terminal."""

import html
import math
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING

from geodata.notes import name_of
from jemput.api.outcome import Outcome, require_outcome
from jemput.api.text_table import aligned
from jemput.exports.characters import one_line
from jemput.language import _
from jemput.planning.outcome import comparable, provisional
from jemput.studies.compare import change_heading, compare_finding, figure_differences, service_changes
from jemput.studies.differences import setting_differences
from jemput.studies.results import MONEY_COLUMNS, figures_of

if TYPE_CHECKING:
    from pandas import DataFrame

Rows = list[list[str]]


@dataclass(frozen=True, eq=False, repr=False)
class Comparison:
    first: Outcome
    second: Outcome
    names: tuple[str, str]

    @property
    def comparable(self) -> bool:
        """False if one serves more residents, leaves out more or covers more days. Costs are then not compared."""
        return comparable(self.first, self.second)

    @property
    def provisional(self) -> bool:
        """True until both plans have settled."""
        return provisional(self.first, self.second)

    @property
    def finding(self) -> str:
        return compare_finding(self.names[0], self.first, self.names[1], self.second)

    @property
    def figures(self) -> "DataFrame":
        """A row for each figure of sweep.csv, with the columns `first`, `second` and `change`."""
        from pandas import DataFrame

        table = DataFrame({"first": figures_of(self.first), "second": figures_of(self.second)})
        table["change"] = table["second"] - table["first"]
        if not self.comparable:
            table.loc[list(MONEY_COLUMNS), "change"] = math.nan
        return table

    @property
    def settings(self) -> "DataFrame":
        """The settings and places that differ."""
        return _frame(self._settings, "setting")

    @property
    def services(self) -> "DataFrame":
        """The residents who are served another way or on other days, then those who only change bank."""
        return _frame(self._services, "resident")

    def __str__(self) -> str:
        parts = [one_line(self.finding)]
        for title, heads, rows in self._tables():
            parts.append(f"{title}\n{aligned([heads, *rows])}" if rows else _("{title}: none", title=title))
        return "\n\n".join(parts)

    __repr__ = __str__

    def _repr_html_(self) -> str:
        from pandas import DataFrame

        parts = [f"<p>{html.escape(self.finding)}</p>"]
        for title, heads, rows in self._tables():
            if rows:
                table = DataFrame(rows, columns=heads).to_html(index=False, max_rows=20)
                parts.append(f"<h4>{html.escape(title)}</h4>{table}")
        return "".join(parts)

    @cached_property
    def _settings(self) -> Rows:
        return [[row.label, row.first, row.second] for row in setting_differences(self.first, self.second)]

    @cached_property
    def _services(self) -> Rows:
        changes = sorted(service_changes(self.first, self.second), key=lambda change: change.only_the_bank)
        return [[name_of(change.resident), *change.sides] for change in changes]

    def _tables(self) -> list[tuple[str, list[str], Rows]]:
        figures = [
            [row.label, row.first, row.second, row.change] for row in figure_differences(self.first, self.second)
        ]
        return [
            (_("Figures"), [_("Figure"), *self.names, change_heading(self.first, self.second)], figures),
            (_("Settings that differ"), [_("Setting"), *self.names], self._settings),
            (_("Residents whose service changes"), [_("Resident"), *self.names], self._services),
        ]


def compare(first: Outcome, second: Outcome, *, names: tuple[str, str] | None = None) -> Comparison:
    """The figures of both, and the settings and services that differ. `names` are what the text calls them."""
    require_outcome(first)
    require_outcome(second)
    first_name, second_name = map(str, names or (_("First"), _("Second")))
    return Comparison(first, second, (first_name, second_name))


def _frame(rows: Rows, subject: str) -> "DataFrame":
    from pandas import DataFrame

    return DataFrame(rows, columns=[subject, "first", "second"])
