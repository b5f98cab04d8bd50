"""Advice for someone who could be served alone, from the room and the vehicles that the plan has left on each day."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from solver.alone import ROUNDING, vehicle_tests
from solver.explain.case import Advice, Case, either
from solver.messages import Message
from solver.plan import Plan, Route
from solver.problem import Problem, Vehicle, limit
from solver.timetable import Floats, Mask, Timetable

Cell = tuple[int, int]  # In a table of days × banks.


@dataclass
class Leftovers:
    """Its tables are days × banks."""

    problem: Problem
    plan: Plan

    @cached_property
    def _timetable(self) -> Timetable:
        return Timetable(self.problem)

    def _cell(self, bank: str, day: int) -> Cell | None:
        known = bank in self.problem.bank_by_id and day <= self.problem.days
        return (day - 1, self.problem.number_of[bank]) if known else None

    @cached_property
    def _routes(self) -> list[tuple[Cell, Route]]:
        return [(cell, route) for route in self.plan.routes if (cell := self._cell(route.bank, route.day))]

    @cached_property
    def _room(self) -> Floats:
        problem, plan = self.problem, self.plan
        room = np.array([[limit(bank.capacity) for bank in problem.banks]] * problem.days, np.float64)
        collected = [(stop, cell) for cell, route in self._routes for stop in route.stops]
        brought = [(one, self._cell(bank, day)) for one, bank in plan.dropoffs.items() for day in plan.delivers_on(one)]
        for resident, cell in (*collected, *brought):
            if cell and resident in problem.resident_by_id:
                room[cell] -= problem.resident_by_id[resident].waste
        return room + ROUNDING

    @cached_property
    def _spare(self) -> list[tuple[Vehicle, Mask]]:
        """Each type of vehicle, with where there is one which is not out."""
        problem = self.problem
        left = {
            kind.id: np.array([[bank.fleet.get(kind.id, 0) for bank in problem.banks]] * problem.days)
            for kind in problem.owned_vehicles
        }
        for cell, route in self._routes:
            if route.vehicle in left:
                left[route.vehicle][cell] -= 1
        return [(kind, left[kind.id] > 0) for kind in problem.owned_vehicles]

    @cached_property
    def _out_of_trips(self) -> tuple[np.ndarray, Floats, Floats]:
        """For the vehicles that have made all their trips: their cells, the most room on a trip, and their capacity."""
        homes, spent = self.problem.resident_by_id, []
        for cell, route in self._routes:
            kind = self.problem.vehicle_by_id.get(route.vehicle)
            if kind and len(route.trips) >= kind.max_trips:
                lightest = min(sum(homes[stop].waste for stop in trip if stop in homes) for trip in route.trips)
                spent.append((*cell, kind.capacity - lightest, kind.capacity))
        table = np.array(spent, np.float64).reshape(-1, 4).T
        return table[:2].astype(np.int64), table[2], table[3]

    def crowded_out(self, case: Case) -> Advice:
        has_room = case.resident.waste <= self._room
        receives = has_room & self._timetable.is_open
        if (ready := self._could_serve(case, receives)).any():
            # No finished search leaves this, but an edit by hand may.
            bank = case.nearest(ready)
            reason = Message("the plan leaves them out, although {bank} could still serve them", bank=bank)
            return reason, Message("search again")
        reason, remedy = self._shortage(case, receives)
        if not self._timetable.is_open.all():
            reason = Message("{reason} (counting only the banks that open on their days)", reason=reason)
            if (if_open := self._could_serve(case, has_room)).any():
                remedy = either(Message("open {bank} on more of their days", bank=case.nearest(if_open)), remedy)
        return reason, remedy

    def _shortage(self, case: Case, receives: Mask) -> Advice:
        alone, resident = case.alone, case.resident
        more_room = Message("raise the banks' capacity")
        if resident.service != "pickup" and (self._timetable.on_some_pattern(resident, receives) & alone.allowed).any():
            more_room = Message("raise the banks' capacity or the range")
        if not alone.can_collect.any():
            return Message("did not fit: every bank in range is full"), more_room
        usable = receives & alone.can_collect
        if self._timetable.hours_vary:
            usable &= np.any([self._timely(case, kind) for kind in self.problem.owned_vehicles], axis=0)
        if not (in_reach := self._timetable.on_some_pattern(resident, usable)).any():
            return Message("did not fit: every bank that could serve them is full"), more_room
        if not alone.can_deliver.any():
            remedy = Message("add a vehicle, raise a capacity, lengthen the shift or widen their window")
            if self._held_back_by_trips(case, usable & in_reach):
                remedy = either(remedy, Message("allow another trip"))
            return Message("did not fit: no vehicle or bank had room or time left"), remedy
        return (
            Message("did not fit: every bank in range is full, and no vehicle could take them elsewhere"),
            either(more_room, Message("add a vehicle")),
        )

    def _held_back_by_trips(self, case: Case, usable: Mask) -> bool:
        """Whether a vehicle that is too full for them goes out on a day of a pattern that they could have."""
        (days, banks), room, capacity = self._out_of_trips
        waste, full = case.resident.waste - ROUNDING, np.zeros_like(usable)
        too_full = (room < waste) & (waste <= capacity)
        full[days[too_full], banks[too_full]] = True
        return bool(self._timetable.on_some_pattern(case.resident, usable, touching=full).any())

    def _could_serve(self, case: Case, receives: Mask) -> Mask:
        """The banks that they could deliver to, or whose spare vehicles could go out for them alone, on these days."""
        service, receives = case.resident.service, receives & case.alone.allowed
        works = self._timetable.on_some_pattern(case.resident, receives) & case.in_range & (service != "pickup")
        if service == "self":
            return works
        fetched = np.zeros_like(receives)
        for kind, spare in self._spare:
            if (tried := spare & receives).any():
                fetched |= tried & self._timely(case, kind)
        return works | self._timetable.on_some_pattern(case.resident, fetched)

    def _timely(self, case: Case, kind: Vehicle) -> Mask:
        alone = case.alone
        return vehicle_tests(self.problem, [case.resident], alone.out, alone.back, kind, self._timetable.hours).passed
