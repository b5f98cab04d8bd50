"""Finding English in what should be Indonesian."""

import re
from functools import cache

from babel.messages.pofile import read_po

from jemput.language import CATALOGUES

# Indonesian messages quote these as things to type, so the catalogue alone would let them pass.
KEYWORDS = {"cart", "truck", "pickup", "self", "flexible", "weekly", "fortnightly", "monthly", "select"}
SUNDAY = "min"  # Short for Minggu.

_SHOWN = """() => {
    const unread = 'style, script, [translate="no"], [role="img"], .leaflet-control-attribution';
    const texts = document.createTreeWalker(document.body, NodeFilter.SHOW_TEXT);
    const shown = [...document.querySelectorAll("[placeholder]")].map(({placeholder}) => placeholder);
    for (let text; (text = texts.nextNode()); ) {
        const parent = text.parentElement;
        // A table is a canvas, with an unseen copy of its cells. That has the code of a choice, and not its label.
        const inTable = parent.closest("canvas") && !/^(pickup|self|flexible)$/.test(text.data);
        if (!parent.closest(unread) && (parent.checkVisibility() || inTable)) shown.push(text.data);
    }
    return shown.join(" ");
}"""


def english_in(text):
    return _words(text) & _english_only()


def english_on(page):
    """On the page, in its tables and on its maps."""
    return english_in(" ".join(frame.evaluate(_SHOWN) for frame in page.frames))


def _words(text):
    return set(re.findall(r"[a-z]{3,}", re.sub(r"{.*?}", " ", text).lower()))


@cache
def _english_only():
    """The words of the catalogue's English that none of its Indonesian uses."""
    with (CATALOGUES / "id.po").open("rb") as file:
        messages = [message for message in read_po(file) if message.id]
    english, indonesian = (
        _words(" ".join(form if isinstance(form, str) else " ".join(form) for form in forms))
        for forms in ([message.id for message in messages], [message.string for message in messages])
    )
    return english - indonesian - {SUNDAY} | KEYWORDS
