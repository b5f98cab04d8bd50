"""Cells that hold one of a few choices, such as a resident's service, in the words that people use."""

import re
from functools import lru_cache

from geodata.reading.headers import header_words
from geodata.reading.sheet import folded
from geodata.reading.spelling import nearest_word
from geodata.reading.values import Understood
from geodata.validation import GIVEN, PLACED_BY
from solver.problem import SERVICES, Service

_WORDS: dict[Service, str] = {
    "pickup": "pickup pick picked collect collected collection jemput dijemput penjemputan jemputan jmpt ambil "
    "diambil pengambilan angkut diangkut pengangkutan",
    "self": "self deliver delivers delivery delivering drop dropoff bring antar diantar mengantar anter dianter "
    "antarkan pengantaran sendiri mandiri setor disetor menyetor datang bawa selfdelivery antarsendiri",
    "flexible": "flexible flex flexi fleksibel fleksible flexibel fleks bebas terserah keduanya duanya kedua both "
    "either any campuran kombinasi",
}
_SERVICE_OF = {word: service for service, words in _WORDS.items() for word in words.split()}
_KNOWN = frozenset(_SERVICE_OF)
_NOT = {"tidak", "tdk", "tak", "bukan", "gak", "nggak", "ga", "jangan", "belum", "no", "not", "non", "never"}
YES = {"ya", "y", "iya", "yes", "true", "benar", "1", "v", "✓", "✔", "√"}
NO = {"tidak", "tdk", "t", "no", "n", "false", "salah", "0"}
# As an Indonesian table writes how a row was placed. RT and RW stay as they are.
PLACED_IN_INDONESIAN = {
    GIVEN: "pasti",
    "address": "alamat",
    "neighbours": "tetangga",
    "street": "jalan",
    "hamlet": "kampung",
    "ward": "kelurahan",
    "district": "kecamatan",
}


def placed_by(cell: str) -> str | None:
    return next((by for by in (GIVEN, *PLACED_BY) if folded(cell) in (by, PLACED_IN_INDONESIAN.get(by))), None)


@lru_cache(maxsize=1024)
def service(cell: str, header: str = "") -> Understood[Service] | None:
    text = folded(cell[:80]).strip(" .")
    asked = {_SERVICE_OF[word] for word in header_words(header) if word in _KNOWN}
    is_question = asked in ({"pickup"}, {"self"}) and not header_words(header) & {"jenis", "tipe", "type", "kategori"}
    if is_question and text in YES | NO:
        return Understood("pickup" if (text in YES) == (asked == {"pickup"}) else "self")
    if numbered := re.fullmatch(r"(?:(?:tipe|type|jenis) ?)?([123])(?:\.0)?", text):
        return Understood(SERVICES[int(numbered[1]) - 1], True)  # The paper's three types.
    words = re.findall("[a-z]+", text)
    named = {_SERVICE_OF[known] for word in words if (known := nearest_word(word, _KNOWN))}
    if _NOT.intersection(words):
        return Understood("self", True) if named == {"pickup"} else None
    if named == {"pickup", "self"}:
        if re.search(r"/|\b(atau|or|dan|and|bisa)\b", text):
            return Understood("flexible")
        return Understood("pickup", True) if words == ["antar", "jemput"] else None
    if "flexible" in named:
        return Understood("flexible")
    return Understood(named.pop()) if named else None
