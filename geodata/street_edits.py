"""What a user knows better than the map: a street that carts cannot use, or a street or barrier that they can."""

from dataclasses import dataclass
from typing import Literal, get_args

from geodata import validation as sound
from solver import validation as valid

Change = Literal["shut", "open", "open_barrier"]


@dataclass(frozen=True, kw_only=True)
class StreetEdit:
    """It applies to the street or barrier at this position, so it outlives a new download. Walkers are not affected."""

    lat: float
    lon: float
    change: Change = "shut"

    def __post_init__(self) -> None:
        sound.require_position(self)
        valid.require_choice("change", self.change, get_args(Change))
