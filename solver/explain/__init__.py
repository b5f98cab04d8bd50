"""Why a resident is unserved, and what would help."""

from dataclasses import dataclass

import numpy as np

from solver.alone import alone_in_blocks
from solver.explain.astray import Spread
from solver.explain.case import Advice, Case, either
from solver.explain.crowded import Leftovers
from solver.explain.obstacles import obstacles
from solver.messages import Message
from solver.plan import Plan
from solver.problem import Problem


@dataclass(frozen=True)
class Unserved:
    """`impossible`: no plan can serve them. Otherwise they did not fit beside the others."""

    resident: str
    impossible: bool
    reason: Message
    remedy: Message


def explain(problem: Problem, plan: Plan) -> list[Unserved]:
    """A reason and a remedy for each resident whom the plan leaves unserved."""
    left = np.array([problem.number_of[name] for name in plan.unserved if name in problem.resident_by_id], np.int64)
    explained, spread, leftovers = [], Spread(problem, left), Leftovers(problem, plan)
    for places, options in alone_in_blocks(problem, left):
        for row, (place, possible) in enumerate(zip(places.tolist(), options.possible.tolist(), strict=True)):
            case = Case(problem, place, options.of(row))
            explained.append(Unserved(case.resident.id, not possible, *_advice(case, spread, leftovers)))
    return explained


def _advice(case: Case, spread: Spread, leftovers: Leftovers) -> Advice:
    if not case.problem.banks:
        return Message("there is no bank"), Message("add a bank")
    if (case.alone.can_deliver | case.alone.can_collect).any():
        return leftovers.crowded_out(case)
    reason, remedy = spread.astray(case) or obstacles(case, spread.too_far)
    if case.alone.may_collect.any():
        reason = Message("{reason}, and no quicker way by other homes was found", reason=reason)
    if case.resident.bank is not None and (case.suitable & case.alone.is_open).any():
        remedy = either(remedy, Message("untie them from that bank"))
    return reason, remedy
