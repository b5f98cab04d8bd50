"""A second look for the ward of an address that seems to name none."""

from collections.abc import Iterator, Sequence
from itertools import permutations

from rapidfuzz.distance import OSA

from geodata.addresses.atlas import Atlas, Name
from geodata.addresses.mentions import Mention
from geodata.addresses.spelling import slips_allowed, sound_of

SHORTEST_START = 5
MOST_LOOSE = 6


def mended(mentions: Sequence[Mention], atlas: Atlas) -> tuple[Mention, ...]:
    """The mentions, with one more if just one ward fits the words that name no area."""
    areas = [mention.areas for mention in mentions if mention.areas and mention.label != "street"]
    if any(all(name.kind == "ward" for name in names) for names in areas):
        return tuple(mentions)
    loose = [one for one in mentions if not one.areas and one.label != "street" and not one.aside][:MOST_LOOSE]
    districts = [name for names in areas for name in names if name.kind == "district"]
    wards = {*_in_halves(loose, atlas)} or {ward for one in districts for ward in _like(loose, atlas.wards_in(one))}
    return (*mentions, *(Mention(ward.sound, "ward", (ward,)) for ward in wards if len(wards) == 1))


def _in_halves(loose: Sequence[Mention], atlas: Atlas) -> Iterator[Name]:
    """The two words of Patang Puluhan may stand apart."""
    for one, other in permutations(loose, 2):
        found = atlas.named(sound_of((one.sound, other.sound)))
        yield from (name for name, slips in found if name.kind == "ward" and slips <= 1)


def _like(loose: Sequence[Mention], wards: Sequence[Name]) -> Iterator[Name]:
    """A district has few wards, so among them a name may have one more slip, or be cut short as Cokro is."""
    for sound in (mention.sound for mention in loose if not mention.firm):
        for ward in wards:
            is_start = len(sound) >= SHORTEST_START and ward.sound.startswith(sound)
            if is_start or OSA.distance(sound, ward.sound) <= slips_allowed(ward.sound) + 1:
                yield ward
