"""One route as GPX 1.1, for a navigation app: a waypoint for the bank, each stop and each return, and the track."""

from gpxpy.gpx import GPX, GPXTrack, GPXTrackPoint, GPXTrackSegment, GPXWaypoint

from geodata.scenario import BankSite, Household
from jemput.exports import wording
from jemput.exports.characters import storable
from jemput.exports.plan_details import PlanDetails, RouteDetails
from jemput.language import _, clock

CREATOR = "Jemput"


def route_gpx(details: PlanDetails, route: RouteDetails) -> bytes:
    name = wording.dated(wording.route_heading(route), route.date)
    title = storable(wording.labelled(name, details))
    gpx = GPX()
    gpx.creator, gpx.name, gpx.description = CREATOR, title, storable(details.small_print)
    times = _(
        "Leave at {departs}, back at {returns}.",
        departs=clock(route.schedule.departs),
        returns=clock(route.schedule.returns),
    )
    gpx.waypoints.append(_waypoint(route.bank, route.bank_name, times))
    gpx.waypoints += [_waypoint(*wording.waypoint(route, step)) for step in route.in_order]
    track = GPXTrack(name=title, description=wording.route_facts(route), number=route.number)
    for way in details.tracks_of(route):
        track.segments.append(GPXTrackSegment([GPXTrackPoint(lat, lon) for lat, lon in way.round(6).tolist()]))
    gpx.tracks.append(track)
    return gpx.to_xml("1.1").encode()


def _waypoint(place: BankSite | Household, name: str, description: str) -> GPXWaypoint:
    name, description = map(storable, wording.marked(place, name, description))
    point = GPXWaypoint(round(place.lat, 6), round(place.lon, 6), name=name, description=description)
    if place.placed_by:
        point.source = "; ".join(f"{key}={value}" for key, value in wording.roughness(place).items())
    return point
