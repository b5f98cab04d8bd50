"""The dashboard: `streamlit run dashboard/app.py`, or `jemput`."""

from collections.abc import Callable
from importlib import import_module
from importlib.util import find_spec

import streamlit as st

from dashboard.language import _
from dashboard.views import frame
from dashboard.views.plan import page as plan
from dashboard.views.state import workspace
from dashboard.views.text import refusals


def _mounted(module: str, function: str = "render") -> Callable[[], None]:
    def call() -> None:
        try:
            found = find_spec(f"dashboard.views.{module}")
        except ModuleNotFoundError:
            found = None
        if found:
            getattr(import_module(f"dashboard.views.{module}"), function)()

    return call


def save_and_export() -> None:
    _mounted("exports")()
    _mounted("projects")()


def pages() -> dict[str, st.Page]:
    listed = {
        "plan": (plan.render, _("Plan"), "map"),
        "data": (_mounted("data.page"), _("Data"), "table"),
        "whatif": (_mounted("whatif"), _("What if"), "monitoring"),
        "compare": (_mounted("compare"), _("Compare"), "compare_arrows"),
        "network": (_mounted("network"), _("Network"), "hub"),
        "adjust": (_mounted("adjust"), _("Adjust"), "edit_location_alt"),
        "export": (save_and_export, _("Save and export"), "download"),
    }
    return {
        path: st.Page(render, title=title, icon=f":material/{icon}:", url_path=path, default=path == "plan")
        for path, (render, title, icon) in listed.items()
    }


def main() -> None:
    frame.dress()
    st.session_state.pages = pages()
    page = st.navigation(list(st.session_state.pages.values()), position="top")
    with refusals():
        work = workspace()
        status = st.container(key="search_status")
        with st.container(key="slot_saved"), refusals():
            _mounted("projects", "keep_saved")()
        drawn = work.version
        with st.container(), refusals():
            page.run()
        with status:
            frame.watch_search(work, drawn)


main()
