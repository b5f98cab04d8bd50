"""The two buttons that stand above every kind of edit."""

import streamlit as st

from dashboard.views.state import workspace
from jemput.language import _
from jemput.workspace import actions


def solve_and_undo(label: str, ready: bool) -> None:
    work = workspace()
    if st.button(label, type="primary", icon=":material/refresh:", disabled=not ready, key="adjust_solve"):
        work.apply(actions.solve_again)
        st.rerun()
    if st.button(_("Undo"), icon=":material/undo:", disabled=not work.state.can_undo, key="adjust_undo"):
        work.apply(actions.undo)
        st.rerun()
