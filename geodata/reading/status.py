"""Which columns say whether a bank still works, and what the marks under their headers mean."""

import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass

from geodata.reading.choices import NO, YES
from geodata.reading.days.columns import CROSSES, days_of_header
from geodata.reading.days.timetable import has_days
from geodata.reading.headers import header_words, rules_for, typed_words, word_set
from geodata.reading.sheet import folded, is_blank
from geodata.reading.status_words import A_TIME_OF_DAY, STATE, closed_in_words, stops, tidied
from geodata.reading.values import Understood

_TICKS = frozenset({"v", "✓", "✔", "√", "✅", "☑", "ü", "*", "•", "●", "1"})  # Wingdings shows ü as a tick.
_YES = YES | _TICKS | {"masih", "sudah", "ok"}
_NO = NO | {"belum", "bukan", "sudah tidak", "tidak lagi", "no longer", "❌", "☐"}
# What follows the question in a header: how to fill it in, or the time that it is about.
_ASIDE = re.compile(
    r" ?\(.*| (hari ini|as of|this (year|month)|today)\b.*"
    r"| (selama|dalam|hingga|sampai|in the|for the) .*(\d|ini|terakhir|sekarang|last|past).*"
)


_NAMES_STATUS = word_set("status sts stat keaktifan kondisi keadaan state condition aktivitas activity")
_OF_THE_BANK = _NAMES_STATUS | word_set(
    "bank bs bsu sampah waste unit operasional operasi operational operating kegiatan keterangan ket business current "
    "saat ini terkini terakhir sekarang tahun ya tidak y n t yes no x v apakah masih sudah telah sedang atau apa "
    "is it the this or still currently now permanently permanen temporarily sementara lagi flag tdk non not "
    "anda yang your has been secara rutin menimbang"
)
_REMARKS = word_set("keterangan ket catatan note notes remark remarks comment comments deskripsi description info")
_OF_OTHER_THINGS = word_set(
    "lahan tanah land bangunan gedung gudang kantor building premises property hukum legal legalitas law kepemilikan "
    "milik ownership owner tenure sewa lease kontrak contract izin ijin perizinan permit licence license sk nib npwp "
    "akta sertifikat certificate registrasi registration rekening account akun nasabah anggota "
    "member members customers pengurus ketua petugas staff hp wa telp whatsapp telepon phone email website aplikasi "
    "app timbangan gerobak cart carts kendaraan vehicle listrik jumlah jml count jam hours hari day days kerjasama mou "
    "pembayaran payment jemput penjemputan pickup komposter jalan road akses"
)


def _question(header: str) -> str:
    """A header without its asides: "tidak aktif" of "Tidak Aktif (kosongkan jika aktif)"."""
    text = tidied(header)
    short = _ASIDE.sub("", text)
    # "Tutup (Minggu)" and "Open (to the public)" ask something else.
    plain = re.search("a[kc]ti|vakum|opera", short) and not days_of_header(text[len(short) :].strip(" ("))
    return short if plain else text


def _mark(cell: str) -> str:
    return folded(cell).strip(" .\ufe0f").removesuffix(".0")


def _is_mark(cell: str) -> bool:
    return _mark(cell) in _YES | _NO | CROSSES


def is_negative(header: str) -> bool:
    """Whether a yes under it means closed. "Aktif/Tidak Aktif" and "Aktif (ya/tidak)" ask if it is open."""
    text = re.sub(r"\b(ya|yes|y) ?(/|atau|or|) ?(tidak|tdk|no|[tn])\b", " ", _question(header))
    states = [state for state in STATE.finditer(text) if state[0] not in ("operasional", "operational", "operasi")]
    if re.search(r"(^|\w )(tidak|tdk)$", text) and not re.search(r"\b(atau|apa)\b", text):
        return True  # The right half of "Aktif" over "Ya" and "Tidak".
    return bool(states) and all(map(stops, states))


@dataclass(frozen=True)
class StatusColumn:
    """With `ticked` the cells are only ticks, so that an empty one says no. `legend` is the header's own key."""

    negative: bool
    ticked: bool
    crosses_mean_yes: bool
    remarks: bool
    legend: Mapping[str, bool]

    @classmethod
    def of(cls, header: str, cells: Iterable[str]) -> "StatusColumn":
        marks = {_mark(cell) for cell in set(cells) if not is_blank(cell)}
        keys = re.findall(r"\b(\w) ?[=:] ?([^\W\d][a-z -]*[a-z])\b(?! ?[=:])", folded(header))
        legend = {key: said.value for key, words in keys if (said := closed_in_words(words))}
        words = typed_words(header)
        names_state = "keaktifan" in words or STATE.search(tidied(header)) is not None
        negative = is_negative(header)
        crosses_mean_yes = (negative or names_state) and not marks & _YES
        ticked = bool(marks) and names_state and marks <= (CROSSES if crosses_mean_yes else _TICKS)
        return cls(negative, ticked, crosses_mean_yes, bool(words & _REMARKS) and not words & _NAMES_STATUS, legend)

    def is_closed(self, cell: str) -> Understood[bool] | None:
        mark = _mark(cell)
        if mark in self.legend:
            return Understood(self.legend[mark])
        if self.remarks:
            return closed_in_words(cell) or Understood(False)
        if mark in CROSSES:
            return Understood(self.crosses_mean_yes == self.negative, self.crosses_mean_yes and not self.negative)
        if mark in _YES or mark in _NO:
            return Understood((mark in _YES) == self.negative)
        return closed_in_words(cell)


def speaks_of_status(header: str) -> bool:
    """Of the place's own, not that of its land, its licence or its members."""
    words = typed_words(header) | header_words(header)
    return not _is_of_another(header) and bool(words & _NAMES_STATUS or STATE.search(tidied(header)))


def _is_of_another(header: str) -> bool:
    return not _OF_OTHER_THINGS.isdisjoint(re.findall("[a-z]+", tidied(header).replace("hari ini", "")))


def _asks(header: str) -> bool:
    """Whether a yes or a no under it can be the status. "Buka Sabtu" and "Open to public" ask something else."""
    return set(re.findall("[a-z]+", STATE.sub(" ", _question(header)))) <= _OF_THE_BANK


def may_hide_a_closure(header: str, cells: Sequence[str], *, of_banks: bool) -> bool:
    """Whether a column that was not read as the status could say that some rows are not active."""
    words, column = typed_words(header), StatusColumn.of(header, cells)
    worded = [closed_in_words(cell) for cell in cells]
    # A list of members may well say "Status Nasabah".
    own = speaks_of_status(header if of_banks else re.sub("(?i)nasabah|anggota|member", "", header))
    if any(said and said.value for said in worded):
        return own or "keaktifan" in words or not of_banks
    if not own or (has_days(header) and "tanggal" not in words) or all(worded) or any(map(A_TIME_OF_DAY.match, cells)):
        return False
    if any(worded):
        return True
    marked = all(map(_is_mark, cells))
    if words & {"aktif", "active", "keaktifan"} and marked:
        return column.ticked or any(said and said.value for said in map(column.is_closed, cells))
    return column.negative or (of_banks and "status" in words and (marked or _asks(header)))


def closures_among(header: str, cells: Iterable[str]) -> list[str]:
    """In a long column of remarks, the few that close a bank, which a sample would miss."""
    if not typed_words(header) & _REMARKS:
        return []
    return [cell for cell in dict.fromkeys(cells) if (said := closed_in_words(cell)) and said.value]


def status_columns(headers: Sequence[str], samples: Mapping[int, Sequence[str]]) -> list[int]:
    """Those among the sampled columns that give the status, the likeliest first. Of several years, the last."""
    ranks = {column: rank for column, cells in samples.items() if (rank := _rank(headers[column], cells))}

    def order(column: int) -> tuple[int, bool, int]:
        year = re.search(r"20\d\d", headers[column])
        return -ranks[column], is_negative(headers[column]), -int(year[0] if year else 9999)

    return sorted(ranks, key=order)


def opposite_columns(headers: Sequence[str], samples: Mapping[int, Sequence[str]], first: int) -> list[int]:
    """The columns of marks, such as Tidak Aktif and Vakum, that complete the first."""
    return [
        column
        for column, cells in samples.items()
        if column != first
        and is_negative(headers[column])
        and _asks(headers[column])
        and (speaks_of_status(headers[column]) or column == first + 1)
        and all(_is_mark(cell) or closed_in_words(cell) for cell in cells)
    ]


def _rank(header: str, cells: Sequence[str]) -> int:
    """0 for a column that gives no status. The more a header says, the less its cells have to."""
    words = typed_words(header)
    if _is_of_another(header) or any(re.match(r"\d\d?[.:]\d\d", cell) for cell in cells):
        return 0
    plain = any(rule.role == "status" for rule in rules_for(header))
    if not cells:
        return int(plain)
    said = [state for cell in cells if (state := closed_in_words(cell))]
    asks = plain or _asks(header)
    if speaks_of_status(header) and (asks or words & (_NAMES_STATUS | {"aktif", "active"})):
        column = StatusColumn.of(header, cells)
        understood = sum(column.is_closed(cell) is not None for cell in cells) if asks or column.legend else len(said)
        if understood > len(cells) / 2:
            return 5 if asks else 4
        return 2 if (plain and understood) or any(state.value for state in said) else 0
    if words & _REMARKS:
        return 3 if len(said) > len(cells) / 2 or any(state.value for state in said) else 0
    telling = any(re.search(r"(?i)a[kc]ti[fv]|operasi", cell) for cell in cells)
    return 3 if telling and len(said) > 0.8 * len(cells) and not days_of_header(header) else 0
