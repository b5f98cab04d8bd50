"""Which of the map's names an address mentions."""

from collections.abc import Iterator
from dataclasses import dataclass, field

from geodata.addresses.atlas import AREAS, LONGEST_NAME, Atlas, Name
from geodata.addresses.parts import Phrase
from geodata.addresses.spelling import DIRECTIONS, is_telling, sound_of
from geodata.gazetteer import FeatureKind

SLIP_LETTERS = 2.5


@dataclass(frozen=True)
class Mention:
    """Some words of an address, and any `names` that they may mean. A `direction` followed them, as Lor does.

    A `firm` one is a whole name with no slip. One that `is_all` leaves no other name in its phrase.
    """

    sound: str
    label: FeatureKind | None
    names: tuple[Name, ...] = ()
    direction: tuple[int, int] | None = None
    firm: bool = field(default=False, compare=False)
    is_all: bool = field(default=False, compare=False)

    @property
    def areas(self) -> tuple[Name, ...]:
        return tuple(name for name in self.names if name.kind in AREAS)


def mentions_in(phrase: Phrase, atlas: Atlas) -> tuple[Mention, ...]:
    """The way to cut the phrase into names that explains most of its letters. Other words are mentions of nothing."""
    words = phrase.words
    start = next((at for at, word in enumerate(words) if len(word) > 2), 0)  # Initials do not use up a label.
    best: list[tuple[float, tuple[Mention, ...]]] = [(0, ())] * (len(words) + 1)
    for first in reversed(range(len(words))):
        label = phrase.label if first <= start else None
        unknown = (Mention(sound_of(words[first : first + 1]), label),) if is_telling(words[first]) else ()
        best[first] = best[first + 1][0], unknown + best[first + 1][1]
        for last, worth, mention in _starting_at(first, words, label, atlas):
            if worth + best[last][0] > best[first][0]:
                best[first] = worth + best[last][0], (mention, *best[last][1])
    return best[0][1]


def _starting_at(
    first: int, words: tuple[str, ...], label: FeatureKind | None, atlas: Atlas
) -> Iterator[tuple[int, float, Mention]]:
    for last in range(first + 1, min(len(words), first + LONGEST_NAME) + 1):
        if label != "street" and not any(map(is_telling, words[first:last])):
            continue
        sound = sound_of(words[first:last])
        found = [(name, slips) for name, slips in atlas.named(sound) if label not in AREAS or name.kind in AREAS]
        if label != "street" and (areas := [one for one in found if one[0].kind in AREAS]):
            # A slip in a ward's name is likelier than a street that happens to be spelled so.
            fewest = min(slips for _name, slips in areas)
            found = [one for one in found if one[1] == fewest or (one[1] < fewest and one[0].kind not in AREAS)]
        elif found:
            fewest = min(slips for _name, slips in found)
            found = [one for one in found if one[1] == fewest]
        if found:
            names = tuple(sorted((name for name, _slips in found), key=repr))
            after = DIRECTIONS.get(words[last]) if last < len(words) else None
            # One long name beats two short ones, and a whole name beats a part of one.
            is_part = all(name.partial for name in names)
            worth = len(sound) - SLIP_LETTERS * fewest - 1 - 0.5 * is_part
            is_all = not any(map(is_telling, words[:first] + words[last:]))
            # Jl. Slamet Riyadi is not Gang Slamet.
            firm = not fewest and not is_part and (is_all or label != "street" or _ends_a_name(words, last, atlas))
            yield last, worth, Mention(sound, label, names, after, firm, is_all)


def _ends_a_name(words: tuple[str, ...], last: int, atlas: Atlas) -> bool:
    return last == len(words) or not is_telling(words[last]) or bool(atlas.named(sound_of(words[last : last + 1])))
