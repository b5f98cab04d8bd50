import bz2
import gzip
import json
from dataclasses import replace

import osmnx
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from geodata.day import build_day
from geodata.streets import Streets, files
from geodata.streets.files import holds_streets, parse_streets, read_streets
from solver.messages import InputError
from tests.geodata.damage import damaged_bytes, damaged_json
from tests.geodata.streets.detour import AROUND, OPEN, SHORT, legs
from tests.geodata.towns import BLOCK, bank, grid, home, overpass, streets_of, town

WAYS = BLOCK, [(1000, 0), (1200, 0), (1200, 100)]
REPLY = overpass(*WAYS)
RULED = overpass(
    *WAYS,
    ([(1000, 0), (1000, -90)], {"width": "1", "oneway:conditional": "yes @ (Mo-Fr 06:00-09:00)"}),
    ([(1100, -50), (1250, 80)], {"waterway": "river"}),
    nodes={(1200, 0): {"barrier": "gate", "access": "private"}},
    turns=[({"restriction": "no_right_turn"}, 2, (1000, 0), 3)],
)
JSON = json.dumps(REPLY).encode()


def as_xml(reply):
    lines = ['<?xml version="1.0" encoding="UTF-8"?><osm version="0.6">']
    for one in reply["elements"]:
        place = ' lat="{lat}" lon="{lon}"'.format(**one) if "lat" in one else ""
        parts = [f'<nd ref="{node}"/>' for node in one.get("nodes", ())]
        parts += ['<member type="{type}" ref="{ref}" role="{role}"/>'.format(**each) for each in one.get("members", ())]
        parts += [f'<tag k="{key}" v="{value}"/>' for key, value in one.get("tags", {}).items()]
        lines.append(f'<{one["type"]} id="{one["id"]}"{place}>{"".join(parts)}</{one["type"]}>')
    return "\n".join([*lines, "</osm>"]).encode()


def with_geometry(reply):
    nodes = {one["id"]: one for one in reply["elements"] if one["type"] == "node"}
    ways = [one for one in reply["elements"] if one["type"] == "way"]
    return json.dumps({"elements": [way | {"geometry": [nodes[n] for n in way["nodes"]]} for way in ways]}).encode()


def assert_is_the_town(streets):
    assert streets.km == pytest.approx(3.1, abs=1e-3)
    tables = build_day(town([bank("A", 0, 0)], [home("a", 1200, 100)], streets)).problem.distance
    assert (tables.between(0, 1), tables.between(1, 0)) == pytest.approx((1.3, 2.1), abs=1e-3)


@pytest.mark.parametrize(
    "content",
    [
        JSON,
        JSON.decode().encode("utf-8-sig"),
        JSON.decode().encode("utf-16"),
        gzip.compress(JSON),
        with_geometry(REPLY),
        as_xml(REPLY),
        b"\r\n" + as_xml(REPLY),
        bz2.compress(as_xml(REPLY)),
    ],
    ids=["json", "bom", "utf-16", "gz", "out geom", "osm", "blank line first", "bz2"],
)
def test_each_form_gives_the_same_streets(content):
    assert_is_the_town(read_streets(content))


@pytest.mark.parametrize(("simplify", "project"), [(False, False), (True, False), (True, True)])
def test_graphml_as_osmnx_saves_it(tmp_path, simplify, project):
    (tmp_path / "town.osm").write_bytes(as_xml(REPLY))
    graph = osmnx.graph_from_xml(tmp_path / "town.osm", simplify=simplify)
    osmnx.save_graphml(osmnx.project_graph(graph) if project else graph, tmp_path / "town.graphml")
    assert_is_the_town(read_streets(tmp_path / "town.graphml"))


@pytest.mark.parametrize("simplify", [False, True])
@pytest.mark.parametrize(
    "short",
    [
        [(SHORT, {"width": "1"})],
        [(SHORT, {"oneway:motor_vehicle": "yes"})],
        [(SHORT[::-1], {"oneway:motor_vehicle": "yes"})],
        [(SHORT[::-1], {"junction": "circular"})],
        [(SHORT[:2], {"oneway:motor_vehicle": "yes"}), (SHORT[:0:-1], {"oneway:motor_vehicle": "yes"})],
        [(SHORT[:2], {"highway": "footway"}), (SHORT[1:], {"motorcycle": "yes"})],
        [(SHORT[:2], {"access": "private"}), (SHORT[1:], {"motorcycle": "yes"})],
        [(SHORT[:2], {"est_width": "1"}), (SHORT[1:], {"width": "3"})],
        [(SHORT[:2], {"service": "emergency_access"}), (SHORT[1:], {"service": "alley"})],
    ],
)
def test_graphml_is_held_to_the_tags_that_it_has(tmp_path, monkeypatch, short, simplify):
    kept = [*osmnx.settings.useful_tags_way, "motorcycle", "oneway:motor_vehicle"]
    monkeypatch.setattr(osmnx.settings, "useful_tags_way", kept)
    (tmp_path / "town.osm").write_bytes(as_xml(overpass(*AROUND, *short)))
    osmnx.save_graphml(osmnx.graph_from_xml(tmp_path / "town.osm", simplify=simplify), tmp_path / "town.graphml")
    assert legs(read_streets(tmp_path / "town.graphml")) == legs(read_streets(tmp_path / "town.osm")) != OPEN


def test_an_undirected_graph_has_no_one_way_streets(tmp_path):
    (tmp_path / "town.osm").write_bytes(as_xml(overpass(*AROUND, (SHORT, {"junction": "roundabout"}))))
    graph = osmnx.convert.to_undirected(osmnx.graph_from_xml(tmp_path / "town.osm"))
    osmnx.save_graphml(graph, tmp_path / "town.graphml")
    assert legs(read_streets(tmp_path / "town.graphml")) == OPEN


def test_barriers_turns_and_rivers_are_read_from_xml_as_from_json():
    river = ([(50, -50), (50, 50)], {"waterway": "river"})
    turn = ({"restriction": "no_right_turn"}, 1, (0, 0), 4)
    reply = overpass(*AROUND, SHORT, river, nodes={(0, 250): {"barrier": "gate"}}, turns=[turn])
    streets = parse_streets(as_xml(reply), "town")
    assert (len(streets.barriers), len(streets.restrictions), len(streets.water_points)) == (1, 1, 2)
    assert replace(streets, date="2025-01-02") == parse_streets(json.dumps(reply).encode(), "town")


@pytest.mark.parametrize(
    ("tags", "kept"),
    [
        ({"highway": " Residential"}, True),
        ({"highway": "footway"}, True),
        ({"access": "private"}, True),
        ({"highway": "motorway"}, False),
        ({"highway": "construction"}, False),
        ({"highway": None, "building": "yes"}, False),
    ],
)
def test_only_ways_to_drive_or_walk_on_are_streets(tags, kept):
    assert streets_of(BLOCK, ([(0, 0), (-200, 0)], tags)).km == pytest.approx(3.0 if kept else 2.8, abs=1e-3)


def test_a_way_that_leaves_the_extract_is_cut_there():
    reply = overpass([(0, 0), (100, 0), (200, 0)])
    assert read_streets(json.dumps({"elements": reply["elements"][:-1]}).encode()).km == pytest.approx(0.1, abs=1e-3)


def test_a_file_is_prepared_once(monkeypatch):
    first = read_streets(JSON, name="town.json")
    monkeypatch.setattr(files, "parse_streets", None)
    assert read_streets(JSON, name="town.json") == first


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b" ", "is empty"),
        (JSON[:200], "broken or cut short"),
        (as_xml(REPLY)[:200], "broken or cut short"),
        (gzip.compress(JSON)[:50], "damaged or cut short"),
        (b"id,lat,lon\n1,2,3", "not Overpass JSON"),
        (b"<kml></kml>", "not Overpass JSON"),
        (b'{"elements": []}', "no streets"),
        (b'{"elements": [3]}', "damaged"),
        (b'{"elements": [{"type": "node", "id": 1, "lat": NaN, "lon": 2}]}', "no place on Earth"),
        (json.dumps(REPLY | {"remark": "runtime error: Query timed out"}).encode(), "incomplete.*timed out"),
        (json.dumps(overpass(([(0, 0), (9, 9)], {"oneway": "yes"}))).encode(), "no streets"),
        (b'<!DOCTYPE osm [<!ENTITY a "b">]><osm>&a;</osm>', "damaged"),
        (b"<osm>" + b"<a>" * 50, "nested too deeply"),
        (b'{"elements": ' + b"[" * 100_000, "nested too deeply"),
    ],
    ids=range(14),
)
def test_a_bad_file_is_refused_by_name_and_nothing_is_kept(data_folder, content, cause):
    with pytest.raises(InputError, match=rf"^jalan\.json: .*{cause}"):
        read_streets(content, name="jalan.json")
    assert not list(data_folder.iterdir())


def test_the_size_limit_holds_after_unpacking(monkeypatch):
    monkeypatch.setattr(files, "MOST_BYTES", 2**20)
    with pytest.raises(InputError, match="limit of 1 MB"):
        read_streets(gzip.compress(b" " * 2**21))


def test_an_absent_file_is_named(tmp_path):
    with pytest.raises(InputError, match=r"gone\.osm: the file cannot be opened"):
        read_streets(tmp_path / "gone.osm")


def test_streets_are_told_from_places_by_content(tmp_path):
    (tmp_path / "a.json").write_bytes(JSON)
    (tmp_path / "b.json").write_text('{"type": "FeatureCollection", "features": []}')
    assert [holds_streets(tmp_path / name) for name in ("a.json", "b.json")] == [True, False]


def test_lines_can_be_limited_to_a_box():
    (lat, lon), *_rest = grid().lines()[0]
    assert len(grid().lines()) == len(grid())
    assert 2 <= len(grid().lines(within=(lat - 1e-5, lon - 1e-5, lat + 1e-5, lon + 1e-5))) <= 4


def usable_or_refused(read):
    try:
        day = build_day(town([bank("A", 0, 0)], [home("a", 1200, 100)], read()))
    except InputError:
        return True
    return len(day.path(list(day.names))) >= 2


@settings(max_examples=150)
@given(st.one_of(damaged_json(RULED).map(json.dumps).map(str.encode), damaged_bytes(as_xml(RULED))))
def test_a_damaged_file_is_usable_or_refused(content):
    assert usable_or_refused(lambda: parse_streets(content, "town"))


@settings(max_examples=200)
@given(damaged_json(parse_streets(json.dumps(RULED).encode(), "town").to_json()))
def test_a_damaged_prepared_network_is_usable_or_refused(document):
    assert usable_or_refused(lambda: Streets.from_json(document))
