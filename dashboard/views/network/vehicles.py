"""Tables of the vehicle types and of each bank's fleet, and the price on CO₂."""

from typing import Any

import pandas as pd
import streamlit as st
from streamlit import column_config as columns

from dashboard.views.figures import show_plan_figures
from dashboard.views.state import change_settings, go_to, show_search_error, workspace
from dashboard.views.text import refusals
from geodata.fleets import fleet_of
from geodata.identity import Renames
from geodata.scenario import Scenario
from jemput.language import _
from jemput.language.labels import vehicle_label
from jemput.workspace import actions
from jemput.workspace.vehicle_tables import suggested_rows, vehicle_rows, with_bank_terms, with_vehicles


def show_vehicles() -> None:
    work = workspace()
    with st.container():
        show_plan_figures(work, work.state.outcome, key="network")
        show_search_error()
    for section in (_types, _fleets, _co2_price):
        with st.container(), refusals():
            section(work.scenario)


def _fresh(name: str) -> str:
    """A key that changes with the scenario, since a table would otherwise replay its old edits on the new rows."""
    scenario = workspace().scenario
    seen, edition = st.session_state.get("network_edition", (None, 0))
    if seen is not scenario:
        st.session_state.network_edition = scenario, (edition := edition + 1)
    return f"network_{name}_{edition}"


def _apply(scenario: Scenario, renames: Renames) -> None:
    if scenario != workspace().scenario:
        workspace().apply(actions.change_scenario, scenario, renames)
        st.rerun()


def _records(table: pd.DataFrame) -> list[dict[str, Any]]:
    return table.astype(object).where(table.notna(), None).to_dict("records")


def _types(scenario: Scenario) -> None:
    st.subheader(_("Vehicle types"), anchor=False)
    st.caption(_("Type in the last row to add one. An empty shift has no limit. The load is for each trip."))
    heads = {
        "capacity": _("Load (kg)"),
        "max_trips": _("Trips a day"),
        "unload_time": _("Unloading (min)"),
        "speed_kmh": _("Speed (km/h)"),
        "fixed_cost": _("Cost a day (Rp)"),
        "distance_cost": _("Cost a km (Rp)"),
        "shift": _("Shift (min)"),
        "co2": _("CO₂ (g/km)"),
    }
    frame = pd.DataFrame(vehicle_rows(scenario.settings), columns=["was", "id", *heads, "per_bank"])
    table = st.data_editor(
        frame.astype(dict.fromkeys(heads, float)),
        column_config={
            "was": None,
            "id": columns.TextColumn(_("Name"), max_chars=40),
            **{name: columns.NumberColumn(head, min_value=0, format="localized") for name, head in heads.items()},
            "max_trips": columns.NumberColumn(heads["max_trips"], min_value=1, step=1, default=1),
            "speed_kmh": columns.NumberColumn(
                heads["speed_kmh"], min_value=0, format="localized", default=scenario.settings.speed_kmh
            ),
            "per_bank": columns.NumberColumn(_("Usual number a bank"), min_value=0, step=1, default=1),
        },
        num_rows="dynamic",
        hide_index=True,
        placeholder="",
        key=_fresh("types"),
    )
    rows = _records(table)
    with st.container(horizontal=True):
        asked = st.button(_("Apply the vehicle types"), type="primary")
        for example in suggested_rows(scenario.settings):
            if all(vehicle_label(row["id"]) != example["id"] for row in rows) and st.button(
                _("Add a {vehicle}", vehicle=example["id"]), icon=":material/add:"
            ):
                rows, asked = [*rows, example], True
    st.caption(_("The speeds and other figures of the motorbike, pedal cart and truck are assumed. Put in your own."))
    if asked:
        _apply(*with_vehicles(scenario, rows))


def _fleets(scenario: Scenario) -> None:
    st.subheader(_("Each bank's fleet and opening cost"), anchor=False)
    st.caption(_("The banks in use. An empty opening cost is the usual one."))
    settings, in_use = scenario.settings, {site.id for site in workspace().day.banks.values()}
    sites = [site for site in scenario.banks if site.id in in_use]
    # Users name the types, so the columns are known by number.
    kinds = {f"kind{index}": vehicle.id for index, vehicle in enumerate(settings.vehicles)}
    rows = [
        {"name": site.name or site.id, **dict(zip(kinds, fleet_of(site, settings).values(), strict=True))}
        | {"cost": site.opening_cost}
        for site in sites
    ]
    table = st.data_editor(
        pd.DataFrame(rows).astype({"cost": float}),
        column_config={
            "name": columns.TextColumn(_("Bank"), disabled=True),
            **{
                column: columns.NumberColumn(vehicle_label(kind), min_value=0, step=1) for column, kind in kinds.items()
            },
            "cost": columns.NumberColumn(_("Opening cost (Rp a day)"), min_value=0, format="localized"),
        },
        hide_index=True,
        placeholder="",
        height=280 if len(rows) > 7 else "auto",
        key=_fresh("fleets"),
    )
    if st.button(_("Apply the fleets"), type="primary"):
        terms = {
            site.id: ({kind: row[column] for column, kind in kinds.items()}, row["cost"])
            for site, row in zip(sites, _records(table), strict=True)
        }
        _apply(with_bank_terms(scenario, terms), Renames())


def _co2_price(scenario: Scenario) -> None:
    st.subheader(_("Price of CO₂"), anchor=False)
    st.caption(_("It joins each vehicle's cost a km, so the search weighs emissions against money."))
    now = float(scenario.settings.co2_price)
    with st.container(horizontal=True, vertical_alignment="bottom"):
        price = st.number_input(_("Price of CO₂ (Rp/kg)"), 0.0, None, now, 1000.0, "%g", key=_fresh("co2"), width=220)
        sweep = st.button(_("Sweep cost against emissions"), icon=":material/monitoring:")
    if price != now:
        change_settings(co2_price=price)
        st.rerun()
    if sweep:
        st.session_state.whatif_subject = "co2-price"
        go_to("whatif")
