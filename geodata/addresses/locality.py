"""The names that set an RT and RW apart from others with the same numbers."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

from geodata.addresses.mentions import Mention
from geodata.addresses.spelling import sound_of


@dataclass(frozen=True)
class Locality:
    """`qualified` has the `sounds` and also what tells Ngemplak Lor from Ngemplak Kidul."""

    sounds: tuple[str, ...] = ()
    qualified: tuple[str, ...] = ()

    @classmethod
    def of(cls, mentions: Sequence[Mention]) -> "Locality":
        """People and landmarks count only where there is nothing else."""
        named = [mention for mention in mentions if mention.label != "street"]
        named = [mention for mention in named if mention.areas or not mention.aside] or named
        qualified = (sound for one in named for sound in (one.sound, sound_of((one.qualifier,))) if sound)
        return cls(tuple(mention.sound for mention in named), tuple(qualified))

    def __bool__(self) -> bool:
        return bool(self.sounds)

    @cached_property
    def unqualified(self) -> "Locality":
        return Locality(self.sounds, self.sounds)

    def agrees_with(self, other: "Locality") -> bool:
        """Whether one says all that the other says."""
        return self._is_within(other) or other._is_within(self)

    def _is_within(self, other: "Locality") -> bool:
        joined = {sound for pair, whole in self._pairs.items() if whole in other.qualified for sound in pair}
        return set(self.qualified) <= {*other.qualified, *other._pairs.values(), *joined}

    @cached_property
    def _pairs(self) -> dict[tuple[str, str], str]:
        """Sumber Rejo is also written Sumberrejo."""
        return {pair: sound_of(pair) for pair in pairwise(self.qualified)}
