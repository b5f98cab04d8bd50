import json
import re
from dataclasses import replace

import pytest
from hypothesis import given
from hypothesis import strategies as st

from geodata.day import build_day
from geodata.scenario import BankSite, Household, Scenario
from jemput.language import speaking
from jemput.maps.base import OSM_TILES, as_script, tile_source
from jemput.maps.scene import places_scene, plan_scene
from jemput.maps.standalone import standalone_html
from jemput.planning.outcome import Outcome
from solver import Plan, Route

BANKS = (BankSite(id="1", name="Melati", lat=-7.8, lon=110.36), BankSite(id="2", name="Mawar", lat=-7.8, lon=110.37))
HOMES = (
    Household(id="1", name="Sri", lat=-7.801, lon=110.361, service="pickup"),
    Household(id="2", name="Budi", lat=-7.802, lon=110.362, service="flexible"),
    Household(id="3", name="Tini", lat=-7.8, lon=110.371, service="self"),
    Household(id="4", name="Agus", lat=-7.803, lon=110.363, service="pickup", waste=190),
)


def outcome(homes=HOMES):
    plan = Plan(routes=[Route("B:1", "cart", ("R:2", "R:1"))], dropoffs={"R:3": "B:2"}, unserved=["R:4"])
    return Outcome.of(build_day(Scenario(banks=BANKS, residents=homes)), plan)


def test_a_scene_shows_who_is_served_how():
    scene = plan_scene(outcome())
    places = {place["name"]: place for place in scene["places"]}
    names, (route,) = list(places), scene["routes"]
    assert [names[stop] for stop in route["stops"]] == ["Budi", "Sri"]
    assert route["trips"][0]["path"] == [places[name]["at"] for name in ("Melati", "Budi", "Sri", "Melati")]
    assert [[names[end] for end in ends] for ends in scene["dropoffs"]] == [["Tini", "Mawar"]]
    assert (places["Melati"]["kind"], places["Mawar"]["kind"]) == ("depot", "bank")
    assert places["Budi"]["lines"][-1] == "Route 1, stop 1, at 08:00"
    assert places["Tini"]["lines"][-1] == "Delivers to Mawar, 110 m away, for Rp 1,644"
    assert places["Agus"]["unserved"]
    assert "190 kg" in places["Agus"]["lines"][-1]


def test_the_legend_lists_only_what_is_drawn():
    legend = places_scene(BANKS, [replace(HOMES[0], service=None), HOMES[1]])["legend"]
    assert {entry["kind"]: entry["count"] for entry in legend} == {"flexible": "1", "resident": "1", "bank": "2"}


@given(st.lists(st.sampled_from([*"{}%#<>/_\\\"'$`a", "</script>", "\u2028", "é"])).map("".join))
def test_any_text_survives_in_a_script_with_nothing_to_act_on(text):
    script = as_script({"name": text, "more": [{"name": text}]})
    assert json.loads(script)["name"] == text
    assert script.isascii()
    assert not re.search(r"<|_|\{[{%#]", script)


def test_the_saved_map_loads_nothing_and_runs_no_name(monkeypatch):
    monkeypatch.setenv("JEMPUT_TILES", "https://tiles.invalid/{z}/{x}/{y}.png")
    page = standalone_html(outcome((replace(HOMES[0], name="{{6*7}} {% </script>"), *HOMES[1:])))
    assert {address[:5] for address in re.findall(r'(?:src|href)="([^"]*)', page)} == {"data:"}
    assert "tiles.invalid" not in page
    assert page.count("</script>") == page.count("<script")
    assert "6*7" in page


def test_the_saved_map_has_local_numbers():
    with speaking("id"):
        assert "Rp 61.905" in standalone_html(outcome())


@pytest.mark.parametrize(
    ("setting", "address"),
    [("", OSM_TILES), ("off", None), ("http://127.0.0.1/{z}/{x}/{y}", "http://127.0.0.1/{z}/{x}/{y}")],
)
def test_the_tile_source_is_a_setting(monkeypatch, setting, address):
    monkeypatch.setenv("JEMPUT_TILES", setting)
    assert (tile_source() or {}).get("address") == address
