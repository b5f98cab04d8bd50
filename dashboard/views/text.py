"""Text on a page. Streamlit reads nearly all of it as Markdown, and users' words must not be read so."""

import re
from collections.abc import Iterator
from contextlib import contextmanager

import streamlit as st

from jemput.language import say
from solver.messages import InputError, Message

_PUNCTUATION = re.compile(r"[!-/:-@\[-`{-~]")
# Streamlit turns :smile: into a picture and -> into an arrow even when escaped. An invisible joiner stops that.
_SHORTHAND = re.compile(r":(?=[\w+/-]+:)|(?<!\S)[<>~-](?=(?:[-=>]|->)(?!\S))")


def literal(text: str) -> str:
    """Markdown that shows as this very text."""
    joined = _SHORTHAND.sub("\\g<0>\u2060", text.strip())
    return re.sub(r"\s*[\r\n]\s*", "  \n", _PUNCTUATION.sub(r"\\\g<0>", joined))


def heading(title: str, intro: str = "") -> None:
    st.title(title, anchor=False)
    if intro:
        st.caption(intro)


@contextmanager
def refusals() -> Iterator[None]:
    """Show bad input as a message, and let the page go on."""
    try:
        yield
    except InputError as error:
        show_error(error.message)
    except OSError as error:
        show_error(Message("{place}: {cause}", place=error.filename or "jemput", cause=error.strerror or error))


def show_error(message: str) -> None:
    st.error(literal(say(message)), icon=":material/error:")
