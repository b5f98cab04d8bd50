"""Widgets that show the workspace's value and write their changes back, so that the workspace alone holds it."""

from collections import Counter
from collections.abc import Callable, Mapping
from typing import Any

import streamlit as st

from dashboard.views.backlog import awaited
from dashboard.views.state import change_settings, workspace
from dashboard.views.text import show_error
from solver.messages import InputError


def synced(name: str, value: Any, apply: Callable[[Any], object], variant: str = "") -> dict[str, Any]:
    """Keywords for a widget. If `apply` refuses a change, the widget springs back and `show_refusal` says why."""
    # A widget that is out of step is replaced by a new one. A value set through session state can be missed by the
    # browser, or come back later as if the user had chosen it.
    renewals: Counter[str] = st.session_state.setdefault("renewals", Counter())
    value = awaited(workspace()).get(name, value)
    shown = st.session_state.get(f"{name}_{renewals[name]}{variant}", value)
    renewals[name] += shown != value
    key = f"{name}_{renewals[name]}{variant}"

    def changed() -> None:
        nonlocal value
        # Streamlit may also call this for a widget that has just left the page, with the value that it had.
        if st.session_state.get(key, value) == value:
            return
        work, value = workspace(), st.session_state[key]
        values, job = awaited(work), work.backlog.job
        attempt(apply, value)
        if work.backlog.job not in (None, job):
            values[name] = value

    return {"key": key, "value": value, "on_change": changed}


def attempt(change: Callable[..., object], *args: Any) -> None:
    """For a callback, whose error would be shown as a traceback. `show_refusal` shows it instead."""
    try:
        change(*args)
    except InputError as error:
        st.session_state.refusal = error.message, workspace().scenario, workspace().backlog.job


def choice(name: str, labels: Mapping[Any, str], value: Any, apply: Callable[[Any], object]) -> dict[str, Any]:
    """As `synced`, for a radio or a select box whose options have these labels."""
    # The browser answers with a label. Once the labels change, an old one would be taken for the user's choice.
    keywords = synced(name, value, apply, f"_{hash(tuple(labels.values()))}")
    del keywords["value"]
    return {**keywords, "options": list(labels), "index": list(labels).index(value), "format_func": labels.get}


def setting(name: str, shown: Any) -> dict[str, Any]:
    """Keywords for a widget that shows and sets one of the scenario's settings."""
    return synced(f"setting_{name}", shown, lambda value: change_settings(**{name: value}))


def show_refusal() -> None:
    """The last refused change, until some change succeeds."""
    message, scenario, job = st.session_state.get("refusal", (None, None, None))
    if scenario is workspace().scenario and job is workspace().backlog.job:
        show_error(message)
    else:
        st.session_state.pop("refusal", None)
