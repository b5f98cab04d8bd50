"""Times of day and windows as people type them, in minutes since midnight."""

import math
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
_INTERVAL = re.compile(r"^[\[(]([\d:]+)[,;] ?([\d:]+)[\])]$")
_BARE = re.compile(r"(?<![\d.,:/])(?<!\d\d[-/]\d\d-)([0-9]{3,4})(?:\.0)?(?![\d.,:/]|-\d\d-)")
# The last are what spreadsheets and pandas write for a time of one whole day.
_MIDNIGHT = re.compile(
    r"midnight|tengah malam|1900-01-01|1899-12-31|1904-01-02|0?1/0?1/1900|1 days?,? 0?0:00(:00)?|1[.:]00:00:00"
    r"|(pt24h|p1d(t0+h)?)(0+m)?(0+s)?"
)
_ANY_TIME = re.compile(r"bebas|kapan ?(saja|pun)|sepanjang hari|seharian|fleksibel|flexible|any ?(time)?|all day")
PARTS_OF_DAY = {"pagi": (360, 660), "siang": (660, 900), "sore": (900, 1080)}
PARTS_OF_DAY |= {"morning": (360, 720), "afternoon": (720, 1080)}


@dataclass(frozen=True)
class TimeColumn:
    """`counts_minutes` says whether a bare 600 is ten o'clock or six, and `counts_days` whether 1 is 24:00.

    With `says_minutes` the header agrees, so that even 15 is a number of minutes.
    """

    counts_minutes: bool = False
    counts_days: bool = False
    says_minutes: bool = False

    @classmethod
    def of(cls, cells: Iterable[str], header: str = "") -> "TimeColumn":
        """Bare numbers are read in the way that makes all of them together the likelier times."""
        distinct = set(cells)
        numbers = {found for cell in distinct if len(cell) < 40 for found in _BARE.findall(_plain_numbers(cell))}
        odds = sum(
            _likelihood(*divmod(int(number), 60), possible=number[0] != "0") - _likelihood(*divmod(int(number), 100))
            for number in numbers
        )
        says_minutes = re.search(r"(?i)menit|mnt|(?<![a-z])min(ute)?s?\b", header) and not re.search("(?i)hh", header)
        shares = any(re.fullmatch(r"0[.,](\d{3,}|[3-9]|[27]5)", cell) for cell in distinct)
        return cls(bool(numbers) and odds > (-5 if says_minutes else 2.5), shares, bool(says_minutes))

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
        if text in PARTS_OF_DAY:
            return Understood(PARTS_OF_DAY[text], True)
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
        late = re.match("(siang|sore|malam) ", text)  # In "sore 4-6" the word is for both ends.
        start, end = ((late and self._clock(f"{one} {late[1]}")) or self._clock(one) for one in ends)
        if not start or not end:
            return None
        # In "5-7 pm" the mark is for both ends; in "8-1 pm" it cannot be.
        if re.search(_HALF, ends[1]) and not re.search(f"{_HALF}|^0[^1-5]", ends[0]) and start.value + 720 < end.value:
            start = Understood(start.value + 720, True)
        if end.value == 0:
            return Understood((start.value, float(DAY)), start.assumed)
        return Understood((start.value, end.value), start.assumed or end.assumed)

    def _clock(self, text: str, *, stored: bool = False) -> Understood[float] | None:
        if re.fullmatch(r"0[.,]\d{3,}|0[.,][3-9]|0[.,][27]5", text) or (stored and text.startswith("0.")):
            return Understood(
                float(round(float(text.replace(",", ".")) * DAY)), True
            )  # A spreadsheet's share of a day.
        if _MIDNIGHT.fullmatch(text) or (self.counts_days and re.fullmatch(r"1([.,]0+)?", text)):
            return Understood(float(DAY), not re.search("[a-z]", text))
        bare = re.fullmatch(r"(\d{1,4})(?:\.0)?(?: ?(?:menit|mnt|min|minutes))?", text)
        if bare and (len(bare[1]) > 2 or (self.counts_minutes and (self.says_minutes or int(bare[1]) > 24))):
            hours, minutes = divmod(int(bare[1]), 60 if self.counts_minutes else 100)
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
        if half == "malam" and hours == 12:
            hours = 24
        elif half in ("pm", "sore", "malam") or (half == "siang" and hours < 6):
            hours += 12 if hours < 12 else 0
        elif half == "am" and hours == 12:
            hours = 0
        elif not half and 1 <= hours <= 5 and len(parts[1]) == 1 and (hours < 5 or parts[2] is None):
            hours, assumed = hours + 12, True
        return _minutes(hours, minutes, int(parts[4] or 0), assumed=assumed)


def _likelihood(hours: int, minutes: int, *, possible: bool = True) -> float:
    """The logarithm of how readily people name this time. One that cannot be may still be a slip."""
    if not possible or minutes >= 60 or hours * 60 + minutes > DAY:
        return math.log(1e-6)
    by_hour = 1 if 7 <= hours <= 17 else 0.5 if hours in (6, 18, 24) else 0.15 if 5 <= hours <= 22 else 0.02
    steps = ((60, 0.55), (30, 0.2), (15, 0.04), (10, 0.02), (5, 0.01), (1, 0.001))
    return math.log(by_hour * next(share for step, share in steps if minutes % step == 0))


def _minutes(hours: int, minutes: int, seconds: int = 0, *, assumed: bool) -> Understood[float] | None:
    total = hours * 60.0 + minutes + (seconds >= 30)
    return Understood(total, assumed) if minutes < 60 and total <= DAY else None


def _plain_numbers(text: str) -> str:
    """480-600 for [480, 600], and 1020 for a 1,020 that a spreadsheet has grouped."""
    return re.sub(r"^1[., ](?=\d{3}$)(?!000|[5-9])", "1", _INTERVAL.sub(r"\1-\2", text))


def _tidy(cell: str) -> str:
    text = folded(cell[:80])
    refuse_not_finite(text)
    if re.fullmatch(r"-\d[\d.,:]*", text):
        raise RuledOutError(Message("it must not be negative"))
    text = _plain_numbers(text)
    text = re.sub(r"([ap])\.m\.?", r"\1m", text)
    return " ".join(_NOISE.sub(" ", text).split()).strip(" .,")
