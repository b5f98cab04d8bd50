"""Planning a period that serves as many as any plan does, and takes as few as it can off the dates that they want.

A search puts no price on a change of dates. So residents are held to theirs, and freed a few at a time.
"""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from itertools import chain
from typing import Any

import solver
from geodata.day import Day
from jemput.planning.best_plan import unproven
from jemput.planning.holds import allowing, firmest_holds, freed, held, holds, holds_of
from jemput.planning.outcome import Outcome
from jemput.planning.usual_days import Dates
from solver.methods import SETTLING_THREADS
from solver.plan import Plan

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
    loose = trials.tried(allowing(free, first.plan), first.plan)
    if not (gain := len(first.plan.unserved) - len(loose.plan.unserved)) > 0:
        return first.plan
    best = trials.loosened(trials.without_weekdays(first, loose), loose, start)
    best = trials.taken_back(best, least=gain)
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

    def without_weekdays(self, best: Outcome, loose: Outcome) -> Outcome:
        """Those who must move anyway give up their weekday, before anyone else gives up their dates."""
        homes = self.free.residents
        # A weekly resident who meets a holiday skips it, and has not moved.
        displaced = {key for key, hold in self.firmest.items() if hold and hold != self.wanted[key]}
        displaced -= {key for key in displaced if homes[key].frequency == "weekly"}
        count = 0
        for _trial in range(GENTLE_TRIALS if displaced else 0):
            if (short := len(best.plan.unserved) - len(loose.plan.unserved)) <= 0 or self.cancelled:
                break
            others = [key for key in self._in_the_way(best, loose) if key in displaced]
            left_out = {key: self.firmest[key] for key in best.plan.unserved if key in self.wanted}
            freeing = [*displaced.intersection(left_out), *others[:count]]
            if freeing:
                looser = self.holds_of(best.plan) | left_out | dict.fromkeys(freeing, ())
                found = self.tried(held(self.free, looser), best.plan)
                if len(found.plan.unserved) < len(best.plan.unserved):
                    best, count = found, 0
                    continue
            if count >= len(others):
                break
            count = FREEING_GROWTH * count or short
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

    def taken_back(self, best: Outcome, least: int) -> Outcome:
        """Hold again those who need not have moved, many at a time and then fewer, until only the `least` are left."""
        groups = _halves(self._moved(best.plan))
        for _trial in range(RETURN_TRIALS):
            if not groups or self.cancelled or len(self._moved(best.plan)) <= least:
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
        now = self.holds_of(best.plan) | {key: self.firmest[key] for key in left_out}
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

    def tried(self, day: Day, start: Plan) -> Outcome:
        """A short search, which reports no progress: its plan may not be taken."""
        search = {**self.search, "on_progress": None}
        if (seconds := search.get("seconds")) is not None:
            search["seconds"] = seconds * TRIAL_SHARE
        elif (iterations := search.get("iterations")) is not None:
            search["iterations"] = round(iterations * TRIAL_SHARE)
        else:
            search["iterations"] = min(TRIAL_MOVES * len(self.free.residents), MOST_TRIAL_MOVES)
            search["threads"] = search.get("threads") or SETTLING_THREADS
        return _solved(day, start, search)

    @property
    def cancelled(self) -> bool:
        cancel = self.search.get("cancel")
        return cancel is not None and bool(cancel.is_set())


def _services(plan: Plan) -> dict[str, tuple[str, bool]]:
    """Each served resident's bank, and whether they are collected."""
    collected = {stop: (route.bank, True) for route in plan.routes for stop in route.stops}
    return collected | {key: (bank, False) for key, bank in plan.dropoffs.items()}


def _halves(keys: list[str]) -> list[list[str]]:
    return [half for half in (keys[len(keys) // 2 :], keys[: len(keys) // 2]) if half]
