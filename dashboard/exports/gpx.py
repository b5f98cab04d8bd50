"""One route as GPX 1.1, for a navigation app: a named waypoint for the bank and each stop, and the track."""

from gpxpy.gpx import GPX, GPXTrack, GPXTrackPoint, GPXTrackSegment, GPXWaypoint

from dashboard.exports import wording
from dashboard.exports.characters import storable
from dashboard.exports.roster import Roster, Trip
from dashboard.language import _, clock
from geodata.scenario import BankSite, Household

CREATOR = "Jemput"


def route_gpx(roster: Roster, trip: Trip) -> bytes:
    title = storable(wording.labelled(f"{wording.route_title(trip)}: {trip.bank_name}", roster))
    gpx = GPX()
    gpx.creator, gpx.name, gpx.description = CREATOR, title, storable(" ".join(roster.credits))
    times = _(
        "Leave at {departs}, back at {returns}.",
        departs=clock(trip.schedule.departs),
        returns=clock(trip.schedule.returns),
    )
    gpx.waypoints.append(_waypoint(trip.bank, trip.bank_name, times))
    gpx.waypoints += [
        _waypoint(stop.home, f"{stop.number}. {stop.name}", wording.stop_details(stop)) for stop in trip.stops
    ]
    track = GPXTrack(name=title, description=wording.trip_details(trip), number=trip.number)
    points = [GPXTrackPoint(round(lat, 6), round(lon, 6)) for lat, lon in roster.tracks[trip.number - 1]]
    track.segments.append(GPXTrackSegment(points))
    gpx.tracks.append(track)
    return gpx.to_xml("1.1").encode()


def _waypoint(place: BankSite | Household, name: str, details: str) -> GPXWaypoint:
    return GPXWaypoint(round(place.lat, 6), round(place.lon, 6), name=storable(name), description=details)
