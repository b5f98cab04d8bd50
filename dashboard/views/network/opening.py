"""The search's choice of banks, beside the slider's."""

from collections import Counter

import pandas as pd
import streamlit as st

from dashboard.views.jobs import follow, show_progress, worker
from dashboard.views.map import show_plan
from dashboard.views.picking import pick
from dashboard.views.sources import show_sources
from dashboard.views.standing import show_standing, standing_of
from dashboard.views.state import go_to, start_study, workspace
from dashboard.views.tables import show_table
from dashboard.views.text import literal, refusals, show_error
from geodata.changes import with_settings
from geodata.in_play import open_banks
from jemput.language import _, ngettext, number, rupiah, say
from jemput.language.labels import dates_label, vehicles_used_label
from jemput.maps.days import bank_dates
from jemput.planning.effort import Effort
from jemput.planning.locks import lock_count
from jemput.planning.outcome import Outcome, comparable
from jemput.studies.bank_choice import BankChoice, choice_finding, choose_banks
from jemput.workspace import actions
from jemput.workspace.jobs import Job

USUAL_OPENING_COST = 20_000  # Assumed: about a third of what a cart costs.


def show_opening() -> None:
    work = workspace()
    with st.container(border=True), refusals():
        _controls()
    job = worker("network").job
    if job is None:
        st.caption(
            _("A bank pays its opening cost on a day that it receives waste, so the search opens only those worth it.")
        )
    elif job.running:
        follow(job, lambda: _show_progress(job))
    elif job.error:
        show_error(say(job.error, work.day.names))
    else:
        if st.session_state.network_basis is not work.scenario:
            st.info(_("The scenario has changed since these banks were chosen."), icon=":material/history:")
        _show_choice(job.result)


def _controls() -> None:
    work = workspace()
    scenario, in_use, known = work.scenario, len(work.day.banks), len(open_banks(work.scenario))
    pools = {
        True: ngettext("All {count} bank", "All {count} banks", known),
        False: _("The {count} in use", count=number(in_use)),
    }
    if known < len(scenario.banks):
        pools[True] = _("All {count} that are open", count=number(known))
    with st.container(horizontal=True, vertical_alignment="bottom"):
        usual = round(scenario.settings.opening_cost) or USUAL_OPENING_COST
        cost = st.number_input(
            _("Opening cost (Rp a day)"),
            0,
            value=usual,
            step=5000,
            help=_("For every bank that has no cost of its own under “Vehicles and fleets”."),
            width=220,
        )
        among_all = pick(_("Choose among"), "network_pool", pools, True, width=250)
        hint = _("Leave it empty to search until the answer has settled. A short time gives a provisional one.")
        seconds = st.number_input(_("Seconds"), 1, 3600, None, placeholder=_("Until settled"), help=hint, width=200)
        pressed = st.button(_("Choose the banks"), type="primary", icon=":material/play_arrow:")
    if lock_count(work.state.project.locks):
        st.caption(_("The choice is made freely: it does not follow the locks."))
    if pressed:
        offered = with_settings(scenario, opening_cost=cost, **({"bank_count": None} if among_all else {}))
        effort, start = Effort(seconds=seconds), work.state.outcome.plan if work.state.outcome else None
        start_study(
            "network", lambda job: choose_banks(offered, effort, start=start, on_progress=job.report, cancel=job.cancel)
        )
        st.session_state.network_basis = scenario


def _show_progress(job: Job) -> None:
    show_progress(job, job.progress.share if job.progress else 0, _("Choosing the banks…"), "network_stop")


def _show_choice(choice: BankChoice) -> None:
    chosen, slider = choice.chosen, choice.slider
    fair = slider is not None and comparable(chosen, slider) and not chosen.figures.unserved
    told, offer = st.columns([5, 1], vertical_alignment="center")
    tell = told.warning if not fair else told.info if choice.provisional else told.success
    tell(literal(choice_finding(choice)), icon=":material/insights:")
    hint = _("Leave the other banks unused, and take this plan to the Plan page.")
    use = offer.button(_("Use these banks"), help=hint, width="stretch")
    with st.container(key="slot_network"), refusals():
        if use:
            workspace().apply(actions.adopt, chosen)
            go_to("plan")
    left, right = st.columns(2, gap="medium")
    with left:
        _show_side(_("Chosen by the search"), chosen, "chosen")
    if slider is not None:
        with right:
            _show_side(_("The same number, from the slider"), slider, "slider")
    show_sources(chosen.day.scenario)
    st.subheader(_("The chosen banks"), anchor=False)
    _show_banks(chosen)


def _show_side(heading: str, outcome: Outcome, key: str) -> None:
    figures = outcome.figures
    with st.container(horizontal=True, vertical_alignment="center"):
        st.subheader(heading, anchor=False, width="content")
        show_standing(standing_of(outcome))
    with st.container(horizontal=True, key=f"card_network_{key}"):
        for label, value in (
            (_("Total cost, without the unserved") if figures.unserved else _("Total cost"), rupiah(figures.total)),
            (_("Banks used"), number(len(outcome.report.bank_loads))),
            *([(_("Bank-days"), number(len(outcome.report.daily_loads)))] if outcome.is_period else []),
            (vehicles_used_label(outcome.day.problem), number(figures.vehicles)),
            (_("Residents delivering"), number(figures.delivering)),
            (_("Unserved"), number(figures.unserved)),
        ):
            st.metric(label, value, width="content")
    show_plan(outcome, key=f"network_map_{key}", height=440)


def _show_banks(outcome: Outcome) -> None:
    carts = Counter(route.bank for route in outcome.plan.routes)
    dropoffs = Counter(dropoff.bank for dropoff in outcome.report.dropoffs)
    dates = bank_dates(outcome) if outcome.is_period else {}
    rows = [
        {
            _("Bank"): outcome.day.names[bank],
            _("Receives (kg)"): round(load),
            vehicles_used_label(outcome.day.problem): carts[bank],
            _("Drop-offs"): dropoffs[bank],
            **({_("Days open"): len(dates[bank]), _("Dates"): dates_label(dates[bank])} if dates else {}),
        }
        for bank, load in sorted(outcome.report.bank_loads.items(), key=lambda pair: -pair[1])
    ]
    show_table(pd.DataFrame(rows), rows=15)
