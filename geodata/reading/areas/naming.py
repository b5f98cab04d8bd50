"""Which field of a layer names its areas, and whether they are hamlets, wards or districts."""

import math
import re
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from statistics import median

import shapely

from geodata.gazetteer import Feature, FeatureKind
from geodata.notes import listed
from geodata.projection import KM_PER_DEGREE
from geodata.reading.areas.layers import Layer, Record
from geodata.reading.sheet import is_blank
from geodata.streets.names import NAME_TAGS, area_kind, is_place_name, names_in
from solver.messages import Message

# From the finest to the coarsest. WADM… are Badan Informasi Geospasial's fields, NAME_… GADM's, ADM… the UN's.
_FIELDS: dict[FeatureKind, str] = {
    "hamlet": "dusun padukuhan pedukuhan dukuh kampung lingkungan banjar perumahan hamlet neighbourhood",
    "ward": "kelurahandesa kalurahan desakelurahan keldesa nagari gampong village ward wadmkd name4 adm4",
    "district": "kecamatan kemantren kapanewon distrik district subdistrict wadmkc name3 adm3",
    "city": "kabupatenkota kabkota kotakabupaten provinsi province city regency wadmkk wadmpr name2 name1 adm2 adm1",
}
# The words that say what an area is. Many wards are called Kampung or Kota something, so those two do not.
_LABELS: dict[FeatureKind, str] = {
    "hamlet": "dusun|padukuhan|pedukuhan|hamlets?",
    "ward": "kelurahan|kalurahan|kel|desa|villages?|wards?|adm4",
    "district": "kecamatan|kec|kemantren|kapanewon|distrik|(sub)?districts?|adm3",
    "city": "kabupaten|provinsi|regency",
}
_KINDS = tuple(_FIELDS)
_OWN_NAMES = ("namobj", "name", "nama", "shapename", "namawilayah", "wilayah", "toponim", "label", "title", "placemark")
_TYPE_FIELD = re.compile(r"(eng|shape)?type\d?|tipe|jenis|kind|level|tingkat|remarks?|status")
_CODE_FIELD = re.compile(r"(kode|kd|code|id).*|.*code")
# The home ministry's codes, with or without their points, and the statistics office's.
_CODES: dict[FeatureKind, str] = {
    "ward": r"\d\d\.?\d\d\.?(\d\d\.?\d{4}|\d{3}\.\d{3})",
    "district": r"\d\d\.\d\d\.\d{2,3}|[1-9]\d[0-27]\d(0[1-9]|[1-5]\d|[0-4]\d[0-3])",
}
LARGEST_WARD_KM2, LARGEST_DISTRICT_KM2 = 25, 600


def features_of(layer: Layer, file: str) -> list[Feature]:
    """Points are hamlets. Where a field names each area's ward or district, those are put together too."""
    outlines = [record for record in layer.records if record[0].area]
    points = [record for record in layer.records if not record[0].area]
    features = list(_areas(outlines, (layer.name, file))) if outlines else []
    if field := _Columns(points).own_name()[0]:
        features += (Feature("hamlet", names, shape) for shape, row in points if (names := _names(row, field)))
    return features


def why_unnamed(layers: Sequence[Layer]) -> Message:
    fields = {key: None for layer in layers for _shape, row in layer.records for key in row if key != "placemark"}
    if not fields:
        return Message("its areas have no names.")
    return Message(
        "no field holds the areas' names. Call that field “name”. Its fields are: {fields}.",
        fields=listed(list(fields)),
    )


def km2(shape: shapely.Geometry) -> float:
    return float(shape.area * KM_PER_DEGREE**2 * math.cos(math.radians(shape.bounds[1])))


class _Columns:
    """A layer's fields that hold names. `levels` has the one that names each kind of area, the finest first."""

    def __init__(self, records: Sequence[Record]) -> None:
        keys = dict.fromkeys(key for _shape, row in records for key in row)
        values = {key: [row.get(key, "") for _shape, row in records] for key in keys}
        self._values = {
            key: list(map(_bare, own)) for key, own in values.items() if _mostly(map(_is_name, filter(None, own)))
        }
        found = {key: _kind_of_field(key) for key in sorted(self._values, key=self._variety)}
        self.levels = {kind: key for kind in _KINDS for key in found if found[key] == kind}

    def own_name(self) -> tuple[str | None, FeatureKind | None]:
        """The field that tells the features apart, and their kind if the fields show it."""
        named = [key for word in _OWN_NAMES for key in self._values if _plain(key) == word]
        own = max(named, key=self._variety, default=None)
        kind, finest = next(iter(self.levels.items()), (None, None))
        if own is None and kind in (None, "city"):
            others = [key for key in self._values if self._variety(key) > 1 and self._is_other_name(key)]
            own = others[0] if len(others) == 1 else None
        if own is None or finest is None or kind is None:
            return own or finest, kind if own is None else None
        if self._variety(own) < self._variety(finest):
            return finest, kind
        for level, key in self.levels.items():
            if _mostly(one == other for one, other in zip(self._values[own], self._values[key], strict=True)):
                return own, level
        if kind in ("hamlet", "ward"):
            return (own, "hamlet") if self._variety(own) > self._variety(finest) else (finest, kind)
        return own, "ward" if kind == "district" else None

    def _variety(self, key: str) -> int:
        return len(set(self._values[key]) - {""})

    def _is_other_name(self, key: str) -> bool:
        distinct = 2 * self._variety(key) > len(self._values[key])
        return distinct and _kind_of_field(key) is None and not _TYPE_FIELD.fullmatch(_plain(key))


def _areas(records: Sequence[Record], titles: Sequence[str]) -> Iterator[Feature]:
    columns = _Columns(records)
    field, known = columns.own_name()
    if field is None:
        return
    usual = known or _kind_by_title(titles) or _kind_by_size(records)
    parts = defaultdict(list)
    for shape, row in records:
        names = _names(row, field)
        kind = known or _kind_of_row(row, names) or usual
        parts[kind, names].append(shape)
        for level in ("ward", "district"):
            if level in columns.levels and _KINDS.index(level) > _KINDS.index(kind):
                parts[level, _names(row, columns.levels[level])].append(shape)
    yield from (Feature(kind, names, shapely.union_all(shapes)) for (kind, names), shapes in parts.items() if names)


def _names(row: dict[str, str], field: str) -> tuple[str, ...]:
    return tuple(filter(_is_name, names_in(map(row.get, NAME_TAGS if field == "name" else (field,)))))


def _kind_of_field(key: str) -> FeatureKind | None:
    """A Shapefile cuts a field's name to ten letters, and people cut it to three."""
    stem = re.sub(r"^(nama|name|nam|nm)(?=[a-z]{3})|(?<=\w{3})(name|nama|nm|en)$", "", _plain(key))
    for kind, words in _FIELDS.items():
        for word in words.split():
            if stem == word or (
                len(stem) > 2 and word.startswith(stem) and not word.startswith(("nam", "adm", "wadm"))
            ):
                return kind
    return None


def _kind_of_row(row: dict[str, str], names: Sequence[str]) -> FeatureKind | None:
    label = re.split(r"[\s.]+", names[0])[:-1][:1] if names else []
    types = [value for key, value in row.items() if _TYPE_FIELD.fullmatch(_plain(key))]
    codes = [value for key, value in row.items() if _CODE_FIELD.fullmatch(_plain(key))]
    by_code = (kind for kind, code in _CODES.items() if any(re.fullmatch(code, one) for one in codes))
    tagged = area_kind({"boundary": "administrative"} | row)
    return _kind_in(label) or tagged or _kind_in(types) or next(by_code, None)


def _kind_by_title(titles: Sequence[str]) -> FeatureKind | None:
    """A file is often called after the city or regency that it covers."""
    return next((kind for title in titles if (kind := _kind_in([title])) not in (None, "city")), None)


def _kind_by_size(records: Sequence[Record]) -> FeatureKind:
    size = median(km2(shape) for shape, _row in records)
    return "ward" if size <= LARGEST_WARD_KM2 else "district" if size <= LARGEST_DISTRICT_KM2 else "city"


def _kind_in(texts: Iterable[str]) -> FeatureKind | None:
    """The finest kind that the texts mention."""
    text = " ".join(texts).lower()
    return next((kind for kind, words in _LABELS.items() if re.search(f"(?<![a-z])({words})(?![a-z])", text)), None)


def _is_name(text: str) -> bool:
    """Not a code such as ID3471010, nor what a program calls a shape that nobody has named."""
    unnamed = re.fullmatch(
        r"(?i)(untitled.*|.*tanpa judul|(polygon|poligon|placemark|kml|feature)[ _]?\d*|<null>)", text
    )
    coded = re.search(r"\d{4}|\d[._]\d|://", text)
    return bool(re.search(r"[^\W\d_]{2}", text)) and is_place_name(text) and not (unnamed or coded or is_blank(text))


def _bare(name: str) -> str:
    return _plain(re.sub(rf"(?i)^({'|'.join(_LABELS.values())})\b", "", name)) if _is_name(name) else ""


def _plain(text: str) -> str:
    return re.sub(r"[\W_]", "", text.casefold())


def _mostly(facts: Iterable[bool]) -> bool:
    told = list(facts)
    return 2 * sum(told) > len(told)
