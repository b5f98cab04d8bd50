"""The Save and export page's layout."""

import streamlit as st

from dashboard.views import exports, projects
from dashboard.views.text import heading, refusals
from jemput.language import _


def render() -> None:
    heading(_("Save and export"), _("Take the plan to the street, or keep all of this work for another day."))
    with st.container(), refusals():
        exports.render()
    projects.render()
