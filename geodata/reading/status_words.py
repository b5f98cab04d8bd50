"""The words in which people say that a bank works or has stopped."""

import re
from functools import lru_cache

from geodata.reading.days.timetable import has_days
from geodata.reading.sheet import folded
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
STATE = re.compile(rf"\b(?P<not>{_NOT})?(?:(?P<works>{_WORKS})|{_STOPPED})\b")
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
A_TIME_OF_DAY = re.compile(r"(?<![\d./])\d\d?[.:]\d\d(?![\d./])")
_NOW_AND_THEN = re.compile(r"\b(saat(?! ini)|ketika|kalau|jika|during|when|lunch|holidays?|istirahat)\b")
_ON_A_DAY = re.compile(r" ((di|pada|tiap|setiap) )?hari (?!ini)")


def tidied(text: str) -> str:
    text = folded(re.sub(r"(?<=[a-z])(?=[A-Z][a-z])", " ", text[:120])).replace("\ufe0f", "")
    text = re.sub(r"[a-z]+", lambda word: nearest_word(word[0], _SPELLINGS) or word[0], text)
    text = re.sub(r"(?<!non)(?<!tidak) - ", ", ", text).replace("in operation", "operating")
    text = re.sub(r"(?<=masih )jalan|jalan(?= ?(/|atau) ?t)", "berjalan", text)  # Otherwise a street.
    return " ".join(re.sub(r"[^\w,;(:=/]|_", " ", text).split())


def stops(state: re.Match[str]) -> bool:
    return bool(state["works"]) == bool(state["not"])


@lru_cache(maxsize=1024)
def closed_in_words(cell: str) -> Understood[bool] | None:
    """None for a remark that only has such a word in it: "Tutup hari Minggu", "Jalan rusak"."""
    text = tidied(cell).replace("/", ",").lstrip("(")
    if re.search(r"(?<!tidak )(?<!belum )\b(aktif (kembali|lagi)|active again|reopened|reactivated)$", text):
        return Understood(False)
    state = STATE.search(text)
    if not state or not _BEFORE.fullmatch(text[: state.start()]):
        return None
    plainly = re.search("a[kc]ti|vakum|beroperasi", state[0]) and not re.match(r" (di|in|on)\b", text[state.end() :])
    if not plainly and not _AFTER.match(text, state.end()):
        return None
    if stops(state) and _is_a_pause(state[0], text[state.end() :], cell):
        return None
    mixed = any(stops(other) != stops(state) for other in STATE.finditer(text))
    return Understood(stops(state), mixed or re.search(_PARTLY, text) is not None)


def _is_a_pause(state: str, after: str, cell: str) -> bool:
    """Whether it is shut only on some days or at some hours."""
    rest = re.sub(r"\b(sejak|since|per|mulai|as of|sementara|temporarily|permanen\w*)\b.*", "", after)
    if not re.search("tutup|close|buka|open|off|opera", state):
        return _ON_A_DAY.match(rest) is not None
    if "opera" in state:  # What follows a comma is another remark.
        rest = re.split("[,;]", rest)[0]
    timed = rest == after and A_TIME_OF_DAY.search(cell)
    on_days = has_days(rest) and not re.match(r" ?\(?(selama|sudah|for) \d", rest)
    return bool(timed or on_days or _ON_A_DAY.match(rest) or _NOW_AND_THEN.search(rest))
