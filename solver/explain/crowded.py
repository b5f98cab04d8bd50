"""Advice for someone who could be served alone, from the room and the vehicles that the plan has left."""

from collections import Counter
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from solver.alone import ROUNDING, Floats, Mask, vehicle_tests
from solver.explain.case import Advice, Case
from solver.messages import Message, PlaceId
from solver.plan import Plan
from solver.problem import Problem, Vehicle, limit


@dataclass
class Leftovers:
    problem: Problem
    plan: Plan

    @cached_property
    def _room(self) -> Floats:
        problem, plan = self.problem, self.plan
        room = {bank.id: limit(bank.capacity) for bank in problem.banks}
        collected = [(stop, route.bank) for route in plan.routes for stop in route.stops]
        for resident, bank in (*collected, *plan.dropoffs.items()):
            if bank in room and resident in problem.resident_by_id:
                room[bank] -= problem.resident_by_id[resident].waste
        return np.array(list(room.values()), np.float64)

    @cached_property
    def _spare(self) -> list[tuple[Vehicle, Mask]]:
        """Each type of vehicle, with the banks that have one which is not out."""
        sent, banks = Counter((route.bank, route.vehicle) for route in self.plan.routes), self.problem.banks
        return [
            (kind, np.array([bank.fleet.get(kind.id, 0) > sent[bank.id, kind.id] for bank in banks]))
            for kind in self.problem.vehicles
        ]

    @cached_property
    def _out_of_trips(self) -> list[tuple[int, float, float]]:
        """For each vehicle that has made all its trips: its bank, the most room left on a trip, and its capacity."""
        problem, homes, spent = self.problem, self.problem.resident_by_id, []
        for route in self.plan.routes:
            kind = problem.vehicle_by_id.get(route.vehicle)
            if kind and route.bank in problem.bank_by_id and len(route.trips) >= kind.max_trips:
                lightest = min(sum(homes[stop].waste for stop in trip if stop in homes) for trip in route.trips)
                spent.append((problem.number_of[route.bank], kind.capacity - lightest, kind.capacity))
        return spent

    def crowded_out(self, case: Case) -> Advice:
        alone, has_room = case.alone, case.resident.waste <= self._room + ROUNDING
        in_reach = has_room & alone.can_collect
        if (ready := has_room & (alone.can_deliver | self._could_fetch(case, in_reach))).any():
            # No finished search leaves this, but an edit by hand may.
            bank = PlaceId(self.problem.banks[int(np.where(ready, alone.walk, np.inf).argmin())].id)
            reason = Message("the plan leaves them out, although {bank} could still serve them", bank=bank)
            return reason, Message("search again")
        more_room = Message("raise the banks' capacity")
        if case.resident.service != "pickup" and (has_room & alone.allowed).any():
            more_room = Message("raise the banks' capacity or the range")
        if not alone.can_collect.any():
            return Message("did not fit: every bank in range is full"), more_room
        if not in_reach.any():
            return Message("did not fit: every bank that could serve them is full"), more_room
        if not alone.can_deliver.any():
            remedy = Message("add a vehicle, raise a capacity, lengthen the shift or widen their window")
            waste = case.resident.waste - ROUNDING
            if any(room < waste <= capacity and in_reach[bank] for bank, room, capacity in self._out_of_trips):
                remedy = Message("{first}; or {second}", first=remedy, second=Message("allow another trip"))
            return Message("did not fit: no vehicle or bank had room or time left"), remedy
        return (
            Message("did not fit: every bank in range is full, and no vehicle could take them elsewhere"),
            Message("{first}; or {second}", first=more_room, second=Message("add a vehicle")),
        )

    def _could_fetch(self, case: Case, banks: Mask) -> Mask:
        """Of these banks, those with a spare vehicle that could go out for them alone."""
        alone, could = case.alone, np.zeros_like(case.alone.can_collect)
        for kind, spare in self._spare:
            if (tried := spare & banks).any():
                could |= tried & vehicle_tests(self.problem, [case.resident], alone.out, alone.back, kind).passed[0]
        return could
