"""The Save and export page's layout."""

import streamlit as st

from dashboard.views import exports, projects
from dashboard.views.state import workspace
from dashboard.views.text import heading, refusals
from jemput.language import _


def render() -> None:
    heading(_("Save and export"), _("Take the plan to the street, or keep all of this work for another day."))
    _show_contents()
    with st.container(), refusals():
        exports.render()
    projects.render()


def _show_contents() -> None:
    """On a phone the page is several screens long."""
    links = [("print", _("Sheets to print"), "sheets")]
    if workspace().day.dates:
        links += [("push_pin", _("RT schedules"), "schedules"), ("chat", _("Messages for residents"), "messages")]
    links.append(("save", _("Save or open a project"), "project"))
    with st.container(horizontal=True, key="export_contents"):
        for icon, label, anchor in links:
            st.markdown(f":material/{icon}: [{label}](#{anchor})", width="content")
