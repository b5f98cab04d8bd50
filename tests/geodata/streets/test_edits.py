from dataclasses import replace

import pytest

from geodata import StreetEdit, build_day
from geodata.street_changes import standing, street_name, with_street_toggled
from jemput.projects.file import project_bytes, project_from_bytes
from jemput.projects.project import Project
from solver import InputError
from tests.geodata.streets.detour import AROUND, GATE, ON_FOOT_ONLY, OPEN, OUT_ONLY, SHORT, detour, legs_of, scenario_on
from tests.geodata.towns import at, streets_of


def clicked(scenario, east, north):
    return with_street_toggled(scenario, *at(east, north).values(), 0.01)


@pytest.mark.parametrize(
    ("streets", "click", "before", "after"),
    [
        (detour(), (100, 4), OPEN, ON_FOOT_ONLY),
        (detour({"width": "1"}), (100, 4), ON_FOOT_ONLY, OPEN),
        (detour({"highway": "footway"}), (100, 4), ON_FOOT_ONLY, OPEN),
        (detour({"motor_vehicle": "no", "oneway": "yes"}), (100, 4), ON_FOOT_ONLY, OUT_ONLY),
        (detour({"width": "1"}, {"barrier": "gate"}), (100, 4), ON_FOOT_ONLY, OPEN),
        (streets_of(*AROUND, (SHORT[:2], {"width": "1"}), (SHORT[1:], {"width": "0.8"})), (100, 4), ON_FOOT_ONLY, OPEN),
        (detour(gate={"barrier": "bollard"}), (146, 4), ON_FOOT_ONLY, OPEN),
    ],
)
def test_a_click_changes_what_is_there_and_a_second_changes_it_back(streets, click, before, after):
    scenario = scenario_on(streets)
    changed = clicked(scenario, *click)
    assert (legs_of(scenario), legs_of(changed)) == (before, after)
    assert project_from_bytes("saved", project_bytes(Project(changed))).scenario == changed
    assert clicked(changed, click[0] + 5, click[1]) == scenario


def test_a_second_click_anywhere_between_the_same_junctions_changes_it_back():
    scenario = scenario_on(streets_of(*AROUND, SHORT[:2], SHORT[1:]))
    assert clicked(clicked(scenario, 100, 0), 250, 0) == scenario


@pytest.mark.parametrize("more", [{"tags": {"highway": "footway"}}, {"nodes": {GATE: {"barrier": "block"}}}])
def test_a_click_ends_at_a_barrier_and_where_a_closed_street_begins(more):
    streets = streets_of(*AROUND, SHORT[:2], (SHORT[1:], more.get("tags", {})), nodes=more.get("nodes"))
    shut = clicked(scenario_on(streets), 100, 0)
    assert standing(shut).shut.sum() == 1
    assert len(clicked(shut, 250, 0).street_edits) == 2


def test_opening_an_alley_does_not_open_the_steps_beyond_it():
    streets = streets_of(*AROUND, (SHORT[:2], {"width": "1"}), (SHORT[1:], {"highway": "steps"}))
    assert legs_of(clicked(scenario_on(streets), 100, 0)) == ON_FOOT_ONLY


def test_a_shut_lane_stays_shut_when_a_wider_cart_makes_it_one_with_an_opened_one():
    streets = streets_of(*AROUND, (SHORT[:2], {"width": "1.5"}), (SHORT[1:], {"highway": "footway"}))
    edits = clicked(clicked(scenario_on(streets), 100, 0), 250, 0).street_edits
    assert legs_of(scenario_on(streets, edits, cart_width=1.6)) == ON_FOOT_ONLY


def test_a_click_beside_a_junction_means_one_street_only():
    (edit,) = clicked(scenario_on(detour()), 2, -0.5).street_edits
    assert (edit.lat, edit.lon) == pytest.approx(tuple(at(5, 0).values()), abs=2e-7)


def test_an_edit_outlives_a_new_map_and_is_named_when_its_street_is_gone():
    shut = clicked(scenario_on(detour()), 100, 0)
    redrawn = streets_of(([(0, 0), (150, 6), (300, 0)], {"name": "Gang Mawar"}), *AROUND)
    assert legs_of(replace(shut, streets=redrawn))[:2] == (1000, 1000)
    assert street_name(redrawn, shut.street_edits[0]) == "Gang Mawar"
    assert any("this map lacks: 1" in note for note in build_day(replace(shut, streets=streets_of(*AROUND))).notes)


def test_a_click_that_would_change_nothing_says_why():
    scenario = scenario_on(streets_of(*AROUND, SHORT[:2], [GATE, (150, 80)], nodes={GATE: {"barrier": "block"}}))
    assert standing(scenario).cut_off.sum() == 1
    for spot, cause in (((150, 50), "no cart can get to it"), ((70, 120), "no street there")):
        with pytest.raises(InputError, match=cause):
            clicked(scenario, *spot)


@pytest.mark.parametrize("fields", [{"lat": 91}, {"lon": "east"}, {"change": "close"}])
def test_a_bad_edit_is_refused(fields):
    with pytest.raises(InputError):
        StreetEdit(**{"lat": 0, "lon": 0, **fields})
