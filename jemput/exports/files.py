"""Every export by its file name, and any of them as one zip. No user's text ever shapes a name."""

import io
from collections.abc import Callable, Mapping
from functools import partial
from zipfile import ZIP_DEFLATED, ZipFile

from jemput.exports.geojson import plan_geojson
from jemput.exports.kml import plan_kml
from jemput.exports.plan_details import PlanDetails, RouteDetails
from jemput.language import say
from jemput.maps.standalone import standalone_html
from jemput.planning.outcome import Outcome
from solver.messages import InputError, Message

Builder = Callable[[], bytes]
ROUTES_FOLDER = "gpx"


def _map_html(details: PlanDetails) -> bytes:
    return standalone_html(details.outcome).encode(errors="replace")


# These writers' libraries take a second to load, which a dashboard that only offers the files can spare.
def _map_png(details: PlanDetails) -> bytes:
    from jemput.exports.picture.page import map_png

    return map_png(details)


def _sheets_pdf(details: PlanDetails) -> bytes:
    from jemput.exports.sheets.document import sheets_pdf

    return sheets_pdf(details)


def _workbook(details: PlanDetails) -> bytes:
    from jemput.exports.workbook import plan_workbook

    return plan_workbook(details)


def _gpx(details: PlanDetails, route: RouteDetails) -> bytes:
    from jemput.exports.gpx import route_gpx

    return route_gpx(details, route)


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
    details = PlanDetails(outcome)
    files: dict[str, Builder] = {name: partial(build, details) for name, build in WHOLE_PLAN_FILES.items()}
    digits = max(2, len(str(len(details.routes))))
    for route in details.routes:
        files[f"{ROUTES_FOLDER}/route-{route.number:0{digits}}.gpx"] = partial(_gpx, details, route)
    return files


def zipped(files: Mapping[str, Builder]) -> bytes:
    content = io.BytesIO()
    with ZipFile(content, "w", ZIP_DEFLATED) as archive:
        for name, build in files.items():
            archive.writestr(name, build())
    return content.getvalue()
