"""The first valid plan, and who is worth searching for at all."""

from dataclasses import replace

import numpy as np
from numpy.typing import NDArray

from solver.alone import alone_in_blocks
from solver.anneal.draft import Draft, draft_of
from solver.anneal.instance import Instance
from solver.anneal.memory import Part
from solver.anneal.worker import Worker
from solver.plan import Plan


def first_plan(worker: Worker, start: Plan | None) -> tuple[Draft, Part]:
    """The start repaired and completed, and the whole day."""
    instance = worker.instance
    whole = Part(np.ones(len(instance.residents), bool), instance.banks, instance.fleet)
    first = worker.repaired(draft_of(instance, start or Plan()), whole)
    if instance.calendar and first.unserved and start is None:
        # The frequent go first, and each may have taken the room of several others.
        lightest_first = worker.repaired(draft_of(instance, Plan()), replace(whole, crowded=True))
        first = min(first, lightest_first, key=lambda draft: draft.unserved)
    return first, whole


def may_be_served(instance: Instance, first: Draft) -> NDArray[np.bool_]:
    """False for those of the problem's residents whom no plan can serve."""
    problem, left = instance.problem, instance.places[instance.nowhere + np.flatnonzero(~first.placed())]
    possible = np.ones(len(problem.residents), bool)
    for places, options in alone_in_blocks(problem, left):
        possible[places - len(problem.banks)] = options.possible
    return possible
