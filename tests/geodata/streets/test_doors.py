from dataclasses import replace

import pytest

from geodata.day import build_day
from solver import InputError, travel
from tests.geodata.streets.detour import BANK, HOME
from tests.geodata.towns import at, bank, home, km_of, streets_of, town

ROAD = [(0, 0), (200, 0), (600, 0)]
ALLEY = [(200, 0), (200, 100), (300, 100)]


def day_with(east, north, *ways, **more):
    return build_day(town([bank("A", 0, 0)], [home("Sri", east, north)], streets_of(ROAD, *ways, **more)))


def metres(day):
    """Driven, carried, and walked to the bank."""
    km = travel.distance(day.problem, BANK, HOME), day.carry(HOME), travel.walk(day.problem, HOME, BANK)
    return tuple(round(1000 * one) for one in km)


@pytest.mark.parametrize("tags", [{"width": "1"}, {"highway": "footway"}, {"highway": "steps"}, {"access": "private"}])
def test_a_cart_stops_at_the_mouth_and_the_walk_to_the_door_takes_time(tags):
    day = day_with(280, 120, (ALLEY, tags))
    assert metres(day) == (200, 200, 400)
    assert day.problem.residents[0].service_time == pytest.approx(10 + 6)  # 400 m at 4 km/h.
    assert day.residents[HOME].service_time == 10
    assert day.path([BANK, HOME])[-1] == pytest.approx(tuple(at(200, 0).values()))
    ways = day.path([BANK, HOME, BANK]), day.carry_paths([BANK, HOME])[HOME], day.walk_path(HOME, BANK)
    assert list(map(km_of, ways)) == pytest.approx([0.4, 0.2, 0.4], abs=1e-3)
    assert any("no vehicle can reach: 1" in note and "Sri (200 m)" in note for note in day.notes)


@pytest.mark.parametrize("tags", [{"barrier": "bollard"}, {"barrier": "gate", "access": "private"}])
def test_a_cart_drives_up_to_a_barrier(tags):
    assert metres(day_with(280, 100, ALLEY, nodes={(200, 100): tags})) == (300, 80, 380)


def test_the_nearer_of_two_mouths_is_taken():
    through = [*ALLEY, (600, 100), (600, 0)], {"highway": "footway"}
    assert [metres(day_with(east, 100, through))[:2] for east in (350, 450)] == [(200, 250), (600, 250)]


def test_those_behind_one_private_gate_walk_freely_inside():
    estate = [*ALLEY, (600, 100), (600, 0)], {"access": "private"}
    day = build_day(town([bank("A", 210, 100)], [home("Sri", 590, 100)], streets_of(ROAD, estate)))
    assert travel.walk(day.problem, HOME, BANK) == pytest.approx(0.38, abs=1e-3)


def test_a_house_behind_a_pavement_is_still_on_its_road():
    pavement = [(0, 0), (0, 6), (600, 6)], {"highway": "footway"}
    assert metres(day_with(300, 12, pavement)) == (312, 0, 312)


def test_no_door_opens_onto_a_pavement_far_from_the_middle_of_a_wide_road():
    pavement = [(0, 0), (0, 28), (600, 28)], {"highway": "footway", "footway": "sidewalk"}
    assert metres(day_with(300, 30, pavement)) == (330, 0, 330)


@pytest.mark.parametrize(
    ("east", "north", "expected"), [(500, 20, (520, 0, 520)), (230, 20, (200, 56, 256)), (500, 30, (200, 330, 530))]
)
def test_a_house_by_the_road_is_not_served_by_a_long_walk_along_the_alley_behind_it(east, north, expected):
    assert metres(day_with(east, north, ([(200, 0), (200, 23), (550, 23)], {"highway": "footway"}))) == expected


@pytest.mark.parametrize(
    "inside",
    [
        {"ways": [[(200, 50), (215, 50)]]},
        {"nodes": {(200, 0): {"barrier": "gate", "foot": "no"}}},
        {"nodes": {(200, 50): {"barrier": "gate", "access": "private"}}},
    ],
)
def test_a_driveway_or_a_gate_inside_an_estate_does_not_send_its_walkers_the_long_way(inside):
    estate = [(200, 0), (200, 50), (200, 100), (600, 100), (600, 0)], {"access": "private"}
    streets = streets_of(ROAD, estate, *inside.get("ways", ()), nodes=inside.get("nodes"))
    assert metres(build_day(town([bank("A", 300, 0)], [home("Sri", 200, 90)], streets))) == (100, 90, 190)


def test_the_roads_are_kept_although_some_footways_apart_from_them_are_longer():
    assert (
        metres(day_with(300, 0, ([(0, 150), (900, 150)], {"highway": "footway"}), [(900, 150), (920, 150)]))[0] == 300
    )


def test_a_bank_in_an_alley_is_named_and_its_routes_start_at_the_mouth():
    day = build_day(town([bank("A", 200, 100)], [home("Sri", 500, 0)], streets_of(ROAD, (ALLEY, {"width": "1"}))))
    assert metres(day) == (300, 0, 400)
    assert any(note.startswith("Banks that no vehicle can reach: A (100 m).") for note in day.notes)


def test_a_route_that_never_leaves_one_mouth_is_still_a_line():
    places = [bank("A", 200, 100)], [home("Sri", 300, 100)]
    assert len(build_day(town(*places, streets_of(ROAD, (ALLEY, {"width": "1"})))).path([BANK, HOME])) == 2


def test_carts_drive_on_the_side_of_a_barrier_that_has_the_banks():
    assert metres(day_with(500, 0, nodes={(200, 0): {"barrier": "block"}})) == (200, 300, 500)


def test_a_cart_too_wide_for_every_street_is_refused():
    scenario = town([bank("A", 0, 0)], [home("Sri", 9, 0)], streets_of((ROAD, {"width": "3"})))
    with pytest.raises(InputError, match="No street is left for a cart"):
        build_day(replace(scenario, settings=replace(scenario.settings, cart_width=4)))


def test_a_width_in_centimetres_is_refused():
    with pytest.raises(InputError, match="in metres"):
        town([], [], cart_width=130)


@pytest.mark.parametrize(
    ("tags", "driven"),
    [
        ({"bridge": "viaduct"}, 280),
        ({"tunnel": "yes"}, 280),
        ({"bridge": "no"}, 1020),
        ({"tunnel": "building_passage"}, 1020),
    ],
)
def test_no_door_opens_onto_a_bridge_or_into_a_tunnel(tags, driven):
    assert metres(day_with(250, 30, [(600, 0), (600, 50)], ([(600, 50), (100, 50)], tags)))[0] == driven


def test_a_cart_does_not_stop_on_a_flyover_at_the_top_of_some_steps():
    flyover = [(600, 0), (600, 150), (300, 150), (0, 150), (0, 0)], {"bridge": "yes"}
    steps = [(300, 150), (300, 100)], {"highway": "steps"}
    assert metres(day_with(300, 100, flyover, steps, (ALLEY, {"width": "1"})))[:2] == (200, 200)


@pytest.mark.parametrize(
    ("water", "driven"),
    [
        ({"waterway": "river"}, 1100),
        ({"waterway": "canal"}, 1100),
        ({"waterway": "stream"}, 1100),
        ({"waterway": "drain"}, 340),
        ({"waterway": "stream", "tunnel": "culvert"}, 340),
    ],
)
def test_no_door_opens_across_open_water(water, driven):
    far_side = [(600, 0), (600, 120), (0, 120)]
    assert metres(day_with(300, 40, far_side, ([(-90, 20), (700, 20)], water)))[0] == driven


def test_a_street_that_crosses_the_river_is_joined_on_the_near_side():
    river = [(240, -60), (400, 100)], {"waterway": "river"}
    assert metres(day_with(320, 40, river))[0] == pytest.approx(300 + 45, abs=3)


def test_a_home_with_no_street_on_its_side_keeps_the_nearest():
    moat = [(280, 20), (320, 20), (320, 60), (280, 60), (280, 20)], {"waterway": "canal"}
    assert metres(day_with(300, 40, moat))[0] == 340
