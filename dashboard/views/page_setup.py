"""What surrounds every page: the look and the language switch."""

import html
import json
import sys
from pathlib import Path

import streamlit as st

from dashboard.views.streamlit_words import streamlit_words
from jemput.language import LANGUAGES, _, current_language, set_language

ASSETS = Path(__file__).parent / "assets"


def set_up_page() -> None:
    use_language()
    about = _("Jemput plans collection days for waste banks.")
    st.set_page_config("Jemput", str(ASSETS / "icon.svg"), layout="wide", menu_items={"About": about})
    st.logo(str(ASSETS / "logo.svg"), size="large")
    with st.container(key="language_switch", gap=None):
        # Not `st.html`, whose script the browser fetches late: until then the page would have no layout.
        st.markdown(_asset("style", "page.css", "calendar.css"), unsafe_allow_html=True)
        st.html(_asset("script", "page.js"), unsafe_allow_javascript=True)
        st.html(_translating_script(), unsafe_allow_javascript=True)
        st.segmented_control(
            _("Language"),
            LANGUAGES,
            format_func=str.upper,
            default=_usual_language(),
            required=True,
            key="language",
            label_visibility="collapsed",
            bind="query-params",
        )
        # A callback cannot write to the page without moving the map, so the style sheet shows this when a run is slow.
        st.html(pill("slow-run", _("Working… With streets or thousands of residents, this takes a few seconds.")))


def _asset(tag: str, *names: str) -> str:
    text = "".join((ASSETS / name).read_text(encoding="utf-8") for name in names)
    return f"<{tag}>{text}</{tag}>"


def _translating_script() -> str:
    function = (ASSETS / "streamlit_words.js").read_text(encoding="utf-8")
    return f"<script>({function})(...{json.dumps([current_language(), streamlit_words()])})</script>"


def use_language() -> None:
    """Speak this tab's language. Callbacks, fragments and dialogs run apart from the page, so they call this first."""
    # The switch keeps its choice in the page's address, where it outlives a reload.
    chosen = st.session_state.get("language") or st.query_params.get("language", "").lower()
    set_language(chosen if chosen in LANGUAGES else _usual_language())


def _usual_language() -> str:
    asked = [code for code in LANGUAGES if f"--language={code}" in sys.argv]
    browser = (st.context.locale or "").split("-")[0].lower()
    return asked[0] if asked else browser if browser in LANGUAGES else "en"


def pill(kind: str, text: str) -> str:
    return f'<div class="pill {kind}" role="status">{html.escape(text)}</div>'
