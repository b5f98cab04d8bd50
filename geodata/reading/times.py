"""Times of day and windows as people type them, in minutes since midnight."""

import re
from collections.abc import Iterable
from dataclasses import dataclass

from geodata.reading.sheet import Number, folded
from geodata.reading.values import RuledOutError, Understood, refuse_not_finite
from solver.messages import Message

Window = tuple[float | None, float | None]

DAY = 1440
_DAYS = (
    r"senin|selasa|rabu|kamis|jum'?at|sabtu|minggu|ahad|setiap|tiap|hari|daily|every ?day"
    r"|(?:mon|tues?|wed(?:nes)?|thu(?:rs)?|fri|sat(?:ur)?|sun)(?:day)?|mo|tu|we|th|fr|sa|su"
)
_TO = r"-+|~|s\.? ?/? ?d\.?|sampai(?: dengan)?|hingga|to|until|till|and|dan"
_NOISE = re.compile(
    rf"(?<![a-z])(?:(?:{_DAYS})(?: ?(?:{_TO}|,|&) ?(?:{_DAYS}))*[,:]?"
    r"|wita?|wib|jam|pukul|pkl\.?|antara|between|at)(?![a-z])"
    r"|[()]|\d{4}-\d\d-\d\d[ t](?=\d)|\d\d?/\d\d?/\d{2,4},? (?=\d)|(?<=:\d\d:\d\d)(?:\.\d+)?(?:z|\+\d\d:?\d\d)?"
)
_HALF = r"am|pm|pagi|siang|sore|malam"
_CLOCK = re.compile(rf"(\d{{1,2}})(?: ?([:.,h]) ?(\d\d?)(?:[:.](\d\d))?)? ?({_HALF})?")
_ANY_TIME = re.compile(r"bebas|kapan ?(saja|pun)|sepanjang hari|seharian|fleksibel|flexible|any ?(time)?|all day")
_PARTS_OF_DAY = {"pagi": (360, 660), "siang": (660, 900), "sore": (900, 1080)}
_PARTS_OF_DAY |= {"morning": (360, 720), "afternoon": (720, 1080)}


@dataclass(frozen=True)
class TimeColumn:
    """`counts_minutes` says whether a bare 600 is ten o'clock or six."""

    counts_minutes: bool = False

    @classmethod
    def of(cls, cells: Iterable[str]) -> "TimeColumn":
        bare = {cell for cell in cells if re.fullmatch(r"[0-9]{3,4}", cell)}
        if any(cell.startswith("0") or int(cell) > DAY for cell in bare):
            return cls()
        return cls(any(int(cell) % 100 not in (0, 15, 30, 45) for cell in bare) and all(int(c) % 5 == 0 for c in bare))

    def time(self, cell: str) -> Understood[float | None] | None:
        text = _tidy(cell)
        if _ANY_TIME.fullmatch(folded(cell)):
            return Understood(None)
        found = self._clock(text, stored=isinstance(cell, Number))
        return Understood(found.value, found.assumed) if found else None

    def window(self, cell: str) -> Understood[Window] | None:
        if _ANY_TIME.fullmatch(folded(cell)) or re.fullmatch(r"24 ?(jam|hours|h|/7)", folded(cell)):
            return Understood((0.0, float(DAY)))
        text = _tidy(cell)
        if text in _PARTS_OF_DAY:
            return Understood(_PARTS_OF_DAY[text], True)
        if before := re.fullmatch(r"(?:sebelum|sampai|hingga|s/d|maks\w*\.?|before|until|by|<=?|≤) ?(.+)", text):
            end = self._clock(before[1])
            return Understood((None, end.value), end.assumed) if end else None
        if found := self._range(re.sub(r"^(dari|mulai|from) ", "", text)):
            return found
        after = re.fullmatch(
            r"(?:setelah|sesudah|mulai|dari|after|from|>=?|≥) ?(.+)|(.+?) ?(?:ke atas|- ?selesai)", text
        )
        if start := self._clock((after[1] or after[2]) if after else text, stored=isinstance(cell, Number)):
            return Understood((start.value, None), start.assumed or not after)
        first = self._range(re.split(r" ?(?:[;&/]|, | dan | atau | and | or ) ?", text.replace("s/d", "-"))[0])
        return Understood(first.value, True) if first else None

    def _range(self, text: str) -> Understood[Window] | None:
        ends = re.split(rf" ?(?<![a-z])(?:{_TO})(?![a-z]) ?|(?<=[a-z]) ?- ?", re.sub(f"^({_HALF}) ", "", text))
        if len(ends) != 2:
            return None
        start, end = self._clock(ends[0]), self._clock(ends[1])
        if not start or not end:
            return None
        # In "5-7 pm" the mark is for both ends; in "8-1 pm" it cannot be.
        if re.search(_HALF, ends[1]) and not re.search(f"{_HALF}|^0", ends[0]) and start.value + 720 < end.value:
            start = Understood(start.value + 720, True)
        if end.value == 0:
            return Understood((start.value, float(DAY)), start.assumed)
        return Understood((start.value, end.value), start.assumed or end.assumed)

    def _clock(self, text: str, *, stored: bool = False) -> Understood[float] | None:
        if re.fullmatch(r"0[.,]\d{3,}|0[.,][3-9]|0[.,][27]5", text) or (stored and text.startswith("0.")):
            return Understood(
                float(round(float(text.replace(",", ".")) * DAY)), True
            )  # A spreadsheet's share of a day.
        if re.fullmatch(r"\d{3,4}", text):
            hours, minutes = divmod(int(text), 60 if self.counts_minutes else 100)
            return _minutes(hours, minutes, assumed=not text.startswith("0"))
        parts = _CLOCK.fullmatch(text)
        if not parts:
            return None
        hours, digits, half = int(parts[1]), parts[3] or "00", parts[5]
        minutes, assumed = int(digits), False
        if parts[2] in (".", ",") and digits in ("5", "75"):
            minutes, assumed = 30 if digits == "5" else 45, True
        elif parts[2] in (".", ",") and len(digits) == 1:  # A spreadsheet shows 8.30 as 8.3.
            minutes, assumed = 10 * minutes, minutes not in (0, 3)
        if half in ("pm", "sore", "malam") or (half == "siang" and hours < 6):
            hours += 12 if hours < 12 else 0
        elif half == "am" and hours == 12:
            hours = 0
        elif not half and 1 <= hours <= 5 and len(parts[1]) == 1 and (hours < 5 or parts[2] is None):
            hours, assumed = hours + 12, True
        return _minutes(hours, minutes, int(parts[4] or 0), assumed=assumed)


def _minutes(hours: int, minutes: int, seconds: int = 0, *, assumed: bool) -> Understood[float] | None:
    total = hours * 60.0 + minutes + (seconds >= 30)
    return Understood(total, assumed) if minutes < 60 and total <= DAY else None


def _tidy(cell: str) -> str:
    text = folded(cell[:80])
    refuse_not_finite(text)
    if re.fullmatch(r"-\d[\d.,:]*", text):
        raise RuledOutError(Message("it must not be negative"))
    text = re.sub(r"([ap])\.m\.?", r"\1m", text)
    return " ".join(_NOISE.sub(" ", text).split()).strip(" .,")
