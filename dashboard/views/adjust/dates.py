"""In a period: moving a resident to other dates, and the list of those who are locked to theirs."""

from collections.abc import Mapping
from functools import partial

import streamlit as st

from dashboard.views.picking import pick
from dashboard.views.text import literal
from jemput.language import _, ngettext, say
from jemput.language.labels import dates_label
from jemput.planning.outcome import Outcome
from jemput.planning.usual_days import as_dates, usual_dates
from jemput.planning.workable import workable_dates
from jemput.workspace import period_actions
from jemput.workspace.state import Action


def show_dates(outcome: Outcome, key: str, ready: bool) -> Action | None:
    day, now = outcome.day, outcome.dates_served.get(key, ())
    home, locked = day.residents[key], as_dates(day.residents[key].locked_on)
    st.markdown(literal(_whereabouts(outcome, key)))
    if (usual := usual_dates(home, day.dates)) and usual != now:
        st.caption(literal(_("Usual dates: {dates}.", dates=dates_label(usual))))
    if not (choices := {dates: dates_label(dates) for dates in workable_dates(day, key)}):
        st.caption(_("No dates of this period can work for them."))
        return None
    dates = pick(_("Move to"), f"adjust_dates_{key}", choices, now or None, placeholder=_("Choose the dates"))
    with st.container(horizontal=True):
        label = _("Lock these dates") if dates == now else _("Move and lock")
        if st.button(label, icon=":material/lock:", disabled=not ready or dates in (None, locked), key="lock_dates"):
            st.session_state.pop(f"adjust_dates_{key}", None)
            return partial(period_actions.lock_to_dates, resident=home.id, dates=dates)
        if locked and st.button(_("Release"), icon=":material/lock_open:", disabled=not ready, key="release_dates"):
            return partial(period_actions.release_dates, residents=[home.id])
    return None


def _whereabouts(outcome: Outcome, key: str) -> str:
    plan, names = outcome.plan, outcome.day.names
    if key not in outcome.dates_served:
        reason = next(each.reason for each in outcome.unserved if each.resident == key)
        return _("Not served: {reason}", reason=say(reason, names))
    dates = dates_label(outcome.dates_served[key])
    if key in plan.dropoffs:
        return _("Delivers to {bank} on {dates}.", bank=names[plan.dropoffs[key]], dates=dates)
    bank = next(route.bank for route in plan.routes if key in route.stops)
    return _("Collected by {bank} on {dates}.", bank=names[bank], dates=dates)


def show_locked(outcome: Outcome, labels: Mapping[str, str], ready: bool) -> Action | None:
    """`labels` name the residents in play."""
    locked = {key: home for key, home in outcome.day.residents.items() if home.locked_on}
    if not locked:
        return None
    action: Action | None = None
    with st.container(border=True, key="locked_dates"):
        st.markdown("**" + ngettext("{count} resident is locked", "{count} residents are locked", len(locked)) + "**")
        with st.container(height=260 if len(locked) > 5 else "content", border=False, gap="xsmall"):
            for row, (key, home) in enumerate(locked.items()):
                with st.container(horizontal=True, wrap=False, vertical_alignment="center"):
                    st.markdown(f"{literal(labels[key])}  \n:small[{_lock_label(outcome, key)}]", width="stretch")
                    if st.button(_("Release"), disabled=not ready, key=f"release_dates_{row}"):
                        action = partial(period_actions.release_dates, residents=[home.id])
        if len(locked) > 1 and st.button(_("Release all"), icon=":material/lock_open:", disabled=not ready):
            action = partial(period_actions.release_dates, residents=[home.id for home in locked.values()])
    return action


def _lock_label(outcome: Outcome, key: str) -> str:
    dates, now = as_dates(outcome.day.residents[key].locked_on), outcome.dates_served.get(key)
    if now is None:
        return literal(_("{dates}: not served", dates=dates_label(dates)))
    if set(dates).isdisjoint(now):
        return literal(_("{dates}: set aside, as these cannot work", dates=dates_label(dates)))
    return literal(dates_label(now))
