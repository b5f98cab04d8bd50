"""Weights, money, minutes and counts as people type them."""

import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from functools import lru_cache

from geodata.reading.headers import header_words
from geodata.reading.sheet import Number, folded
from geodata.reading.values import RuledOutError, Understood, refuse_not_finite
from solver.messages import Message

LARGEST = 1e12


def _units(factors: Mapping[str, float]) -> dict[str, float]:
    return {word: factor for words, factor in factors.items() for word in words.split()}


KILOGRAMS = _units(
    {
        "kg kgs kilo kilos kilogram kilograms": 1,
        "g gr gram grams": 0.001,
        "ons": 0.1,  # The Indonesian ons is 100 g.
        "kw kuintal kwintal": 100,
        "t ton tons tonne tonnes": 1000,
        "lb lbs": 0.45359237,
    }
)
RUPIAH = _units({"rp idr rupiah": 1, "k rb ribu": 1000, "jt juta": 1_000_000})
MINUTES = _units({"m ' mnt menit min mins minute minutes": 1, "j jam h hr hour hours": 60, "s detik seconds": 1 / 60})
COUNT = _units({"unit units buah bh gerobak cart carts motor kendaraan armada": 1})

_NUMBER = r"\d+ \d/\d|\d/\d|\d{1,3}(?: \d{3})+(?:[.,]\d+)?|[.,]?\d[\d.,]*(?:e[-+]?\d{1,3})?"
_ABOUT = re.compile(r"^(?:±|\+/?-|~|≈|sekitar|kira-kira|kira2|kurang lebih|about|approx\.?|ca\.?|rp\.?|idr|\+) ?")
_PERIODS = {
    word: period
    for period, words in {
        "day": "hari day harian daily",
        "week": "minggu mgg pekan week wk mingguan weekly",
        "month": "bulan bln month mo bulanan monthly",
        "year": "tahun thn year tahunan yearly",
    }.items()
    for word in words.split()
}
_PERIOD = re.compile(rf" ?(?:/ ?|per ?| (?:se|a |(?:se)?tiap |every |each )?)({'|'.join(_PERIODS)})\.?$")
_SEVERAL = re.compile(r"(?i)\b([2-9]|1\d|dua|tiga|enam|two|three|six) ?(bulan|bln|month|minggu|pekan|week)|triwulan")
_AMOUNT = re.compile(rf"({_NUMBER}) ?([a-z']*)\.?(?: ?(?:-|s/d|sampai|to) ?({_NUMBER}) ?([a-z']*))?")


def period_of_cell(cell: str) -> str | None:
    """The day, week, month or year of "8 kg/bulan"."""
    found = _PERIOD.search(folded(cell[:80]))
    return _PERIODS[found[1]] if found else None


@lru_cache(maxsize=64)
def period_of_header(header: str) -> str | None:
    """As `period_of_cell`, but "Berat bulan ini" and "Berat minggu lalu" count too. "3 bulan" is `several`."""
    if _SEVERAL.search(header):
        return "several"
    words = sorted(word.removeprefix("se") for word in header_words(header))
    return next((_PERIODS[word] for word in words if word in _PERIODS), None)


@dataclass(frozen=True)
class AmountColumn:
    """`decimal_mark` is what the column's other cells show. `large` says that 1.250 is likelier 1250 than 1.25."""

    units: Mapping[str, float]
    factor: float = 1
    decimal_mark: str | None = None
    large: bool = False

    @classmethod
    def of(cls, header: str, cells: Iterable[str], units: Mapping[str, float], *, large: bool) -> "AmountColumn":
        named = [
            units[word] for word in sorted(header_words(header)) if word in units and (len(word) > 1 or word == "g")
        ]
        factor = 1 if units is MINUTES and 1 in named else next((factor for factor in named if factor != 1), 1)
        typed = (cell for cell in cells if not isinstance(cell, Number))
        marks = {found[1] for cell in typed if (found := re.search(r"\d([.,])(?:\d{1,2}|\d{4,})(?![\d.,])", cell))}
        return cls(units, factor, marks.pop() if len(marks) == 1 else None, large)

    def read(self, cell: str) -> Understood[float] | None:
        text = folded(cell[:80])
        refuse_not_finite(text)
        text = _ABOUT.sub("", text).replace("⁄", "/").removesuffix(",-").removesuffix(".-")
        if re.fullmatch(r"(- ?(rp\.? ?)?[.,]?\d.*|\([\d.,]+\)|[\d.,]+-)", text) and re.search("[1-9]", text):
            raise RuledOutError(Message("it must not be negative"))
        if self.units is MINUTES and (clock := re.fullmatch(r"(\d{1,2}):(\d\d)(?::(\d\d))?", text)):
            hours, minutes, seconds = (int(part or 0) for part in clock.groups())
            # No stop takes hours: 10:00 is minutes and seconds.
            return (
                Understood(hours + minutes / 60, True) if hours > 1 else Understood(hours * 60 + minutes + seconds / 60)
            )
        parts = _AMOUNT.fullmatch(_PERIOD.sub("", text))
        if not parts:
            return None
        unit = parts[4] or parts[2]
        if unit and unit not in self.units:
            return None
        factor = self.units[unit] if unit else self.factor
        number = self._number(parts[3] or parts[1], factor, stored=isinstance(cell, Number))
        if number is None:
            return None
        if number.value * factor > LARGEST:
            raise RuledOutError(Message("it is too large"))
        longer = self.large and period_of_cell(text) not in (None, "day")  # A resident's weight is shared out instead.
        return Understood(round(number.value * factor, 6), number.assumed or bool(parts[3]) or longer)

    def _number(self, text: str, factor: float, *, stored: bool) -> Understood[float] | None:
        if fraction := re.fullmatch(r"(?:(\d+) )?(\d)/([1-9])", text):
            return Understood(int(fraction[1] or 0) + int(fraction[2]) / int(fraction[3]))
        text = text.replace(" ", "").rstrip(".,")
        if not stored and (either := re.fullmatch(r"[1-9]\d{0,2}([.,])\d{3}", text)):
            likelier_thousands = factor < 1 or (self.large and factor == 1)
            thousands = either[1] != self.decimal_mark if self.decimal_mark else likelier_thousands
            value = float(text.replace(either[1], "" if thousands else "."))
            sure = self.units is RUPIAH or (self.decimal_mark is not None and thousands == likelier_thousands)
            return Understood(value, not sure)
        if re.fullmatch(r"\d*[.,]?\d+(e[-+]?\d+)?", text):
            return Understood(float(text.replace(",", ".")))
        if grouped := re.fullmatch(r"(\d{1,3}([.,])\d{3}(?:\2\d{3})*)(?:(?!\2)[.,](\d+))?", text):
            return Understood(float(f"{grouped[1].replace(grouped[2], '')}.{grouped[3] or 0}"))
        return None
