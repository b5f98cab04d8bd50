"""A green panel that suggests the next step, with the button that takes it."""

from collections.abc import Callable

import streamlit as st

from dashboard.views.text import literal


def offer(text: str, label: str, icon: str, *, key: str, on_click: Callable[[], None] | None = None) -> bool:
    """Whether the button was pressed."""
    with st.container(horizontal=True, vertical_alignment="center", key="suggestion"):
        st.info(literal(text), icon=f":material/{icon}:")
        return st.button(label, type="primary", key=key, on_click=on_click)
