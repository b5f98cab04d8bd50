"""The words of place names, reduced so that different spellings of one name come out alike."""

import re
import unicodedata
from functools import lru_cache
from typing import TYPE_CHECKING

from geodata.addresses.units import number_of

if TYPE_CHECKING:  # It loads shapely, which reading a plain table does not need.
    from geodata.gazetteer import FeatureKind

# A word that says what kind of name follows it.
_LABELS: "dict[FeatureKind, str]" = {
    "street": "jalan jl jln jalur gang gg lorong street",
    "hamlet": "kampung kampoeng kp kpg dusun dsn lingkungan padukuhan pedukuhan perumahan perum komplek kompleks komp",
    "ward": "kelurahan kalurahan kel desa ds",
    "district": "kecamatan kec kemantren kapanewon",
    "city": "kabupaten kab kotamadya kodya provinsi prov",
}
LABEL_OF = {word: kind for kind, words in _LABELS.items() for word in words.split()}
WARD_LABELS, DISTRICT_LABELS = (_LABELS[kind].replace(" ", "|") for kind in ("ward", "district"))  # For patterns.
# Ranks and titles, which one writer spells out, another shortens and a third leaves out.
_TITLES = """prof profesor professor dr dokter doktor drs ir sh haji hj kh kyai kiai jenderal jendral jend mayor mayjen
mayjend letnan letjen letjend letkol brigadir brigjen brigjend kolonel kol kapten kapt laksda laksamana kompol ipda
aipda serma"""
# Words of an address that name nothing by themselves.
_COMMON = """no nomor nomer blok block rt rw rumah depan belakang samping sebelah dekat halaman balai kantor pos ronda
gedung bapak bpk pak ibu bu kota indonesia daerah istimewa diy di dan bank sampah serbaguna warga lapangan masjid
mushola musholla raya baru lama besar dalam tengah atas bawah indah asri"""
TITLES, COMMON = frozenset(_TITLES.split()), frozenset(_COMMON.split())
# What follows these is someone's name, or a landmark's.
HONORIFICS = frozenset(["bapak", "bpk", "bp", "pak", "ibu", "bu", "mbah", "mbak"])
_LANDMARKS = """depan belakang samping sebelah dekat seberang rumah warung toko rm bengkel asrama masjid mushola
musholla gereja sekolah sd smp sma"""
LANDMARKS = frozenset(_LANDMARKS.split()) | HONORIFICS
# (east, north)
DIRECTIONS = {
    **dict.fromkeys(("lor", "utara"), (0, 1)),
    **dict.fromkeys(("kidul", "selatan"), (0, -1)),
    **dict.fromkeys(("wetan", "timur"), (1, 0)),
    **dict.fromkeys(("kulon", "barat"), (-1, 0)),
}
_JAVANESE = {"utara": "lor", "selatan": "kidul", "timur": "wetan", "barat": "kulon"}
# The old spelling, the Javanese o for a, and letters that are written by ear.
_SOUNDS = (("oe", "u"), ("dj", "j"), ("tj", "c"), ("ch", "h"), ("kh", "h"), ("o", "a"), ("h", ""), ("z", "j"))
_SOUNDS_TOO = str.maketrans("qvy", "kfi")


def plain_text(text: str) -> str:
    return re.sub("[\u0300-\u036f'’`]", "", unicodedata.normalize("NFKD", text)).lower()


def words_of(text: str) -> list[str]:
    """In lower case, with Roman numerals as digits, and directions in Javanese."""
    words = re.findall(r"[^\W\d_]+|[0-9]+", plain_text(text))
    return [
        str(number_of(word) or word) if re.fullmatch("[ivx]{1,4}|[0-9]{1,3}", word) else _JAVANESE.get(word, word)
        for word in words
    ]


def is_telling(word: str) -> bool:
    """Whether a word could be a name by itself."""
    return len(word) > 2 and not word.isdigit() and not (word in COMMON or word in TITLES or word in DIRECTIONS)


@lru_cache(maxsize=65_536)
def sound_of(words: tuple[str, ...]) -> str:
    """One key for Muja Muju and Mujamuju, or for Tjokrodiningratan and Cakradiningratan."""
    text = " ".join(words)
    for written, spoken in _SOUNDS:
        text = text.replace(written, spoken)
    return re.sub(r"([a-z])\1+", r"\1", text.translate(_SOUNDS_TOO).replace(" ", ""))


def is_shortened(sound: str, name: str) -> bool:
    """Whether a name's first half is cut to consonants, as in Gn. Ketur or Wrboto."""
    for cut in (2, 3):
        head, tail = sound[:cut], sound[cut:]
        if len(tail) >= 4 and not re.search("[aeiu]", head) and re.fullmatch(".*".join([*head, tail]), name):
            return len(name) - len(sound) <= 4
    return False


def slips_allowed(sound: str) -> int:
    """Short names have too many neighbours to be mended."""
    return 0 if len(sound) < 6 else 1 if len(sound) < 11 else 2
