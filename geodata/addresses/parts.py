"""An address taken apart: its numbers, and the runs of words that may be names."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache

from geodata.addresses.local_facts import DISTRICT_CODES, WARD_CODES
from geodata.addresses.spelling import DISTRICT_LABELS, LABEL_OF, TITLES, WARD_LABELS, is_telling, plain_text, words_of
from geodata.addresses.units import BOTH_UNITS, ONE_UNIT, number_of, units_in
from geodata.gazetteer import FeatureKind

MOST_LETTERS = 300
_CODES = "|".join([*DISTRICT_CODES, *WARD_CODES])
# As in UH 3/838, gt l/85 and PBII/955, where an l or a 1 may stand for an I.
_CODE = re.compile(
    rf"(?<![a-z])({_CODES})[ ./-]*(0?[1-9]|[ivl1]{{1,4}})(?![a-z\d])([ /.-]+(?:no\W*)?\d{{1,4}}[a-z]?\b)?"
)
_BARE_CODE = re.compile(rf"(?<![a-z])({'|'.join(DISTRICT_CODES)})(?![a-z])(?=[ .]*[/\d])")
_BARE_UNITS = re.compile(r"(?<![\d/])(?<!no )(?<!no\.)(?<!no\. )(\d{2,3}) ?/ ?(0\d|[12]\d|(?<=/)\d)(?![\d/])")
# A bare number may be part of a street's name, as in Jalan Mojo 2, so only one after "No." counts as a house's.
_HOUSE = re.compile(r"\b(?:no|nomor|nomer)\W*\d+[a-z]?\b")
_LOST_SPACE = re.compile(r"(?<=\d)(?=[Rr][TtWw])|(?<=[a-z]{2})(?=[A-Z])")
_WARD_AND_DISTRICT = re.compile(rf"\b({WARD_LABELS})\W*(dan )?({DISTRICT_LABELS})\b")
_KILOMETRE = re.compile(r"\bkm\W*\d")
_NUMBERS = re.compile(rf"{_HOUSE.pattern}|\d{{4,}}")


@dataclass(frozen=True)
class Phrase:
    """Words with no comma or other part between them. `label` is what stood before them, as Jl. does for a street."""

    words: tuple[str, ...]
    label: FeatureKind | None = None


@dataclass(frozen=True)
class Address:
    """`code` is the district's or ward's code, with its number if it has one. `door` is the same for one house.

    With `by_kilometre` it names a post along a highway, as Jl. Magelang Km 15 does.
    """

    phrases: tuple[Phrase, ...] = ()
    rt: int | None = None
    rw: int | None = None
    code: tuple[str, int | None] | None = None
    door: str = ""
    by_kilometre: bool = False


@lru_cache(maxsize=65_536)
def parsed(text: str | None, rt: str | None = None, rw: str | None = None) -> Address:
    """`rt` and `rw` are those of columns of their own, and outrank any in the text."""
    text = plain_text(_LOST_SPACE.sub(" ", (text or "")[:MOST_LETTERS]))
    units = units_in(text)
    rest = ONE_UNIT.sub(",", BOTH_UNITS.sub(",", text))
    found = _CODE.search(rest) or _BARE_CODE.search(rest)
    code = found and (found[1], number_of(re.sub("l|(?<!0)1", "i", found[2])) if found.re is _CODE else None)
    has_house = bool(_HOUSE.search(rest) or (found and found.re is _CODE and found[3]))
    rest = found.re.sub(",", rest) if found else rest
    if "rt" not in units and (bare := _BARE_UNITS.search(rest)) and number_of(units.get("rw", bare[2])) == int(bare[2]):
        units, rest = {"rt": bare[1], "rw": bare[2]}, _BARE_UNITS.sub(",", rest)
    phrases = tuple(_phrases(_NUMBERS.sub(",", rest)))
    numbers = number_of(rt or units.get("rt")), number_of(rw or units.get("rw"))
    has_name = any(is_telling(word) for phrase in phrases for word in phrase.words)
    door = f"{' '.join(words_of(text))} {numbers}" if has_house and has_name else ""
    return Address(phrases, *numbers, code, door, bool(_KILOMETRE.search(text)))


def _phrases(text: str) -> Iterator[Phrase]:
    text = re.sub(r"\b(kulon|gunung) (progo|kidul)\b", r"\1\2", _WARD_AND_DISTRICT.sub("kel ", text))
    for piece in re.split(r"[,;()/|\n]", text):
        label, words = None, list[str]()
        for word in [*words_of(piece), ""]:
            if word and word not in LABEL_OF:
                words += [] if word in TITLES else [word]
                continue
            if words:
                yield Phrase(tuple(words), label)
            label, words = LABEL_OF.get(word), []
