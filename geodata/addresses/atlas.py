"""A map made ready for addresses: the sites at which a home could be, and its features by the sound of their names."""

import math
from collections import defaultdict
from dataclasses import dataclass
from functools import cached_property, lru_cache

import numpy as np
import shapely
from rapidfuzz import process
from rapidfuzz.distance import OSA

from geodata.addresses.local_facts import CITY, DISTRICT_CODES, TOWNS
from geodata.addresses.sites import Sites
from geodata.addresses.spelling import LABEL_OF, TITLES, is_shortened, is_telling, slips_allowed, sound_of, words_of
from geodata.gazetteer import Feature, FeatureKind, Gazetteer

AREAS: tuple[FeatureKind, ...] = ("ward", "district")
LONGEST_NAME = 6
SHORTEST_PART = 4
CITY_RADIUS_M = 6000


@dataclass(frozen=True)
class Name:
    """All the features of one kind that go by one sound. A `partial` name is only some words of theirs."""

    sound: str
    kind: FeatureKind
    partial: bool


class Atlas:
    def __init__(self, gazetteers: tuple[Gazetteer, ...], sites: Sites) -> None:
        self.sites = sites
        self._features: dict[Name, list[Feature]] = defaultdict(list)
        for gazetteer in gazetteers:  # An earlier one's outline of an area is preferred.
            known = set(self._features)
            for feature in gazetteer.features:
                for name in sorted(_names_of(feature), key=repr):
                    if name not in known or name.kind not in AREAS:
                        self._features[name].append(feature)
        self._add_districts()
        self._by_sound: dict[str, list[Name]] = defaultdict(list)
        for name in self._features:
            self._by_sound[name.sound].append(name)
        self._sounds = sorted(self._by_sound)
        self._areas = [name for name in self._features if name.kind in AREAS]
        self._areas_by_end: dict[str, list[Name]] = defaultdict(list)
        for name in self._areas:
            self._areas_by_end[name.sound[-4:]].append(name)
        self.has_wards = any(name.kind == "ward" for name in self._features)
        self.named = lru_cache(maxsize=None)(self._named)
        self.shape = lru_cache(maxsize=None)(self._shape)
        self.wards_in = lru_cache(maxsize=None)(self._wards_in)

    def __bool__(self) -> bool:
        return bool(self._features)

    def area(self, kind: FeatureKind, name: str) -> Name | None:
        found = (one for one, _slips in self.named(sound_of(tuple(words_of(name)))))
        return next((one for one in found if one.kind == kind and not one.partial), None)

    def ward_at(self, site: int) -> Name | None:
        return self._wards.get(site)

    @cached_property
    def city_areas(self) -> frozenset[Name]:
        """The wards and districts that are Yogyakarta's, and no namesakes of theirs."""
        centre = self.sites.flat(np.array(TOWNS[CITY][::-1]))
        sounds = {sound_of(tuple(words_of(name))) for names in DISTRICT_CODES.values() for name in names}
        alike = (name for name in self._areas if name.sound in sounds)
        return frozenset(name for name in alike if math.dist(centre_of(self.shape(name)), centre) < CITY_RADIUS_M)

    def _wards_in(self, district: Name) -> tuple[Name, ...]:
        outline, wards = self.shape(district), (name for name in self._areas if name.kind == "ward")
        return tuple(ward for ward in wards if outline.intersects(self.shape(ward).representative_point()))

    @cached_property
    def _wards(self) -> dict[int, Name]:
        outlined = (name for name in self._features if name.kind == "ward" and self.shape(name).area)
        return {site: name for name in outlined for site in self.sites.near(self.shape(name), 0)[0].tolist()}

    def _named(self, sound: str) -> tuple[tuple[Name, int], ...]:
        """The names that sound like this, each with the number of slips between them."""
        most = slips_allowed(sound)
        near = process.extract(sound, self._sounds, scorer=OSA.distance, score_cutoff=max(most, 1), limit=None)
        return (
            tuple(
                (name, slips)
                for other, slips, _at in near
                for name in self._by_sound[other]
                if not slips or _digits(other) == _digits(sound)
                if slips <= most
                or (name.kind in AREAS and slips_allowed(other))  # As Terbn, which lost its sixth letter.
            )
            or tuple((name, 1) for name in self._areas_by_end.get(sound[-4:], ()) if is_shortened(sound, name.sound))
        )

    def _shape(self, name: Name) -> shapely.Geometry:
        """In metres. Of an area that is mapped both ways, the outline and not the point."""
        shapes = [feature.shape for feature in self._features[name]]
        outlines = [shape for shape in shapes if shape.area] if name.kind != "street" else []
        return shapely.union_all(shapely.make_valid(shapely.transform(outlines or shapes, self.sites.flat)))

    def _add_districts(self) -> None:
        """A file of Yogyakarta's wards need not say which district each is in."""
        for district, *wards in DISTRICT_CODES.values():
            name, *parts = (
                Name(sound_of(tuple(words_of(one))), "ward" if at else "district", False)
                for at, one in enumerate((district, *wards))
            )
            if name not in self._features and all(part in self._features for part in parts):
                self._features[name] = [feature for part in parts for feature in self._features[part]]


def _digits(sound: str) -> str:
    return "".join(filter(str.isdigit, sound))


def _names_of(feature: Feature) -> set[Name]:
    names = set()
    for text in feature.names if feature.kind != "city" else ():
        words = [word for word in words_of(text) if word not in TITLES]
        words = words[1:] if len(words) > 1 and words[0] in LABEL_OF else words
        if not any(len(word) > 2 or feature.kind == "street" for word in words):
            continue
        names.add(Name(whole := sound_of(tuple(words)), feature.kind, False))
        for first in range(len(words) if feature.kind in ("street", "hamlet") else 0):
            for last in range(first + 1, min(len(words), first + LONGEST_NAME) + 1):
                sound = sound_of(tuple(words[first:last]))
                if is_telling(words[first]) and len(sound) >= SHORTEST_PART and sound != whole:
                    names.add(Name(sound, feature.kind, True))
    return names


def centre_of(shape: shapely.Geometry) -> np.ndarray:
    return shapely.get_coordinates(shape.centroid)[0]
