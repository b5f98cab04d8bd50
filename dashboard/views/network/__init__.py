"""The Network page: which banks to open, and with which vehicles."""

import streamlit as st

from dashboard.views.network.opening import show_opening
from dashboard.views.network.vehicles import show_vehicles
from dashboard.views.text import heading
from jemput.language import _


def render() -> None:
    heading(
        _("Design the network"),
        _("Let the search choose which banks to open, and set the vehicles that they send out."),
    )
    banks, vehicles = st.tabs([_("Banks to open"), _("Vehicles and fleets")])
    with banks:
        show_opening()
    with vehicles:
        show_vehicles()
