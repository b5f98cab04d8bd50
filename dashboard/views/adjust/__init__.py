"""The Adjust page: edit the plan by hand, see each edit's price or the rule that it breaks, and re-solve."""

import streamlit as st

from dashboard.views.adjust import panels, period, streets
from dashboard.views.adjust.buttons import solve_and_undo
from dashboard.views.adjust.carts import show_carts
from dashboard.views.adjust.holding import let_go, outcome_under_edit
from dashboard.views.chosen_day import chosen_day
from dashboard.views.figures import show_plan_figures
from dashboard.views.map import show_plan
from dashboard.views.picking import pick_button
from dashboard.views.sources import show_sources
from dashboard.views.state import planned, workspace
from dashboard.views.text import heading, literal, refusals
from jemput.language import _, ngettext, rupiah, say
from jemput.planning.locks import lock_count
from jemput.planning.outcome import Outcome
from jemput.workspace import actions
from jemput.workspace.by_hand.edits import Draft

FAULTS_LISTED = 6


def render() -> None:
    work = workspace()
    intro = _("Click a resident, a route or a bank on the map, and change it. Each edit is priced at once.")
    if work.day.problem.days > 1:
        intro = _("Click a resident on the map, and move them to other dates. The others keep theirs where they can.")
    on_streets = work.day.distance == "streets" and st.session_state.get("adjust_subject") == "streets"
    if on_streets:
        intro = _("Zoom in, and click a street to shut it to carts. Click a closed street or a barrier to open it.")
    heading(_("Adjust by hand"), intro)
    with st.container(key="slot_adjust_subject"):
        if work.day.distance == "streets":
            subjects = {"plan": _("The plan"), "streets": _("The streets")}
            pick_button(st.segmented_control, _("Adjust"), "adjust_subject", subjects, label_visibility="collapsed")
    if on_streets:
        let_go()
        streets.render(work)
        return
    shown, state = outcome_under_edit(work), work.state
    ready = shown is not None
    if state.outcome is None or (not ready and work.error):
        planned()
        return
    # The last plan stays on show during a search, so that the map keeps its zoom.
    draft = state.broken[-1] if state.broken else Draft(shown or state.outcome, state.locks_in_force)
    in_period = draft.outcome.is_period
    with st.container():
        if in_period:
            period.show_figures(draft.outcome)
        elif draft.valid:
            show_plan_figures(work, draft.outcome, key="adjust")
        else:
            _show_faults(draft, state.current)
    left, right = st.columns([5, 3], gap="medium")
    with left:
        (period.show_day if in_period else _show_map)(draft)
    with right, refusals():
        _show_actions(draft, ready)
        with st.container(border=True):
            action = panels.show_panel(draft, ready)
        if in_period:
            action = period.show_locks(draft.outcome, ready) or action
        if action is not None and shown is not None:
            work.apply(lambda now: action(actions.back_to(now, shown)))
            st.rerun()
        if shown is not None and state.current is not None and shown.plan != state.current.plan:
            _offer_better(state.current)
    show_carts(Draft(draft.outcome.on(chosen_day(draft.outcome)), draft.locks) if in_period else draft)


def _show_map(draft: Draft) -> None:
    if click := show_plan(draft.outcome, key="adjust_map", height=540, route=panels.route_in_focus(draft)):
        panels.focus_on(click, draft)
        st.rerun()
    show_sources(draft.outcome.day.scenario)


def _offer_better(found: Outcome) -> None:
    text = _(
        "The search has since found a better plan, for {cost}. An edit applies to the plan on the map.",
        cost=rupiah(found.figures.total),
    )
    st.info(text, icon=":material/auto_awesome:")
    st.button(_("Show the better plan"), on_click=let_go)


def _show_faults(draft: Draft, before: Outcome | None) -> None:
    outcome, faults = draft.outcome, draft.outcome.report.faults
    lead = ngettext(
        "This plan is not valid: it breaks {count} rule.",
        "This plan is not valid: it breaks {count} rules.",
        len(faults),
    )
    if draft.moved:
        lead = ngettext(
            "With {name} moved, the plan is not valid: it breaks {count} rule.",
            "With {name} moved, the plan is not valid: it breaks {count} rules.",
            len(faults),
            name=outcome.day.names[draft.moved],
        )
    sentences = [say(fault.message, outcome.day.names) for fault in faults[:FAULTS_LISTED]]
    if len(faults) > FAULTS_LISTED:
        sentences.append(_("and {count} more", count=len(faults) - FAULTS_LISTED))
    advice = _(
        "If it were allowed it would cost {cost}, against {before}. Undo, move someone else, or re-solve. "
        "Until then the other pages keep the last valid plan.",
        cost=rupiah(outcome.figures.total),
        before=rupiah((before or outcome).figures.total),
    )
    listed = "\n".join(f"- {literal(sentence)}" for sentence in sentences)
    st.error(f"**{literal(lead)}**\n\n{listed}\n\n{literal(advice)}", icon=":material/error:")


def _show_actions(draft: Draft, ready: bool) -> None:
    work = workspace()
    locks = lock_count(draft.locks if work.state.broken else work.state.project.locks)
    around = locks
    if draft.outcome.is_period:  # Its locks are on dates, and have a list of their own.
        locks, around = 0, any(home.locked_on for home in draft.outcome.day.residents.values())
    with st.container(horizontal=True):
        label = _("Re-solve around the locks") if around else _("Re-solve")
        solve_and_undo(label, ready)
        if locks and st.button(
            ngettext("Release {count} lock", "Release {count} locks", locks), disabled=not ready, key="adjust_release"
        ):
            work.apply(actions.release_locks)
            st.rerun()
