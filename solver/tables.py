"""Distances that are looked up rather than computed from coordinates."""

from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import NDArray

from solver.messages import InputError, Message
from solver.validation import LARGEST


@dataclass(frozen=True, eq=False)
class Tables:
    """Travel between places: banks first, then residents. Row = from.

    With `junction`, `distance` is a table of junctions, and the way from one place to another is
    `offset[i] + distance[junction[i], junction[j]] + offset[j]`. Many homes then share a row, and float32 stays
    as given, so a whole city fits in memory. `duration` has the shape of `distance` and goes without `junction`.
    `walk` is residents × banks.
    """

    distance: NDArray[np.floating]
    duration: NDArray[np.floating] | None = None
    walk: NDArray[np.floating] | None = None
    junction: NDArray[np.integer] | None = None
    offset: NDArray[np.floating] | None = None

    def __post_init__(self) -> None:
        for name in ("distance", "duration", "walk", "offset"):
            if (values := getattr(self, name)) is not None:
                object.__setattr__(self, name, _lengths(name, values))
        if (self.junction is None) != (self.offset is None) or not (self.junction is None or self.duration is None):
            raise InputError(Message("junction and offset go together, and without duration"))
        if self.junction is not None:
            object.__setattr__(self, "junction", np.asarray(self.junction, np.int64))

    def require_fit(self, banks: int, residents: int) -> None:
        """Refuse tables whose shapes are not those of so many banks and residents."""
        places = banks + residents
        side = places if self.junction is None else len(self.distance)
        shapes = {
            "distance": (side, side),
            "duration": (side, side),
            "walk": (residents, banks),
            "junction": (places,),
            "offset": (places,),
        }
        for name, shape in shapes.items():
            table = getattr(self, name)
            if table is not None and table.shape != shape and (table.size or all(shape)):
                found, needed = (" × ".join(map(str, sizes)) for sizes in (table.shape, shape))
                raise InputError(
                    Message("the {name} table is {found}, but must be {needed}", name=name, found=found, needed=needed)
                )
        if self.junction is not None and ((self.junction < 0) | (self.junction >= side)).any():
            raise InputError(Message("a place's junction is not in the distance table"))

    def between(self, origin: int, destination: int) -> float:
        if self.junction is None or self.offset is None:
            return float(self.distance[origin, destination])
        if origin == destination:
            return 0.0
        along = float(self.distance[self.junction[origin], self.junction[destination]])
        return float(self.offset[origin]) + along + float(self.offset[destination])

    def block(self, origins: NDArray[np.integer], destinations: NDArray[np.integer]) -> NDArray[np.float64]:
        """The distances from each of some places to each of others."""
        if self.junction is None or self.offset is None:
            return self.distance[np.ix_(origins, destinations)].astype(np.float64)
        along = self.distance[np.ix_(self.junction[origins], self.junction[destinations])].astype(np.float64)
        lengths = self.offset[origins, None] + along + self.offset[destinations]
        return np.where(origins[:, None] == destinations, 0.0, lengths)

    def keeping(self, banks: int, residents: NDArray[np.integer]) -> "Tables":
        """The tables of all banks and of these residents alone."""
        places = np.concatenate([np.arange(banks), banks + residents])
        walk = None if self.walk is None else self.walk[residents]
        if self.junction is not None and self.offset is not None:
            return replace(self, walk=walk, junction=self.junction[places], offset=self.offset[places])
        square = np.ix_(places, places)
        return Tables(self.distance[square], None if self.duration is None else self.duration[square], walk)


def _lengths(name: str, values: object) -> NDArray[np.floating]:
    try:
        table = np.asarray(values)
    except ValueError:
        raise InputError(Message("the rows of the {name} table differ in length", name=name)) from None
    if table.dtype.kind not in "fiu" or table.ndim == 0:
        raise InputError(Message("the {name} table must hold numbers only", name=name))
    if table.size and not (table.min() >= 0 and table.max() <= LARGEST):
        cell = tuple(np.argwhere(~((table >= 0) & (table <= LARGEST)))[0])
        raise InputError(
            Message(
                "row {row} of the {name} table holds {value}, but its values must be finite and not negative",
                row=int(cell[0]) + 1,
                name=name,
                value=float(table[cell]),
            )
        )
    return np.ascontiguousarray(table, np.float32 if table.dtype == np.float32 and table.ndim == 2 else np.float64)
