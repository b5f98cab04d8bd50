"""Turning the list of banks into the day of one central bank, which fetches from the others."""

import streamlit as st

from dashboard.views.picking import pick
from dashboard.views.state import go_to, workspace
from dashboard.views.text import refusals
from geodata.in_play import open_banks
from geodata.notes import name_of
from jemput.language import _
from jemput.workspace import actions


def render() -> None:
    work = workspace()
    names = {site.id: f"{name_of(site)} ({site.id})" for site in open_banks(work.scenario)}
    if len(names) < 2:
        return
    with st.expander(_("A central bank that fetches from these banks"), key="data_central"):
        st.caption(_("The other open banks become its stops, in place of the residents, and trucks replace the carts."))
        with st.container(horizontal=True, vertical_alignment="bottom"):
            bank = pick(_("Central bank"), "data_central_bank", names, placeholder=_("Choose a bank"), width=420)
            asked = st.button(_("Plan its day"), icon=":material/local_shipping:", disabled=bank is None)
        if asked:
            with refusals():
                work.apply(actions.use_central_bank, bank)
                go_to("plan")
