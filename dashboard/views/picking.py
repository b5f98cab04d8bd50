"""Choices that a tab remembers under a name, through changes of page, language and labels."""

from collections.abc import Mapping
from typing import Any

import streamlit as st

from dashboard.views.synced_widgets import synced


def pick(label: str, name: str, labels: Mapping[Any, str], default: Any = None, **keywords: Any) -> Any:
    """A select box. Setting `st.session_state[name]` changes its choice; one that is gone gives way to `default`."""
    value, binding = _binding(name, labels, default)
    index = None if value is None else list(labels).index(value)
    st.selectbox(label, list(labels), index, labels.__getitem__, **binding, **keywords)
    return value


def pick_button(widget: Any, label: str, name: str, labels: Mapping[Any, str], **keywords: Any) -> Any:
    """The same with `st.pills` or `st.segmented_control`. The first option is the default."""
    value, binding = _binding(name, labels, next(iter(labels)))
    widget(label, list(labels), default=value, format_func=labels.__getitem__, required=True, **binding, **keywords)
    return value


def _binding(name: str, labels: Mapping[Any, str], default: Any) -> tuple[Any, dict[str, Any]]:
    value = st.session_state.get(name)
    value = value if value in labels else default
    binding = synced(name, value, lambda new: st.session_state.update({name: new}), f"_{hash(tuple(labels.values()))}")
    del binding["value"]
    return value, binding
