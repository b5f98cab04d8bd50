"""Every export by its file name, and any of them as one zip. No user's text ever shapes a name."""

import io
from collections.abc import Callable, Mapping
from functools import partial
from zipfile import ZIP_DEFLATED, ZipFile

from dashboard.exports.geojson import plan_geojson
from dashboard.exports.kml import plan_kml
from dashboard.exports.roster import Roster, Trip
from dashboard.language import say
from dashboard.maps.standalone import standalone_html
from dashboard.outcome import Outcome
from solver.messages import InputError, Message

Builder = Callable[[], bytes]
ROUTES_FOLDER = "gpx"


def _map_html(roster: Roster) -> bytes:
    return standalone_html(roster.outcome).encode(errors="replace")


# These writers' libraries take a second to load, which a dashboard that only offers the files can spare.
def _map_png(roster: Roster) -> bytes:
    from dashboard.exports.picture.page import map_png

    return map_png(roster)


def _sheets_pdf(roster: Roster) -> bytes:
    from dashboard.exports.sheets.document import sheets_pdf

    return sheets_pdf(roster)


def _workbook(roster: Roster) -> bytes:
    from dashboard.exports.workbook import plan_workbook

    return plan_workbook(roster)


def _gpx(roster: Roster, trip: Trip) -> bytes:
    from dashboard.exports.gpx import route_gpx

    return route_gpx(roster, trip)


WHOLE_PLAN_FILES = {
    "map.html": _map_html,
    "map.png": _map_png,
    "sheets.pdf": _sheets_pdf,
    "plan.xlsx": _workbook,
    "plan.geojson": plan_geojson,
    "plan.kml": plan_kml,
}


def exports(outcome: Outcome) -> dict[str, Builder]:
    """A builder for each file. Nothing is built until one is called, and all must be called in the same language."""
    if faults := outcome.report.faults:
        fault = say(faults[0].message, outcome.day.names)
        raise InputError(Message("a plan that breaks a rule cannot be exported: {fault}", fault=fault))
    roster = Roster(outcome)
    files: dict[str, Builder] = {name: partial(build, roster) for name, build in WHOLE_PLAN_FILES.items()}
    digits = max(2, len(str(len(roster.trips))))
    for trip in roster.trips:
        files[f"{ROUTES_FOLDER}/route-{trip.number:0{digits}}.gpx"] = partial(_gpx, roster, trip)
    return files


def zipped(files: Mapping[str, Builder]) -> bytes:
    content = io.BytesIO()
    with ZipFile(content, "w", ZIP_DEFLATED) as archive:
        for name, build in files.items():
            archive.writestr(name, build())
    return content.getvalue()
