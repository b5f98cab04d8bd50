"""The banks and residents that the planned dates concern."""

from collections.abc import Sequence
from typing import NamedTuple, Self

from geodata.period.hours import require_open_bank
from geodata.period.notes import left_out_notes, shut_notes
from geodata.period.numbering import Period
from geodata.scenario import Household, Scenario
from solver.messages import Message


class Due(NamedTuple):
    """Rows of the scenario's banks and of the residents in play, the residents who are left out, and notes."""

    banks: list[int]
    residents: Sequence[int]
    left_out: list[Household]
    notes: list[Message]

    def among(self, homes: tuple[Household, ...]) -> tuple[Household, ...]:
        """Those of the residents in play who are due."""
        return tuple(homes[row] for row in self.residents) if self.left_out else homes

    @classmethod
    def of(cls, period: Period, scenario: Scenario, in_use: list[int], homes: Sequence[Household]) -> Self:
        """A period keeps a bank that never opens. A single date drops it, and so stays a plain one-day problem."""
        if not period.dates:
            return cls(in_use, range(len(homes)), [], [])
        sites = scenario.banks
        shut = [sites[number] for number in in_use if not period.open_days(sites[number])]
        dropped = set()
        if len(period.dates) == 1:
            require_open_bank(period.dates[0], [sites[number] for number in in_use], scenario.settings)
            dropped = {site.id for site in shut}
        comes = [home.bank not in dropped and bool(period.days_of(home.possible_days)) for home in homes]
        left_out = [home for home, due in zip(homes, comes, strict=True) if not due]
        return cls(
            [number for number in in_use if sites[number].id not in dropped],
            [row for row, due in enumerate(comes) if due],
            left_out,
            [*shut_notes(period, shut), *left_out_notes(period, left_out)],
        )
