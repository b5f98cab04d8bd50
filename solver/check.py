"""Prices any plan and lists its broken rules. It shares no code with the searches."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from dataclasses import replace
from itertools import accumulate

from solver.messages import Message, PlaceId, vehicle_in_words
from solver.plan import Plan, Route
from solver.pricing import cost_of, dropoff_of
from solver.problem import Problem, Resident, Vehicle, limit
from solver.report import Dropoff, Fault, Report, Schedule
from solver.timing import schedule_of
from solver.validation import require_type

SLACK = 1e-6  # Room for rounding in sums of floats.


def check(problem: Problem, plan: Plan) -> Report:
    """Price a plan and list every rule that it breaks. Parts that name unknown ids are faults, and go unpriced."""
    require_type("problem", problem, Problem)
    require_type("plan", plan, Plan)
    faults = list(unknown_ids(problem, plan))
    routes, measured = [], []
    for number, route in enumerate(plan.routes, 1):
        if route.bank in problem.bank_by_id and route.vehicle in problem.vehicle_by_id:
            known = _with_known_stops(problem, route)
            routes.append(schedule_of(problem, known))
            measured.append((known, routes[-1].distance))
            faults += route_faults(problem, routes[-1], number)
    dropoffs = []
    for resident, bank in plan.dropoffs.items():
        if resident in problem.resident_by_id and bank in problem.bank_by_id:
            for day in plan.delivers_on(resident):
                dropoffs.append(dropoff_of(problem, resident, bank, day))
            faults += dropoff_faults(problem, dropoffs[-1])
    daily: dict[tuple[str, int], float] = defaultdict(float)
    for schedule in routes:
        daily[schedule.bank, schedule.day] += schedule.load
    for dropoff in dropoffs:
        daily[dropoff.bank, dropoff.day] += dropoff.waste
    loads: dict[str, float] = defaultdict(float)
    for (bank, _day), load in daily.items():
        loads[bank] += load
    faults += _bank_faults(problem, routes, daily)
    faults += _count_faults(problem, plan)
    faults += _calendar_faults(problem, plan)
    cost = cost_of(problem, measured, dropoffs)
    return Report(cost, tuple(routes), tuple(dropoffs), dict(loads), plan.unserved, tuple(faults), dict(daily))


def _with_known_stops(problem: Problem, route: Route) -> Route:
    """A trip that is empty stays, to be found at fault."""
    if not route.unloads and all(stop in problem.resident_by_id for stop in route.stops):
        return route
    trips = [[stop for stop in trip if stop in problem.resident_by_id] for trip in route.trips]
    stops = tuple(stop for trip in trips for stop in trip)
    return replace(route, stops=stops, unloads=tuple(accumulate(map(len, trips[:-1]))))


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
        if resident.bank not in (None, bank):
            yield _tie_fault(resident, bank)
    if (late := schedule.returns - problem.bank_by_id[bank].hours_on(schedule.day)[1]) > SLACK:
        text = Message("route {route} is back at {bank} {late} min after closing", route=number, bank=bank, late=late)
        yield Fault("hours", bank, text)
    yield from _trip_faults(schedule, vehicle, number)
    if schedule.duration > limit(vehicle.max_duration) + SLACK:
        text = Message(
            "route {route} lasts {duration} min, over its vehicle's shift of {shift} min",
            route=number,
            duration=schedule.duration,
            shift=vehicle.max_duration,
        )
        yield Fault("duration", bank, text)


def _trip_faults(schedule: Schedule, vehicle: Vehicle, number: int) -> Iterator[Fault]:
    if (count := len(schedule.trips)) > vehicle.max_trips:
        text = Message(
            "route {route} makes {count} trips, but its vehicle may make {most}",
            route=number,
            count=count,
            most=vehicle.max_trips,
        )
        yield Fault("trips", PlaceId(schedule.bank), text)
    for turn, trip in enumerate(schedule.trips, 1):
        if schedule.visits and not trip.visits:
            text = Message("trip {trip} of route {route} has no stops", trip=turn, route=number)
            yield Fault("empty", PlaceId(schedule.bank), text)
        if overfull := [visit.resident for visit in trip.visits if visit.load > vehicle.capacity + SLACK]:
            text = Message(
                "route {route} carries {load} kg, over its vehicle's {capacity} kg from the stop at {resident} on",
                route=number,
                load=trip.load,
                capacity=vehicle.capacity,
                resident=PlaceId(overfull[0]),
            )
            if count > 1:
                text = Message("on trip {trip}, {fault}", trip=turn, fault=text)
            yield Fault("load", overfull[0], text)


def _tie_fault(resident: Resident, bank: str) -> Fault:
    name, tie = PlaceId(resident.id), PlaceId(resident.bank)
    text = Message("{resident} is tied to {tie}, but goes to {bank}", resident=name, tie=tie, bank=PlaceId(bank))
    return Fault("tie", name, text)


def dropoff_faults(problem: Problem, dropoff: Dropoff) -> Iterator[Fault]:
    resident = problem.resident_by_id[dropoff.resident]
    if resident.service == "pickup":
        name = PlaceId(resident.id)
        yield Fault("service", name, Message("{resident} must be collected from, but delivers", resident=name))
    if dropoff.walk > problem.compensation.range + SLACK:
        text = Message(
            "{resident} goes {walk} km to {bank}, over the range of {range} km",
            resident=PlaceId(resident.id),
            walk=dropoff.walk,
            bank=PlaceId(dropoff.bank),
            range=problem.compensation.range,
        )
        yield Fault("range", PlaceId(resident.id), text)
    if resident.bank not in (None, dropoff.bank):
        yield _tie_fault(resident, dropoff.bank)


def _bank_faults(problem: Problem, routes: list[Schedule], loads: dict[tuple[str, int], float]) -> Iterator[Fault]:
    def dated(text: Message, day: int) -> Message:
        return Message("on day {day}, {fault}", day=day, fault=text) if problem.days > 1 else text

    for (bank, day), load in loads.items():
        if day > problem.days:
            text = Message(
                "{bank} receives waste on day {day}, but the last day is {last}",
                bank=PlaceId(bank),
                day=day,
                last=problem.days,
            )
            yield Fault("shut", bank, text)
        elif not problem.bank_by_id[bank].is_open(day):
            yield Fault("shut", bank, dated(Message("{bank} receives waste, but is shut", bank=PlaceId(bank)), day))
        if load > (capacity := limit(problem.bank_by_id[bank].capacity)) + SLACK:
            text = Message(
                "{bank} receives {load} kg, over its capacity of {capacity} kg",
                bank=PlaceId(bank),
                load=load,
                capacity=capacity,
            )
            yield Fault("capacity", bank, dated(text, day))
    for (bank, vehicle, day), sent in Counter((one.bank, one.vehicle, one.day) for one in routes).items():
        if sent > (owned := problem.bank_by_id[bank].fleet.get(vehicle, 0)):
            text = Message(
                "{bank} sends out {sent} × {vehicle}, but has {owned}",
                bank=PlaceId(bank),
                sent=sent,
                vehicle=vehicle_in_words(vehicle),
                owned=owned,
            )
            yield Fault("fleet", bank, dated(text, day))


def _appearances(problem: Problem, plan: Plan) -> Counter[str]:
    """On a calendar, all of a resident's stops count as one."""
    stops = [stop for route in plan.routes for stop in route.stops]
    return Counter([*plan.unserved, *plan.dropoffs, *(stops if problem.days == 1 else set(stops))])


def _count_faults(problem: Problem, plan: Plan) -> Iterator[Fault]:
    """Each resident is unserved, or delivers, or is collected."""
    seen = _appearances(problem, plan)
    for resident in problem.residents:
        if (count := seen[resident.id]) != 1:
            text = Message("{resident} appears {count} times, not once", resident=PlaceId(resident.id), count=count)
            yield Fault("once", resident.id, text)
    for name in plan.dropoff_days:
        if name not in plan.dropoffs:
            text = Message("dropoff_days names {resident}, who is not among the drop-offs", resident=PlaceId(name))
            yield Fault("dropoff-days", name, text)


def _calendar_faults(problem: Problem, plan: Plan) -> Iterator[Fault]:
    """Each resident is served on the days of one pattern, by one bank. With one day, any other is a bank's fault."""
    if problem.days == 1:
        return
    seen, banks = _appearances(problem, plan), defaultdict(set)
    for route in plan.routes:
        for stop in route.stops:
            banks[stop].add(route.bank)
    for name, days in plan.days_served().items():
        if seen[name] != 1 or name not in problem.resident_by_id:
            continue
        if days not in problem.patterns_of(problem.resident_by_id[name]):
            text = Message(
                "{resident} is served on days {days}, which is none of their patterns",
                resident=PlaceId(name),
                days=str(list(days)),
            )
            yield Fault("pattern", name, text)
        if len(banks[name]) > 1:
            yield Fault("one-bank", name, Message("{resident} is collected by several banks", resident=PlaceId(name)))
