"""Solves one programme on as few of its columns as a proof needs."""

import math
from collections.abc import Callable

import numpy as np

from solver.exact.instance import Floats
from solver.programme import Clock, Programme, branch, relax

FIRST_COLUMNS = 2000
GROWTH = 4


class Case:
    """`bound` is under the cost of each of the programme's solutions that could beat the best plan.

    A solution that uses a column costs at least the relaxation's value plus that column's reduced cost. So HiGHS gets
    the most promising columns first, and more only while one that was left out could still matter.
    """

    def __init__(self, programme: Programme, clock: Clock) -> None:
        self.programme, self.clock = programme, clock
        self.bound, self._floors = -math.inf, None
        if clock() > 0:
            relaxed = relax(programme, clock)
            self.bound = relaxed.bound
            if relaxed.duals is not None:
                reduced = programme.cost - programme.matrix.T @ relaxed.duals
                self._floors = relaxed.bound + np.where(programme.integer, np.maximum(reduced, 0), 0)

    def settle(self, cutoff: Callable[[], float], offer: Callable[[Floats], None]) -> None:
        """Raise the bound to the cutoff, if time allows. Each solution found is offered, and may lower the cutoff."""
        if (floors := self._floors) is None:
            return
        ranked = np.sort(floors)
        size = FIRST_COLUMNS + int((ranked <= ranked[0]).sum())
        while self.bound < cutoff() and self.clock() > 0:
            reach = min(ranked[size] if size < len(ranked) else math.inf, cutoff())
            columns = np.flatnonzero(floors <= reach)
            answer = branch(self.programme.keeping(columns), cutoff(), self.clock)
            if answer.values is not None:
                values = np.zeros(len(floors))
                values[columns] = answer.values
                offer(values)
            self.bound = max(self.bound, min(answer.bound, reach))
            if not answer.finished or reach >= cutoff():
                return
            size *= GROWTH
