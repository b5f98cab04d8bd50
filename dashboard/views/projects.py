"""Saving and opening projects, and going on from work that was saved automatically."""

from functools import partial

import streamlit as st

from dashboard.views.state import workspace
from dashboard.views.text import literal, refusals
from jemput.language import _, clock, ngettext, number, rupiah, say
from jemput.projects.file import MOST_BYTES, SUFFIX, open_project, project_bytes, read_project
from jemput.projects.project import Project
from jemput.workspace.autosave import Autosave, Saved, forget, saved_work
from solver.messages import InputError

MOST_OFFERED = 5


def keep_saved() -> None:
    """Save this tab's work if it has changed. Until it has, offer to go on from earlier work."""
    work = workspace()
    if work.touched or work.kept:
        st.session_state.offers = []
        _save()
    elif "offers" not in st.session_state:
        st.session_state.offers = saved_work(most=MOST_OFFERED)
    if st.session_state.offers:
        _offer(st.session_state.offers)


def render() -> None:
    work = workspace()
    st.subheader(_("Project"), anchor=False)
    saving, opening = st.columns(2, border=True)
    with saving:
        st.write(_("One file holds the banks, residents, streets, settings, locks, kept scenarios and plans."))
        st.download_button(
            _("Save the project"),
            partial(project_bytes, work.project()),
            file_name=f"project{SUFFIX}",
            mime="application/octet-stream",
            icon=":material/save:",
            on_click="ignore",
            key="save_project",
        )
        if work.busy:
            st.caption(_("The day is still being planned. Wait for the plan if you want it saved too."))
    with opening, refusals():
        _open_upload()
    if earlier := saved_work(other_than=_autosave().path):
        with st.expander(_("Work saved automatically")), refusals():
            _choose_and_go_on(earlier, "earlier")
            if st.button(_("Delete all of these"), icon=":material/delete:", key="forget_saved"):
                forget(other_than=_autosave().path)
                st.session_state.offers = []
                st.rerun()


def _autosave() -> Autosave:
    if "autosave" not in st.session_state:
        st.session_state.autosave = Autosave()
    return st.session_state.autosave


def _save() -> None:
    try:
        _autosave().save(workspace().project())
    except (InputError, OSError) as error:
        cause = say(error.message) if isinstance(error, InputError) else error.strerror
        text = _("Your work cannot be saved automatically ({cause}). Save it as a project file.", cause=cause)
        st.warning(literal(text), icon=":material/warning:")


def _open_upload() -> None:
    opened = st.session_state.get("projects_opened", 0)
    if upload := st.file_uploader(
        _("Open a project"), key=f"project_file_{opened}", max_upload_size=MOST_BYTES // 2**20
    ):
        project = open_project(upload.name, upload.getvalue())
        try:
            _open(project)
        except InputError as error:
            raise error.within(upload.name) from None
        st.session_state.projects_opened, st.session_state.project_name = opened + 1, upload.name
        st.rerun()
    if name := st.session_state.get("project_name"):
        st.caption(literal(_("Opened {file}.", file=name)))


def _open(project: Project) -> None:
    """The work that it replaces stays in the data folder, as this tab goes on in a new file."""
    workspace().open(project)
    st.session_state.autosave = Autosave()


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
            _open(read_project(by_label[chosen].path))
            st.rerun()


def _described(saved: Saved) -> str:
    about, when = saved.about, saved.when
    settings = about.settings
    parts = [f"{when:%Y-%m-%d} {clock(60 * when.hour + when.minute)}"]
    parts += [source.name for source in (about.bank_source, about.resident_source) if source.name]
    if settings.bank_count is not None:
        parts.append(ngettext("{count} bank", "{count} banks", settings.bank_count))
    if settings.resident_count is not None:
        parts.append(ngettext("{count} resident", "{count} residents", settings.resident_count))
    parts += [f"γ {rupiah(settings.gamma)}", f"β {rupiah(settings.beta)}", f"{number(settings.range, 2)} km"]
    if about.kept:
        parts.append(ngettext("{count} kept scenario", "{count} kept scenarios", about.kept))
    return " · ".join(parts)
