"""One unserved resident, and what each bank could do for them alone."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from solver.alone import ROUNDING, Alone, stand_in
from solver.messages import Message, PlaceId
from solver.problem import Problem, Resident
from solver.timetable import Floats, Mask

Advice = tuple[Message, Message]  # A reason and a remedy.


@dataclass(frozen=True)
class Case:
    problem: Problem
    place: int
    alone: Alone  # Their own row: each table holds a value for each bank.

    @property
    def resident(self) -> Resident:
        return self.problem.residents[self.place - len(self.problem.banks)]

    @cached_property
    def speed_factors(self) -> Floats:
        """Of each bank's likeliest vehicle."""
        kinds = (*self.problem.vehicles, stand_in(self.problem))
        return np.array([kind.speed_factor for kind in kinds])[self.alone.vehicle]

    @property
    def way(self) -> Floats:
        """That vehicle's time there and back, without the stop."""
        return (self.alone.out + self.alone.back) / self.speed_factors

    @property
    def in_range(self) -> Mask:
        return self.alone.walk <= self.problem.compensation.range + ROUNDING

    @property
    def in_reach(self) -> Mask:
        """The banks that have a vehicle which could fetch their waste in time."""
        alone = self.alone
        return alone.carried & alone.in_window & alone.in_hours & alone.in_shift

    @property
    def receiving(self) -> Mask:
        """The banks that may take their waste, and open on their days."""
        return self.alone.allowed & self.alone.roomy & self.alone.is_open

    @property
    def suitable(self) -> Mask:
        """The banks that could serve them, but for a tie or being shut."""
        service = self.resident.service
        return self.alone.roomy & ((self.in_reach & (service != "self")) | (self.in_range & (service != "pickup")))

    def nearest(self, banks: Mask) -> PlaceId:
        return PlaceId(self.problem.banks[int(np.where(banks, self.alone.walk, np.inf).argmin())].id)


def either(one: Message, other: Message) -> Message:
    return Message("{first}; or {second}", first=one, second=other)


def opening(bank: PlaceId) -> Message:
    return Message("open {bank} on their days", bank=bank)
