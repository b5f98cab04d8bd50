"""The first valid plan, and who is worth searching for at all."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from solver import travel
from solver.alone import alone
from solver.anneal.draft import Draft, draft_of
from solver.anneal.instance import Instance
from solver.anneal.memory import Part
from solver.anneal.neighbours import blocks
from solver.anneal.worker import Worker
from solver.plan import Plan
from solver.tables import Tables


def first_plan(worker: Worker, start: Plan | None) -> tuple[Draft, Part]:
    """The start repaired and completed, and the day without those whom no plan can serve."""
    instance = worker.instance
    whole = Part(np.ones(len(instance.residents), bool), instance.banks, instance.fleet)
    draft = worker.repaired(draft_of(instance, start or Plan()), whole)
    if not draft.unserved:
        return draft, whole
    for block in blocks(np.flatnonzero(~draft.placed()), instance.nowhere):
        whole.present[block] = _may_be_served(instance, block)
    return worker.repaired(draft, whole), whole


def _may_be_served(instance: Instance, residents: NDArray[np.integer]) -> NDArray[np.bool_]:
    options = alone(instance.problem, residents + instance.nowhere)
    collected = options.can_collect.any(axis=1)
    possible: Any = options.can_deliver.any(axis=1) | collected
    near = instance.near_banks
    for row in np.flatnonzero(collected):
        # Their nearest banks may be the wrong ones: closed at that hour, say.
        if not options.can_collect[row, near[residents[row]].clip(max=instance.nowhere - 1)].any():
            near[residents[row], -1] = options.can_collect[row].argmax()
    for row in np.flatnonzero(~possible & options.carried.any(axis=1)):
        possible[row] = _has_shortcut(instance, residents[row])
    return possible


def _has_shortcut(instance: Instance, resident: int) -> bool:
    """Whether a table makes the way to or from a bank quicker by another stop, so that company may help."""
    problem, tables = instance.problem, instance.problem.distance
    if not isinstance(tables, Tables) or tables.junction is not None:
        return False
    banks, place = np.arange(instance.nowhere), np.array([instance.nowhere + resident])
    others = np.flatnonzero(instance.residents.collectable)
    pause, others = instance.nodes.service[others], others + instance.nowhere

    def time(origins: NDArray[np.integer], destinations: NDArray[np.integer]) -> NDArray[np.float64]:
        return travel.duration_block(problem, origins, destinations)

    out = time(banks, others) + pause + time(others, place).T < time(banks, place) - 1e-9
    back = time(place, others) + pause + time(others, banks).T < time(place, banks).T - 1e-9
    return bool(out.any() or back.any())
