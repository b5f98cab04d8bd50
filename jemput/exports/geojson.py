"""The whole plan as one GeoJSON collection. Property names and times are the same in every language."""

import json
from collections.abc import Iterator
from datetime import date
from typing import Any

import numpy as np

from geodata.clock import clock
from geodata.notes import name_of
from geodata.position_notes import waiting_count
from geodata.scenario import BankSite, Household
from jemput.exports import wording
from jemput.exports.plan_details import PlanDetails, RouteDetails, Track

Feature = dict[str, Any]


def plan_geojson(details: PlanDetails) -> bytes:
    features = [*_routes(details), *_dropoffs(details), *_banks(details), *_unserved(details), *_left_out(details)]
    for feature in features:
        if not details.day.dates:
            del feature["properties"]["date"]
        if not details.has_rough:
            for key in ("placed_by", "within_m"):
                feature["properties"].pop(key, None)
        # A GIS keeps the features' properties and drops the collection's.
        feature["properties"] |= {"sample": details.is_sample, "settled": details.outcome.settled}
    collection = {
        "type": "FeatureCollection",
        "description": wording.plan_title(details),
        "credits": details.credits,
        **({"waiting": waiting} if (waiting := waiting_count(details.scenario)) else {}),
        "features": features,
    }
    # Lines stay arrays until they are written, as a city's would be a million lists.
    text = json.dumps(collection, ensure_ascii=False, allow_nan=False, default=np.ndarray.tolist)
    # Half of a surrogate pair has no UTF-8 form; its backslash escape is valid JSON.
    return text.encode(errors="backslashreplace")


def _routes(details: PlanDetails) -> Iterator[Feature]:
    for route, tracks in zip(details.routes, details.tracks, strict=True):
        schedule = route.schedule
        shared = {"route": route.number, "bank_id": route.bank.id, "bank": route.bank_name, "date": _date(route.date)}
        yield _feature(
            _line(np.vstack([tracks[0][:1], *(track[1:] for track in tracks)])),
            kind="route",
            name=wording.route_title(route),
            **shared,
            vehicle=schedule.vehicle,
            **({"vehicle_number": route.cart} if route.date else {}),
            stops=len(route.stops),
            departs=_time(schedule.departs),
            returns=_time(schedule.returns),
            km=schedule.distance,
            kg=schedule.load,
            cost=schedule.cost,
            **({"trips": len(route.trips)} if details.has_returns else {}),
        )
        if details.has_returns:
            yield from _trips(route, tracks, shared)
        for place, way in details.carries_of(route).items():
            ids = {"resident_id": details.day.residents[place].id} if place in details.day.residents else {}
            km = details.day.carry(place)
            yield _feature(_line(way), kind="carry", name=details.day.names[place], **shared, **ids, km=km)
        for stop in route.stops:
            yield _resident(
                "stop",
                stop.name,
                stop.home,
                **shared,
                stop=stop.number,
                arrives=_time(stop.visit.arrives),
                starts=_time(stop.visit.starts),
                earliest=_time(stop.home.earliest),
                latest=_time(stop.home.latest),
                kg=stop.waste,
                **({"trip": stop.trip.number} if details.has_returns else {}),
            )


def _trips(route: RouteDetails, tracks: list[Track], shared: dict[str, Any]) -> Iterator[Feature]:
    for trip, track in zip(route.trips, tracks, strict=True):
        back = {
            **shared,
            "trip": trip.number,
            "returns": _time(trip.returns),
            "kg": trip.load,
            "leaves_again": _time(trip.leaves_again),
        }
        out = {"stops": len(trip.visits), "departs": _time(trip.departs), "km": trip.distance}
        yield _feature(_line(track), kind="trip", name=wording.trip_title(route, trip), **back, **out)
        yield _place(route.bank, kind="return", name=wording.return_title(route, trip), **back)


def _dropoffs(details: PlanDetails) -> Iterator[Feature]:
    for delivery in details.deliveries:
        dropoff, walk = delivery.dropoff, details.walks[delivery.dropoff.resident]
        shared = {
            "bank_id": delivery.bank.id,
            "bank": delivery.bank_name,
            "km": dropoff.walk,
            "date": _date(delivery.date),
        }
        yield _resident("dropoff", delivery.name, delivery.home, **shared, kg=dropoff.waste, payment=dropoff.payment)
        yield _feature(_line(walk), kind="walk", name=delivery.name, resident_id=delivery.home.id, **shared)


def _banks(details: PlanDetails) -> Iterator[Feature]:
    for bank in details.banks:
        yield _place(
            bank.site,
            kind="bank",
            name=bank.name,
            bank_id=bank.site.id,
            opens=_time(bank.opens),
            closes=_time(bank.closes),
            routes=len(bank.routes),
            dropoffs=len(bank.deliveries),
            kg=bank.load,
            capacity=bank.capacity,
            payment=bank.payments,
            date=_date(bank.date),
        )


def _unserved(details: PlanDetails) -> Iterator[Feature]:
    for each in details.unserved:
        why = {"reason": each.reason, "remedy": each.remedy}
        yield _resident("unserved", each.name, each.home, kg=each.waste, **why, date=_date(details.only_date))


def _left_out(details: PlanDetails) -> Iterator[Feature]:
    for home in details.day.left_out:
        yield _resident("left_out", name_of(home), home, date=None)


def _resident(kind: str, name: str, home: Household, **properties: Any) -> Feature:
    return _place(home, kind=kind, name=name, resident_id=home.id, service=home.service, **properties)


def _feature(geometry: dict[str, Any], **properties: Any) -> Feature:
    rounded = {key: round(value, 6) if isinstance(value, float) else value for key, value in properties.items()}
    return {"type": "Feature", "geometry": geometry, "properties": rounded}


def _place(place: BankSite | Household, **properties: Any) -> Feature:
    point = {"type": "Point", "coordinates": (round(place.lon, 6), round(place.lat, 6))}
    return _feature(point, **properties, **wording.roughness(place))


def _line(track: Track) -> dict[str, Any]:
    return {"type": "LineString", "coordinates": track[:, ::-1].round(6)}


def _date(day: date | None) -> str | None:
    return day.isoformat() if day else None


def _time(minutes: float | None) -> str | None:
    return None if minutes is None else str(clock(minutes))
