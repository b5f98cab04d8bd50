"""What a map shows, as plain data for draw.js. All text in it is shown as text, never as markup."""

from collections import Counter
from collections.abc import Iterable, Sequence
from functools import cache, lru_cache
from typing import Any

import numpy as np

from geodata.day import Day
from geodata.projection import Points, Position, as_positions
from geodata.scenario import BankSite, Household
from geodata.validation import PlacedBy
from jemput.language import _, clock, current_language, ngettext, number, rupiah, say
from jemput.language.labels import (
    address_label,
    by_fleet,
    carry_label,
    day_load_label,
    rough_lines,
    route_label,
    service_label,
    trip_count_label,
    vehicle_label,
    window_label,
)
from jemput.maps.palette import SERVICE_COLOURS, SERVICE_SHAPES, TRIP_DASHES, UNSERVED, route_colour
from jemput.maps.trips import NumberedTrip, calls, dash_legend, numbered_trips
from jemput.planning.outcome import Outcome
from solver.problem import SERVICES
from solver.report import Schedule

Scene = dict[str, Any]
BANK_KINDS = ("bank", "depot", "shut")


def places_scene(banks: Sequence[BankSite], residents: Sequence[Household]) -> Scene:
    """Bare points, under their user's ids."""
    return _scene(
        [_place(bank.id, bank, "bank", [_("Closed") if bank.closed else _("Waste bank")]) for bank in banks]
        + [
            _place(home.id, home, home.service or "resident", [service_label(home.service)] if home.service else [])
            for home in residents
        ]
    )


def day_scene(day: Day) -> Scene:
    """The places of a day that has no plan yet, under the problem's ids."""
    return _scene(_banks(day) + _residents(day))


def plan_scene(outcome: Outcome) -> Scene:
    """One day's routes, drop-offs and places. A route's stops and a drop-off's ends are positions among the places."""
    day, report = outcome.day, outcome.report
    places = _banks(day) + _residents(day)
    position = {place["id"]: index for index, place in enumerate(places)}
    sent = Counter(schedule.bank for schedule in report.routes)
    trips = Counter(schedule.bank for schedule in report.routes for _trip in schedule.trips)
    for bank in day.problem.banks:
        place = places[position[bank.id]]
        place["lines"].append(_("Receives {load} kg", load=number(report.bank_loads.get(bank.id, 0), 1)))
        if sent[bank.id]:
            place["kind"] = "depot"
            place["lines"].append(
                by_fleet(
                    day.problem.vehicles,
                    ngettext("Sends {count} cart", "Sends {count} carts", sent[bank.id]),
                    ngettext("Sends {count} vehicle", "Sends {count} vehicles", sent[bank.id]),
                )
            )
        if trips[bank.id] > sent[bank.id]:
            place["lines"][-1] += " · " + trip_count_label(trips[bank.id])
    for resident, line in services(outcome):
        places[position[resident]]["lines"].append(line)
    for resident in report.unserved:
        places[position[resident]]["unserved"] = True
    routes = [
        {
            "name": route_label(index),
            "colour": route_colour(index),
            "lines": _route_lines(outcome, index),
            "stops": [position[visit.resident] for visit in schedule.visits],
            "tripCount": trip_count_label(len(schedule.trips)),
            "trips": [_trip(outcome, index, trip, position) for trip in numbered_trips(schedule)],
            "carries": [_points(way) for way in day.carry_paths(calls(schedule)).values()],
        }
        for index, schedule in enumerate(report.routes)
    ]
    dropoffs = [(position[walk.resident], position[walk.bank]) for walk in report.dropoffs]
    return _scene(places, routes, dropoffs, outcome)


def services(outcome: Outcome) -> Iterable[tuple[str, str]]:
    """Each resident, with a line on how the plan serves them."""
    names = outcome.day.names
    for index, schedule in enumerate(outcome.report.routes):
        for trip in numbered_trips(schedule):
            route = trip.title(index)
            for stop, visit in enumerate(trip.visits, trip.first_stop):
                time = clock(visit.starts)
                yield visit.resident, _("{route}, stop {stop}, at {time}", route=route, stop=stop, time=time)
    for walk in outcome.report.dropoffs:
        yield (
            walk.resident,
            _(
                "Delivers to {bank}, {walk} m away, for {payment}",
                bank=names[walk.bank],
                walk=number(walk.walk * 1000),
                payment=rupiah(walk.payment),
            ),
        )
    yield from unserved_lines(outcome)


def unserved_lines(outcome: Outcome) -> Iterable[tuple[str, str]]:
    for left in outcome.unserved if outcome.report.unserved else ():
        yield left.resident, _("Not served: {reason}", reason=say(left.reason, outcome.day.names))


def _scene(
    places: list[Scene],
    routes: Sequence[Scene] = (),
    dropoffs: Sequence[tuple[int, int]] = (),
    outcome: Outcome | None = None,
) -> Scene:
    counts = Counter(place["kind"] for place in places) + rough_counts(places)
    counts.update(unserved=sum("unserved" in place for place in places))
    words = {
        "legend": _("Legend"),
        "fit": _("Show everything"),
        "zoomIn": _("Zoom in"),
        "zoomOut": _("Zoom out"),
        "osm": _("© OpenStreetMap contributors"),
    }
    return {"places": places, "routes": routes, "dropoffs": dropoffs, "legend": legend(counts, outcome), "words": words}


def rough_counts(places: Iterable[Scene]) -> Counter[str]:
    """By the legend's two kinds. Banks have their own, as some exact ones are hollow already."""
    return Counter("rough-bank" if place["kind"] in BANK_KINDS else "rough" for place in places if "rough" in place)


def legend(places: Counter[str], outcome: Outcome | None) -> list[Scene]:
    """For so many places of each kind, and for the routes and drop-offs of a one-day outcome."""
    schedules, dropoffs = (outcome.report.routes, outcome.report.dropoffs) if outcome else ((), ())
    types = outcome.day.problem.vehicles if outcome else ()
    counts = places + Counter(route=len(schedules), dropoff=len(dropoffs))
    kinds = [
        *((each, service_label(each), SERVICE_SHAPES[each], SERVICE_COLOURS[each]) for each in SERVICES),
        ("resident", _("Resident"), "circle", "#7d8b86"),
        ("elsewhere", _("Served on other days"), "circle", "#7d8b86"),
        ("rough", _("Hollow: rough position"), "circle", "#7d8b86"),
        ("unserved", _("Not served"), "ring", UNSERVED),
        ("depot", by_fleet(types, _("Bank sending carts"), _("Bank sending vehicles")), "depot", None),
        ("bank", _("Other bank") if counts["depot"] else _("Waste bank"), "square", None),
        ("shut", _("Bank not open this day"), "shut", None),
        ("rough-bank", _("Bank at a rough position"), "square", None),
        ("route", by_fleet(types, _("Cart route"), _("Vehicle route")), "arrow", route_colour(0)),
        ("dropoff", _("Drop-off"), "dashes", None),
    ]
    entries: list[Scene] = []
    for kind, label, shape, colour in kinds:
        if counts[kind]:
            entries.append(
                {"kind": kind, "label": label, "shape": shape, "colour": colour, "count": number(counts[kind])}
            )
        if kind == "route":
            entries += [*_trip_legend(schedules), *(_carry_legend(outcome) if outcome else ())]
    return entries


def _trip_legend(schedules: Sequence[Schedule]) -> list[Scene]:
    counts = Counter(trip.dashes for schedule in schedules for trip in numbered_trips(schedule))
    return [
        {"kind": _trip_kind(dashes), "label": label, "shape": "line", "dashes": dashes, "count": number(counts[dashes])}
        for label, dashes in dash_legend(schedules).items()
    ]


def _carry_legend(outcome: Outcome) -> list[Scene]:
    places = {place for schedule in outcome.report.routes for place in calls(schedule) if outcome.day.carry(place)}
    entry = {"kind": "carry", "label": _("On foot"), "shape": "dots", "count": number(len(places))}
    return [entry] if places else []


def _trip_kind(dashes: tuple[float, ...]) -> str:
    return f"trip-{TRIP_DASHES.index(dashes)}"


def _banks(day: Day) -> list[Scene]:
    return [
        _place(
            bank.id,
            day.banks[bank.id],
            "bank",
            [_("Open {hours}", hours=window_label(bank.opens, bank.closes)), *carry_lines(day, bank.id)],
        )
        for bank in day.problem.banks
    ]


def _residents(day: Day) -> list[Scene]:
    # A city has thousands of residents but few distinct weights, and formatting a number is slow.
    weight = cache(lambda waste: _("{weight} kg", weight=number(waste, 1)))
    window = cache(window_label)
    places = []
    for resident in day.problem.residents:
        home = day.residents[resident.id]
        service = home.service or resident.service
        facts = [service_label(service), weight(round(resident.waste, 1))]
        if resident.service != "self":
            facts.append(window(resident.earliest, resident.latest))
        places.append(_place(resident.id, home, service, [" · ".join(facts), *carry_lines(day, resident.id)]))
    return places


def carry_lines(day: Day, place: str) -> list[str]:
    return [carry_label(km)] if (km := day.carry(place)) else []


def _route_lines(outcome: Outcome, index: int) -> list[str]:
    schedule = outcome.report.routes[index]
    facts = [
        ngettext("{count} stop", "{count} stops", len(schedule.visits)),
        _("{distance} km", distance=number(schedule.distance, 1)),
        day_load_label(_("{weight} kg", weight=number(schedule.load, 1)), len(schedule.trips)),
    ]
    hours = window_label(schedule.departs, schedule.returns)
    return [outcome.day.names[schedule.bank], f"{vehicle_label(schedule.vehicle)} · {hours}", " · ".join(facts)]


def _trip(outcome: Outcome, route: int, trip: NumberedTrip, position: dict[str, int]) -> Scene:
    """`name` and `lines` are its tooltip; `label` and `facts` its row in a list of the route's trips."""
    lines = [
        outcome.day.names[trip.bank],
        " · ".join(
            [
                window_label(trip.departs, trip.returns),
                trip.stop_count,
                _("{distance} km", distance=number(trip.distance, 1)),
            ]
        ),
        _("Hands in {weight} kg", weight=number(trip.load, 1)),
        trip.what_next,
    ]
    return {
        "name": trip.title(route),
        "lines": _route_lines(outcome, route) if trip.is_only else lines,
        "label": trip.label,
        "facts": trip.hours_and_load,
        "kind": _trip_kind(trip.dashes),
        "dashes": trip.dashes,
        "stops": [position[visit.resident] for visit in trip.visits],
        "path": _points(outcome.day.path(trip.places)),
    }


def _place(key: str, place: BankSite | Household, kind: str, lines: list[str]) -> Scene:
    """A rough place has `rough`: its radius in metres, then the lines that end its tooltip."""
    at = _point(place.lat, place.lon)
    shown: Scene = {"id": key, "at": at, "kind": kind, "name": place.name or place.id, "lines": lines}
    if place.placed_by and place.within_m:
        how = _rough_lines(place.placed_by, place.within_m, current_language())
        shown["rough"] = [place.within_m, *filter(None, [address_label(place)]), *how]
    return shown


@lru_cache(maxsize=4096)  # A city's rough places share a few hundred radii.
def _rough_lines(by: PlacedBy, within_m: float, _language: str) -> list[str]:
    return rough_lines(by, within_m)


def _points(way: Sequence[Position] | Points) -> list[Position]:
    return as_positions(np.round(way, 6))


def _point(lat: float, lon: float) -> tuple[float, float]:
    return round(float(lat), 6), round(float(lon), 6)
