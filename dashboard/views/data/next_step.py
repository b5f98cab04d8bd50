"""What is left to do on the way from the sample to a plan of one's own: the banks, the residents, then the plan."""

import streamlit as st

from dashboard.views.offers import offer
from dashboard.views.period import offer_period
from dashboard.views.state import go_to, workspace
from geodata.reading.headers import Kind
from jemput.language import _
from jemput.workspace.stand_ins import has_stand_ins


def render(shown: Kind) -> None:
    work = workspace()
    banks, residents = work.scenario.bank_source.kind, work.scenario.resident_source.kind
    if has_stand_ins(work.scenario):
        _lead_to("banks", shown, _("No bank of yours has a position yet."), _("Pin it on the map"))
    elif (banks, residents) == ("sample", "file"):
        text = _("Your residents are in use, but the banks are still the sample's.")
        _lead_to("banks", shown, text, _("Go on to your banks"))
    elif (banks, residents) == ("file", "sample"):
        text = _("Your banks are in use, but the residents are still the sample's.")
        _lead_to("residents", shown, text, _("Go on to your residents"))
    elif not work.scenario.residents or offer_period(work, on_plan_page=False):
        return
    elif residents == "file" and offer(_("Your lists are in use."), _("See the plan"), "check_circle", key="to_plan"):
        go_to("plan")


def _lead_to(kind: Kind, shown: Kind, text: str, label: str) -> None:
    if kind != shown:
        offer(
            text, label, "arrow_circle_right", key="to_table", on_click=lambda: st.session_state.update(data_shown=kind)
        )
