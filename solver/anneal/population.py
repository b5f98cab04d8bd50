"""The search of a day that is small enough to anneal many times over.

Short runs from hot differ by more than long ones gain, each being right in some other part of the map. So a number of
founders are annealed, and then improved by grafting neighbourhoods from one another, while the worst drop out.
"""

import math
from dataclasses import dataclass
from functools import partial

import numpy as np

from solver.anneal import tuning
from solver.anneal.crew import Crew
from solver.anneal.crossing import distances_from, graft, nearest_routes
from solver.anneal.decisions.race import Race
from solver.anneal.draft import Draft
from solver.anneal.memory import Part
from solver.anneal.worker import Worker

RACING = 0.4  # Shares of the budget: the big decisions take so much at most,
OVERTIME = 0.85  # or so much while a choice that is far cheaper, or serves more, nearly fits,
FOUNDING = 0.38  # and the founders so much of the rest.
POLISHING = 0.96
ROUNDS = 6
RACED_ROUNDS = (0, 2)  # These begin with another race, from the best plan by then.
FOUNDER_MOVES = 150  # For each resident who can be collected.
SMALL_CALENDAR = 100  # Visits.
MOST_FOUNDERS = 24
GRAFT_MOVES = 40  # For each resident whom a graft disturbs.
REHEAT_MOVES = 80
NEIGHBOURHOOD = 60  # Stops.
GRAFT_SHARE = 0.7
TIE = 1e-9


def search_whole(race: Race, first: Draft, heat: float = tuning.HOT) -> Draft:
    """The race names the threads and the day. It goes on from what it has learned, if it has been run before."""
    crew = race.crew
    breeders = [Breeder(worker, race.whole, heat) for worker in crew.workers]
    finalists = race.run(first, RACING, annealed=heat < tuning.HOT or bool(race.trials), overtime=OVERTIME)
    founding = crew.share + FOUNDING * (1 - crew.share)
    founded = crew.round(lambda number, _: breeders[number].found(finalists, number, len(breeders), founding))
    members = sorted([*finalists, *(draft for drafts in founded for draft in drafts)], key=lambda draft: draft.rank)
    count = len(members)
    for done, until in enumerate(np.linspace(founding, POLISHING, ROUNDS + 1)[1:]):
        crew.offer(members[0])
        if done in RACED_ROUNDS:
            rivals = race.run(members[0], until, annealed=True)
            members = sorted([*members, *(one for one in rivals if one is not members[0])], key=lambda d: d.rank)
        members = members[: max(math.ceil(count * (1 - done / ROUNDS)), 1)]
        bred = crew.round(partial(_breed, breeders, members, until))
        members = sorted((min(same, key=lambda d: d.rank) for same in zip(*bred, strict=True)), key=lambda d: d.rank)
    return min(crew.round(lambda number, _: breeders[number].polish(members[0])), key=lambda draft: draft.rank)


def search_part(worker: Worker, first: Draft, part: Part, until: float) -> Draft:
    """The same search on one thread, for one region of a plan that is good already, and so is heated less."""
    with worker.pace.within(until):
        return search_whole(Race(Crew([worker]), part), worker.repaired(first, part), tuning.WARM)


def _breed(breeders: list["Breeder"], members: list[Draft], until: float, number: int, _: Worker) -> list[Draft]:
    """Each thread improves its own share of the members, and may graft from any."""
    own = range(number % len(members), len(members), len(breeders))
    return breeders[number].breed(list(members), own, until)


def _better(draft: Draft, rival: Draft | None) -> Draft:
    return rival if rival is not None and rival.rank < (draft.unserved, draft.cost * (1 - TIE)) else draft


@dataclass
class Breeder:
    worker: Worker
    part: Part
    heat: float

    @property
    def size(self) -> float:
        return self.worker.size_of(self.part)

    @property
    def founder_moves(self) -> float:
        # A few long runs sort out one site's days best. With more sites, many runs try more ways to share the map.
        calendar = self.worker.instance.calendar
        length = max(self.size / SMALL_CALENDAR, 1) if calendar and len(calendar.sites) == 1 else 1
        return FOUNDER_MOVES * self.size * self.heat / tuning.HOT * length

    def found(self, finalists: list[Draft], number: int, threads: int, until: float) -> list[Draft]:
        """Every other founder starts from the best of the finalists, and the rest from the others in turn."""
        worker, founders = self.worker, list[Draft]()
        left = (until - worker.pace.share) * worker.pace.expected_moves
        moves = max(self.founder_moves, left * threads / MOST_FOUNDERS)
        if left < 2 * moves:
            # Too little for a choice among runs: spend it on one.
            worker.start(finalists[0], self.part)
            return [_better(finalists[0], worker.cool(self.heat, tuning.COLD, math.inf, (until + 1) / 2))]
        starts = [start for rival in finalists[1:] or finalists for start in (finalists[0], rival)]
        while (until - worker.pace.share) * worker.pace.expected_moves > moves / 2:
            start = starts[(number + len(founders)) % len(starts)]
            (worker.start if self.heat < tuning.HOT else worker.start_anew)(start, self.part)
            founders.append(worker.cool(self.heat, tuning.COLD, moves, until, loosely=True) or start)
        return founders

    def breed(self, members: list[Draft], own: range, until: float) -> list[Draft]:
        """A child takes its host's place if it is better, which keeps the members unlike one another."""
        random = self.worker.random
        while self.worker.pace.share < until:
            place = own[random.integers(len(own))]
            host, donor = members[place], members[(place + random.integers(1, max(len(members), 2))) % len(members)]
            child = self._vary(host, donor if random.random() < GRAFT_SHARE else host, until)
            members[place] = _better(host, child)
        return members

    def polish(self, draft: Draft) -> Draft:
        self.worker.start(draft, self.part)
        return _better(draft, self.worker.cool(2 * tuning.COLD, tuning.COLD / 4, math.inf, 1.0))

    def _vary(self, host: Draft, donor: Draft, until: float) -> Draft | None:
        """Graft a neighbourhood of the donor and mend the seam or, where the two agree, anneal it again."""
        worker, present = self.worker, self.part.present
        distances = distances_from(worker.instance, int(worker.random.choice(np.flatnonzero(present))))
        stops = min(NEIGHBOURHOOD, self.size / 3) * worker.random.uniform(0.5, 1.5)
        near = present & (distances <= np.sort(distances[present])[: int(stops) + 1][-1])
        own = set(host.routes)
        given = [route for route in nearest_routes(donor, distances, stops) if route not in own]
        child, seeds = graft(host, given, np.where(near, donor.dropoffs, host.dropoffs), self.part)
        heat, moves = tuning.MILD, GRAFT_MOVES
        if agree := not len(seeds):
            near[[stop for route in nearest_routes(host, distances, stops) for stop in route.stops]] = True
            seeds, heat, moves = np.flatnonzero(near), tuning.WARM, REHEAT_MOVES
        worker.start(child, self.part, seeds)
        return worker.cool(heat, tuning.COLD, moves * len(seeds), until, loosely=agree)
