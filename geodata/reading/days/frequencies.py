"""How often: the part of a phrase such as "2x sebulan", "dua minggu sekali" or "every other week"."""

import math
import re

from geodata.day_rules import VISITS_A_MONTH, Frequency
from geodata.reading.days.tokens import NotUnderstoodError, Phrase, Token, values_of

MONTH = 28
_DAYS_IN = {"h": 1, "m": 7, "w": 7, "b": MONTH}
_FORMS = (
    "nx[pe/]*n?[hmwbf](?!o)",  # 2x sebulan, once every two weeks
    "(?:[pe]+n?|n)[hmwb]nx|bnx",  # sebulan 2x, dua minggu sekali
    "[pe]?n-?f|[pe]?f",  # dua mingguan, monthly
    "[pe]n[hmwb]|^n[hmwb]$",  # tiap 2 minggu
    "[pe/][wb](?![on])|p[hm](?![on])",  # every week, per bulan
)


def take_interval(phrase: Phrase, *, weeks_first: bool) -> float | None:
    """Remove the words for how often, and give the days from one visit to the next.

    `weeks_first` says that "tiap minggu", with nothing else to go by, is every week and not every Sunday.
    """
    intervals: set[float] = set()

    def take(run: list[Token]) -> list[Token]:
        intervals.add(_interval(run))
        return [Token(";")]

    if weeks_first:
        phrase.become("(?<=^n)(?=[/p][mwb]$)", Token("x"))  # 2/bulan
    phrase.rewrite("|".join(_FORMS), take)
    if not intervals and (weeks_first or phrase.has("d[,(]?em|em[,(;]?[ep]?h?d|em[,(]?hm")):
        phrase.rewrite("em(?![on]|[-&/]h?d)", take)
    if len(intervals) > 1:
        raise NotUnderstoodError
    return intervals.pop() if intervals else None


def _interval(run: list[Token]) -> float:
    letters = "".join(token.letter for token in run)
    counted = re.search("nx", letters)
    times = run[counted.start()].value if counted else 1
    rest = run[: counted.start()] + run[counted.end() :] if counted else run
    (unit,) = (token.value or _DAYS_IN[token.letter] for token in rest if token.letter in "hmwbf")
    days = math.prod(values_of(rest, "n")) * unit
    if not times or not days:
        raise NotUnderstoodError
    return float({15: 14, 30: MONTH, 31: MONTH}.get(days, days) / times)


def nearest_frequency(interval: float) -> tuple[Frequency, bool]:
    """The frequency nearest to so many days between visits, and whether it is just that."""
    nearest = min(VISITS_A_MONTH, key=lambda one: abs(math.log(interval * VISITS_A_MONTH[one] / MONTH)))
    return nearest, interval * VISITS_A_MONTH[nearest] == MONTH
