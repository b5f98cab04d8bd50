"""Each thing that an address mentions, as a weight on the sites at which a home would be described so."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache

import numpy as np
import shapely
from numpy.typing import NDArray

from geodata.addresses.atlas import AREAS, Atlas, Name, centre_of
from geodata.addresses.local_facts import DISTRICT_CODES, WARD_CODES
from geodata.addresses.mentions import Mention
from geodata.addresses.parts import Address
from geodata.addresses.sites import Sites
from geodata.validation import PlacedBy

# How far from a feature its name is still used, in metres. An area that is mapped as a point gets the second figure.
REACH = {"street": (70, 70), "hamlet": (60, 200), "ward": (70, 450), "district": (70, 900)}
# Most hamlets are on no map, but lend their name to a street nearby.
NAMESAKE_REACH = 160
# The chance that a home elsewhere is described so, by mistake or by coincidence.
DOUBT = {"street": 0.003, "hamlet": 0.01, "ward": 0.0003, "district": 0.0003}
CODE_DOUBT = {"ward": 0.04, "district": 0.001}
WARD_BEFORE_DISTRICT = 10
SIDE_SHIFT_M = 100
TAIL = 3


@dataclass(frozen=True, eq=False)
class Clue:
    """A home at one of the `sites` is `odds` times as likely to be described so as one anywhere else, plus one."""

    by: PlacedBy
    sites: NDArray[np.int64]
    odds: NDArray[np.float64]


def around(sites: Sites, shape: shapely.Geometry, reach: float) -> tuple[NDArray[np.int64], NDArray[np.float64]]:
    """Sites with a weight that is 1 on the shape, and has fallen to about a half at `reach` metres from it."""
    near, gaps = sites.near(shape, TAIL * 1.5 * reach)
    return near, (1 + (gaps / reach) ** 2 / 5) ** -TAIL * (1 - (gaps / (TAIL * 1.5 * reach)) ** 2)


def strongest(by: PlacedBy, weights: Sequence[tuple[NDArray[np.int64], NDArray[np.float64]]], doubt: float) -> Clue:
    """One clue from several that are alternatives."""
    sites, back = np.unique(np.concatenate([near for near, _weights in weights]), return_inverse=True)
    odds = np.zeros(len(sites))
    np.maximum.at(odds, back, np.concatenate([values for _near, values in weights]))
    return Clue(by, sites, odds / doubt)


class MapClues:
    def __init__(self, atlas: Atlas) -> None:
        self._atlas = atlas
        self._of_mention = lru_cache(maxsize=4096)(self._mention)
        self._of_area = lru_cache(maxsize=1024)(self._area)
        self._weights = lru_cache(maxsize=4096)(lambda name, reach: around(atlas.sites, atlas.shape(name), reach))

    def of(self, address: Address, mentions: Sequence[Mention]) -> tuple[Clue, ...]:
        coded = list(self._coded_areas(address))
        plain_wards = {name for one in mentions if one.label != "street" and not _is_both(one) for name in one.areas}
        wards = {name for name in (*coded, *plain_wards) if name.kind == "ward"}
        clues = [self._of_area(name) for name in coded]
        for mention in dict.fromkeys(mentions):
            if _is_both(mention) and mentions.count(mention) > 1:
                mention = replace(mention, label="ward")
            elif _is_both(mention) and wards and wards.isdisjoint(mention.areas):
                mention = replace(mention, label="district")
            clues += [self._of_mention(mention)] if mention.names else []
        return tuple(clues)

    def _coded_areas(self, address: Address) -> Iterator[Name]:
        code, number = address.code or ("", None)
        district, *wards = DISTRICT_CODES.get(code, ("",))
        ward = WARD_CODES.get(code) or (wards[number - 1] if number and number <= len(wards) else "")
        yield from filter(None, (self._atlas.area("district", district), self._atlas.area("ward", ward)))

    def _area(self, name: Name) -> Clue:
        doubt = CODE_DOUBT[name.kind]
        return strongest("ward" if name.kind == "ward" else "district", [self._weights(name, self._reach(name))], doubt)

    def _reach(self, name: Name) -> float:
        return REACH[name.kind][not self._atlas.shape(name).area]

    def _mention(self, mention: Mention) -> Clue:
        by, shares = _meanings(mention)
        weights = []
        for name, share in shares.items():
            is_namesake = name.kind == "street" and mention.label != "street"
            reach = NAMESAKE_REACH if is_namesake else self._reach(name)
            near, values = self._weights(name, reach)
            if mention.direction and by != "street":
                shape = self._atlas.shape(name)
                ahead = (self._atlas.sites.metres[near] - centre_of(shape)) @ mention.direction
                values = values * (0.55 + 0.45 * np.tanh(ahead / SIDE_SHIFT_M))
            weights.append((near, values * share))
        return strongest(by, weights, DOUBT[by])


def _is_both(mention: Mention) -> bool:
    """Whether it could be a ward or the district of the same name. Beside another ward, it is the district."""
    return mention.label is None and len({name.kind for name in mention.areas}) > 1


def _meanings(mention: Mention) -> tuple[PlacedBy, dict[Name, float]]:
    """What kind of thing a mention most likely means, and how likely each of its names is beside the likeliest."""
    kinds = {name.kind for name in mention.names}
    by: PlacedBy
    if mention.label == "street" and "street" in kinds:
        by, shares = "street", {"street": 1, "hamlet": 0.1, "ward": 0.05}
    elif mention.label == "district" and "district" in kinds:
        by, shares = "district", {"district": 1}
    elif "ward" in kinds:
        by, shares = "ward", {"ward": 1, "district": 0 if mention.label == "ward" else 1 / WARD_BEFORE_DISTRICT}
        shares |= {} if mention.label in AREAS else {"hamlet": 0.5, "street": 0.1}
    elif "district" in kinds:
        by, shares = "district", {"district": 1, "hamlet": 1}
    else:
        by, shares = "hamlet", {"hamlet": 1, "street": 0.3 if "hamlet" in kinds else 1}
    whole = {name.kind for name in mention.names if not name.partial}
    part = 0.2 if by == "street" else 0.7
    return by, {
        name: share * (part if name.partial and name.kind in whole else 1)
        for name in mention.names
        if (share := shares.get(name.kind))
    }
