"""The dashboard: `streamlit run dashboard/app.py`, or `jemput`."""

from collections.abc import Callable
from importlib import import_module

import streamlit as st

from dashboard.views import page_setup, projects
from dashboard.views.state import show_notices, workspace
from dashboard.views.text import refusals
from dashboard.views.watching import begin_run, watch_search
from jemput.language import _

PAGES_WITHOUT_THE_PLAN = ("data", "whatif")


def pages() -> dict[str, st.Page]:
    """A page's code is loaded when it is first opened, so that the first map need not wait for all of it."""
    listed = {
        "plan": ("plan.page", _("Plan"), "map"),
        "data": ("data.page", _("Data"), "table"),
        "whatif": ("whatif", _("What if"), "monitoring"),
        "compare": ("compare", _("Compare"), "compare_arrows"),
        "network": ("network", _("Network"), "hub"),
        "adjust": ("adjust", _("Adjust"), "edit_location_alt"),
        "export": ("save_and_export", _("Save and export"), "download"),
    }
    return {
        path: st.Page(_renderer(view), title=title, icon=f":material/{icon}:", url_path=path, default=path == "plan")
        for path, (view, title, icon) in listed.items()
    }


def _renderer(view: str) -> Callable[[], None]:
    return lambda: import_module(f"dashboard.views.{view}").render()


def main() -> None:
    page_setup.set_up_page()
    st.session_state.pages = pages()
    page = st.navigation(list(st.session_state.pages.values()), position="top")
    status = st.container(key="search_status")
    saved = st.container(key="slot_saved")
    with refusals():
        work = workspace()
        turn, drawn = work.turn, work.state
        begin_run(page.url_path, work)
        with saved, refusals():
            projects.show_saving()
            show_notices()
        with st.container(), refusals():
            page.run()
        with status:
            watch_search(work, turn, drawn, shows_plan=page.url_path not in PAGES_WITHOUT_THE_PLAN)


main()
