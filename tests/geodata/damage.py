"""Hypothesis strategies that spoil one part of a sound file."""

import copy

from hypothesis import strategies as st

ODD_VALUES = st.one_of(
    st.sampled_from([None, True, "", "\ud800", [], {}, [[]], {"a": 1}, -1, 0, 1, 2**63 - 1, -(2**63), 10**400]),
    st.integers(),
    st.floats(),
    st.text(max_size=4),
)


@st.composite
def damaged_json(draw, document):
    document = copy.deepcopy(document)
    parent = document
    while True:
        key = draw(st.sampled_from(list(parent) if isinstance(parent, dict) else range(len(parent))))
        if not (isinstance(parent[key], dict | list) and parent[key] and draw(st.integers(0, 5))):
            break
        parent = parent[key]
    if draw(st.integers(0, 4)):
        parent[key] = draw(ODD_VALUES)
    else:
        del parent[key]
    return document


@st.composite
def damaged_bytes(draw, content):
    start, patch = draw(st.integers(0, len(content))), draw(st.binary(max_size=4))
    return content[:start] + patch + content[start + draw(st.sampled_from([len(patch), 0, 20, len(content)])) :]
