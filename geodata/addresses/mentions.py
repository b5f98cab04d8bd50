"""Which of the map's names an address mentions."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field, replace

from rapidfuzz.distance import OSA

from geodata.addresses.atlas import AREAS, LONGEST_NAME, Atlas, Name
from geodata.addresses.local_facts import CITY, CITY_SPELLINGS, TOWNS
from geodata.addresses.parts import Phrase
from geodata.addresses.spelling import DIRECTIONS, HONORIFICS, LANDMARKS, is_telling, slips_allowed, sound_of
from geodata.gazetteer import FeatureKind

SLIP_LETTERS = 2.5
LETTERS_A_SLIP = 12
_NO_STREETS = (*AREAS, "city")

Matches = list[tuple[Name, int]]  # Each name with its slips.


@dataclass(frozen=True)
class Mention:
    """Some words of an address, and any `names` that they may mean. A town has the label "city".

    A `qualifier` followed them, as Lor or II does. A `firm` one is a whole name with hardly a slip. One that `is_all`
    leaves no other name in its phrase. An `aside` seems to name a person or a landmark.
    """

    sound: str
    label: FeatureKind | None
    names: tuple[Name, ...] = ()
    qualifier: str = ""
    firm: bool = field(default=False, compare=False)
    is_all: bool = field(default=False, compare=False)
    aside: bool = field(default=False, compare=False)

    @property
    def direction(self) -> tuple[int, int] | None:
        return DIRECTIONS.get(self.qualifier)

    @property
    def areas(self) -> tuple[Name, ...]:
        return tuple(name for name in self.names if name.kind in AREAS)


def mentions_in(phrase: Phrase, atlas: Atlas) -> tuple[Mention, ...]:
    """The way to cut the phrase into names that explains most of its letters. Other words are mentions of nothing."""
    words = phrase.words
    best: list[tuple[float, tuple[Mention, ...]]] = [(0, ())] * (len(words) + 1)
    for first in reversed(range(len(words))):
        label = _label_at(first, phrase)
        aside = not LANDMARKS.isdisjoint(words[:first]) or (first > 0 and words[0] in DIRECTIONS)
        unknown = tuple(replace(mention, aside=aside) for mention in _unknown_at(first, words, label))
        best[first] = best[first + 1][0], unknown + best[first + 1][1]
        for last, worth, mention in _starting_at(first, words, label, atlas):
            if worth + best[last][0] > best[first][0]:
                best[first] = worth + best[last][0], (replace(mention, aside=aside), *best[last][1])
    return best[0][1]


def _label_at(first: int, phrase: Phrase) -> FeatureKind | None:
    """A label holds for the first name after it. Initials do not use it up, nor do the towns of Jl. Raya Jogja-Solo."""
    before, word = phrase.words[:first], phrase.words[first]
    return (
        phrase.label if all(len(one) < 3 or one == "raya" or (_town(one) and _town(word)) for one in before) else None
    )


def _town(word: str) -> str | None:
    if any(OSA.distance(word, one) <= (slips_allowed(one) if len(one) > 6 else 0) for one in CITY_SPELLINGS):
        return CITY
    return word if word in TOWNS else None


def _unknown_at(first: int, words: tuple[str, ...], label: FeatureKind | None) -> Iterator[Mention]:
    word = words[first]
    if label != "street" and (town := _town(word)):
        yield Mention(town, "city")
    elif label == "city" and re.match("d?[jy]og", word):
        yield Mention(CITY, label)
    elif is_telling(word):
        yield Mention(word if label == "city" else sound_of((word,)), label, qualifier=_qualifier(words, first + 1))
    elif label == "hamlet" and word.isdigit() and not first:
        yield Mention(f"dusun{word}", label)


def _qualifier(words: tuple[str, ...], at: int) -> str:
    word = words[at] if at < len(words) else ""
    return word if word in DIRECTIONS or word == "tengah" or (word.isdigit() and len(word) == 1) else ""


def _starting_at(
    first: int, words: tuple[str, ...], label: FeatureKind | None, atlas: Atlas
) -> Iterator[tuple[int, float, Mention]]:
    name_start = max(0, first - (2 if first == len(words) - 1 else 1))  # A last word may be a second name.
    is_person = label != "street" and not HONORIFICS.isdisjoint(words[name_start:first])
    for last in range(first + 1, min(len(words), first + LONGEST_NAME) + 1):
        sound = sound_of(words[first:last])
        found = [one for one in atlas.named(sound) if one[0].kind in AREAS or not (is_person or label in _NO_STREETS)]
        if found := _closest(_believable(found, words[first:last], label), label):
            fewest = max(slips for _name, slips in found)
            names = tuple(sorted((name for name, _slips in found), key=repr))
            # One long name beats two short ones, a whole name beats a part of one, and an area wins a tie.
            is_part = all(name.partial for name in names)
            worth = (
                len(sound) - SLIP_LETTERS * fewest - 1 - 0.5 * is_part + 0.1 * any(one.kind in AREAS for one in names)
            )
            is_all = not any(is_telling(word) and not _town(word) for word in words[:first] + words[last:])
            # Jl. Slamet Riyadi is not Gang Slamet.
            is_whole = not is_part and (is_all or label != "street" or _ends_a_name(words, last, atlas))
            firm = is_whole and fewest * LETTERS_A_SLIP <= len(sound)
            yield (
                last,
                worth,
                Mention(sound, None if label == "city" else label, names, _qualifier(words, last), firm, is_all),
            )


def _believable(found: Matches, words: tuple[str, ...], label: FeatureKind | None) -> Matches:
    """Common words and towns are a name only if they are just that, as in Kota Baru and Padang Bulan."""
    if label == "street" or (any(map(is_telling, words)) and not any(map(_town, words))):
        return found
    if len(words) == 1 and label in (None, "city"):
        return []
    return [(name, slips) for name, slips in found if name.kind != "street" and not name.partial and not slips]


def _closest(found: Matches, label: FeatureKind | None) -> Matches:
    """A slip in a ward's name is likelier than a street that happens to be spelled so."""
    areas = [one for one in found if one[0].kind in AREAS and label != "street"]
    fewest = min((slips for _name, slips in areas or found), default=0)
    return [one for one in found if one[1] <= fewest]


def _ends_a_name(words: tuple[str, ...], last: int, atlas: Atlas) -> bool:
    if last == len(words) or not is_telling(words[last]) or _town(words[last]):
        return True
    return bool(atlas.named(sound_of(words[last : last + 1])))
