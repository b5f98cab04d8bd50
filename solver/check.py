"""Prices any plan and lists its broken rules. It shares no code with the searches."""

import math
from collections import Counter, defaultdict
from collections.abc import Iterator
from itertools import pairwise

from solver import travel
from solver.messages import Message, PlaceId
from solver.plan import Plan, Route
from solver.pricing import cost_of, dropoff_of, length_of
from solver.problem import Problem, limit
from solver.report import Dropoff, Fault, Report, Schedule, Visit

SLACK = 1e-6  # Room for rounding in sums of floats.


def check(problem: Problem, plan: Plan) -> Report:
    """Price a plan and list every rule that it breaks. Parts that name unknown ids are faults, and go unpriced."""
    faults = list(unknown_ids(problem, plan))
    routes, measured = [], []
    for number, route in enumerate(plan.routes, 1):
        if route.bank in problem.bank_by_id and route.vehicle in problem.vehicle_by_id:
            known = Route(route.bank, route.vehicle, tuple(filter(problem.resident_by_id.__contains__, route.stops)))
            routes.append(schedule_of(problem, known))
            measured.append((known, routes[-1].distance))
            faults += route_faults(problem, routes[-1], number)
    dropoffs = [
        dropoff_of(problem, resident, bank)
        for resident, bank in plan.dropoffs.items()
        if resident in problem.resident_by_id and bank in problem.bank_by_id
    ]
    loads: dict[str, float] = defaultdict(float)
    for schedule in routes:
        loads[schedule.bank] += schedule.load
    for dropoff in dropoffs:
        loads[dropoff.bank] += dropoff.waste
        faults += dropoff_faults(problem, dropoff)
    faults += _bank_faults(problem, routes, loads)
    faults += _count_faults(problem, plan)
    cost = cost_of(problem, measured, dropoffs)
    return Report(cost, tuple(routes), tuple(dropoffs), dict(loads), plan.unserved, tuple(faults))


def schedule_of(problem: Problem, route: Route) -> Schedule:
    """Time a route: leave at opening, then put the departure off by as much waiting as the windows let it shed."""
    legs = [travel.duration(problem, *leg) for leg in pairwise((route.bank, *route.stops, route.bank))]
    departs = problem.bank_by_id[route.bank].opens
    waited, room = 0.0, math.inf
    for visit in _visits(problem, route, legs, departs):
        waited += visit.starts - visit.arrives
        room = min(room, waited + max(limit(problem.resident_by_id[visit.resident].latest) - visit.starts, 0))
    departs += min(waited, room)
    visits = tuple(_visits(problem, route, legs, departs))
    length = length_of(problem, route)
    cost = cost_of(problem, [(route, length)], ())
    return Schedule(
        bank=route.bank,
        vehicle=route.vehicle,
        departs=departs,
        returns=(visits[-1].leaves if visits else departs) + legs[-1],
        distance=length,
        load=visits[-1].load if visits else 0.0,
        cost=cost.fixed + cost.travel,
        visits=visits,
    )


def _visits(problem: Problem, route: Route, legs: list[float], clock: float) -> Iterator[Visit]:
    load = 0.0
    for stop, leg in zip(route.stops, legs, strict=False):
        resident = problem.resident_by_id[stop]
        arrives = clock + leg
        starts = max(arrives, resident.earliest or 0)
        clock = starts + resident.service_time
        load += resident.waste
        yield Visit(stop, arrives, starts, clock, load)


def unknown_ids(problem: Problem, plan: Plan) -> Iterator[Fault]:
    residents = {*plan.dropoffs, *plan.unserved}.union(*(route.stops for route in plan.routes))
    for name in sorted(residents - problem.resident_by_id.keys()):
        yield Fault("unknown", name, Message("the problem has no resident {id}", id=name))
    for name in sorted({*plan.dropoffs.values(), *(route.bank for route in plan.routes)} - problem.bank_by_id.keys()):
        yield Fault("unknown", name, Message("the problem has no bank {id}", id=name))
    for name in sorted({route.vehicle for route in plan.routes} - problem.vehicle_by_id.keys()):
        yield Fault("unknown", name, Message("the problem has no vehicle {id}", id=name))


def route_faults(problem: Problem, schedule: Schedule, number: int) -> Iterator[Fault]:
    """The rules that one route breaks by itself."""
    bank, vehicle = PlaceId(schedule.bank), problem.vehicle_by_id[schedule.vehicle]
    if not schedule.visits:
        yield Fault("empty", bank, Message("route {route} has no stops", route=number))
    for visit in schedule.visits:
        resident, name = problem.resident_by_id[visit.resident], PlaceId(visit.resident)
        if resident.service == "self":
            text = Message("route {route} collects from {resident}, who only delivers", route=number, resident=name)
            yield Fault("service", name, text)
        if (late := visit.starts - limit(resident.latest)) > SLACK:
            text = Message(
                "route {route} reaches {resident} {late} min after their window ends",
                route=number,
                resident=name,
                late=late,
            )
            yield Fault("window", name, text)
        yield from _tie_faults(problem, name, bank)
    if (late := schedule.returns - problem.bank_by_id[bank].closes) > SLACK:
        text = Message("route {route} is back at {bank} {late} min after closing", route=number, bank=bank, late=late)
        yield Fault("hours", bank, text)
    if overfull := [visit for visit in schedule.visits if visit.load > vehicle.capacity + SLACK]:
        text = Message(
            "route {route} carries {load} kg, over its vehicle's {capacity} kg from the stop at {resident} on",
            route=number,
            load=schedule.load,
            capacity=vehicle.capacity,
            resident=PlaceId(overfull[0].resident),
        )
        yield Fault("load", overfull[0].resident, text)
    if schedule.duration > limit(vehicle.max_duration) + SLACK:
        text = Message(
            "route {route} lasts {duration} min, over its vehicle's shift of {shift} min",
            route=number,
            duration=schedule.duration,
            shift=vehicle.max_duration,
        )
        yield Fault("duration", bank, text)


def _tie_faults(problem: Problem, resident: PlaceId, bank: PlaceId) -> Iterator[Fault]:
    tie = problem.resident_by_id[resident].bank
    if tie is not None and tie != bank:
        text = Message(
            "{resident} is tied to {tie}, but goes to {bank}", resident=resident, tie=PlaceId(tie), bank=bank
        )
        yield Fault("tie", resident, text)


def dropoff_faults(problem: Problem, dropoff: Dropoff) -> Iterator[Fault]:
    resident, bank = PlaceId(dropoff.resident), PlaceId(dropoff.bank)
    if problem.resident_by_id[resident].service == "pickup":
        yield Fault("service", resident, Message("{resident} must be collected from, but delivers", resident=resident))
    if dropoff.walk > problem.compensation.range + SLACK:
        text = Message(
            "{resident} goes {walk} km to {bank}, over the range of {range} km",
            resident=resident,
            walk=dropoff.walk,
            bank=bank,
            range=problem.compensation.range,
        )
        yield Fault("range", resident, text)
    yield from _tie_faults(problem, resident, bank)


def _bank_faults(problem: Problem, routes: list[Schedule], loads: dict[str, float]) -> Iterator[Fault]:
    for bank, load in loads.items():
        if load > (capacity := limit(problem.bank_by_id[bank].capacity)) + SLACK:
            text = Message(
                "{bank} receives {load} kg, over its capacity of {capacity} kg",
                bank=PlaceId(bank),
                load=load,
                capacity=capacity,
            )
            yield Fault("capacity", bank, text)
    for (bank, vehicle), sent in Counter((schedule.bank, schedule.vehicle) for schedule in routes).items():
        if sent > (owned := problem.bank_by_id[bank].fleet.get(vehicle, 0)):
            text = Message(
                "{bank} sends out {sent} × {vehicle}, but has {owned}",
                bank=PlaceId(bank),
                sent=sent,
                vehicle=vehicle,
                owned=owned,
            )
            yield Fault("fleet", bank, text)


def _count_faults(problem: Problem, plan: Plan) -> Iterator[Fault]:
    seen = Counter([*plan.unserved, *plan.dropoffs, *(stop for route in plan.routes for stop in route.stops)])
    for resident in problem.residents:
        if (count := seen[resident.id]) != 1:
            text = Message("{resident} appears {count} times, not once", resident=PlaceId(resident.id), count=count)
            yield Fault("once", resident.id, text)
