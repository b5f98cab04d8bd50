"""The words for what a figure covers: a day, or a period of so many `days`."""

from jemput.language import _


def the_span(days: int) -> str:
    """As the subject of “costs”."""
    return _("the day") if days == 1 else _("the period")


def per_span(days: int) -> str:
    return _("a day") if days == 1 else _("in the period")
