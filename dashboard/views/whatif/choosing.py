"""The controls that say which study to run."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

import streamlit as st

from dashboard.views.picking import pick, pick_button
from geodata.in_play import open_banks
from geodata.scenario import Scenario
from geodata.vehicles import ASSUMED_UNLOAD_TIME
from jemput.language import _
from jemput.language.labels import by_fleet, service_label, vehicle_label
from jemput.planning.effort import Effort
from jemput.planning.locks import lock_count
from jemput.studies.axes import VEHICLE_FIELDS, Value, evenly, mixes, subject_of, vehicle_of
from jemput.studies.study import Study, table_6, table_7, vary
from jemput.workspace.workspace import Workspace
from solver.problem import SERVICES

GRID = "grid"
FIELD_WIDTH, SECONDS_WIDTH = 150, 200
MOST_POINTS, MOST_ON_A_SIDE = 40, 8


def choose_study(work: Workspace) -> tuple[Study, Effort] | None:
    """The study to start, in the run after its button was pressed."""
    subjects = {
        "beta": _("β, pay for weight"),
        "gamma": _("γ, pay for distance"),
        GRID: "γ × β",
        "range": _("Range"),
        "bank-count": _("Number of banks"),
        "mix": _("Resident mix"),
        "trips": _("Trips a day"),
        "load": by_fleet(work.scenario.settings.vehicles, _("Cart load"), _("Vehicle load")),
        "co2-price": _("Price of CO₂"),
    }
    subject = pick_button(st.pills, _("What to vary"), "whatif_subject", subjects)
    with st.container(horizontal=True, vertical_alignment="bottom"):
        series = _series(subject, work.scenario)
        scenario = _with_unloading(work.scenario, *series) if subject == "trips" else work.scenario
        seconds = st.number_input(
            _("Seconds a point"),
            1,
            600,
            None,
            key="whatif_seconds",
            placeholder=_("Until settled"),
            help=_("Leave it empty to search until the answer has settled. A short time gives a provisional one."),
            width=SECONDS_WIDTH,
        )
        run = st.button(_("Run the sweep"), type="primary", icon=":material/play_arrow:")
    if subject == "mix" and any(home.service for home in work.scenario.residents):
        st.caption(_("Each point gives every resident a type anew, whatever type they have now."))
    if lock_count(work.state.project.locks):
        st.caption(_("A sweep plans freely: it does not follow the locks."))
    effort = Effort(seconds=seconds)
    with st.container(horizontal=True, vertical_alignment="center", gap="xsmall"):
        st.caption(_("Or the paper's case study, on your data:"), width="content")
        sixth = st.button(
            _("Table 6: banks and pay"),
            help=_("More and fewer banks, and each rate of pay a quarter up and down, as in Yu et al. (2024)."),
        )
        seventh = st.button(
            _("Table 7: resident mixes"),
            help=_("The five mixes of Yu et al. (2024). In the first, everyone is collected from."),
        )
    if run:
        return vary(scenario, series), effort
    if sixth or seventh:
        return (table_6 if sixth else table_7)(work.scenario), effort
    return None


def _series(subject: str, scenario: Scenario) -> Mapping[str, Sequence[Value]]:
    if subject == GRID:
        ends = {axis: _ends(axis, scenario, GRID, symbol) for axis, symbol in (("gamma", "γ"), ("beta", "β"))}
        count = _count(_("Points a side"), MOST_ON_A_SIDE, 4, GRID)
        return {axis: evenly(axis, *span, count) for axis, span in ends.items()}
    if subject == "mix":
        kinds = {service: service_label(service) for service in SERVICES}
        varied = pick(_("Share of"), "whatif_type", kinds, "pickup", width=FIELD_WIDTH)
        percents = evenly(subject, *_ends(subject, scenario, subject), _count(_("Points"), MOST_POINTS, 6, subject))
        return {subject: mixes(scenario.settings.mix, SERVICES.index(varied), percents)}
    axis = _vehicle_axis(subject, scenario) if subject in VEHICLE_FIELDS else subject
    ends_asked = _ends(axis, scenario, subject)
    count = MOST_POINTS if subject == "trips" else _count(_("Points"), MOST_POINTS, 10, subject)
    return {axis: evenly(axis, *ends_asked, count)}


def _vehicle_axis(subject: str, scenario: Scenario) -> str:
    axes = {f"{kind.id}.{subject}": vehicle_label(kind.id) for kind in scenario.settings.vehicles}
    if len(axes) < 2:
        return subject
    axes = {subject: _("Every type"), **axes} if subject == "trips" else axes
    return pick(_("Vehicle type"), f"whatif_vehicle_{subject}", axes, next(iter(axes)), width=FIELD_WIDTH)


def _with_unloading(scenario: Scenario, axis: str) -> Scenario:
    """Asks for the time to unload where a type has none, as further trips would otherwise look too good."""
    kinds = scenario.settings.vehicles
    lacking = [kind for kind in kinds if not kind.unload_time and vehicle_of(axis) in ("", kind.id)]
    if not lacking:
        return scenario
    hint = _("Spent at the bank between two trips. The suggested time is assumed.")
    minutes = st.number_input(
        _("Unloading (min)"), 0, 600, ASSUMED_UNLOAD_TIME, 5, key="whatif_unloading", help=hint, width=FIELD_WIDTH
    )
    vehicles = tuple(replace(kind, unload_time=minutes) if kind in lacking else kind for kind in kinds)
    return replace(scenario, settings=replace(scenario.settings, vehicles=vehicles))


def _count(label: str, most: int, usual: int, subject: str) -> int:
    return st.number_input(label, 2, most, usual, key=f"whatif_count_{subject}", width=FIELD_WIDTH)


def _ends(axis: str, scenario: Scenario, subject: str, symbol: str = "") -> tuple[float, float]:
    banks = min(len(open_banks(scenario)), 100)
    loads = (kind.capacity for kind in scenario.settings.vehicles if vehicle_of(axis) in ("", kind.id))
    fifth = min(max(round(next(loads, 0) / 5), 1), 10**6)  # The usual points then include today's load.
    # Unit, least, most, step, and the usual first and last value.
    unit, least, most, step, *usual = {
        "gamma": ("Rp/km", 0, 10**7, 100, 200, 2000),
        "beta": ("Rp/kg", 0, 10**7, 100, 100, 1000),
        "range": ("km", 0.0, 100.0, 0.1, 0.2, 2.0),
        "bank-count": (_("banks"), 1, len(open_banks(scenario)), 1, max(1, banks - 9 * max(1, banks // 10)), banks),
        "mix": ("%", 0, 100, 10, 0, 100),
        "co2-price": ("Rp/kg", 0, 10**7, 1000, 0, 90_000),
        "trips": (_("trips"), 1, MOST_POINTS, 1, 1, 4),
        "load": ("kg", 1, 10**7, 10, fifth, 10 * fifth),
    }[subject_of(axis)]
    labels = _("From ({unit})", unit=unit), _("To ({unit})", unit=unit)
    if symbol:
        labels = _("{name} from ({unit})", name=symbol, unit=unit), _("{name} to ({unit})", name=symbol, unit=unit)
    first, last = (
        st.number_input(label, least, most, value, step, key=f"whatif_{subject}_{axis}_{end}_{most}", width=FIELD_WIDTH)
        for end, (label, value) in enumerate(zip(labels, usual, strict=True))
    )
    return min(first, last), max(first, last)
