"""The plan's files to download, singly or as one zip, in a card for each kind of reader."""

from collections import Counter
from functools import partial
from itertools import chain
from pathlib import PurePosixPath

import streamlit as st

from dashboard.views.downloads import download, download_now, is_large, offer_files_of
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
)
from jemput.exports.plan_details import PlanDetails
from jemput.exports.wording import contact
from jemput.language import _
from jemput.planning.outcome import Outcome


def render() -> None:
    is_period = workspace().day.problem.days > 1
    st.subheader(_("Files for the period") if is_period else _("Files for the day"), anchor=False)
    if (outcome := planned()) is None:
        return
    offer_files_of(outcome)
    details = checked_details(outcome)
    files = plan_exports(details)
    _show_standing(outcome)
    with st.container(horizontal=True, vertical_alignment="center"):
        download(_("Download everything (zip)"), "plan.zip", files, leading=True)
        st.caption(_("The files hold residents' names and homes: share them only with those who need them."))
    if is_large():
        st.info(_("This plan is large, so a button first makes its file. Press it again when it says “Ready”."))
    contacts = (line for home in outcome.day.residents.values() for line in contact(home))
    if any(map(may_lack_a_font, chain(outcome.day.names.values(), contacts))):
        st.caption(_("Some names or addresses hold rare characters. Any that no font here has are printed as boxes."))
    cards = [partial(_for_drivers, details, files)]
    if outcome.day.dates:
        cards.append(partial(_for_residents, files))
    cards.append(partial(_for_treasurers, files))
    if calendars := calendar_files(details):
        cards.append(partial(_for_calendars, calendars))
    cards += [partial(_for_reports, files), partial(_for_mapping, files)]
    for position, card in enumerate(cards):
        if position % 2 == 0:
            columns = st.columns(2)
        with columns[position % 2].container(border=True, height="stretch"):
            card()
    if outcome.day.dates:
        show_messages(details)


def _show_standing(outcome: Outcome) -> None:
    work = workspace()
    with st.container(horizontal=True, vertical_alignment="center", key="export_standing"):
        show_standing(standing_in(work, work.state))
        if not outcome.settled:
            st.caption(_("Until the plan has settled, each file is marked “not settled”."), width="content")
            improve_or_stop(work)


def _intro(title: str, text: str, anchor: str = "") -> None:
    """A link to the `anchor` stops short of the title, which the page's header would cover."""
    mark = f'<span id="{anchor}" style="scroll-margin-top: 6rem"></span>' if anchor else ""
    st.markdown(f"{mark}**{title}**", unsafe_allow_html=True)
    st.caption(text)


def _for_drivers(details: PlanDetails, files: dict[str, Builder]) -> None:
    text = _("A sheet for each route and bank, with a QR code for each stop. Prints on A4.")
    _intro(_("For drivers"), text, "sheets")
    name, sheets = "sheets.pdf", {"sheets.pdf": Choice(_("The whole period"), files["sheets.pdf"])}
    if details.outcome.is_period:
        sheets |= date_sheets(details)
        name = _pick(_("Dates to print"), sheets)
    download(_("Driver and bank sheets (PDF)"), name, sheets[name].build)
    if routes := route_files(details):
        with st.popover(_("Routes for a navigation app (GPX)"), icon=":material/route:", width="stretch"):
            name = _pick(_("Route"), routes)
            download_now(_("This route (GPX)"), PurePosixPath(name).name, routes[name].build)
            download(_("All routes (zip)"), "routes.zip", _builders(routes))


def _for_residents(files: dict[str, Builder]) -> None:
    text = _("A schedule to pin up for each RT, with no resident's address or telephone number.")
    _intro(_("For residents"), text, "schedules")
    download(_("Schedules to pin up (PDF)"), SCHEDULES_FILE, files[SCHEDULES_FILE])
    download(_("All messages (TXT)"), MESSAGES_FILE, files[MESSAGES_FILE])


def _for_treasurers(files: dict[str, Builder]) -> None:
    _intro(
        _("For the treasurer"),
        _("Costs, routes, each payment and bank loads, and a notice for each resident to paste into a message."),
    )
    download(_("Workbook (XLSX)"), "plan.xlsx", files["plan.xlsx"])


def _for_calendars(calendars: dict[str, Choice]) -> None:
    _intro(_("For a phone's calendar"), _("The dates and hours of each bank and vehicle. They name no resident."))
    name = _pick(_("Bank or vehicle"), calendars)
    download_now(_("This calendar (ICS)"), PurePosixPath(name).name, calendars[name].build)
    download(_("All calendars (zip)"), "calendars.zip", _builders(calendars))


def _for_reports(files: dict[str, Builder]) -> None:
    _intro(_("For reports"), _("A picture for a slide, and a map that opens in any browser with no internet."))
    download(_("Map picture (PNG)"), "map.png", files["map.png"])
    download(_("Interactive map (HTML)"), "map.html", files["map.html"])


def _for_mapping(files: dict[str, Builder]) -> None:
    _intro(_("For mapping programs"), _("Routes, stops, drop-offs and banks, to open in a GIS or on a globe."))
    download(_("QGIS and others (GeoJSON)"), "plan.geojson", files["plan.geojson"])
    download(_("Google Earth and My Maps (KML)"), "plan.kml", files["plan.kml"])


def _pick(label: str, choices: dict[str, Choice]) -> str:
    """The name of the chosen file. Streamlit knows an option by its label, so those that repeat are numbered."""
    labels, seen = {}, Counter[str]()
    for name, choice in choices.items():
        seen[choice.label] += 1
        labels[name] = choice.label if seen[choice.label] == 1 else f"{choice.label} ({seen[choice.label]})"
    return st.selectbox(label, list(choices), format_func=labels.__getitem__)


def _builders(choices: dict[str, Choice]) -> dict[str, Builder]:
    return {name: choice.build for name, choice in choices.items()}
