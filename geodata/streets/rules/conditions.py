"""Rules that hold only at times, or only for some vehicles, such as `oneway:conditional=yes @ (06:00-18:00)`."""

import operator
import re
from dataclasses import dataclass
from datetime import date, datetime, time, timedelta
from functools import cached_property, lru_cache

import numpy as np
from numpy.typing import NDArray
from opening_hours import OpeningHours, State, validate

from geodata.streets.rules.tags import ALLOWED, Tags, measure

CART_SIZES = {"height": 1.8, "length": 3.5, "weight": 1.0}  # Metres and tonnes, loaded and with its driver. Assumed.
DAY = 24 * 60
_COMPARISONS = {"<": operator.lt, "<=": operator.le, ">": operator.gt, ">=": operator.ge, "=": operator.eq}
_CLAUSE = re.compile(r"\s*([^@]+?)\s*@\s*((?:\([^)]*\)?|[^;(])*);?")
_WEEKLY = re.compile(r"(?>mo|tu|we|th|fr|sa|su|ph|\d\d?[:.]\d\d|[-,;() ])*")

Minutes = NDArray[np.float64]


@dataclass(frozen=True)
class Outings:
    """How wide the carts are, and when they may be out: on these `dates`, between two minutes since midnight."""

    width: float
    opens: float
    closes: float
    dates: tuple[date, ...] = ()
    place: tuple[float, float] = (0, 0)  # For the times of sunrise and sunset.

    @property
    def sizes(self) -> dict[str, float]:
        return {**CART_SIZES, "width": self.width}

    @cached_property
    def starts(self) -> Minutes:
        """Of each day's work, counted from the midnight before the first."""
        return np.array([(day - self.dates[0]).days * DAY + self.opens % DAY for day in self.dates])

    def during_work(self, moments: Minutes) -> Minutes:
        latest_start = self.starts[np.maximum(self.starts.searchsorted(moments, "right") - 1, 0)]
        return moments[(latest_start <= moments) & (moments < latest_start + self.closes - self.opens)]


@dataclass(frozen=True)
class _Clause:
    """A tag's value while a condition holds. Each of the `times` lists the moments at which one begins and ends."""

    key: str
    value: str
    times: tuple[Minutes, ...]
    doubtful: bool  # It also depends on what no plan can know, such as rain.

    def holds_at(self, moments: Minutes) -> NDArray[np.bool_]:
        inside = [changes.searchsorted(moments, "right") % 2 == 1 for changes in self.times]
        return np.all([np.ones(len(moments), bool), *inside], axis=0)


def situations(tags: Tags, outings: Outings) -> list[Tags]:
    """The plain tags of each situation that a cart may meet. A plan has one table, so all of them must be obeyed."""
    if not any("@" in value for value in tags.values()):
        return [tags]
    plain = {key: value for key, value in tags.items() if "@" not in value}
    clauses = [
        clause
        for key, text in tags.items()
        for value, condition in _CLAUSE.findall(text)
        if (clause := _clause(key.removesuffix(":conditional"), value, condition, outings))
    ]
    if not clauses:
        return [plain]
    changes = [outings.during_work(changes) for clause in clauses for changes in clause.times]
    moments = np.concatenate([outings.starts, *changes])
    found: list[Tags] = []
    for holding in np.unique([clause.holds_at(moments) for clause in clauses], axis=1).T:
        possible = [clause for clause, holds in zip(clauses, holding, strict=True) if holds]
        for supposed in (None, *(clause for clause in possible if clause.doubtful)):
            found.append(plain | {one.key: one.value for one in possible if one is supposed or not one.doubtful})
    return found


def depends_on_season(tags: Tags) -> bool:
    """Whether a condition speaks of more than weekdays and times of day, so that one week cannot stand for all."""
    conditions = (tag.partition("@")[2] if key != "opening_hours" else tag for key, tag in tags.items())
    return not all(_WEEKLY.fullmatch(condition) for condition in conditions)


def _clause(key: str, value: str, condition: str, outings: Outings) -> _Clause | None:
    """None if the condition holds for no cart."""
    times, doubtful = [], False
    for part in re.split(r"\s+and\s+", re.sub("[()]", " ", condition).strip()):
        compared = re.fullmatch(r"(?:max)?(height|length|weight|width)\s*([<>]=?|=)(.+)", part)
        if compared and (limit := measure(compared[3])):
            if not _COMPARISONS[compared[2]](outings.sizes[compared[1]], limit):
                return None
        elif (changes := _changes(part, outings)) is not None:
            times.append(changes)
        elif part not in ALLOWED:
            doubtful = True
    return _Clause(key, value, tuple(times), doubtful)


@lru_cache(maxsize=512)
def _changes(hours: str, outings: Outings) -> Minutes | None:
    """When these opening hours begin and end, in turn. None if they are not opening hours."""
    if not validate(hours := _spelled_out(hours)):
        return None
    # With no country there are no public holidays. No cart goes out on the holidays that the user has named.
    place = outings.place if re.search("sun(rise|set)|dawn|dusk", hours) else None
    schedule = OpeningHours(hours, coords=place, auto_country=False)
    midnight = datetime.combine(outings.dates[0], time())
    end = midnight + timedelta(min((outings.dates[-1] - outings.dates[0]).days + 2, (datetime.max - midnight).days))
    spans = [span[:2] for span in schedule.intervals(midnight, end) if span[2] != State.CLOSED]
    moments = [(moment or end).replace(tzinfo=None) for span in spans for moment in span]
    return np.array([(moment - midnight) / timedelta(minutes=1) for moment in moments])


def _spelled_out(hours: str) -> str:
    """Mappers also write 22.00 - 05.00, and part two times of one day by a semicolon."""
    hours = re.sub(r"(?<=\d)\.(?=\d\d\b)", ":", re.sub(r"\s*[-–—]\s*", "-", hours))
    hours = re.sub(r"(?<=\d:\d\d)\s*;\s*(?=\d{1,2}:)", ",", hours)
    hours = re.sub(r"\b(mon|tues?|wed(nes)?|thu(rs)?|fri|sat(ur)?|sun)(day)?\b", lambda weekday: weekday[0][:2], hours)
    return re.sub(r"\b[ps]h\b", lambda holiday: holiday[0].upper(), hours)
