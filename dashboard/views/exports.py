"""The plan's files to download, singly or as one zip. Each is built when its button is pressed."""

from collections.abc import Callable
from pathlib import PurePosixPath
from typing import Literal

import streamlit as st

from dashboard.views.plan.improve import improve_or_stop
from dashboard.views.standing import show_standing, standing_in
from dashboard.views.state import planned, workspace
from jemput.exports.characters import may_lack_a_font
from jemput.exports.files import WHOLE_PLAN_FILES, Builder, exports, zipped
from jemput.language import _, current_language, speaking
from jemput.language.labels import route_label
from jemput.planning.outcome import Outcome

MEDIA_TYPES = {
    ".geojson": "application/geo+json",
    ".gpx": "application/gpx+xml",
    ".html": "text/html",
    ".kml": "application/vnd.google-earth.kml+xml",
    ".pdf": "application/pdf",
    ".png": "image/png",
    ".xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
    ".zip": "application/zip",
}
MANY_RESIDENTS = 2000


def render() -> None:
    st.subheader(_("Files for the day"), anchor=False)
    if (outcome := planned()) is None:
        return
    files = exports(outcome)
    _show_standing(outcome)
    with st.container(horizontal=True, vertical_alignment="center"):
        _download(_("Download everything (zip)"), "plan.zip", lambda: zipped(files), kind="primary", width="content")
        st.caption(_("The files hold residents' names and homes: share them only with those who need them."))
    if len(outcome.day.residents) > MANY_RESIDENTS:
        st.info(_("This plan is large, so a file may take minutes. If the zip fails, download the files singly."))
    if any(map(may_lack_a_font, outcome.day.names.values())):
        st.caption(_("Some names hold rare characters. The PDF and the PNG show boxes for any that no font here has."))
    drivers, treasurers = st.columns(2)
    with drivers.container(border=True, height="stretch"):
        _intro(_("For drivers"), _("A sheet for each route and bank, with a QR code for each stop. Prints on A4."))
        _download(_("Driver and bank sheets (PDF)"), "sheets.pdf", files["sheets.pdf"])
        _routes(outcome, {name: build for name, build in files.items() if name not in WHOLE_PLAN_FILES})
    with treasurers.container(border=True, height="stretch"):
        _intro(
            _("For the treasurer"),
            _("Costs, routes, each payment and bank loads, and a notice for each resident to paste into a message."),
        )
        _download(_("Workbook (XLSX)"), "plan.xlsx", files["plan.xlsx"])
    reports, analysts = st.columns(2)
    with reports.container(border=True, height="stretch"):
        _intro(_("For reports"), _("A picture for a slide, and a map that opens in any browser with no internet."))
        _download(_("Map picture (PNG)"), "map.png", files["map.png"])
        _download(_("Interactive map (HTML)"), "map.html", files["map.html"])
    with analysts.container(border=True, height="stretch"):
        _intro(_("For mapping programs"), _("Routes, stops, drop-offs and banks, to open in a GIS or on a globe."))
        _download(_("QGIS and others (GeoJSON)"), "plan.geojson", files["plan.geojson"])
        _download(_("Google Earth and My Maps (KML)"), "plan.kml", files["plan.kml"])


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


def _routes(outcome: Outcome, files: dict[str, Builder]) -> None:
    if not files:
        return
    # Labels are made now, while this tab's language is in force.
    routes = outcome.plan.routes
    labels = [f"{route_label(index)}: {outcome.day.names[route.bank]}" for index, route in enumerate(routes)]
    with st.popover(_("Routes for a navigation app (GPX)"), icon=":material/route:", width="stretch"):
        name = list(files)[st.selectbox(_("Route"), range(len(labels)), format_func=labels.__getitem__)]
        _download(_("This route (GPX)"), PurePosixPath(name).name, files[name])
        _download(_("All routes (zip)"), "routes.zip", lambda: zipped(files))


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
