"""The choice of search: Jemput's own, the paper's annealer with its parameters, or the exact one."""

from dataclasses import dataclass, field, replace
from typing import Any

import streamlit as st

from dashboard.views.state import workspace
from dashboard.views.synced_widgets import choice, synced
from dashboard.views.text import literal
from jemput.language import _, say
from jemput.language.labels import method_labels
from solver import InputError, Problem
from solver.methods import Method
from solver.paper.parameters import PaperParameters
from solver.paper.scope import require_in_scope


@dataclass(frozen=True)
class Chosen:
    """Held apart from the widgets, whose state is lost while another page shows."""

    method: Method = "anneal"
    seconds: int = 10
    paper: PaperParameters = field(default_factory=PaperParameters)


def choose_method() -> dict[str, Any]:
    """Keyword arguments for `solve`: none for the default search, which also stands in for one that refuses the day."""
    chosen = _chosen()
    with st.expander(_("Search method"), key="method"):
        picked = choice("method_name", method_labels(), chosen.method, lambda method: _choose(method=method))
        st.radio(_("Search method"), label_visibility="collapsed", **picked)
        st.caption(_description(chosen.method))
        if chosen.method == "anneal":
            return {}
        try:
            _require_able(chosen.method, workspace().day.problem)
        except InputError as error:
            st.warning(literal(_("Jemput's search is used instead. The reason: {cause}", cause=error.message)))
            return {}
        keywords: dict[str, Any] = {"method": chosen.method, "seconds": chosen.seconds, "iterations": None}
        limit = synced("method_seconds", chosen.seconds, lambda seconds: _choose(seconds=seconds))
        st.number_input(_("Time limit (s)"), min_value=1, max_value=3600, step=5, **limit)
        if chosen.method == "paper":
            keywords["paper"] = chosen.paper
            with st.expander(_("The paper's parameters"), key="paper_parameters"):
                _show_parameters(chosen.paper)
        if workspace().state.method == keywords:
            _show_verdict(chosen.method)
        return keywords


def _chosen() -> Chosen:
    return st.session_state.get("chosen_method", Chosen())


def _choose(**changes: Any) -> None:
    st.session_state.chosen_method = replace(_chosen(), **changes)


def _description(method: Method) -> str:
    return {
        "anneal": _("The best choice for planning: a good plan in seconds."),
        "paper": _("A copy of the method of Yu et al. (2024). It is slower, and its plans often cost more."),
        "exact": _("Proves a plan the best there is, for days of about 25 residents."),
    }[method]


def _require_able(method: Method, problem: Problem) -> None:
    if method == "paper":
        require_in_scope(problem)
    else:
        from solver.exact.instance import require_in_scope as require_exact  # Not at the top: it loads HiGHS.

        require_exact(problem)


def _show_parameters(parameters: PaperParameters) -> None:
    def ask(name: str, label: str, hint: str, **limits: Any) -> None:
        def apply(value: Any) -> None:
            given = getattr(PaperParameters(), name) if value is None else value
            _choose(paper=replace(_chosen().paper, **{name: given}))

        # Only a field that starts empty can be emptied again.
        keywords = synced(f"paper_{name}", getattr(parameters, name), apply)
        if getattr(PaperParameters(), name) is None:
            keywords |= {"value": None, "placeholder": _("Automatic")}
        st.number_input(label, help=hint, **limits, **keywords)

    real = {"min_value": 0.001, "max_value": 1e9, "step": 1.0, "format": "%g"}
    whole = {"min_value": 1, "max_value": 10**9}
    ask("t0", _("First temperature, T₀"), _("Automatic: 100, or 10 with only pick-ups and no fixed cost."), **real)
    ask("alpha", _("Cooling factor, α"), _("Published: 0.97."), **real | {"max_value": 0.999, "step": 0.01})
    ask("n_non_improving", _("Coolings without improvement"), _("So many in a row end a run. Published: 50."), **whole)
    ask("i_iter", _("Moves at each temperature"), _("Published: 6,000."), **whole, step=1000)
    ask("multiplier", _("Multiplier of those moves"), _("Automatic: the solution's length, if time allows."), **real)
    penalised = _(
        "Published: 1,000. Jemput charges it for each resident on an extra vehicle, and each unit of overload."
    )
    ask("rho", _("Penalty, ρ"), penalised, **real)
    ask("load_scale", _("Units of overload in a kg"), _("Automatic: 1,000, which counts grams."), **real)
    st.button(_("Restore the published values"), on_click=_choose, kwargs={"paper": PaperParameters()})


def _show_verdict(method: Method) -> None:
    """What the method says of the plan on show."""
    work = workspace()
    if (
        work.planning
        or work.improving
        or work.current is None
        or (run := work.current.plan.run) is None
        or run.method != method
    ):
        return
    if work.current.plan.status == "optimal":
        st.success(_("Proven: no plan serves more residents, or as many for less."))
    for note in run.notes:
        st.info(literal(say(note, work.day.names)))
