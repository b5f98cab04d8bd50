"""Each resident's message and telephone number, to find and to copy into a chat."""

import math

import streamlit as st

from dashboard.views.text import literal
from jemput.exports.appointments import agendas
from jemput.exports.characters import one_line
from jemput.exports.notices import addressee, matching, notice
from jemput.exports.plan_details import PlanDetails
from jemput.language import _

A_PAGE = 5


def show_messages(details: PlanDetails) -> None:
    st.subheader(_("Messages for residents"), anchor=False)
    st.caption(_("Copy a message and paste it into a chat. Jemput sends nothing itself."))
    wanted = st.text_input(
        _("Find a resident"), placeholder=_("Name, ID, RT or telephone number"), icon=":material/search:", key="whom"
    )
    found = matching(agendas(details), wanted)
    if not found:
        st.caption(_("No resident matches."))
        return
    listed, pages = st.container(key="messages"), math.ceil(len(found) / A_PAGE)
    page = st.pagination(pages, max_visible_pages=5, key=f"messages_page_{pages}_{wanted}") if pages > 1 else 1
    for agenda in found[(page - 1) * A_PAGE :][:A_PAGE]:
        who, what = listed.container(border=True).columns([1, 3])
        who.markdown(literal(addressee(agenda)))
        if agenda.home.phone:
            who.code(one_line(agenda.home.phone), language=None, wrap_lines=True)
        what.code(notice(details, agenda), language=None, wrap_lines=True)
