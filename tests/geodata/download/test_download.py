import json
import re

import pytest

from geodata import store
from geodata.day import build_day
from geodata.default_city import default_scenario
from geodata.download import streets, yogyakarta
from geodata.download.http import Watch
from geodata.download.streets import box_around, download_streets
from geodata.download.yogyakarta import download_city
from geodata.reading import read_banks
from geodata.scenario import Source
from geodata.streets.files import parse_streets
from solver.messages import InputError
from tests.geodata.download.stand_in import LEADER, bank_map, nobody_listening, standing_in
from tests.geodata.streets.detour import AROUND, GATE, SHORT
from tests.geodata.streets.named import named_town
from tests.geodata.towns import bank, grid, home, overpass


@pytest.fixture(autouse=True)
def publisher(monkeypatch):
    with standing_in(monkeypatch) as server:
        yield server


@pytest.fixture
def untouched(data_folder):
    """Older data is in the folder; calling this tells whether it is all there is, byte for byte."""
    store.store_banks([bank("old", 0, 0)], Source(kind="file"))
    store.store_streets(grid())
    before = {path: path.read_bytes() for path in data_folder.rglob("*")}
    return lambda: before == {path: path.read_bytes() for path in data_folder.rglob("*")}


def test_the_city_arrives_with_progress_and_becomes_the_default(publisher, data_folder):
    steps = []
    assert not download_city(Watch(steps.append)).failures
    assert steps[-1].stage == "preparing"
    day = build_day(default_scenario())
    assert (len(day.banks), day.distance, day.scenario.banks[0].name) == (55, "streets", "Bank Uji 0")
    assert LEADER not in (data_folder / store.BANKS_FILE).read_text()
    assert (read_banks(bank_map()).places[0].capacity, day.scenario.banks[0].capacity) == (250, None)
    assert day.scenario.banks[0].open_days == ("sat-2",)
    asked = publisher.requests[-1]
    assert (asked["path"], asked["headers"]["User-Agent"][:6]) == ("/api/interpreter", "Jemput")


def test_the_streets_come_with_their_names_and_areas_and_only_the_box_is_sent(publisher):
    publisher.world = named_town()
    names = download_streets((-7.82, 110.36, -7.79, 110.39), Watch()).names
    assert (names.count("street"), names.count("ward"), names.count("hamlet")) == (3, 1, 2)
    assert set(re.findall(r"\(([-\d.,]+)\)", publisher.requests[0]["query"])) == {"-7.82,110.36,-7.79,110.39"}


def test_the_query_brings_all_that_the_rules_read(publisher):
    ways = [
        *AROUND,
        (SHORT, {"highway": "service", "width": "2"}),
        ([(0, 250), (-40, 300)], {"highway": "steps"}),
        ([(300, 250), (340, 300)], {"highway": "path"}),
        ([(400, 0), (400, -60)], {"highway": "track", "motorcycle": "yes"}),
        ([(200, -50), (200, 50)], {"waterway": "canal"}),
        ([(90, 90), (99, 90), (99, 99), (90, 90)], {"highway": None, "building": "yes"}),
    ]
    turns = [
        ({"restriction": "no_right_turn"}, 1, (0, 0), 4),
        ({"type": "restriction:motorcycle", "restriction": "no_entry"}, 3, 4, 1),
    ]
    publisher.world = overpass(*ways, nodes={GATE: {"barrier": "gate", "locked": "yes"}}, turns=turns)
    streets = download_streets((-7.82, 110.36, -7.79, 110.39), Watch())
    assert streets == parse_streets(json.dumps(publisher.world).encode(), "OpenStreetMap")
    assert (len(streets), len(streets.barriers), len(streets.restrictions), len(streets.water_starts)) == (10, 1, 2, 2)
    assert b"building" not in publisher.replies[0]


@pytest.mark.parametrize(
    ("manner", "cause"),
    [
        (429, r"too busy \(HTTP 429"),
        (504, r"too busy \(HTTP 504"),
        (404, r"refused the request \(HTTP 404"),
        (b"<!DOCTYPE html><title>Log in</title>", "web page in place of data"),
        (b"", "empty reply"),
        ("cut", "broke off"),
        ("stall", "did not finish within 0.4 s"),
        ("trickle", "did not finish within 0.4 s"),
    ],
)
def test_a_failure_says_what_happened_and_keeps_what_was_there(publisher, untouched, monkeypatch, manner, cause):
    if manner in ("stall", "trickle"):
        monkeypatch.setenv("JEMPUT_DOWNLOAD_SECONDS", "0.4")
    publisher.banks = publisher.streets = manner
    banks, streets = download_city(Watch()).failures
    assert re.match(f"The banks were not downloaded: .*{cause}", banks)
    assert re.match(f"The streets were not downloaded: .*{cause}", streets)
    assert untouched()


@pytest.mark.parametrize(
    ("banks", "streets", "causes"),
    [
        (bank_map(east=90_000), "remark", ("does not show Yogyakarta", "incomplete.*timed out")),
        (bank_map(0), b'{"elements": []}', ("banks.kml: it holds no rows", "no streets")),
        (bank_map()[:900], b'{"elements": [{"ty', ("banks.kml: .*cut short", "cut short")),
    ],
    ids=["wrong or partial", "nothing in it", "cut short"],
)
def test_a_reply_that_is_not_the_whole_data_is_not_kept(publisher, untouched, banks, streets, causes):
    publisher.banks, publisher.streets = banks, streets
    for cause, failure in zip(causes, download_city(Watch()).failures, strict=True):
        assert re.search(cause, failure)
    assert untouched()


def test_no_connection(untouched, monkeypatch):
    with nobody_listening(monkeypatch):
        assert ["no connection to 127.0.0.1" in one for one in download_city(Watch()).failures] == [True, True]
    assert untouched()


def test_the_size_limit_counts_unpacked_bytes(publisher, untouched, monkeypatch):
    monkeypatch.setattr(yogyakarta, "MOST_BYTES", 2**20)
    monkeypatch.setattr(streets, "MOST_BYTES", 2**20)
    publisher.banks = publisher.streets = b"x" * 2**21
    assert ["limit of 1 MB" in one for one in download_city(Watch()).failures] == [True, True]
    assert untouched()


def test_stopping_ends_a_stalled_download(publisher, untouched):
    publisher.banks = "stall"
    watch = Watch(lambda step: watch.cancel.set())
    assert ["was stopped" in one for one in download_city(watch).failures] == [True, True]
    assert untouched()


def test_after_half_a_download_only_the_rest_is_fetched(publisher):
    publisher.streets = 504
    first = download_city(Watch())
    assert (first.banks, first.streets) == (True, False)
    publisher.banks, publisher.streets = 404, "whole"
    second = download_city(Watch(), only_missing=True)
    assert (second.banks, second.streets, second.failures) == (True, True, [])


def test_a_request_for_own_streets_holds_only_a_rounded_box(publisher):
    places = [bank("Melati", 0, 0), home("Sri", 1234, 2345)]
    download_streets(box_around(places), Watch())
    (asked,) = publisher.requests
    assert set(re.findall(r"\(([-\d.,]+)\)", asked["query"])) == {"-7.82,110.36,-7.78,110.39"}
    assert not re.search("Sri|Melati", str(asked))


def test_too_large_an_area_is_refused_before_any_request(publisher):
    with pytest.raises(InputError, match="at most 400 km²"):
        download_streets(box_around([bank("A", 0, 0), bank("B", 30_000, 30_000)]), Watch())
    assert not publisher.requests
