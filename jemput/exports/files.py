"""Every export by its file name, and any of them as one zip. Numbers keep names apart, whatever places are called."""

import gc
import io
import re
import unicodedata
from collections import defaultdict
from collections.abc import Callable, Mapping, Sequence
from datetime import date
from functools import partial
from typing import NamedTuple
from zipfile import ZIP_DEFLATED, ZipFile

from jemput.exports import wording
from jemput.exports.garbage import full_collections_put_off
from jemput.exports.geojson import plan_geojson
from jemput.exports.kml import plan_kml
from jemput.exports.notices import messages_text
from jemput.exports.plan_details import BankDay, PlanDetails, RouteDetails
from jemput.language import long_date, say, short_date
from jemput.maps.standalone import standalone_html
from jemput.planning.outcome import Outcome
from solver.messages import InputError, Message

Builder = Callable[[], bytes]
ROUTES_FOLDER, CALENDARS_FOLDER = "gpx", "ics"
SCHEDULES_FILE, MESSAGES_FILE = "rt-schedules.pdf", "messages.txt"
LONGEST_SLUG = 40


class Choice(NamedTuple):
    """One of several files of a kind, with the label by which a user picks it."""

    label: str
    build: Builder


def _map_html(details: PlanDetails) -> bytes:
    return standalone_html(details.outcome).encode(errors="replace")


# These writers' libraries take a second to load, which a dashboard that only offers the files can spare.
def _map_png(details: PlanDetails) -> bytes:
    from jemput.exports.picture.page import map_png

    content = map_png(details)
    gc.collect()  # The figure holds 30 MB in a circle of references.
    return content


def _sheets_pdf(details: PlanDetails, only: date | None = None) -> bytes:
    from jemput.exports.sheets.document import sheets_pdf

    return sheets_pdf(details, only)


def _schedules_pdf(details: PlanDetails) -> bytes:
    from jemput.exports.sheets.document import schedules_pdf

    return schedules_pdf(details)


def _workbook(details: PlanDetails) -> bytes:
    from jemput.exports.workbook import plan_workbook

    return plan_workbook(details)


def _gpx(details: PlanDetails, route: RouteDetails) -> bytes:
    from jemput.exports.gpx import route_gpx

    return route_gpx(details, route)


def _bank_calendar(details: PlanDetails, days: Sequence[BankDay]) -> bytes:
    from jemput.exports.calendars import bank_calendar

    return bank_calendar(details, days)


def _cart_calendar(details: PlanDetails, routes: Sequence[RouteDetails]) -> bytes:
    from jemput.exports.calendars import cart_calendar

    return cart_calendar(details, routes)


WHOLE_PLAN_FILES: dict[str, Callable[[PlanDetails], bytes]] = {
    "map.html": _map_html,
    "map.png": _map_png,
    "sheets.pdf": _sheets_pdf,
    "plan.xlsx": _workbook,
    "plan.geojson": plan_geojson,
    "plan.kml": plan_kml,
}
DATED_PLAN_FILES = {SCHEDULES_FILE: _schedules_pdf, MESSAGES_FILE: messages_text}


def exports(outcome: Outcome) -> dict[str, Builder]:
    """A builder for each file. Nothing is built until one is called, and all must be called in the same language."""
    return plan_exports(checked_details(outcome))


def checked_details(outcome: Outcome) -> PlanDetails:
    if faults := outcome.report.faults:
        fault = say(faults[0].message, outcome.day.names)
        raise InputError(Message("a plan that breaks a rule cannot be exported: {fault}", fault=fault))
    return PlanDetails(outcome)


def plan_exports(details: PlanDetails) -> dict[str, Builder]:
    whole = WHOLE_PLAN_FILES | (DATED_PLAN_FILES if details.day.dates else {})
    files: dict[str, Builder] = {name: partial(_built, build, details) for name, build in whole.items()}
    return files | {name: choice.build for name, choice in (route_files(details) | calendar_files(details)).items()}


def _built(build: Callable[[PlanDetails], bytes], details: PlanDetails) -> bytes:
    with full_collections_put_off():
        return build(details)


def date_sheets(details: PlanDetails) -> dict[str, Choice]:
    """The pages of sheets.pdf, a file for each date on which a bank opens."""
    dates = dict.fromkeys(bank.date for bank in details.banks if bank.date)
    return {f"sheets-{day}.pdf": Choice(long_date(day), partial(_sheets_pdf, details, day)) for day in dates}


def route_files(details: PlanDetails) -> dict[str, Choice]:
    digits = _digits(max((route.number for route in details.routes), default=0))
    files = {}
    for route in details.routes:
        name, label = f"route-{route.number:0{digits}}.gpx", wording.route_heading(route)
        if route.date:
            name, label = f"{route.date}-{name}", f"{short_date(route.date)} · {label}"
        files[f"{ROUTES_FOLDER}/{name}"] = Choice(label, partial(_gpx, details, route))
    return files


def calendar_files(details: PlanDetails) -> dict[str, Choice]:
    """For each bank that receives waste, then each of its vehicles that goes out. A calendar may not be empty."""
    used = defaultdict(list)
    for bank in details.banks:
        if bank.used and bank.date:
            used[bank.site.id].append(bank)
    files, digits = {}, _digits(len(details.day.banks))
    for number, site in enumerate(details.day.banks.values(), 1):
        if days := used.get(site.id):
            stem = "-".join(filter(None, [f"{CALENDARS_FOLDER}/bank-{number:0{digits}}", _slug(days[0].name)]))
            files[f"{stem}.ics"] = Choice(days[0].name, partial(_bank_calendar, details, days))
            for count, routes in enumerate(_by_cart(days), 1):
                label = f"{days[0].name}: {wording.cart_name(routes[0])}"
                files[f"{stem}-vehicle-{count}.ics"] = Choice(label, partial(_cart_calendar, details, routes))
    return files


def _by_cart(days: Sequence[BankDay]) -> list[list[RouteDetails]]:
    carts = defaultdict(list)
    for day in days:
        for route in day.routes:
            carts[route.schedule.vehicle, route.cart].append(route)
    return [carts[cart] for cart in sorted(carts)]


def _digits(most: int) -> int:
    return max(2, len(str(most)))


def _slug(name: str) -> str:
    """The plain letters and digits of a name, which any file system takes."""
    plain = unicodedata.normalize("NFKD", name).encode("ascii", "ignore").decode().lower()
    return re.sub("[^a-z0-9]+", "-", plain)[:LONGEST_SLUG].strip("-")


def zipped(files: Mapping[str, Builder]) -> bytes:
    content = io.BytesIO()
    with ZipFile(content, "w", ZIP_DEFLATED, compresslevel=4) as archive:
        for name, build in files.items():
            archive.writestr(name, build())
    return content.getvalue()
