"""The Plan page's title: what is planned, and the ways on from here."""

import streamlit as st

from dashboard.views import real_data
from dashboard.views.state import go_to
from dashboard.views.text import refusals
from geodata.scenario import Scenario
from jemput.language import _, ngettext, number
from jemput.language.labels import period_label, plan_title
from jemput.workspace.workspace import Workspace


def show_header(work: Workspace) -> None:
    day, sample = work.day, _sample_label(work.scenario)
    distance = {
        "streets": _("distances along the streets"),
        "manhattan": _("Manhattan distances"),
        "euclidean": _("straight-line distances"),
    }
    facts = [
        *([period_label(day.dates)] if day.dates else []),
        ngettext("{count} bank", "{count} banks", len(day.banks)),
        ngettext("{count} resident", "{count} residents", len(day.residents)),
        *([_("left out: {count}", count=number(len(day.left_out)))] if day.left_out else []),
        distance[day.distance],
    ]
    with st.container(horizontal=True, vertical_alignment="center", key="plan_header"):
        st.title(plan_title(day.problem), anchor=False, width="content")
        if sample:
            st.badge(sample, color="orange")
        st.caption(" · ".join(facts), width="stretch")
        if sample:
            _lead_to_data(work.scenario)
        elif st.button(_("Print and share"), icon=":material/print:", key="to_export"):
            go_to("export")
        with st.container(width="content"), refusals():
            real_data.render()


def _lead_to_data(scenario: Scenario) -> None:
    if st.button(_("Use your own files"), type="primary", icon=":material/upload_file:", key="to_data"):
        st.session_state.data_shown = "residents" if scenario.bank_source.kind == "file" else "banks"
        go_to("data")


def _sample_label(scenario: Scenario) -> str | None:
    labels = {(True, True): _("Sample city"), (True, False): _("Sample banks"), (False, True): _("Sample residents")}
    return labels.get((scenario.bank_source.kind == "sample", scenario.resident_source.kind == "sample"))
