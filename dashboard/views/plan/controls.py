"""The sliders: compensation, range, counts and the mix of residents."""

from functools import partial

import streamlit as st

from dashboard.views.state import change_settings
from dashboard.views.synced_widgets import setting, synced
from geodata.in_play import bank_count_of, open_banks, residents_in_play
from jemput.language import _, current_language, number
from jemput.language.labels import service_label
from jemput.workspace.mix_sliders import counts_of, with_count
from jemput.workspace.workspace import Workspace
from solver.problem import SERVICES

MOST_RUPIAH = 3000
MOST_KM = 3.0
# Finer where a neighbourhood is planned than where a city is.
RESIDENT_COUNTS = (
    *(1, 5, 10, 15, 20, 30, 40, 50, 75, 100, 125, 150, 175, 201, 225, 250, 300, 350, 400, 450, 500),
    *(600, 700, 800, 900, 1000, 1500, 2000, 3000, 4000, 5000, 7500, 10_000, 15_000, 20_000),
)


def show_sliders(work: Workspace) -> None:
    settings = work.scenario.settings
    _price(
        "gamma",
        settings.gamma,
        _("γ: pay for distance (Rp/km)"),
        _("A resident who delivers is paid this much for each km from home to the bank."),
    )
    _price(
        "beta",
        settings.beta,
        _("β: pay for weight (Rp/kg)"),
        _("A resident who delivers is paid this much for each kg."),
    )
    st.slider(
        _("Range for delivering (km)"),
        0.0,
        _reach("range", float(settings.range), MOST_KM),
        step=0.05,
        format="localized",
        help=_("Nobody is asked to deliver to a bank farther away than this."),
        **setting("range", float(settings.range)),
    )
    _bank_count(work)
    _resident_count(work)


def show_stranded_switch(work: Workspace) -> None:
    st.toggle(
        _("Collect those out of range"),
        help=_("A self-delivering resident with no bank in range gets a pick-up. Otherwise they go unserved."),
        **setting("collect_stranded", work.scenario.settings.collect_stranded),
    )


def show_mix(work: Workspace) -> None:
    total, planned = len(work.day.residents), {home.id for home in work.day.residents.values()}
    own_types = sum(home.service is not None and home.id in planned for home in work.scenario.residents)
    if own_types == total:
        st.caption(_("Every resident has a type of their own. Click one on the map to change it."))
        return

    def apply(position: int, count: int) -> None:
        change_settings(mix=with_count(work.scenario.settings.mix, position, count, total))

    for position, (service, count) in enumerate(zip(SERVICES, counts_of(work.day), strict=True)):
        label = _("{type} (residents)", type=service_label(service))
        st.slider(label, 0, total, **synced(f"mix_{service}", count, partial(apply, position)))
    st.caption(_("A flexible resident is collected or delivers, whichever makes the plan cheaper."))
    if own_types:
        st.caption(
            _("Residents with a type of their own ({count}) keep it, whatever the mix.", count=number(own_types))
        )


def _price(name: str, value: float, label: str, hint: str) -> None:
    most = _reach(name, float(value), float(MOST_RUPIAH))
    st.slider(label, 0.0, most, step=25.0, format="%g", help=hint, **setting(name, float(value)))


def _reach(name: str, value: float, usual: float) -> float:
    """A slider's end. It stretches to hold a value from a project, and stays there while the slider moves."""
    key = f"reach_{name}"
    st.session_state[key] = max(usual, value, st.session_state.get(key, usual))
    return st.session_state[key]


def _bank_count(work: Workspace) -> None:
    most = len(open_banks(work.scenario))
    if most > 1:
        count = max(bank_count_of(work.scenario), 1)
        hint = _("Each step adds the bank that brings residents nearest to one.")
        st.slider(_("Number of banks"), 1, most, help=hint, **setting("bank_count", count))
    with st.container(key="slot_chosen_banks"):
        if work.scenario.settings.chosen_banks is not None:
            st.caption(_("A choice or an edit has fixed these banks. The slider goes back to the best placed."))


def _resident_count(work: Workspace) -> None:
    # Not the day's residents, which lack those who can be served on none of its dates.
    count, listed = len(residents_in_play(work.scenario)), len(work.scenario.residents)

    def apply(value: int) -> None:
        change_settings(resident_count=value)

    if work.scenario.resident_source.kind == "sample" and listed:
        # An odd count from a project stays among the choices, so that the slider can come back to it.
        st.session_state.resident_counts = counts = {*st.session_state.get("resident_counts", RESIDENT_COUNTS), count}
        keywords = synced(f"sample_residents_{current_language()}", count, apply)
        st.select_slider(_("Number of residents"), sorted(counts), format_func=number, **keywords)
    elif listed > 1:
        st.slider(_("Number of residents"), min(count, 1), listed, **synced("listed_residents", count, apply))
