"""The plans that a sweep has found, each priced at every case, and what each case has settled on."""

from collections.abc import Sequence
from dataclasses import dataclass

from geodata.day import Day
from jemput.planning.best_plan import best_valid, unproven
from jemput.planning.memory import PlanMemory
from jemput.planning.outcome import Outcome
from jemput.planning.settling import vouched
from solver.plan import Plan

FIT_SHARE = 0.05


@dataclass(frozen=True)
class Task:
    """A search at one case, known by its place in sorted order. With no `share` of a budget, it runs until settled."""

    place: int
    start: Plan | None
    share: float | None


class Pool:
    """All the plans found, and the best of them for each solved case. It changes only between rounds."""

    def __init__(self, days: list[Day], memory: PlanMemory | None, locks: Plan) -> None:
        self.days, self.locks = days, locks
        self.outcomes: dict[int, Outcome] = {}
        self._plans: list[Plan] = []
        self._fitted: set[tuple[int, int]] = set()  # The place and the plan's id; `_plans` keeps every plan alive.
        self._settled: dict[int, Plan] = {}  # The plan that a search last settled on at each place.
        if memory is not None:
            known = {place: memory.settled_for(day, locks) for place, day in enumerate(days)}
            self._settled = {place: plan for place, plan in known.items() if plan}
            starts = [plan for day in days if (plan := memory.start_for(day.problem))]
            self._add([*starts, *self._settled.values()], solved=())

    def outcome(self, place: int) -> Outcome:
        """A solved case's best plan, which has settled only if a search settled on as good a one at this very case."""
        return vouched(self.outcomes[place], self._settled.get(place))

    def start_for(self, place: int) -> Plan | None:
        """The case's own best plan. Before it has one: the best that is valid here, else a neighbour's to repair."""
        if own := self.outcomes.get(place):
            return own.plan
        neighbour = self.outcomes.get(place - 1) or self.outcomes.get(place + 1)
        valid = best_valid(self.days[place].problem, self._plans, self.locks)
        return valid or (neighbour.plan if neighbour else next(iter(self._plans), None))

    def fits(self, most: int) -> list[Task]:
        """Short searches from neighbours' plans that are better but not valid as they stand; the widest gaps first.

        Pricing cannot carry such a plan across, so without these one lucky find would show as a step in the trend.
        """
        gaps = []
        for place, own in self.outcomes.items():
            for other in filter(None, map(self.outcomes.get, (place - 1, place + 1))):
                untried = (place, id(other.plan)) not in self._fitted
                if untried and other.report.rank < own.report.rank and not best_valid(own.day.problem, [other.plan]):
                    gaps.append((other.figures.total - own.figures.total, place, other.plan))
        chosen = sorted(gaps, key=lambda gap: gap[:2])[:most]
        self._fitted.update((place, id(plan)) for _gap, place, plan in chosen)
        return [Task(place, plan, FIT_SHARE) for _gap, place, plan in chosen]

    def take(self, tasks: list[Task], plans: list[Plan], *, cut_short: bool) -> None:
        """A case whose first search was cut short has only a rough plan, and does not count as solved."""
        self._settled |= {task.place: plan for task, plan in zip(tasks, plans, strict=True) if plan.settled}
        self._add(plans, solved=() if cut_short else [task.place for task in tasks])

    def _add(self, plans: list[Plan], solved: Sequence[int]) -> None:
        fresh = []
        for plan in map(unproven, plans):
            if plan not in self._plans:
                self._plans.append(plan)
                fresh.append(plan)
        for place in {*self.outcomes, *solved}:
            day, held = self.days[place], self.outcomes.get(place)
            best = best_valid(day.problem, [held.plan, *fresh] if held else self._plans, self.locks)
            if best is not None and (held is None or best is not held.plan):
                self.outcomes[place] = Outcome.of(day, best)
