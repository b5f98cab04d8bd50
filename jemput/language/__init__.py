"""Words and numbers in the reader's language: English, or Indonesian from a gettext catalogue."""

import math
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from contextvars import ContextVar
from datetime import date
from functools import cache, lru_cache
from pathlib import Path
from typing import Any

from babel.dates import format_date, get_day_names
from babel.messages.pofile import read_po
from babel.numbers import format_decimal

from geodata.clock import clock as clock_message
from solver.messages import Message, PlaceId

LANGUAGES = {"en": "English", "id": "Bahasa Indonesia"}
CATALOGUES = Path(__file__).parent / "translations"

# Each browser tab runs in its own thread, and so has its own value. A new thread starts in English.
_language = ContextVar("language", default="en")


def current_language() -> str:
    return _language.get()


def set_language(language: str) -> None:
    _language.set(language)


@contextmanager
def speaking(language: str) -> Iterator[None]:
    token = _language.set(language)
    try:
        yield
    finally:
        _language.reset(token)


def _(template: str, /, **values: Any) -> str:
    """Translate a literal template and fill in its `{name}` fields."""
    return _fill(template, values, {})


def ngettext(singular: str, plural: str, count: int, /, **values: Any) -> str:
    """As `_`, with English's two forms. The templates may use `{count}`."""
    template = plural if count != 1 and singular not in _catalogue(current_language()) else singular
    return _fill(template, {"count": number(count), **values}, {})


def say(text: str, names: Mapping[str, str] | None = None) -> str:
    """Translate a Message, showing `names` for the problem's ids. Any other text is a user's, and stays as it is."""
    if isinstance(text, Message):
        return _fill(text.template, text.values, names or {})
    return names.get(text, text) if names and isinstance(text, PlaceId) else text


def number(value: float, decimals: int = 0, *, least: int = 0) -> str:
    """1,234.5 or 1.234,5, with at most so many decimals, and at least `least`."""
    return _decimal(round(float(value), decimals) + 0.0, "0" * least + "#" * (decimals - least), current_language())


@lru_cache(maxsize=8192)  # Babel is slow, and a city's month shows the same few thousand numbers over and over.
def _decimal(value: float, decimals: str, language: str) -> str:
    return format_decimal(value, "#,##0." + decimals if decimals else "#,##0", locale=language)


def rupiah(value: float) -> str:
    return f"{'-' if round(value) < 0 else ''}Rp {number(abs(value))}"


def clock(minutes: float) -> str:
    """08:30 or 08.30, from minutes since midnight."""
    return _clock(round(minutes), current_language())


@lru_cache(maxsize=4096)
def _clock(minutes: int, _language: str) -> str:
    return say(clock_message(minutes))


def long_date(day: date) -> str:
    """Saturday 9 January 2027 or Sabtu, 9 Januari 2027."""
    pattern = "EEEE, d MMMM y" if current_language() == "id" else "EEEE d MMMM y"
    return format_date(day, pattern, locale=current_language())


def short_date(day: date) -> str:
    """Sat 9 Jan or Sab 9 Jan."""
    return format_date(day, "EEE d MMM", locale=current_language())


def day_and_month(day: date) -> str:
    return format_date(day, "d MMM", locale=current_language())


def weekday_name(weekday: int, *, short: bool = False) -> str:
    """Monday is 0, as in `date.weekday`."""
    return get_day_names("abbreviated" if short else "wide", locale=current_language())[weekday]


def _fill(template: str, values: Mapping[str, Any], names: Mapping[str, str]) -> str:
    translated = _catalogue(current_language()).get(template, template)
    if all(type(value) in (str, int) for value in values.values()):
        return translated.format_map(values)
    # Minutes are shown to a tenth, rounded up so that a cart that is late is never "0 min" late.
    minutes = {
        name: math.ceil(round(value * 10, 6)) / 10
        for name, value in values.items()
        if isinstance(value, float) and math.isfinite(value * 10) and f"{{{name}}} min" in template
    }
    return translated.format(**{name: _shown(value, names) for name, value in {**values, **minutes}.items()})


def _shown(value: object, names: Mapping[str, str]) -> str:
    if isinstance(value, str):
        return say(value, names)
    if isinstance(value, date):
        return short_date(value)
    return number(value, 3) if isinstance(value, float) else str(value)


@cache
def _catalogue(language: str) -> dict[str, str]:
    path = CATALOGUES / f"{language}.po"
    if not path.exists():
        return {}
    with path.open("rb") as file:
        return {_first(entry.id): _first(entry.string) for entry in read_po(file) if entry.id and _first(entry.string)}


def _first(forms: Any) -> str:
    """Indonesian has one form for any count."""
    return forms if isinstance(forms, str) else forms[0]
