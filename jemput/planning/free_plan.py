"""What keeping residents' days costs, against a plan that is free to move anyone who is not locked."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import solver
from jemput.language import _, ngettext, number, rupiah
from jemput.planning.best_plan import unproven
from jemput.planning.holds import allowing, freed
from jemput.planning.moves import moves
from jemput.planning.outcome import Outcome, comparable, provisional
from jemput.planning.settling import better_of
from solver.plan import Plan
from solver.problem import Problem, Resident


@dataclass(frozen=True, eq=False)
class Saving:
    """The `free` plan serves at least as many as the `kept` one, and if no more, then for no more."""

    kept: Outcome
    free: Outcome

    @property
    def amount(self) -> float:
        """In rupiah. Nothing if the plans serve different numbers, or if the free one keeps everyone's dates."""
        if not comparable(self.kept, self.free) or self.free.dates_served == self.kept.dates_served:
            return 0.0
        return max(self.kept.figures.total - self.free.figures.total, 0.0)

    @property
    def worth_taking(self) -> bool:
        return round(self.amount) > 0 or self.free.figures.unserved < self.kept.figures.unserved

    @cached_property
    def moved(self) -> int:
        """How many the free plan serves off their usual dates."""
        return sum(bool(move.dates) for move in moves(self.free))

    def sentence(self) -> str:
        """In the reader's language."""
        kept, free = self.kept.figures, self.free.figures
        if not self.worth_taking:
            parts = [_("A free plan was found to save nothing.")]
        elif comparable(self.kept, self.free):
            share = number(100 * self.amount / kept.total, 1)
            parts = [_("A free plan would save {cost} ({share}%).", cost=rupiah(self.amount), share=share)]
        else:
            parts = [
                _(
                    "A free plan would serve {count} more, for {cost} in all, so the costs are not comparable.",
                    count=number(kept.unserved - free.unserved),
                    cost=rupiah(free.total),
                )
            ]
        if self.worth_taking:
            parts.append(ngettext("It moves {count} resident.", "It moves {count} residents.", self.moved))
        if provisional(self.kept, self.free):
            parts.append(_("That is provisional, as a search has not settled."))
        return " ".join(parts)


def free_saving(kept: Outcome, *, start: Plan | None = None, **search: Any) -> Saving:
    """Search on from the kept plan with these keywords of `solve`. Everyone gets as many visits in both."""
    day = allowing(freed(kept.day), kept.plan)
    found = Outcome.of(
        day, solver.solve(_with_no_fewer_visits(day.problem, kept.plan), start=start or kept.plan, **search)
    )
    return Saving(kept, better_of(Outcome.of(day, unproven(kept.plan)), found))


def _with_no_fewer_visits(problem: Problem, plan: Plan) -> Problem:
    """Skipping a holiday, or a weekday that comes round less often, would save by doing less."""
    served = plan.days_served()

    def narrowed(one: Resident) -> Resident:
        enough = tuple(days for days in one.patterns or () if len(days) >= len(served.get(one.id, ())))
        return replace(one, patterns=enough) if enough and enough != one.patterns else one

    return replace(problem, residents=tuple(map(narrowed, problem.residents)))
