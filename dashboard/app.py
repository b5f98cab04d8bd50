"""The dashboard: `streamlit run dashboard/app.py`, or `jemput`."""

import streamlit as st

from dashboard.views import adjust, compare, exports, network, page_setup, projects, whatif
from dashboard.views.data import page as data
from dashboard.views.plan import page as plan
from dashboard.views.plan.period import offer_period
from dashboard.views.state import show_notices, workspace
from dashboard.views.text import heading, refusals
from dashboard.views.watching import begin_run, watch_search
from jemput.language import _

PAGES_WITHOUT_THE_PLAN = ("data", "whatif")


def save_and_export() -> None:
    heading(_("Save and export"), _("Take the plan to the street, or keep all of this work for another day."))
    with st.container(), refusals():
        exports.render()
    projects.render()


def pages() -> dict[str, st.Page]:
    listed = {
        "plan": (plan.render, _("Plan"), "map"),
        "data": (data.render, _("Data"), "table"),
        "whatif": (whatif.render, _("What if"), "monitoring"),
        "compare": (compare.render, _("Compare"), "compare_arrows"),
        "network": (network.render, _("Network"), "hub"),
        "adjust": (adjust.render, _("Adjust"), "edit_location_alt"),
        "export": (save_and_export, _("Save and export"), "download"),
    }
    return {
        path: st.Page(render, title=title, icon=f":material/{icon}:", url_path=path, default=path == "plan")
        for path, (render, title, icon) in listed.items()
    }


def main() -> None:
    page_setup.set_up_page()
    st.session_state.pages = pages()
    page = st.navigation(list(st.session_state.pages.values()), position="top")
    begin_run(page.url_path)
    status = st.container(key="search_status")
    saved = st.container(key="slot_saved")
    with refusals():
        work = workspace()
        turn, drawn = work.turn, work.state
        with saved, refusals():
            projects.show_saving()
            show_notices()
            if page.url_path == "data":
                offer_period(work, on_plan_page=False)
        with st.container(), refusals():
            page.run()
        with status:
            watch_search(work, turn, drawn, shows_plan=page.url_path not in PAGES_WITHOUT_THE_PLAN)


main()
