"""The What-if page: choose a study, watch its points come in, and open any of them on the map."""

import streamlit as st

from dashboard.views.jobs import follow, show_progress, worker
from dashboard.views.state import start_study, workspace
from dashboard.views.text import heading, refusals, show_error
from dashboard.views.whatif.choosing import choose_study
from dashboard.views.whatif.showing import show_preview, show_sweep
from jemput.language import _, number, say
from jemput.planning.effort import Effort
from jemput.studies.study import Study
from jemput.studies.sweep import Sweep, run_sweep
from jemput.workspace.jobs import Job


def render() -> None:
    heading(
        _("What if"),
        _("Vary one thing and see what it does to the plan. Everything else stays as on the Plan page."),
    )
    work = workspace()
    with st.container(border=True), refusals():
        if asked := choose_study(work):
            _start(*asked)
    job = worker("sweep").job
    if job is None:
        st.caption(_("The charts appear here, point by point. Click any point to see its plan on the map."))
    elif job.running:
        follow(job, lambda: _show_progress(job), seconds=1)
    elif job.error:
        show_error(say(job.error, work.day.names))
    elif not job.result.points:
        st.info(_("Stopped before the first point was solved."), icon=":material/stop_circle:")
    else:
        if st.session_state.whatif_basis is not work.scenario:
            st.info(_("The scenario has changed since these points were solved."), icon=":material/history:")
        show_sweep(job.result)


def _start(study: Study, effort: Effort) -> None:
    work = workspace()

    def solve(job: Job) -> Sweep:
        def on_progress(sweep: Sweep) -> None:
            job.report((sweep, sweep.share))

        def on_share(share: float) -> None:
            sweep, so_far = job.progress
            job.report((sweep, max(share, so_far)))

        on_progress(Sweep(study))
        return run_sweep(
            study, effort, memory=work.memory, on_progress=on_progress, on_share=on_share, cancel=job.cancel
        )

    start_study("sweep", solve)
    st.session_state.whatif_basis = work.scenario
    st.session_state.pop("whatif_point", None)


def _show_progress(job: Job) -> None:
    if job.progress is None:
        return
    sweep, share = job.progress
    solved, count = len(sweep.points), len(sweep.study.cases)
    text = _("{solved} of {count} points solved", solved=number(solved), count=number(count))
    if solved == count:
        text = _(
            "Going over the points again, each from its neighbours' plans… Settled: {settled} of {count}.",
            settled=number(count - sweep.unsettled),
            count=number(count),
        )
    show_progress(job, share, text, "whatif_stop")
    if solved:
        show_preview(sweep)
