import pytest

from geodata.scenario import VehicleType
from jemput.maps.scene import plan_scene
from jemput.maps.trips import dash_legend
from tests.jemput.exports.days import bank, home, one_route, outcome_of, shuttle, village


@pytest.mark.parametrize("streets", [True, False])
def test_each_trip_is_drawn_from_the_bank_and_back(streets):
    scene = plan_scene(shuttle(streets=streets))
    places, trips = scene["places"], scene["routes"][0]["trips"]
    assert [[places[stop]["name"] for stop in trip["stops"]] for trip in trips] == [["Sri", "Budi"], ["Ani"], ["Joko"]]
    for trip in trips:
        assert trip["path"][0] == trip["path"][-1] == places[0]["at"]
        assert all(places[stop]["at"] in trip["path"] for stop in trip["stops"])


def test_tooltips_name_the_trip_with_its_load_and_times():
    scene = plan_scene(shuttle())
    several, single = scene["routes"]
    second = several["trips"][1]
    assert second["name"] == "Route 1, trip 2"
    assert second["lines"] == ["Melati", "08:43–09:07 · 1 stop · 1.8 km", "Hands in 45 kg", "Leaves again at 09:53"]
    assert several["lines"][-1] == "4 stops · 5.3 km · 125 kg in 3 trips"
    assert (single["trips"][0]["name"], single["trips"][0]["lines"]) == ("Route 2", single["lines"])
    last_lines = {place["name"]: place["lines"][-1] for place in scene["places"]}
    assert last_lines["Ani"] == "Route 1, trip 2, stop 3, at 08:50"
    assert last_lines["Wati"] == "Route 2, stop 1, at 09:00"
    assert last_lines["Melati"] == "Sends 2 carts · 4 trips"


def test_the_legend_counts_trips_only_where_a_cart_goes_out_again():
    def trips(outcome):
        return {each["label"]: each["count"] for each in plan_scene(outcome)["legend"] if "dashes" in each}

    assert trips(shuttle()) == {"Trip 1": "2", "Trip 2": "1", "Trip 3": "1"}
    assert trips(village()) == {}


def test_the_legend_lists_the_trips_under_the_route():
    banks, homes = [bank("1", "Melati", 1, 1)], [home(name, name, 2, 2, "flexible") for name in "ABC"]
    outcome = outcome_of(banks, homes, [("1", ["A"], ["B"])], {"C": "1"}, vehicles=(VehicleType(max_trips=2),))
    labels = [each["label"] for each in plan_scene(outcome)["legend"]]
    assert labels[-4:] == ["Cart route", "Trip 1", "Trip 2", "Drop-off"]


def test_six_trips_have_lines_of_their_own_and_then_the_lines_repeat():
    legend = dash_legend(one_route(["Sri"] * 13, trips=13).report.routes)
    assert list(legend) == ["Trip 1, 7…", "Trip 2, 8", "Trip 3, 9", "Trip 4, 10", "Trip 5, 11", "Trip 6, 12"]
    assert len(set(legend.values())) == 6
