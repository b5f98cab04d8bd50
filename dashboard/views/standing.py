"""How far a plan is from being final, in a word and in a sentence."""

from typing import Literal

import streamlit as st

from jemput.language import _
from jemput.planning.outcome import Outcome
from jemput.workspace.state import Standing, State
from jemput.workspace.workspace import Workspace

Colour = Literal["gray", "blue", "green", "orange"]


def standing_of(outcome: Outcome) -> Standing:
    """For a plan that no search is working on."""
    return "proven" if outcome.plan.status == "optimal" else "settled" if outcome.settled else "unsettled"


def standing_in(work: Workspace, state: State) -> Standing:
    if state.standing != "improving":
        return state.standing
    return "unsettled" if work.error else "waiting" if work.waiting else "improving"


def show_standing(standing: Standing) -> None:
    label, icon, colour, meaning = _words(standing)
    st.badge(label, icon=f":material/{icon}:", color=colour, help=meaning)


def _words(standing: Standing) -> tuple[str, str, Colour, str]:
    go_on = _("A longer search may find a better plan. Press Improve on the Plan page to go on.")
    words: dict[Standing, tuple[str, str, Colour, str]] = {
        "planning": (_("Planning"), "schedule", "gray", _("The plan for things as they now stand is on its way.")),
        "improving": (
            _("Still improving"),
            "autorenew",
            "blue",
            _("The search goes on by itself, and brings in each better plan that it finds."),
        ),
        "waiting": (
            _("Not settled: waiting"),
            "hourglass_top",
            "orange",
            _("The search goes on once the work on the What if, Compare or Network page has ended."),
        ),
        "proven": (
            _("Proven the best"),
            "verified",
            "green",
            _("Proven: no plan serves more residents, or as many for less."),
        ),
        "settled": (
            _("Settled"),
            "check_circle",
            "green",
            _("The search went on until it had long found nothing better. That is no proof that nothing is."),
        ),
        "stopped": (_("Not settled: stopped"), "pause_circle", "orange", go_on),
        "capped": (_("Not settled: out of time"), "hourglass_bottom", "orange", go_on),
        "by_hand": (_("Not settled: edited by hand"), "edit", "orange", go_on),
        "unsettled": (_("Not settled"), "pending", "orange", _("A longer search may find a better plan.")),
    }
    return words[standing]
