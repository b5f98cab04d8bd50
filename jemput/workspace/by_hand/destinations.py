"""Where a resident is in a draft, and where they could be moved."""

from collections import Counter
from collections.abc import Callable, Iterator
from functools import partial

from jemput.language import _, clock, number, rupiah, say
from jemput.language.labels import route_label, vehicle_label
from jemput.workspace.by_hand import edits, placing
from jemput.workspace.by_hand.edits import Draft
from solver import travel

MOST_ROUTES, MOST_BANKS = 30, 8  # The nearest of each.


def whereabouts(draft: Draft, resident: str) -> str:
    outcome, names = draft.outcome, draft.outcome.day.names
    for index, schedule in enumerate(outcome.report.routes):
        for stop, visit in enumerate(schedule.visits, 1):
            if visit.resident == resident:
                values = {"route": route_label(index), "bank": names[schedule.bank], "time": clock(visit.starts)}
                if not (unloads := outcome.plan.routes[index].unloads):
                    return _("Stop {stop} of {route} from {bank}, at {time}.", stop=stop, **values)
                trip = 1 + sum(made < stop for made in unloads)
                return _(
                    "Stop {stop} of {route} from {bank}, on trip {trip}, at {time}.", stop=stop, trip=trip, **values
                )
    for dropoff in outcome.report.dropoffs:
        if dropoff.resident == resident:
            values = {"bank": names[dropoff.bank], "walk": number(dropoff.walk, 2), "pay": rupiah(dropoff.payment)}
            return _("Delivers to {bank}, {walk} km away, for {pay}.", **values)
    reason = next(entry.reason for entry in outcome.unserved if entry.resident == resident)
    return _("Unserved: {reason}", reason=say(reason, names))


def destinations(draft: Draft, resident: str) -> dict[str, Callable[..., Draft]]:
    """Moves by their labels, nearest first; each takes `lock`. One that breaks a rule is offered too."""
    problem, plan, names = draft.outcome.day.problem, draft.outcome.plan, draft.outcome.day.names
    gaps = {
        index: min(travel.distance(problem, stop, resident) for stop in route.stops)
        for index, route in enumerate(plan.routes)
        if resident not in route.stops
    }
    collecting = list(_other_trips(draft, resident))
    collecting += [
        (
            f"{route_label(index)} · {names[plan.routes[index].bank]}",
            partial(edits.move_to_route, draft, resident, index),
        )
        for index in sorted(gaps, key=gaps.__getitem__)[:MOST_ROUTES]
    ]
    walks = {bank.id: travel.walk(problem, resident, bank.id) for bank in problem.banks}
    banks = sorted(walks, key=walks.__getitem__)
    sent = Counter((route.bank, route.vehicle) for route in plan.routes)
    for vehicle in problem.vehicle_by_id:
        spare = (bank for bank in banks if problem.bank_by_id[bank].fleet.get(vehicle, 0) > sent[bank, vehicle])
        if bank := next(spare, None):
            label = _("A new route from {bank} ({vehicle})", bank=names[bank], vehicle=vehicle_label(vehicle))
            collecting.append((label, partial(edits.move_to_new_route, draft, resident, bank, vehicle)))
    delivering = [
        (
            _("Drop-off at {bank}, {walk} km", bank=names[bank], walk=number(walks[bank], 2)),
            partial(edits.move_to_dropoff, draft, resident, bank),
        )
        for bank in banks[:MOST_BANKS]
        if bank != plan.dropoffs.get(resident)
    ]
    delivers = problem.resident_by_id[resident].service == "self"
    moves: dict[str, Callable[..., Draft]] = {}
    for label, move in delivering + collecting if delivers else collecting + delivering:
        while label in moves:  # Two banks may share a name and a place.
            label += "′"
        moves[label] = move
    return moves


def _other_trips(draft: Draft, resident: str) -> Iterator[tuple[str, Callable[..., Draft]]]:
    """The moves within the resident's own route."""
    for index, route in enumerate(draft.outcome.plan.routes):
        if resident not in route.stops:
            continue
        for trip, stops in enumerate(route.trips):
            if resident not in stops:
                label = _("Trip {trip} of {route}", trip=trip + 1, route=route_label(index))
                yield label, partial(edits.move_to_trip, draft, resident, index, trip)
        if placing.has_spare_trip(draft.outcome.day.problem, route) and (resident,) not in route.trips:
            label = _("A new trip of {route}", route=route_label(index))
            yield label, partial(edits.move_to_new_trip, draft, resident, index)
