"""A row's address with all that the map makes of it, and the rows from which others learn."""

from dataclasses import dataclass
from functools import cached_property

from geodata.addresses.clues import Clue
from geodata.addresses.locality import Locality
from geodata.addresses.mentions import Mention
from geodata.addresses.parts import Address


@dataclass(frozen=True)
class Described:
    """An address, what it mentions, the map's clues to it, and the towns that it names."""

    address: Address
    mentions: tuple[Mention, ...]
    clues: tuple[Clue, ...]
    towns: tuple[Mention, ...]

    @cached_property
    def locality(self) -> Locality:
        return Locality.of(self.mentions)

    @cached_property
    def area_clues(self) -> tuple[Clue, ...]:
        return tuple(clue for clue in self.clues if clue.by in ("ward", "district"))

    @cached_property
    def has_ward(self) -> bool:
        return any(clue.by == "ward" for clue in self.clues)

    @cached_property
    def has_finer_clue(self) -> bool:
        return len(self.area_clues) < len(self.clues)


@dataclass(frozen=True, eq=False)
class Teacher:
    """`point` is in metres, and `site` the nearest to it. `radius` is 0 for an exact position."""

    described: Described
    point: tuple[float, float]
    site: int
    radius: float = 0

    @property
    def is_close(self) -> bool:
        """Whether more is known of it than its ward."""
        return not self.radius or self.described.has_finer_clue
