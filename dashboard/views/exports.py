"""The plan's files to download, singly or as one zip. Each is built when its button is pressed."""

from collections import Counter
from collections.abc import Callable
from itertools import chain
from pathlib import PurePosixPath
from typing import Literal

import streamlit as st

from dashboard.views.messages import show_messages
from dashboard.views.plan.improve import improve_or_stop
from dashboard.views.standing import show_standing, standing_in
from dashboard.views.state import planned, workspace
from jemput.exports.characters import may_lack_a_font
from jemput.exports.files import (
    MESSAGES_FILE,
    SCHEDULES_FILE,
    Builder,
    Choice,
    calendar_files,
    checked_details,
    date_sheets,
    plan_exports,
    route_files,
    zipped,
)
from jemput.exports.plan_details import PlanDetails
from jemput.exports.wording import contact
from jemput.language import _, current_language, speaking
from jemput.planning.outcome import Outcome

MEDIA_TYPES = {
    ".geojson": "application/geo+json",
    ".gpx": "application/gpx+xml",
    ".html": "text/html",
    ".ics": "text/calendar",
    ".kml": "application/vnd.google-earth.kml+xml",
    ".pdf": "application/pdf",
    ".png": "image/png",
    ".txt": "text/plain",
    ".xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
    ".zip": "application/zip",
}
MANY_RESIDENTS = 2000


def render() -> None:
    is_period = workspace().day.problem.days > 1
    st.subheader(_("Files for the period") if is_period else _("Files for the day"), anchor=False)
    if (outcome := planned()) is None:
        return
    details = checked_details(outcome)
    files = plan_exports(details)
    _show_standing(outcome)
    with st.container(horizontal=True, vertical_alignment="center"):
        _download(_("Download everything (zip)"), "plan.zip", lambda: zipped(files), kind="primary", width="content")
        st.caption(_("The files hold residents' names and homes: share them only with those who need them."))
    if len(outcome.day.residents) > MANY_RESIDENTS:
        st.info(_("This plan is large, so a file may take minutes. If the zip fails, download the files singly."))
    contacts = (line for home in outcome.day.residents.values() for line in contact(home))
    if any(map(may_lack_a_font, chain(outcome.day.names.values(), contacts))):
        st.caption(_("Some names or addresses hold rare characters. Any that no font here has are printed as boxes."))
    drivers, treasurers = st.columns(2)
    with drivers.container(border=True, height="stretch"):
        _intro(_("For drivers"), _("A sheet for each route and bank, with a QR code for each stop. Prints on A4."))
        _sheets(details, files["sheets.pdf"])
        _routes(route_files(details))
    with treasurers.container(border=True, height="stretch"):
        _intro(
            _("For the treasurer"),
            _("Costs, routes, each payment and bank loads, and a notice for each resident to paste into a message."),
        )
        _download(_("Workbook (XLSX)"), "plan.xlsx", files["plan.xlsx"])
    if outcome.day.dates:
        _dated_files(details, files)
    reports, analysts = st.columns(2)
    with reports.container(border=True, height="stretch"):
        _intro(_("For reports"), _("A picture for a slide, and a map that opens in any browser with no internet."))
        _download(_("Map picture (PNG)"), "map.png", files["map.png"])
        _download(_("Interactive map (HTML)"), "map.html", files["map.html"])
    with analysts.container(border=True, height="stretch"):
        _intro(_("For mapping programs"), _("Routes, stops, drop-offs and banks, to open in a GIS or on a globe."))
        _download(_("QGIS and others (GeoJSON)"), "plan.geojson", files["plan.geojson"])
        _download(_("Google Earth and My Maps (KML)"), "plan.kml", files["plan.kml"])
    if outcome.day.dates:
        show_messages(details)


def _show_standing(outcome: Outcome) -> None:
    work = workspace()
    with st.container(horizontal=True, vertical_alignment="center", key="export_standing"):
        show_standing(standing_in(work, work.state))
        if not outcome.settled:
            st.caption(_("Until the plan has settled, each file is marked “not settled”."), width="content")
            improve_or_stop(work)


def _intro(title: str, text: str) -> None:
    st.markdown(f"**{title}**")
    st.caption(text)


def _sheets(details: PlanDetails, whole: Builder) -> None:
    name, choices = "sheets.pdf", {"sheets.pdf": Choice(_("The whole period"), whole)}
    if details.outcome.is_period:
        choices |= date_sheets(details)
        name = _pick(_("Dates to print"), choices)
    _download(_("Driver and bank sheets (PDF)"), name, choices[name].build)


def _routes(choices: dict[str, Choice]) -> None:
    if choices:
        with st.popover(_("Routes for a navigation app (GPX)"), icon=":material/route:", width="stretch"):
            name = _pick(_("Route"), choices)
            _download(_("This route (GPX)"), PurePosixPath(name).name, choices[name].build)
            _download(_("All routes (zip)"), "routes.zip", lambda: _zipped(choices))


def _dated_files(details: PlanDetails, files: dict[str, Builder]) -> None:
    residents, phones = st.columns(2)
    with residents.container(border=True, height="stretch"):
        _intro(
            _("For residents"), _("A schedule to pin up for each RT, with no resident's address or telephone number.")
        )
        _download(_("Schedules to pin up (PDF)"), SCHEDULES_FILE, files[SCHEDULES_FILE])
        _download(_("All messages (TXT)"), MESSAGES_FILE, files[MESSAGES_FILE])
    if choices := calendar_files(details):
        with phones.container(border=True, height="stretch"):
            _intro(
                _("For a phone's calendar"), _("The dates and hours of each bank and vehicle. They name no resident.")
            )
            name = _pick(_("Bank or vehicle"), choices)
            _download(_("This calendar (ICS)"), PurePosixPath(name).name, choices[name].build)
            _download(_("All calendars (zip)"), "calendars.zip", lambda: _zipped(choices))


def _pick(label: str, choices: dict[str, Choice]) -> str:
    """The name of the chosen file. Streamlit knows an option by its label, so those that repeat are numbered."""
    labels, seen = {}, Counter[str]()
    for name, choice in choices.items():
        seen[choice.label] += 1
        labels[name] = choice.label if seen[choice.label] == 1 else f"{choice.label} ({seen[choice.label]})"
    return st.selectbox(label, list(choices), format_func=labels.__getitem__)


def _zipped(choices: dict[str, Choice]) -> bytes:
    return zipped({name: choice.build for name, choice in choices.items()})


def _download(
    label: str,
    name: str,
    build: Callable[[], bytes],
    kind: Literal["primary", "secondary"] = "secondary",
    width: Literal["content", "stretch"] = "stretch",
) -> None:
    language = current_language()

    def in_this_language() -> bytes:
        # Streamlit calls this from another thread, which would otherwise speak English.
        with speaking(language):
            return build()

    st.download_button(
        label,
        in_this_language,
        file_name=f"jemput-{name}",
        mime=MEDIA_TYPES[PurePosixPath(name).suffix],
        on_click="ignore",
        type=kind,
        icon=":material/download:",
        width=width,
    )
