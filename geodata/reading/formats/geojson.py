"""GeoJSON, and the JSON that portals give: Esri features, or a list of records.

GDAL is not used: it drops points whose coordinates are text, and follows links to coordinate systems.
"""

import json
import re
from itertools import accumulate
from typing import Any

from geodata.reading import limits
from geodata.reading.formats.features import Feature, Spot, feature_sheet, middle
from geodata.reading.sheet import Row, Sheet, cell_text
from solver.messages import InputError, Message

_STRING = re.compile(r'"[^"\\]*+(?:\\.[^"\\]*+)*+"?', re.DOTALL)


def json_sheet(text: str) -> Sheet:
    document = parsed_json(text)
    top = with_lower_keys(document)
    if str(top.get("format", "")).startswith("jemput-"):
        raise InputError(Message("it is one of Jemput's own files, not a list of places."))
    if top.get("type") == "Topology":
        raise InputError(Message("it is TopoJSON. Export it as GeoJSON."))
    records = [document] if "geometry" in top or "coordinates" in top else records_in(document)
    limits.check_table(len(records), 0)
    if records and all(isinstance(record, list) for record in records):
        limits.check_table(len(records), max(map(len, records)))
        return Sheet("", [Row(number, list(map(cell_text, cells))) for number, cells in enumerate(records, 1)])
    return feature_sheet("", map(_feature, records), crs_in(top))


def parsed_json(text: str) -> Any:
    limits.check_values(max(text.count(","), text.count("[") + text.count("{"), text.count('"') // 4))
    brackets = re.sub(r"[^\[\]{}]+", "", _STRING.sub("", text))
    limits.check_nesting(max(accumulate(1 if bracket in "[{" else -1 for bracket in brackets), default=0))
    decoder = json.JSONDecoder(strict=False, parse_int=lambda digits: int(digits) if len(digits) < 30 else digits)
    gap = re.compile(r"[\s\x1e]*")
    documents, position = [], 0
    try:
        while (found := gap.match(text, position)) and found.end() < len(text):  # One document, or one a line.
            document, position = decoder.raw_decode(text, found.end())
            documents.append(document)
    except json.JSONDecodeError as error:
        raise InputError(
            Message(
                "its JSON is broken or cut short at line {row}, column {column}.", row=error.lineno, column=error.colno
            )
        ) from None
    return documents[0] if len(documents) == 1 else documents


def with_lower_keys(value: Any) -> dict[str, Any]:
    return {key.lower(): item for key, item in value.items()} if isinstance(value, dict) else {}


def records_in(document: Any) -> list[Any]:
    """The features, or else the longest list of objects, wherever a portal has wrapped it."""
    if isinstance(document, list):
        collections = [with_lower_keys(item).get("features") for item in document[:100]]
        if collections and all(isinstance(features, list) for features in collections):
            return [feature for item in document for feature in records_in(item)]
        return document if any(isinstance(item, dict | list) for item in document) else []
    top = with_lower_keys(document)
    if isinstance(top.get("features"), list):
        return list(top["features"])
    return max((records_in(value) for value in top.values()), key=len, default=[])


def _feature(record: Any) -> Feature:
    top = with_lower_keys(record)
    if "geometry" not in top or isinstance(top["geometry"], str):
        spot = _spot(record) if isinstance(top.get("type"), str) and "coordinates" in top else None
        return spot, {} if spot else flat_fields(record)
    beside = {key: value for key, value in top.items() if key not in ("type", "geometry", "bbox")}
    fields = flat_fields(beside.pop("properties", None) or beside.pop("attributes", None))
    taken = {key.lower() for key in fields}
    return _spot(top["geometry"]), fields | {
        key: value for key, value in flat_fields(beside).items() if key not in taken
    }


def flat_fields(record: Any) -> dict[str, object]:
    fields: dict[str, object] = {}
    for key, value in record.items() if isinstance(record, dict) else ():
        if isinstance(value, dict):
            for inner, item in flat_fields(value).items():
                fields[inner if key in ("tags", "properties", "fields") else f"{key} {inner}"] = item
        elif isinstance(value, list):
            fields[key] = ", ".join(map(cell_text, value[:10]))
        else:
            fields[key] = value
    return fields


def _spot(geometry: Any) -> Spot | None:
    parts = with_lower_keys(geometry)
    if "x" in parts:
        return Spot("point", parts["x"], parts.get("y"))
    if "line" in str(parts.get("type")).lower() or "paths" in parts:
        return Spot("line")
    if isinstance(parts.get("geometries"), list):
        spots = [spot for member in parts["geometries"] if (spot := _spot(member))]
        return min(spots, key=lambda spot: spot.shape != "point", default=None)
    points = _points(parts.get("coordinates", parts.get("rings")))
    return Spot("point", *points[0][:2]) if len(points) == 1 else middle(points)


def _points(coordinates: Any) -> list[list[Any]]:
    if isinstance(coordinates, str):
        return [coordinates.split(",")] if coordinates.count(",") == 1 else []
    if not isinstance(coordinates, list) or not coordinates:
        return []
    if isinstance(coordinates[0], list):
        return [point for part in coordinates for point in _points(part)]
    return [coordinates]


def crs_in(top: dict[str, Any]) -> str | None:
    """Only an EPSG code is taken. A link is never followed."""
    declared = flat_fields(top.get("crs") or top.get("spatialreference"))
    for key in ("latestWkid", "wkid", "name", "code"):
        if code := re.fullmatch(r"(?:.*EPSG.*[:/])?(\d{4,6})", str(declared.get(key))[:100], re.IGNORECASE):
            return f"EPSG:{3857 if code[1] in ('102100', '900913') else code[1]}"
    return None
