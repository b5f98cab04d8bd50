"""Holding the plan still while an edit is being prepared, although a search may have found a better one since."""

from dataclasses import dataclass

import streamlit as st

from dashboard.views.watching import visit
from jemput.planning.outcome import Outcome
from jemput.workspace.workspace import Workspace


@dataclass(frozen=True)
class _Shown:
    outcome: Outcome | None
    turn: int
    held: bool


def outcome_under_edit(work: Workspace) -> Outcome | None:
    """The current outcome until the user touches this page. From then on, the one that they saw when they did."""
    turn, current = work.turn, work.current
    last: _Shown | None = st.session_state.get("adjust_shown")
    shown = _Shown(current, turn, held=False)
    if last is not None and last.outcome is not None and last.turn == turn and not visit().first_run:
        held = last.held or not visit().refreshing
        # The same plan may since have settled.
        stays = held and current is not None and current.plan != last.outcome.plan
        shown = _Shown(last.outcome if stays else current, turn, held)
    st.session_state.adjust_shown = shown
    return shown.outcome


def let_go() -> None:
    st.session_state.pop("adjust_shown", None)
