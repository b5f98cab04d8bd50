"""A cell that may hold days, hours or both: "Senin-Jumat 08.00-15.00, Sabtu 08.00-12.00; Minggu libur"."""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple

from geodata.reading.days.grammar import Said, Topic, names_days, said_in
from geodata.reading.days.sets import EVERY_DAY, Days, spread, times_a_month, weekdays_of, without
from geodata.reading.days.tokens import NotUnderstoodError, Phrase
from geodata.reading.sheet import folded
from geodata.reading.times import PARTS_OF_DAY, TimeColumn, Window
from geodata.reading.values import RuledOutError, Understood

_UNTIL = r"s\.? ?/? ?d\.?|sampai(?: dengan)?|hingga|to|until|till"
_TO = rf" ?(?:-+|~|{_UNTIL}) ?"
_HOUR = r"\b(?:jam|pukul|pkl\.?|at) ?"
_HALF = r" ?(?:[ap]\.?m\b\.?|pagi|siang|sore|malam)"
_ZONE = r"(?: ?(?:wita?|wib)\b)?"
_CLOCK = rf"(?:{_HOUR})?\d{{1,4}}(?:[.:h]\d\d?|,(?:00|15|30|45)){{0,2}}(?:{_HALF})?{_ZONE}"
_SURE_CLOCK = rf"(?=(?:{_HOUR})\d|\d\d?(?:[.:]\d\d|{_HALF})){_CLOCK}"
_WHOLE = r"\d\d?(?![.:]?\d)"
_MORE = rf"(?:{_TO}| ?(?:[,&/]|dan|and|atau|or) ?)"
_NUMBERS = rf"{_WHOLE}(?:{_MORE}{_WHOLE})*"
_TIME = re.compile(
    # The first line passes over the numbers of dates and weeks, which could be taken for hours.
    rf"\d{{4}}-\d\d-\d\d(?:[ t]00:00(?::00)?$)?|(?:tanggal|tgl|dates?)\.? ?{_NUMBERS}|\bdays? {_NUMBERS}(?= of)"
    rf"|(?:ke[ .-]*|minggu |pekan |weeks? )[1-5](?![.:]?\d)(?:{_MORE}[1-5](?![.:]?\d))*(?!{_TO}\d|{_HALF})"
    rf"|(?P<time>(?:\b(?:dari|mulai|from|antara|sebelum|setelah|before|after|{_UNTIL}) )?"
    rf"(?:(?<!\d){_CLOCK}{_TO}(?:{_CLOCK}|selesai)|(?<!\d){_SURE_CLOCK})"
    rf"|\b24 ?(?:jam|hours)\b|\b(?:{'|'.join(PARTS_OF_DAY)})(?: hari\b)?(?: ?\(?{_CLOCK}{_TO}{_CLOCK})?)"
)
_OTHER_HOURS = re.compile(r"^\W*(?:kecuali|khusus|except)\b(?=[^,;)]*$)")
_GAP = re.compile(r"(?:[\s,;:&/()]|dan|and|atau|or|istirahat|lunch|break|kecuali|except)*")
_TWO_CLAUSES = re.compile(r" ?(?:\([^)]*\)|\w[^,;]*)[,;]\W*\w")


class Shift(NamedTuple):
    """Hours, and the days that have them. With None, they are those of any day that has no others."""

    days: Days | None
    hours: Window


@dataclass(frozen=True)
class Timetable:
    """`days` is None if the cell limits none. `interval` is the days between visits, and `every` is "tiap Sabtu"."""

    days: Days | None = None
    shifts: tuple[Shift, ...] = ()
    interval: float | None = None
    every: bool = False
    assumed: bool = False


@lru_cache(maxsize=4096)
def timetable_in(cell: str, topic: Topic = "days") -> Timetable | None:
    """None unless all of the cell is understood."""
    try:
        if topic != "days" and re.fullmatch(f"{_NUMBERS}( ?minggu)?", folded(cell)):  # Here 1-3 is no time of day.
            return _timetable([cell], [], topic)
        return _timetable(*_parted(cell), topic)
    except NotUnderstoodError:
        return None


def weekday_hours_in(cell: str) -> dict[str, Window] | None:
    """The hours of whole weekdays, as in "Sabtu 08.00-12.00". None if the cell says anything else."""
    table = timetable_in(cell)
    if table is None or table.interval or not table.shifts:
        return None
    hours: dict[str, Window] = {}
    for days, window in table.shifts:
        if not days or None in window or spread(weekdays_of(days)) != days:
            return None
        hours |= dict.fromkeys(weekdays_of(days), window)
    return hours if table.days == spread(hours) else None


def first_hours_in(cell: str) -> Window | None:
    """For a cell whose days are not understood."""
    try:
        pairs = zip(*_parted(cell), strict=False)
    except NotUnderstoodError:
        return None
    allowed = (found.value for before, found in pairs if not Phrase.of(before).has("[!c][^,;]*$"))
    return next((window for window in allowed if None not in window), None)


@lru_cache(maxsize=4096)
def has_days(cell: str) -> bool:
    return names_days(cell)


def _parted(cell: str) -> tuple[list[str], list[Understood[Window]]]:
    """The cell's hours, and the texts before, between and after them."""
    text, texts, hours, at = folded(cell), list[str](), list[Understood[Window]](), 0
    for found in _TIME.finditer(text):
        if not found["time"]:
            continue
        between, at = text[at : found.start()], found.end()
        if hours and _GAP.fullmatch(between):  # Of two openings in a day the first is taken, and a break is left out.
            hours[-1] = Understood(hours[-1].value, assumed=True)
        else:
            texts.append(between)
            hours.append(_hours(found["time"], usual_start=hours[0].value[0] if hours else None))
    return [*texts, text[at:]], hours


def _hours(text: str, usual_start: float | None) -> Understood[Window]:
    try:
        found = TimeColumn().window(re.sub(f"^(?:{_UNTIL}) ", "sampai ", text))
    except RuledOutError:
        raise NotUnderstoodError from None
    if found and found.value[0] is None and usual_start is not None:  # As in "08.00-15.00, Jumat sampai 11.00".
        found = Understood((usual_start, found.value[1]), assumed=True)
    if found is None or (found.value[1] is not None and (found.value[0] or 0) > found.value[1]):
        raise NotUnderstoodError
    return found


def _timetable(texts: list[str], hours: list[Understood[Window]], topic: Topic) -> Timetable:
    exact = [None not in one.value and not (one.assumed and one.value in PARTS_OF_DAY.values()) for one in hours]
    # In "08-15 kecuali Jumat 08-11", Friday is not shut, but has other hours.
    texts = [_OTHER_HOURS.sub("", text) if 0 < at < len(hours) and exact[at] else text for at, text in enumerate(texts)]
    said = [said_in(text, topic, hours_follow=at < len(hours)) for at, text in enumerate(texts)]
    hours_lead = bool(hours) and said[0].days is None and said[-1].days is not None
    # In "tidak bisa Sabtu pagi" the hours are those that are ruled out, which no rule can say.
    if any(one.ends_shut and not (one.days and is_exact) for one, is_exact in zip(said, exact, strict=False)):
        raise NotUnderstoodError
    # In "08-15 Senin-Jumat, Sabtu 08-12" the days between the hours belong to both.
    both_ways = len(hours) > 1 and not (hours_lead or said[0].days or said[1].shut) and _TWO_CLAUSES.match(texts[1])
    if both_ways:
        raise NotUnderstoodError
    owners: Sequence[Said] = said[1:] if hours_lead else said
    shifts = tuple(Shift(one.days, window.value) for one, window in zip(owners, hours, strict=False))
    named = [one.days for one in said if one.days is not None]
    shut = frozenset[str]().union(*(one.shut for one in said))
    intervals = {one.interval for one in said} - {None}
    if len(intervals) > 1 or not (named or shut or hours or intervals):
        raise NotUnderstoodError
    days = frozenset[str]().union(*named) if named and all(shift.days is not None for shift in shifts) else None
    if shut:
        days = without(EVERY_DAY if days is None else days, shut)
    return Timetable(
        days,
        shifts,
        intervals.pop() if intervals else None,
        every=any(one.every for one in said),
        assumed=any(one.assumed for one in said) or any(one.assumed for one in hours),
    )


class Hours(NamedTuple):
    """The commonest hours, and the weekdays that have others. `whole` is false if that loses some of what was said."""

    usual: Window
    by_weekday: dict[str, Window]
    whole: bool


def hours_of(shifts: Sequence[Shift], open_days: Days | None) -> Hours:
    """A later shift overrules an earlier one, as in "Senin-Sabtu 08-15, Jumat 08-11". Ties go to the first."""
    days = EVERY_DAY if open_days is None else open_days
    by_day: dict[str, Window] = {}
    for shift in sorted(shifts, key=lambda shift: shift.days is not None):
        by_day |= dict.fromkeys(days if shift.days is None else shift.days & days, shift.hours)

    def commonest(among: Days) -> Window:
        counts = Counter(dict.fromkeys((shift.hours for shift in shifts), 0))
        for hours in counts:
            own = frozenset(day for day in among if by_day.get(day) == hours)
            counts[hours] = max(times_a_month(own), bool(own))
        return counts.most_common(1)[0][0]

    timed = frozenset(by_day)
    usual = commonest(timed)
    own = {day: commonest(frozenset(one for one in timed if one.startswith(day))) for day in weekdays_of(timed)}
    differing = {day: hours for day, hours in own.items() if hours != usual and None not in hours}
    whole = all(differing.get(day[:3], usual) == hours for day, hours in by_day.items())
    return Hours(usual, differing, whole and len({shift.days for shift in shifts}) == len(set(shifts)))
