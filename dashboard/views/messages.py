"""Each resident's message and telephone number, to find and to copy into a chat."""

import math

import streamlit as st

from dashboard.views.page_setup import ASSETS
from dashboard.views.text import literal
from jemput.exports.appointments import agendas
from jemput.exports.characters import one_line
from jemput.exports.notices import addressee, matching, notice
from jemput.exports.plan_details import PlanDetails
from jemput.language import _

A_PAGE = 5


def show_messages(details: PlanDetails) -> None:
    st.subheader(_("Messages for residents"), anchor="messages")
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
    for row, agenda in enumerate(found[(page - 1) * A_PAGE :][:A_PAGE]):
        card = listed.container(border=True, gap="xsmall")
        card.markdown(literal(addressee(agenda)))
        message = card
        if agenda.home.phone:
            number, message = card.columns([1, 3])
            with number:
                _copyable(one_line(agenda.home.phone), _("Copy the number"), f"number_{row}")
        with message:
            _copyable(notice(details, agenda), _("Copy the message"), f"message_{row}")
    st.html(f"<script>{(ASSETS / 'copying.js').read_text('utf-8')}</script>", unsafe_allow_javascript=True)


def _copyable(text: str, label: str, key: str) -> None:
    """copying.js works the button."""
    with st.container(key=f"copyable_{key}", gap=None):
        st.code(text, language=None, wrap_lines=True)
        st.button(label, icon=":material/content_copy:", type="tertiary", key=f"copy_{key}")
