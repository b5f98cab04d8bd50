"""Saving and opening projects, and going on from work that was saved automatically."""

from functools import partial

import streamlit as st

from dashboard.views.state import workspace
from dashboard.views.text import literal, refusals
from geodata.period.numbering import Period
from jemput.language import _, clock, ngettext, number, rupiah
from jemput.language.labels import period_label
from jemput.projects.file import MOST_BYTES, SUFFIX, project_bytes, project_from_bytes, read_project
from jemput.workspace import actions
from jemput.workspace.autosave import Saved, forget, saved_work
from solver.messages import InputError

MOST_OFFERED = 5


def show_saving() -> None:
    """Say if the work could not be saved. Until it has changed, offer to go on from earlier work."""
    work = workspace()
    if cause := work.save_failure:
        text = _("Your work cannot be saved automatically ({cause}). Save it as a project file.", cause=cause)
        st.warning(literal(text), icon=":material/warning:")
    if work.state.touched:
        st.session_state.offers = []
    elif "offers" not in st.session_state:
        st.session_state.offers = saved_work(most=MOST_OFFERED)
    if st.session_state.offers:
        _offer(st.session_state.offers)


def render() -> None:
    work = workspace()
    st.subheader(_("Project"), anchor="project")
    saving, opening = st.columns(2, border=True)
    with saving:
        st.write(_("One file holds the banks, residents, streets, settings, locks, kept scenarios and plans."))
        st.download_button(
            _("Save the project"),
            partial(project_bytes, work.state.project),
            file_name=f"project-{work.day.dates[0]}{SUFFIX}" if work.day.dates else f"project{SUFFIX}",
            mime="application/octet-stream",
            icon=":material/save:",
            on_click="ignore",
            key="save_project",
        )
        if work.planning:
            st.caption(_("The search is still running. Wait for the plan if you want it saved too."))
    with opening, refusals():
        _open_upload()
    if earlier := saved_work(other_than=work.autosave.path):
        with st.expander(_("Work saved automatically")), refusals():
            _choose_and_go_on(earlier, "earlier")
            with st.popover(_("Delete all of these"), icon=":material/delete:"):
                st.write(_("This deletes all the earlier work in this list, and cannot be undone."))
                if st.button(_("Delete"), key="forget_saved"):
                    forget(other_than=work.autosave.path)
                    st.session_state.offers = []
                    st.rerun()


def _open_upload() -> None:
    opened = st.session_state.get("projects_opened", 0)
    if upload := st.file_uploader(
        _("Open a project"), key=f"project_file_{opened}", max_upload_size=MOST_BYTES // 2**20
    ):
        project = project_from_bytes(upload.name, upload.getvalue())
        turn = workspace().state.projects_opened + 1
        try:
            workspace().apply(actions.open_project, project)
        except InputError as error:
            raise error.within(upload.name) from None
        st.session_state.projects_opened, st.session_state.project_name = opened + 1, (upload.name, turn)
        st.rerun()
    name, turn = st.session_state.get("project_name", ("", None))
    if turn == workspace().state.projects_opened:  # A crowd's project first waits for its distances.
        st.caption(literal(_("Opened {file}.", file=name)))


def _offer(offers: list[Saved]) -> None:
    with st.container(border=True, horizontal=True, vertical_alignment="center"):
        st.markdown(":material/history: " + _("Go on from your earlier work?"), width="content")
        _choose_and_go_on(offers, "offer")
        if st.button(_("Not now"), key="dismiss_offer"):
            st.session_state.offers = []
            st.rerun()


def _choose_and_go_on(saved: list[Saved], key: str) -> None:
    # The browser sends back a label, so labels must differ, and a list that has changed needs a new widget.
    by_label = {f"{position}. {_described(each)}": each for position, each in enumerate(saved, 1)}
    widget = f"{key}_work_{hash(tuple(by_label))}"
    chosen = st.selectbox(_("Earlier work"), list(by_label), label_visibility="collapsed", key=widget)
    if st.button(_("Go on"), type="primary", key=f"{key}_go_on"):
        with refusals():
            workspace().apply(actions.open_project, read_project(by_label[chosen].path))
            st.rerun()


def _described(saved: Saved) -> str:
    about, when = saved.about, saved.when
    settings = about.settings
    parts = [f"{when:%Y-%m-%d} {clock(60 * when.hour + when.minute)}"]
    parts += [source.name for source in (about.bank_source, about.resident_source) if source.name]
    if dates := Period.of(settings).dates:
        parts.append(period_label(dates))
    if settings.bank_count is not None:
        parts.append(ngettext("{count} bank", "{count} banks", settings.bank_count))
    if settings.resident_count is not None:
        parts.append(ngettext("{count} resident", "{count} residents", settings.resident_count))
    parts += [f"γ {rupiah(settings.gamma)}", f"β {rupiah(settings.beta)}", f"{number(settings.range, 2)} km"]
    if about.kept:
        parts.append(ngettext("{count} kept scenario", "{count} kept scenarios", about.kept))
    return " · ".join(parts)
