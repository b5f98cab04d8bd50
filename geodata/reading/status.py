"""Whether a bank still works: which columns say so, and what their words and marks mean."""

import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import lru_cache

from geodata.reading.choices import NO, YES
from geodata.reading.days.columns import CROSSES, days_of_header
from geodata.reading.days.timetable import has_days
from geodata.reading.headers import header_words, rules_for, typed_words
from geodata.reading.sheet import folded, is_blank
from geodata.reading.spelling import nearest_word
from geodata.reading.values import Understood

_WORKS = (
    r"a[kc]ti(?:ve?|f|p)?|(?:ber)?operasi(?:onal)?|operat(?:ing|ional|ion|es)|(?:ber)?jalan|berfungsi|running|working"
    r"|functioning|functional|buka|open|hidup|eksis|ada (?:kegiatan|aktivitas)|berkegiatan"
)
_STOPPED = (
    r"closed?(?: down)?|(?:di)?tutup|[vf]a[kc]+u+m|mati|(?:di)?bubar(?:kan)?|berhenti|terhenti|dihentikan|pasif|passive"
    r"|dormant?|defunct|suspended|mangkrak|dibekukan|hiatus|ceased|disbanded|dissolved|stopped|shut(?: down)?|disabled"
    r"|out of (?:service|operation)|off|deactivated|dinonaktifkan|discontinued|abandoned|paused"
)
_NOT = r"(?:tidak|tdk|tak|td|gak|nggak|ga|belum|blm|bukan|non|not|no longer|in|un)(?: lagi| yet| in)? ?"
_STATE = re.compile(rf"\b(?P<not>{_NOT})?(?:(?P<works>{_WORKS})|{_STOPPED})\b")
_PARTLY = "kurang|jarang|semi|less|partly|partially"
_BEFORE = re.compile(
    r"(?:(?:\d|masih|msh|sudah|sdh|udah|telah|sedang|sementara|sangat|cukup|tetap|kembali|saat|ini|status|bank|sampah"
    rf"|this|still|very|now|is|in|currently|temporarily|permanently|{_PARTLY}) )*"
)
_AFTER = re.compile(
    r"$| ?[,;(:]| (?:lagi|kembali|sementara|permanen|selamanya|total|suri|sekali|rutin|normal|baik|sejak|karena|krn|per"
    r"|tahun|mulai|dari|dengan|dan|tapi|tetapi|again|since|as of|due|for|but|and|down|temporarily|permanently|20\d\d"
    rf"|{_WORKS}|{_STOPPED}|{_NOT})\b"
)
_SPELLINGS = frozenset({"aktif", "active", "nonaktif", "inactive", "tidak", "beroperasi", "berjalan"})
_TICKS = frozenset({"v", "✓", "✔", "√", "✅", "☑", "ü", "*", "•", "●", "1"})  # Wingdings shows ü as a tick.
_YES = YES | _TICKS | {"masih", "sudah", "ok"}
_NO = NO | {"belum", "bukan", "❌", "☐"}


def _words(text: str) -> frozenset[str]:
    return frozenset(text.split())


_NAMES_STATUS = _words("status sts stat keaktifan kondisi keadaan state condition aktivitas activity")
_OF_THE_BANK = _NAMES_STATUS | _words(
    "bank bs bsu sampah waste unit operasional operasi operational operating kegiatan keterangan ket business current "
    "saat ini terkini terakhir sekarang tahun ya tidak y n t yes no x v apakah masih sudah telah sedang atau apa "
    "ini is it the this or still currently now permanently permanen temporarily sementara lagi flag tdk non not"
)
_REMARKS = _words("keterangan ket catatan note notes remark remarks comment comments deskripsi description info")
_OF_OTHER_THINGS = _words(
    "lahan tanah land bangunan gedung gudang kantor building premises property hukum legal legalitas law kepemilikan "
    "milik ownership owner tenure sewa lease kontrak contract izin ijin perizinan permit licence license sk nib npwp "
    "akta sertifikat certificate registrasi registration verifikasi verification rekening account akun nasabah anggota "
    "member members customers pengurus ketua petugas staff hp wa telp whatsapp telepon phone email website aplikasi "
    "app timbangan gerobak cart carts kendaraan vehicle listrik jumlah jml count jam hours hari day days kerjasama mou "
    "pembayaran payment jemput penjemputan pickup komposter jalan road akses"
)


def _plain(text: str) -> str:
    text = folded(re.sub(r"(?<=[a-z])(?=[A-Z][a-z])", " ", text[:120])).replace("\ufe0f", "")
    text = re.sub(r"[a-z]+", lambda word: nearest_word(word[0], _SPELLINGS) or word[0], text)
    text = re.sub(r"(?<!non)(?<!tidak) - ", ", ", text).replace("in operation", "operating")
    return " ".join(re.sub(r"[^\w,;(:=/]|_", " ", text).split())


def _stops(state: re.Match[str]) -> bool:
    return bool(state["works"]) == bool(state["not"])


@lru_cache(maxsize=1024)
def closed_in_words(cell: str) -> Understood[bool] | None:
    """None for a remark that only has such a word in it: "Tutup hari Minggu", "Jalan rusak"."""
    text = _plain(cell).replace("/", ",").lstrip("(")
    if re.search(r"(?<!tidak )(?<!belum )\b(aktif (kembali|lagi)|active again|reopened|reactivated)$", text):
        return Understood(False)
    state = _STATE.search(text)
    if not state or not _BEFORE.fullmatch(text[: state.start()]):
        return None
    plainly = re.search("a[kc]ti|vakum|beroperasi", state[0]) and not re.match(r" (di|in|on)\b", text[state.end() :])
    if not plainly and not _AFTER.match(text, state.end()):
        return None
    rest = re.sub(r"\b(sejak|since|per|mulai|as of|sementara|temporarily)\b.*", "", text[state.end() :])
    if re.search("tutup|close|buka|open|off", state[0]) and _stops(state) and has_days(rest):
        return None
    mixed = any(_stops(other) != _stops(state) for other in _STATE.finditer(text))
    return Understood(_stops(state), mixed or re.search(_PARTLY, text) is not None)


def _mark(cell: str) -> str:
    return folded(cell).strip(" .\ufe0f").removesuffix(".0")


def _is_mark(cell: str) -> bool:
    return _mark(cell) in _YES | _NO | CROSSES


def is_negative(header: str) -> bool:
    """Whether a yes under it means closed. "Aktif/Tidak Aktif" and "Aktif (ya/tidak)" ask if it is open."""
    text = re.sub(r"\b(ya|yes|y) ?(/|atau|or|) ?(tidak|tdk|no|[tn])\b", " ", _plain(header))
    states = [state for state in _STATE.finditer(text) if state[0] not in ("operasional", "operational", "operasi")]
    if re.search(r"(^|\w )(tidak|tdk)$", text) and not re.search(r"\b(atau|apa)\b", text):
        return True  # The right half of "Aktif" over "Ya" and "Tidak".
    return bool(states) and all(map(_stops, states))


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
        names_state = _STATE.search(_plain(header)) is not None
        negative = is_negative(header)
        crosses_mean_yes = (negative or names_state) and not marks & _YES
        ticked = bool(marks) and names_state and marks <= (CROSSES if crosses_mean_yes else _TICKS)
        words = typed_words(header)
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
    return not words & _OF_OTHER_THINGS and bool(words & _NAMES_STATUS or _STATE.search(_plain(header)))


def _asks(header: str) -> bool:
    """Whether a yes or a no under it can be the status. "Buka Sabtu" and "Open to public" ask something else."""
    return set(re.findall("[a-z]+", _STATE.sub(" ", _plain(header)))) <= _OF_THE_BANK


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
    if words & _OF_OTHER_THINGS or any(re.match(r"\d\d?[.:]\d\d", cell) for cell in cells):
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
