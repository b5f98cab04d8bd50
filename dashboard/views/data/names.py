"""The names that addresses are matched against: which are loaded, and a file of areas."""

import streamlit as st

from dashboard.views.state import workspace
from dashboard.views.text import literal, refusals
from geodata import store
from geodata.changes import with_areas
from geodata.folder import printable
from geodata.gazetteer import Gazetteer
from geodata.reading import limits
from geodata.reading.areas import read_areas
from geodata.scenario import Scenario
from jemput.language import _, ngettext
from jemput.workspace import actions


def has_names(scenario: Scenario) -> bool:
    return bool(scenario.areas or (scenario.streets and scenario.streets.names))


def summary(scenario: Scenario) -> str:
    if not has_names(scenario):
        return _("No names of streets or areas are loaded.")
    counts = _counts(scenario.areas, scenario.streets.names if scenario.streets else None)
    return _("Addresses are matched against {names}.", names=counts)


def render_areas() -> None:
    work = workspace()
    areas = work.scenario.areas
    st.subheader(_("Areas"), anchor=False)
    if areas:
        origin = _("From {file}.", file=areas.name) if areas.name else ""
        st.caption(literal(f"{origin} {_counts(areas)}."))
    else:
        st.caption(_("Outlines of wards (kelurahan or desa) help to place addresses. Fetched streets bring their own."))
    file = st.file_uploader(
        _("Load a file of areas: GeoJSON, KML, GeoPackage or a zipped Shapefile"),
        key=f"areas_file_{st.session_state.setdefault('area_files', 0)}",
        max_upload_size=limits.FILE_BYTES // limits.MEGABYTE,
    )
    with refusals():
        if file:
            with st.spinner(_("Reading the file…")):
                loaded = read_areas(file.getvalue(), name=printable(file.name))
            st.session_state.area_files += 1
            _use(loaded)
        if not areas:
            return
        with st.container(horizontal=True):
            if areas != store.stored_areas() and st.button(_("Keep for new projects"), icon=":material/save:"):
                store.store_areas(areas)
                st.rerun()
            if st.button(_("Remove the areas"), icon=":material/delete:"):
                _use(None)


def _use(areas: Gazetteer | None) -> None:
    workspace().apply(actions.change_scenario, with_areas(workspace().scenario, areas))
    st.rerun()


def _counts(*gazetteers: Gazetteer | None) -> str:
    """A street is mapped in many pieces, so names are counted."""
    kinds = [kind for kind, _name in {(f.kind, f.names[0]) for one in gazetteers if one for f in one.features}]
    streets, wards = kinds.count("street"), kinds.count("ward")
    others = len(kinds) - streets - wards
    parts = [
        streets and ngettext("{count} street", "{count} streets", streets),
        wards and ngettext("{count} ward", "{count} wards", wards),
        others and ngettext("{count} other place", "{count} other places", others),
    ]
    return ", ".join(part for part in parts if part)
