"""The few characters of a user's text that a format cannot hold. Everything else stays as typed."""

import re

REPLACEMENT = "\N{REPLACEMENT CHARACTER}"
_NOT_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
_BREAKS = re.compile("[\t\n\r\x85\u2028\u2029]+")
_NO_GLYPH = re.compile("[\x7f-\x9f]")
_RARE = re.compile("[\u0700-\u1cff\u2e80-\ufaff\U00010000-\U0010ffff]")


def may_lack_a_font(text: str) -> bool:
    """Whether it has a script or emoji beyond the font that always comes with Jemput. It loads no font."""
    return _RARE.search(text) is not None


def storable(text: str) -> str:
    """For XML, which has no way to write most control characters. A mark shows where each one was."""
    return _NOT_XML.sub(REPLACEMENT, text)


def one_line(text: str) -> str:
    """For print and messages: line breaks and tabs become a space, and other control characters a mark."""
    return _NO_GLYPH.sub(REPLACEMENT, storable(_BREAKS.sub(" ", text)))
