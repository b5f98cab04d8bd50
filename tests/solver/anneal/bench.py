"""A plan loaded into the search's memory. Steps called on it run as plain Python, with every index checked."""

import numpy as np

from solver.anneal.calendar import unfolded
from solver.anneal.draft import draft_of
from solver.anneal.instance import instance_of
from solver.anneal.kernels.layout import NONE
from solver.anneal.memory import Memory, Part
from solver.anneal.scale import scale_of
from solver.anneal.tuning import Tuning


class Bench:
    def __init__(self, problem, plan, seed=0, weight=1.0, **tuning):
        instance = unfolded(instance_of(problem)) if problem.has_calendar else instance_of(problem)
        memory = Memory(instance, scale_of(instance), np.random.default_rng(seed))
        memory.tune(Tuning(**{"blink": 0} | tuning))
        memory.search.limits.weight = weight
        memory.load(
            draft_of(instance, plan), Part(np.ones(len(instance.residents), bool), instance.banks, instance.fleet)
        )
        self.problem, self.memory, self.search = problem, memory, memory.search
        self.search.tally.change = 0

    def __getitem__(self, name):
        """On a calendar, their first visit."""
        return self.memory.instance.members.tolist().index(self.problem.number_of[name] - len(self.problem.banks))

    def route_of(self, name):
        return int(self.search.nodes[self[name]].route)

    @property
    def routes(self):
        """As `builders.plan` spells them."""
        spelled = set()
        for route in self.search.routes[self.search.routes.stops > 0]:
            stop, names = route.start, ""
            while (stop := self.search.nodes[stop].next) != route.end:
                names += self.problem.residents[stop].id + "|" * int(self.search.nodes[stop].unloads)
            spelled.add(f"{self.problem.banks[route.bank].id}:{names}")
        return spelled

    @property
    def dropoffs(self):
        names = [*(bank.id for bank in self.problem.banks), "unserved"]
        pairs = zip(self.problem.residents, self.search.residents.bank, strict=True)
        return {resident.id: names[bank] for resident, bank in pairs if bank != NONE}

    @property
    def freed(self):
        numbers = self.search.freed.resident[: self.search.tally.freed]
        return "".join(sorted(self.problem.residents[self.memory.instance.members[number]].id for number in numbers))
