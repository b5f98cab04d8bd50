import csv

import pytest

from geodata import BankSite, Household, read_streets
from geodata.streets.rules.tags import measure
from tests.geodata.streets.detour import (
    BACK_ONLY,
    ON_FOOT_ONLY,
    OPEN,
    OUT_ONLY,
    SHUT,
    detour,
    legs,
    legs_of,
    scenario_on,
)
from tests.geodata.towns import change_bank, town


def tags_of(text):
    return dict(pair.split("=", 1) for pair in text.split(" & "))


@pytest.mark.parametrize(
    ("tags", "expected"),
    [
        ("highway=service & service=alley", OPEN),
        ("access=destination", OPEN),
        ("access=unknown", OPEN),
        ("motorcar=no & hgv=no", OPEN),
        ("vehicle=no & motorcycle=permissive", OPEN),
        ("motor_vehicle=agricultural;delivery", OPEN),
        ("access=no & motorcycle=yes & foot=designated", OPEN),
        ("motor_vehicle=forestry", ON_FOOT_ONLY),
        ("vehicle=permit", ON_FOOT_ONLY),
        ("access:motorcycle=no", ON_FOOT_ONLY),
        ("motorcycle=no & motor_vehicle=yes", ON_FOOT_ONLY),
        ("motorcycle=unknown & vehicle=no", ON_FOOT_ONLY),
        ("highway=service & service=emergency_access", ON_FOOT_ONLY),
        ("smoothness=impassable", ON_FOOT_ONLY),
        ("access=customers", SHUT),
        ("access= Military", SHUT),
        ("foot=no", (500, 500, 1000)),
        ("motorroad=yes", (500, 500, 1000)),
        ("highway=path", ON_FOOT_ONLY),
        ("highway=pedestrian & access=yes", ON_FOOT_ONLY),
        ("highway=pedestrian & area=yes & motorcycle=yes", ON_FOOT_ONLY),
        ("highway=steps & motorcycle=yes", ON_FOOT_ONLY),
        ("highway=footway & motorcycle=yes", OPEN),
        ("highway=track & motor_vehicle=yes", OPEN),
        ("highway=footway & foot=private", SHUT),
        ("highway=footway & oneway=yes", ON_FOOT_ONLY),
        ("width=1.3", OPEN),
        ("width=narrow", OPEN),
        ("width=3 & est_width=1", OPEN),
        ("maxwidth=none & maxheight=2.1 & maxweight=3", OPEN),
        ("highway=path & motorcycle=yes & width=120 cm", ON_FOOT_ONLY),
        ("est_width=1", ON_FOOT_ONLY),
        ("width=3 & maxwidth:physical=1.1", ON_FOOT_ONLY),
        ("maxheight=1.6", ON_FOOT_ONLY),
        ("maxweight=500 kg", ON_FOOT_ONLY),
        ("oneway=true", OUT_ONLY),
        ("oneway=-1", BACK_ONLY),
        ("junction=circular", OUT_ONLY),
        ("junction=roundabout & oneway=no", OPEN),
        ("oneway:vehicle=-1", BACK_ONLY),
        ("oneway:motorcar=yes", OPEN),
        ("oneway=yes & oneway:motor_vehicle=no", OPEN),
        ("oneway=no & oneway:motorcycle=yes", OUT_ONLY),
        ("motor_vehicle:forward=no", BACK_ONLY),
        ("vehicle:backward=no & motorcycle=yes", OPEN),
        ("oneway=alternating", OPEN),
        ("oneway=reversible", ON_FOOT_ONLY),
    ],
)
def test_a_way_is_used_as_its_tags_allow(tags, expected):
    assert legs(detour(tags_of(tags))) == expected


@pytest.mark.parametrize(
    ("tags", "expected"),
    [
        ("oneway:conditional=yes @ (06:00-08:00)", OUT_ONLY),
        ("oneway:conditional=-1 @ Mo-Fr 15:00-19:00", BACK_ONLY),
        ("oneway:conditional=yes @ (06:00-07:30,16:00-18:00)", OPEN),
        ("oneway:conditional=yes @ (21:00-09:00)", OUT_ONLY),
        ("oneway:conditional=yes @ (22.00 - 05.00)", OPEN),
        ("oneway:conditional=yes @ (08:00-09:00; 17:00-18:00)", OUT_ONLY),
        ("oneway:conditional=yes @ (sunset-sunrise)", OPEN),
        ("oneway:conditional=yes @ (Mon-Fri 20:00-22:00)", OPEN),
        ("oneway:conditional=yes @ (Jul-Aug)", OUT_ONLY),
        ("oneway:conditional=yes @ (06:00-10:00); -1 @ (14:00-18:00)", ON_FOOT_ONLY),
        ("oneway:conditional=yes @ (00:00-24:00); no @ (07:00-17:00)", OPEN),
        ("oneway=yes & oneway:conditional=no @ (07:00-17:00)", OPEN),
        ("oneway=yes & oneway:conditional=no @ (09:00-17:00)", OUT_ONLY),
        ("oneway=reversible & oneway:conditional=yes @ (05:00-17:00)", OUT_ONLY),
        ("oneway:motorcycle=no & oneway:conditional=yes @ (06:00-18:00)", OPEN),
        ("oneway:motor_vehicle=yes @ (06:00-18:00)", OUT_ONLY),
        ("oneway:bicycle:conditional=yes @ (06:00-18:00)", OPEN),
        ("motor_vehicle:conditional=no @ (18:00-21:00)", OPEN),
        ("motor_vehicle:conditional=no @ (Su 06:00-10:00)", ON_FOOT_ONLY),
        ("motor_vehicle:conditional=no @ PH", OPEN),
        ("motor_vehicle:conditional=no @ wet", ON_FOOT_ONLY),
        ("motor_vehicle:conditional=no @ (wet AND 20:00-23:00)", OPEN),
        ("motor_vehicle:conditional=no @ (weight>7.5)", OPEN),
        ("motor_vehicle:conditional=no @ (08:00-10:00 AND width>1.2)", ON_FOOT_ONLY),
        ("motor_vehicle=no & motor_vehicle:conditional=yes @ dry", ON_FOOT_ONLY),
        ("motor_vehicle=no & motor_vehicle:conditional=yes @ delivery", OPEN),
    ],
)
def test_a_rule_that_holds_at_any_time_of_the_working_day_holds_throughout(tags, expected):
    assert legs(detour(tags_of(tags))) == expected


def test_the_working_day_is_that_of_the_banks_and_the_dates():
    evening, sunday = (detour({"oneway:conditional": f"yes @ ({when})"}) for when in ("18:00-21:00", "Su"))
    assert legs(evening, bank_closes=19 * 60) == OUT_ONLY
    assert legs_of(change_bank(scenario_on(evening), "A", weekday_hours={"sat": (900, 1200)})) == OUT_ONLY
    assert [legs(sunday, start=day) for day in ("2027-01-02", "2027-01-03")] == [OPEN, OUT_ONLY]
    week = scenario_on(sunday, start="2027-01-01", days=7)
    assert (legs_of(week), legs_of(change_bank(week, "A", open_days=("sat",)))) == (OUT_ONLY, OPEN)
    assert legs(sunday, start="2027-01-01", days=7, holidays=["2027-01-03"]) == OPEN


def test_the_width_is_the_setting():
    alley = detour({"width": "1.5"})
    assert [legs(alley, cart_width=width) for width in (1.5, 1.6)] == [OPEN, ON_FOOT_ONLY]


@pytest.mark.parametrize(
    ("text", "metres"),
    [
        ("3 meter", 3),
        ("0,9", 0.9),
        ("80cm", 0.8),
        ("4'", 1.2192),
        ("3'6\"", 1.0668),
        ("3 ft 6 in", 1.0668),
        ("1-1.5", 1),
        ("90-150 cm", 0.9),
        ("2;1.2", 1.2),
        ("~1", 1),
        ("0", None),
        ("default", None),
    ],
)
def test_a_measure_is_read_in_its_unit(text, metres):
    assert measure(text) == pytest.approx(metres)


@pytest.mark.parametrize(
    ("tags", "expected"),
    [
        ("barrier=swing_gate", OPEN),
        ("barrier=lift_gate & access=permissive", OPEN),
        ("barrier=gate & locked=no", OPEN),
        ("barrier=gate & access:conditional=no @ (22.00-05.00)", OPEN),
        ("barrier=gate & opening_hours=05:00-22:00", OPEN),
        ("barrier=height_restrictor & maxheight=2.2", OPEN),
        ("barrier=bollard & motorcycle=yes", OPEN),
        ("barrier=chain & access=destination", OPEN),
        ("barrier=kerb & kerb=lowered", OPEN),
        ("man_made=flagpole & width=0.2", OPEN),
        ("maxheight=1.5", ON_FOOT_ONLY),
        ("barrier=gate & motor_vehicle:backward=no", ON_FOOT_ONLY),
        ("highway=crossing & motorcycle=no", OPEN),
        ("barrier=jersey_barrier", ON_FOOT_ONLY),
        ("barrier=something_new", ON_FOOT_ONLY),
        ("barrier=chain & locked=yes", ON_FOOT_ONLY),
        ("barrier=bollard & access=permissive", ON_FOOT_ONLY),
        ("barrier=bollard & motorcycle=yes & maxwidth:physical=0.9", ON_FOOT_ONLY),
        ("barrier=kissing_gate & motorcycle=yes", ON_FOOT_ONLY),
        ("barrier=kerb & kerb=raised", ON_FOOT_ONLY),
        ("barrier=gate & width=1", ON_FOOT_ONLY),
        ("barrier=gate & motor_vehicle=private", ON_FOOT_ONLY),
        ("barrier=height_restrictor & maxheight=1.5", ON_FOOT_ONLY),
        ("barrier=gate & locked=yes & motorcycle=yes", SHUT),
        ("barrier=gate & locked:conditional=yes @ (12:00-13:00)", SHUT),
        ("barrier=gate & opening_hours=09:00-22:00", SHUT),
        ("barrier=wall", SHUT),
        ("access=private", SHUT),
    ],
)
def test_a_barrier_stops_those_whom_its_kind_and_tags_stop(tags, expected):
    assert legs(detour(gate=tags_of(tags))) == expected


def test_the_reference_maps_give_their_distances(shared):
    folder = shared / "data" / "streets"
    found, expected = {}, {}
    for row in csv.DictReader((folder / "expected.csv").read_text("utf-8").splitlines()):
        site, house = ({key: float(row[f"{place}_{key}"]) for key in ("lat", "lon")} for place in ("bank", "home"))
        places = [BankSite(id="A", name="A", **site)], [Household(id="Sri", name="Sri", **house)]
        found[row["file"]] = legs_of(town(*places, read_streets(folder / row["file"])))
        metres = tuple(1000 * float(row[key]) for key in ("out_km", "back_km", "walk_km"))
        expected[row["file"]] = pytest.approx(metres, abs=2)
    assert found == expected
