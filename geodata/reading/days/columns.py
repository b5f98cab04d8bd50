"""What a column's header adds to its cells, and columns that each stand for a weekday."""

import re
from functools import lru_cache

from geodata.reading.choices import NO, YES
from geodata.reading.days.grammar import Topic
from geodata.reading.days.sets import Days, spread, weekdays_of
from geodata.reading.days.timetable import timetable_in
from geodata.reading.headers import DAYS_OFF, header_words
from geodata.reading.sheet import folded, is_blank
from geodata.reading.times import Window
from geodata.reading.values import Understood

CROSSES = frozenset({"x", "×", "✗", "✘"})
_OPEN = YES | {"buka", "open", "bisa", "ok", "ada", "✅", "☑"}
_SHUT = NO | {"tutup", "libur", "closed", "off", "❌"}
_UNITS = "hari|day|minggu|pekan|week|bulan|bln|month|tahun|year"
_AROUND_A_DAY = re.compile(
    r"(?i)\b(jam|waktu|jadwal|buka|tutup|mulai|selesai|operasional|layanan|jemput|hours?|open(s|ing)?|clos(es?|ing))\b"
)


def topic_of(role: str, header: str) -> Topic:
    if role in ("weeks", "frequency"):
        return "weeks" if role == "weeks" else "frequency"
    return "dates" if header_words(header) & {"tanggal", "tgl", "date", "dates"} else "days"


def with_unit(cell: str, header: str) -> tuple[str, bool]:
    """A bare number of a frequency column in the header's unit, and whether times a month had to be assumed."""
    bare = re.fullmatch(r"([0-9]{1,2}) ?(x|kali|times)?", folded(cell))
    if not bare:
        return cell, False
    if per := re.search(rf"(?i)(?:per|/|\bse|\ba )[ _]*([0-9]*)[ _]*({_UNITS})", header):
        return f"{bare[1]}x per {per[1]} {per[2]}", False
    if not (found := re.search(_UNITS, header.lower())):
        return f"{bare[1]}x sebulan", True
    unit = found[0]
    is_gap = re.search("(?i)interval|sekali", header) or unit not in ("bulan", "bln", "month")
    return f"tiap {bare[1]} {unit}" if is_gap and not bare[2] else f"{bare[1]}x per {unit}", unit not in ("hari", "day")


def as_days_off(cell: str, header: str, role: str) -> tuple[str, bool]:
    """Under a header such as Hari Libur, the cell as an exception, and whether it was made one."""
    if not any(rule.role == role and rule.fits(header_words(header)) for rule in DAYS_OFF):
        return cell, False
    return "kecuali " + cell.replace(";", ","), True


@lru_cache(maxsize=1024)
def days_of_header(header: str) -> Days | None:
    """The weekdays that a header such as "Senin", "Jam Sabtu" or "Mon-Fri" stands for."""
    table = timetable_in(_AROUND_A_DAY.sub(" ", header[:60].replace("_", " ")))
    if table is None or not table.days or table.shifts or table.interval or table.every:
        return None
    weekdays = weekdays_of(table.days)
    return table.days if table.days == spread(weekdays) and len(weekdays) < 7 else None


def mark_in(cell: str, crosses_mean_yes: bool = True) -> Understood[bool | Window] | None:
    """What a weekday's own cell says: yes, no, or its hours."""
    text = folded(cell).strip(" .\ufe0f")
    if text in CROSSES:
        return Understood(crosses_mean_yes, assumed=crosses_mean_yes)
    if text in _OPEN or text in _SHUT or is_blank(cell):
        return Understood(text in _OPEN)
    table = timetable_in(cell)
    if table is None or table.days is not None or len(table.shifts) != 1 or None in table.shifts[0].hours:
        return None
    return Understood(table.shifts[0].hours, table.assumed)
