"""Planning a period that serves as many as any plan does, and takes as few as it can off the dates that they want.

A search puts no price on a change of dates. So residents are held to theirs, and freed a few at a time.
"""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import chain
from typing import Any, Self

import solver
from geodata.day import Day
from jemput.planning.best_plan import unproven
from jemput.planning.holds import allowing, firmest_holds, freed, held, holds, holds_of
from jemput.planning.outcome import Outcome
from jemput.planning.usual_days import Dates
from solver.methods import SETTLING_THREADS
from solver.plan import Plan
from solver.problem import Problem, Resident

TRIAL_SHARE = 0.1  # Of a budget, for each trial.
TRIAL_MOVES = 300  # For each resident, where there is no budget,
MOST_TRIAL_MOVES = 500_000  # and in all.
MOST_TRIALS = 30  # For freeing residents,
GENTLE_TRIALS = 12  # of which the first so many may try to keep weekdays,
RETURN_TRIALS = 12  # and for taking them back.
FREEING_GROWTH = 3
Holds = dict[str, Dates]
Trial = tuple[Holds, bool]  # The holds, and whether they are only good if every move serves one more.


def with_fewest_moves(day: Day, wanted: Mapping[str, Dates], start: Plan | None, search: Mapping[str, Any]) -> Plan:
    """A plan that ignores the day's own holds, which `held_as_in` then fits to it. `search` has keywords of `solve`.

    It is one search, unless that leaves someone unserved whom a free plan serves.
    """
    free = freed(day)
    trials = _Trials(free, wanted, firmest_holds(free, wanted), search)
    first = _solved(held(free, trials.firmest), start, search)
    if not first.plan.unserved or trials.cancelled:
        return first.plan
    loose = trials.serving_most(first.plan)
    if len(loose.plan.unserved) >= len(first.plan.unserved):
        return first.plan
    best = trials.without_weekdays(first, loose)
    # Those who must move anyway may go anywhere, while as few as possible of the rest are moved.
    rest = trials.without(trials.displaced)
    best = rest.taken_back(rest.loosened(best, loose, start), among=rest.wanted)
    best = trials.taken_back(best, among=trials.displaced)
    if trials.cancelled:
        return unproven(best.plan)
    return _solved(allowing(held(free, trials.holds_of(best.plan)), best.plan), best.plan, search).plan


def _solved(day: Day, start: Plan | None, search: Mapping[str, Any]) -> Outcome:
    return Outcome.of(day, solver.solve(day.problem, start=start, **search))


@dataclass(frozen=True)
class _Trials:
    """`firmest` holds each resident as firmly as can work for them, if they were alone."""

    free: Day
    wanted: Mapping[str, Dates]
    firmest: Mapping[str, Dates]
    search: Mapping[str, Any]

    @cached_property
    def displaced(self) -> list[str]:
        """Those who must move, but could keep their weekday. A weekly resident who skips a holiday has not moved."""
        off = (key for key, hold in self.firmest.items() if hold and hold != self.wanted[key])
        return [key for key in off if self.free.residents[key].frequency != "weekly"]

    def without(self, keys: Iterable[str]) -> Self:
        """The trials in which these residents are as free as new ones."""
        apart = set(keys)
        wanted = {key: dates for key, dates in self.wanted.items() if key not in apart}
        return replace(self, wanted=wanted, firmest={key: self.firmest[key] for key in wanted})

    def serving_most(self, start: Plan) -> Outcome:
        """A free plan. A short trial can miss the room that there is, so only a whole search may leave anyone out."""
        problem = _with_patterns_of(self.free.problem, start)
        plan = solver.solve(problem, start=start, **self._brief)
        if plan.unserved and not self.cancelled:
            whole: dict[str, Any] = {**self.search, "on_progress": None}
            plan = solver.solve(problem, start=plan, **whole)
        return Outcome.of(allowing(self.free, plan), plan)

    def without_weekdays(self, best: Outcome, loose: Outcome) -> Outcome:
        """Those who must move anyway give up their weekday, more and more of them, until there is room."""
        displaced, count = set(self.displaced), 0
        for trial in range(1, GENTLE_TRIALS + 1):
            if (short := len(best.plan.unserved) - len(loose.plan.unserved)) <= 0 or self.cancelled:
                break
            now = self._holds_with_unserved(best.plan)
            likeliest = dict.fromkeys(chain(best.plan.unserved, self._in_the_way(best, loose), self.displaced))
            staying = [key for key in likeliest if key in displaced and now[key]]
            staying.sort(key=lambda key: -len(self.wanted[key]))  # More visits make more room.
            if count >= len(staying):
                break
            count = len(staying) if trial == GENTLE_TRIALS else FREEING_GROWTH * count or short
            found = self.tried(held(self.free, now | dict.fromkeys(staying[:count], ())), best.plan)
            if len(found.plan.unserved) < len(best.plan.unserved):
                best, count = found, 0
        return best

    def loosened(self, best: Outcome, loose: Outcome, start: Plan | None) -> Outcome:
        """Free residents until as many are served as in the `loose` plan, which is the last resort."""
        made, earlier = 0, start
        while (short := len(best.plan.unserved) - len(loose.plan.unserved)) > 0:
            others = self._in_the_way(best, loose)
            gentle = self._gentle_holds(best, others, short, earlier) if made < GENTLE_TRIALS else ()
            for looser, one_for_one in chain(gentle, self._looser_holds(best, others, short)):
                if made == MOST_TRIALS or self.cancelled:
                    return loose
                made += 1
                found = self.tried(held(self.free, looser), best.plan)
                gain = len(best.plan.unserved) - len(found.plan.unserved)
                if gain > 0 and not (one_for_one and len(self._moved(found.plan)) > len(self._moved(best.plan)) + gain):
                    best, earlier = found, None
                    break
            else:
                return loose
        return best

    def taken_back(self, best: Outcome, among: Iterable[str]) -> Outcome:
        """Hold again those who need not have moved, many at a time and then fewer."""
        moved = set(self._moved(best.plan))
        groups = _halves([key for key in among if key in moved])
        for _trial in range(RETURN_TRIALS):
            if not groups or self.cancelled:
                break
            group = groups.pop(0)
            firmer = self.holds_of(best.plan) | {key: self.firmest[key] for key in group}
            found = self.tried(held(self.free, firmer), best.plan)
            if len(found.plan.unserved) <= len(best.plan.unserved):
                best = found
            elif len(group) > 1:
                groups += _halves(group)
        return best

    def _gentle_holds(self, best: Outcome, others: list[str], short: int, earlier: Plan | None) -> Iterator[Trial]:
        """Ways to make room for `short` more that keep weekdays, or that move only the unserved themselves."""
        left_out = [key for key in best.plan.unserved if key in self.wanted]
        now = self._holds_with_unserved(best.plan)
        # The few who have been moved already are moved again, rather than their neighbours.
        if earlier is not None and 0 < len(moved := self._moved(earlier)) <= FREEING_GROWTH * short:
            theirs = self.holds_of(earlier)
            yield now | {key: theirs[key] for key in moved}, False
        if (weekdays := now | {key: self._weekday_hold(key) for key in left_out}) != now:
            yield weekdays, False
        if shifting := [key for key in others if not set(self._weekday_hold(key)) <= set(now[key])]:
            yield weekdays | {key: self._weekday_hold(key) for key in shifting[:short]}, True
        if (freed_too := now | dict.fromkeys(left_out, ())) != weekdays:
            yield freed_too, False

    def _looser_holds(self, best: Outcome, others: list[str], count: int) -> Iterator[Trial]:
        """The unserved are free, and so are more and more of the others."""
        now = self.holds_of(best.plan)
        while count < len(others):
            yield now | dict.fromkeys(others[:count], ()), False
            count *= FREEING_GROWTH
        yield now | dict.fromkeys(others, ()), False

    def _in_the_way(self, best: Outcome, loose: Outcome) -> list[str]:
        """Those who could make room, from the likeliest: on a date, at a bank and in a way that the unserved need."""
        had, gets, moved = _services(best.plan), _services(loose.plan), set(self._moved(loose.plan))
        needed = {
            (date, *gets[key])
            for key in best.plan.unserved
            if key in gets
            for date in (*loose.dates_served[key], *self.firmest.get(key, ()))
        }
        needs = [{need[:parts] for need in needed} for parts in (3, 2, 1)]

        def misses(key: str) -> int:
            theirs = [(date, *had[key]) for date in best.dates_served[key]]
            return sum(all(one[: 3 - row] not in need for one in theirs) for row, need in enumerate(needs))

        far = {key: misses(key) for key in had if self.firmest.get(key) and not self.free.residents[key].locked_on}
        likely = [key for key in far if far[key] < len(needs) or key in moved]
        homes = self.free.problem.resident_by_id
        return sorted(likely, key=lambda key: (far[key], key not in moved, -homes[key].waste))

    def _weekday_hold(self, key: str) -> Dates:
        return self.firmest[key] and holds(self.free, self.wanted[key])[1]

    def _moved(self, plan: Plan) -> list[str]:
        """Those who are served off the dates that they could have had alone."""
        now, served = self.holds_of(plan), plan.days_served()
        return [key for key, hold in self.firmest.items() if key in served and hold and now[key] != hold]

    def holds_of(self, plan: Plan) -> Holds:
        return holds_of(self.free, plan, self.wanted)

    def _holds_with_unserved(self, plan: Plan) -> Holds:
        return self.holds_of(plan) | {key: self.firmest[key] for key in plan.unserved if key in self.wanted}

    def tried(self, day: Day, start: Plan) -> Outcome:
        return _solved(day, start, self._brief)

    @property
    def _brief(self) -> dict[str, Any]:
        """The keywords of a short search, which reports no progress: its plan may not be taken."""
        search = {**self.search, "on_progress": None}
        if (seconds := search.get("seconds")) is not None:
            search["seconds"] = seconds * TRIAL_SHARE
        elif (iterations := search.get("iterations")) is not None:
            search["iterations"] = round(iterations * TRIAL_SHARE)
        else:
            search["iterations"] = min(TRIAL_MOVES * len(self.free.residents), MOST_TRIAL_MOVES)
            search["threads"] = search.get("threads") or SETTLING_THREADS
        return search

    @property
    def cancelled(self) -> bool:
        cancel = self.search.get("cancel")
        return cancel is not None and bool(cancel.is_set())


def _with_patterns_of(problem: Problem, plan: Plan) -> Problem:
    """Whoever skips a holiday in this plan may go on doing so, or take any of the days that a free resident has."""
    served = plan.days_served()

    def widened(one: Resident) -> Resident:
        if one.patterns is None or served.get(one.id) in (None, *one.patterns):
            return one
        return replace(one, patterns=(*one.patterns, served[one.id]))

    return replace(problem, residents=tuple(map(widened, problem.residents)))


def _services(plan: Plan) -> dict[str, tuple[str, bool]]:
    """Each served resident's bank, and whether they are collected."""
    collected = {stop: (route.bank, True) for route in plan.routes for stop in route.stops}
    return collected | {key: (bank, False) for key, bank in plan.dropoffs.items()}


def _halves(keys: list[str]) -> list[list[str]]:
    return [half for half in (keys[len(keys) // 2 :], keys[: len(keys) // 2]) if half]
