"""One thread's two ways of working on a draft: cooling it, and squeezing it back within the limits."""

import math
from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from solver.anneal import tuning
from solver.anneal.draft import Draft
from solver.anneal.instance import NEAR_STOPS, Instance
from solver.anneal.kernels.layout import FREE, HARD, HELD, NEVER, ROOM, ROUNDING
from solver.anneal.kernels.loop import ANNEAL, advance
from solver.anneal.memory import Memory, Part
from solver.anneal.pace import Pace
from solver.anneal.scale import MOST_TRIPS, Scale

CHUNK = 1000  # Moves between looks at the clock, on routes of usual length.
LEAST_CHUNK = 20
USUAL_STOPS, USUAL_DAYS = 40, 31
LEAST_STEPS = 16
PRESS_FROM = 0.8  # The part of a squeeze after which the limits tighten,
PRESSURE = 300  # and how many times heavier a bank's limit has become by its end.
LOOSE_PART = 0.6  # Of a loose cooling.
# Where some are unserved, the shares of runs
YIELDING = 0.3  # in which the limits are soft,
RELIEVING = 0.6  # and in which the lighter residents are preferred.


class Squeezed(NamedTuple):
    draft: Draft
    excess: float  # The nearest that it came to valid, in stops. At 0 the draft is valid.
    penalty: float = 0.0  # What the draft's broken limits cost at the squeeze's weights.


class Worker:
    def __init__(self, instance: Instance, scale: Scale, pace: Pace, seed: np.random.SeedSequence) -> None:
        self.instance, self.scale, self.pace = instance, scale, pace
        self.random = np.random.default_rng(seed)
        self.memory = Memory(instance, scale, self.random)
        self.tuning = tuning.COOLING_A_FLEET if instance.vehicles.fixed_cost.any() else tuning.COOLING
        self.record = (len(instance.residents) + 1, math.inf)  # The best rank met, for reports of progress.
        self._weights = np.array(scale.weights)
        # Routes have factors of their own on top. A bank has none, and its weight must be able to outbid any price.
        self._heaviest = 30 * self._weights
        self._heaviest[ROOM] += scale.absence_price / scale.waste
        self._stop = np.array([scale.stop_time, scale.waste, scale.waste])  # What one asks of each limit.
        self._chunk = CHUNK
        self._is_whole = False  # Whether what is loaded is the day itself, so that its cost may be reported.
        self.moves = 0  # In all passes.

    def size_of(self, part: Part) -> float:
        """The residents to be routed. Those who only deliver take little search."""
        return float(part.present.sum() / 5 + 0.8 * self.instance.residents.collectable[part.present].sum())

    def repaired(self, draft: Draft, part: Part, fleet: int = FREE) -> Draft:
        """A valid plan with as much of the draft as keeps the limits."""
        self._tune(replace(self.tuning, blink=0, near_routes=NEAR_STOPS), fleet)
        self.memory.load(draft, part, strictly=True)
        valid = self.memory.best()
        assert valid is not None, "a strict load breaks no limit"
        return valid

    def start(self, draft: Draft, part: Part, seeds: NDArray[np.integer] | None = None, *, fleet: int = FREE) -> None:
        """Load a draft for `cool`. `fleet` says what its moves may do to the number of vehicles."""
        self._tune(replace(self.tuning, adapt=0 if draft.unserved else self.tuning.adapt), fleet)
        self.memory.search.limits["weight"] = self._crowded_weights() if draft.unserved else self._weights
        if draft.unserved and self.random.random() < RELIEVING:
            self.memory.search.tally.relief = self.scale.relief
        self._load(draft, part, strictly=draft.unserved > 0)
        if seeds is not None and len(seeds):
            self.memory.aim(seeds)

    def start_anew(self, draft: Draft, part: Part) -> None:
        """Load only a draft's vehicles and drop-offs. Heat alone seldom changes a full route's district or hours.

        Where some are unserved the routes are kept, since new ones would serve fewer.
        """
        if draft.unserved:
            self.start(draft, part)
            return
        routes = tuple(one.keeping([int(self.random.choice(one.stops))]) for one in draft.routes)
        self.start(Draft(routes, draft.dropoffs), part, fleet=HELD)
        self._tune(self.tuning)

    def cool(self, hot: float, cold: float, moves: float, until: float, *, loosely: bool = False) -> Draft | None:
        """Anneal for so many moves, or faster if the budget's share would pass `until`. Returns the best valid plan.

        `loosely`: where residents may deliver instead, the routes' limits at first keep a squeeze's steady weights.
        """
        limits, rates = self.memory.search.limits, self.memory.search.tuning
        if loosely := loosely and self.scale.payment > 0 and rates.adapt > 0:
            limits["weight"][:ROOM], rates.adapt, rates.route_adapt = self.scale.squeezing_weights[:ROOM], 0, 0
        for progress, chunk in self._steps(moves, until):
            if loosely and progress > LOOSE_PART:
                loosely, rates.adapt, rates.route_adapt = False, self.tuning.adapt, self.tuning.route_adapt
            self._anneal(chunk, hot * (cold / hot) ** progress)
            if self._is_whole:
                self.record = min(self.record, self.memory.best_rank)
        if self.memory.search.tuning.adapt:
            # Weights that ran away in a run that could not be made valid are not handed on.
            self._weights = np.minimum(self.memory.search.limits["weight"], self._heaviest)
        return self.memory.best()

    def squeeze(self, draft: Draft, part: Part, moves: float, until: float, fleet: int) -> Squeezed:
        """Force everyone in, and anneal until no limit is broken, for so many moves at most."""
        self._tune(tuning.SQUEEZING, fleet)
        limits, tally = self.memory.search.limits, self.memory.search.tally
        limits["weight"], tally.absence_price = self.scale.squeezing_weights, NEVER
        self._load(draft, part)
        least, loosest = self._excess(), None
        # A route's bank and district weigh on each of its trips, and take so much more heat to change.
        hot = tuning.SQUEEZE_HOT * min(self.memory.trips_a_route, MOST_TRIPS)
        for progress, chunk in self._steps(moves, until):
            if self.memory.best_rank[0] == 0:
                break
            if progress >= PRESS_FROM:
                loosest = loosest or self._priced()
                self._set(replace(tuning.PRESSING, fleet=fleet, new_route=self.memory.search.tuning.new_route))
                pressure = PRESSURE ** ((progress - PRESS_FROM) / (1 - PRESS_FROM))
                limits["weight"] = np.array(self.scale.squeezing_weights) * pressure
            cooled = min(progress / PRESS_FROM, 1.0)
            self._anneal(chunk, hot * (tuning.SQUEEZE_COLD / hot) ** cooled)
            least = min(least, self._excess())
        if self.memory.best_rank[0] == 0 and (valid := self.memory.best()):
            return Squeezed(valid, 0.0)
        draft, penalty = loosest or self._priced()
        return Squeezed(draft, max(least, ROUNDING), penalty)

    def _priced(self) -> tuple[Draft, float]:
        """The plan as it stands, and what its broken limits cost."""
        return self.memory.current(), float(self._breaches() @ self.scale.squeezing_weights)

    def _steps(self, moves: float, until: float) -> Iterator[tuple[float, int]]:
        """How far a run has come, from 0 to 1, and how many moves to make next."""
        began, made = self.pace.share, 0
        planned = min(moves, (until - began) * self.pace.expected_moves)
        chunk = int(min(max(planned / LEAST_STEPS, LEAST_CHUNK), self._chunk))
        while made < moves and (share := self.pace.share) < until:
            yield max(made / moves, (share - began) / (until - began)), chunk
            made += chunk

    def _tune(self, wanted: tuning.Tuning, fleet: int = FREE) -> None:
        still = {"drop_route": 0.0, "new_route": 0.0} if fleet == HELD else {}
        self._set(replace(wanted, fleet=fleet, **still))
        self.memory.search.tally.absence_price, self.memory.search.tally.relief = self.scale.absence_price, 0.0

    def _set(self, wanted: tuning.Tuning) -> None:
        wanted = tuning.on_a_calendar(wanted) if self.instance.calendar else wanted
        self.memory.tune(tuning.with_trips(wanted) if self.instance.problem.has_trips else wanted)

    def _crowded_weights(self) -> NDArray[np.float64]:
        """Where not everyone fits, soft limits would never hold. Mostly they are hard; now and then a stop too
        many costs about as much as a resident left out, which lets a plan pass through to one that serves more.
        """
        if self.random.random() > YIELDING:
            return np.full(len(self._weights), HARD)
        return self.scale.absence_price / self._stop * 10 ** self.random.uniform(-1.5, 1, len(self._stop))

    def _load(self, draft: Draft, part: Part, *, strictly: bool = False) -> None:
        self.memory.load(draft, part, strictly=strictly)
        self._is_whole = part.banks is self.instance.banks and bool(part.present.all())
        longest = int(self.memory.search.routes["stops"].max())
        # A move on a long calendar has more days to try, and more visits to place on each of them.
        breadth = max(self.instance.problem.days / USUAL_DAYS, 1) ** 2
        self._chunk = max(int(CHUNK * USUAL_STOPS // max(longest, USUAL_STOPS) / breadth), 2)

    def _anneal(self, moves: int, heat: float) -> None:
        # Hot, a stop is worth its share of a vehicle. Cold, only the way there is left to gain.
        worth = self.scale.edge * (self.scale.worth / self.scale.edge) ** min(0.4 + heat, 1.0)
        self.memory.search.tally.bounty = tuning.BOUNTY * max(heat - tuning.BOUNTY_FROM, 0) * self.scale.edge
        self.memory.search.tally.hope = tuning.HOPE * self.scale.edge
        with self.pace.making(moves):
            advance(self.memory.search, ANNEAL, moves, heat * worth)
        self.moves += moves

    def _excess(self) -> float:
        """How far the plan is from valid, in stops."""
        return float((self._breaches() / self._stop).sum() + self.memory.search.banks["users"][-1])

    def _breaches(self) -> NDArray[np.float64]:
        """By how much each soft limit is broken."""
        routes, banks = np.asarray(self.memory.search.routes), np.asarray(self.memory.search.banks)
        routes, overflow = routes[routes["stops"] > 0], np.maximum(banks["load"] - banks["capacity"], 0)
        return np.array([routes["excess_time"].sum(), routes["excess_load"].sum(), overflow.sum()])
