"""Named things on the map, against which addresses are matched."""

import hashlib
import json
from dataclasses import dataclass
from functools import cached_property
from typing import Any, Literal, get_args

import shapely

from solver.messages import InputError, Message

FORMAT, VERSION = "jemput-names", 1
FeatureKind = Literal["street", "hamlet", "ward", "district", "city"]
FEATURE_KINDS: tuple[FeatureKind, ...] = get_args(FeatureKind)


@dataclass(frozen=True)
class Feature:
    """`names` has its usual name first, then other and former ones. `shape` is in (lon, lat), of any type."""

    kind: FeatureKind
    names: tuple[str, ...]
    shape: shapely.Geometry


@dataclass(frozen=True, eq=False, repr=False)
class Gazetteer:
    """`name` is that of the file that it came from."""

    features: tuple[Feature, ...] = ()
    name: str = ""

    def __len__(self) -> int:
        return len(self.features)

    def __repr__(self) -> str:
        return f"Gazetteer({self.name!r}, {len(self)} features)"

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Gazetteer) and self.fingerprint == other.fingerprint

    def __hash__(self) -> int:
        return hash(self.fingerprint)

    @cached_property
    def fingerprint(self) -> str:
        return hashlib.sha256(self.to_bytes()).hexdigest()

    def count(self, *kinds: FeatureKind) -> int:
        return sum(feature.kind in kinds for feature in self.features)

    def to_json(self) -> dict[str, Any]:
        shapes = shapely.to_wkt([feature.shape for feature in self.features], rounding_precision=6)
        rows = [[one.kind, list(one.names), shape] for one, shape in zip(self.features, shapes, strict=True)]
        return {"format": FORMAT, "version": VERSION, "name": self.name, "features": rows}

    def to_bytes(self) -> bytes:
        return json.dumps(self.to_json(), separators=(",", ":")).encode()

    @classmethod
    def from_json(cls, document: Any) -> "Gazetteer":
        try:
            if (document["format"], document["version"]) != (FORMAT, VERSION):
                raise InputError(Message("these names were prepared by another version of Jemput"))
            features = tuple(
                Feature(kind, tuple(name.encode().decode() for name in names), shapely.from_wkt(shape))
                for kind, names, shape in document["features"]
            )
            if all(map(_is_sound, features)):
                return cls(features, document["name"].encode().decode())
        except InputError:
            raise
        except (AttributeError, LookupError, TypeError, ValueError, shapely.errors.ShapelyError):
            pass
        raise InputError(Message("the names of the streets or areas are damaged"))


def _is_sound(feature: Feature) -> bool:
    west, south, east, north = feature.shape.bounds
    on_earth = -180 <= west <= east <= 180 and -90 <= south <= north <= 90
    return feature.kind in FEATURE_KINDS and bool(feature.names) and on_earth
