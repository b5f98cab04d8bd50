"""Telling a position that is more likely wrong than right from one that is merely far."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from solver import travel
from solver.explain.case import Advice, Case
from solver.messages import Message, PlaceId
from solver.problem import Problem, limit
from solver.timetable import Floats, Mask, Timetable

WHOLE_DAY = 24 * 60  # Minutes. A longer way there and back is no matter of shifts or hours.
ASTRAY = 20  # Nor is living so many times farther from a bank than the others do.
USUAL_KM = 5.0  # Stands in for the others where nobody is served.
SAMPLE = 200


@dataclass
class Spread:
    """How far from a bank those live who are served. `unserved` holds the others' place numbers."""

    problem: Problem
    unserved: NDArray[np.int64]

    @cached_property
    def too_far(self) -> float:
        problem, first, usual = self.problem, len(self.problem.banks), USUAL_KM
        if len(served := np.setdiff1d(np.arange(first, len(problem.places)), self.unserved)):
            sample = served[:: 1 + len(served) // SAMPLE]
            usual = float(np.median(travel.distance_block(problem, sample, np.arange(first)).min(axis=1)))
        return ASTRAY * (max(usual, problem.compensation.range) or USUAL_KM)

    @cached_property
    def _hours(self) -> float:
        return float(Timetable(self.problem).hours.length.max())

    @cached_property
    def _longest_outing(self) -> float:
        shifts = [limit(kind.max_duration) for kind in self.problem.owned_vehicles]
        return min(max(shifts, default=self._hours), self._hours)

    def astray(self, case: Case) -> Advice | None:
        """Advice for someone who is absurdly far from every bank, or from the one to which they are tied."""
        resident, allowed, lengths = case.resident, case.alone.allowed, case.alone.walk
        if resident.service != "self":
            lengths = travel.distance_block(self.problem, np.array([case.place]), np.arange(len(allowed)))[0]
        absurd = self._absurd(case, lengths)
        if absurd.all():
            return (
                Message("their position is {nearest} km from the nearest bank", nearest=round(float(lengths.min()), 1)),
                Message("check their position; if it is right, add a bank near them"),
            )
        if resident.bank is not None and absurd[allowed].all():
            km = round(float(lengths[allowed][0]), 1)
            return (
                Message("they are tied to {bank}, which is {km} km away", bank=PlaceId(resident.bank), km=km),
                Message("check the position of that bank"),
            )
        return None

    def _absurd(self, case: Case, lengths: Floats) -> Mask:
        service, way = case.resident.service, case.way
        out_of_reach = (way > self._longest_outing) | (service == "self")
        absurd = (way > max(WHOLE_DAY, self._hours)) | (out_of_reach & (lengths > self.too_far))
        return absurd & ~(case.in_range & (service != "pickup"))
