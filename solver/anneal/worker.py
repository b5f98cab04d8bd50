"""One thread's two ways of working on a draft: cooling it, and squeezing it back within the limits."""

import math
from dataclasses import replace

import numpy as np
from numpy.typing import NDArray

from solver.anneal import tuning
from solver.anneal.draft import Draft
from solver.anneal.instance import NEAR_STOPS, Instance
from solver.anneal.kernels.layout import HARD, NEVER, ROOM
from solver.anneal.kernels.loop import ANNEAL, advance
from solver.anneal.memory import Memory, Part
from solver.anneal.pace import Pace
from solver.anneal.scale import Scale

CHUNK = 1000  # Moves between looks at the clock, on routes of usual length.
LEAST_CHUNK = 20
USUAL_STOPS = 40
LEAST_STEPS = 12
PATIENCE = 700  # Moves a resident that a squeeze gets when it is a hair from valid.
LEAST_PATIENCE = 6
YIELDING = 0.3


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
        self._chunk = CHUNK
        self.moves = 0  # In all passes.

    def size_of(self, part: Part) -> float:
        """The residents to be routed. Those who only deliver take little search."""
        return float(part.present.sum() / 5 + 0.8 * self.instance.residents.collectable[part.present].sum())

    def repaired(self, draft: Draft, part: Part) -> Draft:
        """A valid plan with as much of the draft as keeps the limits."""
        self.memory.tune(replace(self.tuning, blink=0, near_routes=NEAR_STOPS))
        self.memory.load(draft, part, strictly=True)
        valid = self.memory.best()
        assert valid is not None, "a strict load breaks no limit"
        return valid

    def start(self, draft: Draft, part: Part, seeds: NDArray[np.integer] | None = None, *, hold: bool = False) -> None:
        """Load a draft for `cool`."""
        self.memory.tune(replace(self.tuning, hold_fleet=hold, adapt=0 if draft.unserved else self.tuning.adapt))
        self.memory.search.limits["weight"] = self._crowded_weights() if draft.unserved else self._weights
        self._load(draft, part, strictly=draft.unserved > 0)
        if seeds is not None and len(seeds):
            self.memory.aim(seeds)

    def cool(self, hot: float, cold: float, moves: float, until: float) -> Draft | None:
        """Anneal for so many moves, or faster if the budget's share would pass `until`. Returns the best valid plan."""
        began, made = self.pace.share, 0
        planned = min(moves, (until - began) * self.pace.expected_moves)
        chunk = int(min(max(planned / LEAST_STEPS, LEAST_CHUNK), self._chunk))
        while made < moves and (share := self.pace.share) < until:
            progress = max(made / moves, (share - began) / (until - began))
            self._anneal(chunk, hot * (cold / hot) ** progress)
            made += chunk
        if self.memory.search.tuning.adapt:
            # Weights that ran away in a run that could not be made valid are not handed on.
            self._weights = np.minimum(self.memory.search.limits["weight"], self._heaviest)
        return self.memory.best()

    def squeeze(self, draft: Draft, part: Part, until: float, *, may_open: bool = False) -> Draft | None:
        """Force everyone in, then pass the excess around until none is left. The nearer, the longer it tries."""
        search, made, least = self.memory.search, 0, math.inf
        self.memory.tune(replace(tuning.SQUEEZING, may_open=may_open, hold_fleet=True))
        search.limits["weight"], search.tally.absence_price = self.scale.weights, NEVER
        search.limits["weight"][ROOM] *= 10
        self._load(draft, part)
        size = int(part.present.sum())
        while self.memory.best_rank[0] > 0 and self.pace.share < until:
            least = min(least, self._excess())
            if made > size * max(PATIENCE / (1 + least) ** 2, LEAST_PATIENCE):
                break
            chunk = min(self._chunk // 2, size * LEAST_PATIENCE)
            self._anneal(chunk, tuning.SQUEEZE_HEAT)
            made += chunk
            if search.limits["broken"][ROOM]:
                search.limits["weight"][ROOM] = min(search.limits["weight"][ROOM] * 1.5, 1e4 * self.scale.weights[ROOM])
        search.tally.absence_price = self.scale.absence_price
        return self.memory.best() if self.memory.best_rank[0] == 0 else None

    def _crowded_weights(self) -> NDArray[np.float64]:
        """Where not everyone fits, soft limits would never hold. Mostly they are hard; now and then a stop too
        many costs about as much as a resident left out, which lets a plan pass through to one that serves more.
        """
        if self.random.random() > YIELDING:
            return np.full(len(self._weights), HARD)
        stop = np.array([self.scale.stop_time, self.scale.waste, self.scale.waste])
        return self.scale.absence_price / stop * 10 ** self.random.uniform(-1.5, 1, len(stop))

    def _load(self, draft: Draft, part: Part, *, strictly: bool = False) -> None:
        self.memory.load(draft, part, strictly=strictly)
        longest = int(self.memory.search.routes["stops"].max())
        self._chunk = max(CHUNK * USUAL_STOPS // max(longest, USUAL_STOPS), 2)

    def _anneal(self, moves: int, heat: float) -> None:
        # Hot, a stop is worth its share of a vehicle. Cold, only the way there is left to gain.
        worth = self.scale.edge * (self.scale.worth / self.scale.edge) ** min(0.4 + heat, 1.0)
        advance(self.memory.search, ANNEAL, moves, heat * worth)
        self.pace.moves += moves
        self.moves += moves
        self.record = min(self.record, self.memory.best_rank)

    def _excess(self) -> float:
        """How far the plan is from valid, in stops."""
        search = self.memory.search
        routes, banks = np.asarray(search.routes), np.asarray(search.banks)
        routes = routes[routes["stops"] > 0]
        load = routes["excess_load"].sum() + np.maximum(banks["load"] - banks["capacity"], 0).sum()
        return float(routes["excess_time"].sum() / self.scale.stop_time + load / self.scale.waste + banks["users"][-1])
