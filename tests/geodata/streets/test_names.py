import json
from dataclasses import replace
from xml.sax.saxutils import quoteattr

import osmnx
import pytest
import shapely

from geodata.gazetteer import Gazetteer
from geodata.reading.areas import read_areas
from geodata.streets import Streets
from geodata.streets.files import parse_streets
from tests.geodata.streets.named import named_town
from tests.geodata.towns import at, grid_ways, streets_of

STREETS = {("Jalan Kenanga", "Gang Tua", "Jl. André"), ("Jalan Cempaka",), ("Gang Sempit",)}
ATTRIBUTES = {"node": ("id", "lat", "lon"), "tag": ("k", "v"), "member": ("type", "ref", "role"), "nd": ("ref",)}
AREAS = {("ward", "Sukamaju"), ("hamlet", "Karangasem"), ("hamlet", "Griya Permai")}


def as_json(reply, encoding="utf-8"):
    return json.dumps(reply, ensure_ascii=False).encode(encoding)


def as_xml(reply):
    def element(tag, fields, inner=""):
        plain = (
            f" {key}={quoteattr(str(value))}" for key, value in fields.items() if key in ATTRIBUTES.get(tag, ("id",))
        )
        return f"<{tag}{''.join(plain)}>{inner}</{tag}>"

    def inside(one):
        parts = [element("tag", {"k": key, "v": value}) for key, value in one.get("tags", {}).items()]
        parts += [element("nd", {"ref": node}) for node in one.get("nodes", ())]
        return "".join(parts + [element("member", member) for member in one.get("members", ())])

    return element("osm", {}, "".join(element(one["type"], one, inside(one)) for one in reply["elements"])).encode()


def with_geometry(reply):
    """As `out geom` gives it, where a relation holds its members' points."""
    found = {(one["type"], one["id"]): one for one in reply["elements"]}
    for member in (member for one in reply["elements"] for member in one.get("members", ())):
        member["geometry"] = [found["node", node] for node in found.get(("way", member["ref"]), {}).get("nodes", ())]
    return as_json({"elements": [one for one in reply["elements"] if one["type"] != "way" or "tags" in one]})


@pytest.mark.parametrize("written", [as_json, as_xml, with_geometry, lambda reply: as_json(reply, "cp1252")])
def test_streets_keep_their_names_and_areas_and_route_as_before(written):
    streets = parse_streets(written(named_town()), "town")
    features = streets.names.features
    assert {one.names for one in features if one.kind == "street"} == STREETS
    assert {(one.kind, *one.names) for one in features if one.kind != "street"} == AREAS
    ward = next(one.shape for one in features if one.kind == "ward")
    inside = [shapely.contains_xy(ward, at(*spot)["lon"], at(*spot)["lat"]) for spot in ((450, 400), (450, 150))]
    assert inside == [True, False]
    plain = streets_of(*grid_ways(4, 200), ([(200, 200), (300, 300)], {"highway": "footway"}))
    assert replace(streets, names=Gazetteer(), date="") == replace(plain, date="")
    assert Streets.from_json(json.loads(streets.to_bytes())) == streets


def test_graphml_keeps_its_streets_names(tmp_path):
    (tmp_path / "town.osm").write_bytes(
        as_xml(
            {"elements": [one for one in named_town()["elements"] if "lat" in one or "highway" in one.get("tags", ())]}
        )
    )
    osmnx.save_graphml(osmnx.graph_from_xml(tmp_path / "town.osm"), tmp_path / "town.graphml")
    names = parse_streets((tmp_path / "town.graphml").read_bytes(), "town").names
    assert {one.names for one in names.features} == {("Jalan Kenanga",), ("Jalan Cempaka",), ("Gang Sempit",)}


def test_a_broken_relation_or_name_costs_no_street():
    reply = named_town()
    reply["elements"][0]["tags"]["name"] = "Karang\ud800asem"
    reply["elements"][1]["members"] = [None]
    names = parse_streets(json.dumps(reply).encode(), "town").names
    assert (names.count("ward"), names.count("street")) == (0, 3)
    assert ("Karangasem",) in [one.names for one in names.features]


def test_an_osm_file_gives_its_areas_with_their_credit():
    areas = read_areas(as_xml(named_town()), name="town.osm")
    assert {(one.kind, *one.names) for one in areas.features} == AREAS
    assert "OpenStreetMap contributors" in areas.name
