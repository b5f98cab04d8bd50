import random
from itertools import pairwise

import numpy as np
import pytest
import shapely

from geodata import layout
from geodata.changes import with_settings, with_streets
from geodata.day import bank_key, build_day, resident_key
from geodata.default_city import default_scenario
from geodata.streets import routing
from geodata.streets.files import read_streets
from geodata.streets.graph import Graph
from solver import travel
from tests.geodata.towns import BLOCK, bank, grid, home, km_of, streets_of, town

A, SRI = bank_key("A"), resident_key("Sri")


def whole_table(problem):
    places = np.arange(len(problem.places))
    return travel.distance_block(problem, places, places)


def scattered(banks, homes, **settings):
    spot = random.Random(1).uniform
    sites = [bank(str(n), spot(0, 1400), spot(0, 1400)) for n in range(banks)]
    return town(sites, [home(str(n), spot(0, 1400), spot(0, 1400)) for n in range(homes)], grid(), **settings)


def forget():
    layout._layout_of.cache_clear()
    layout._alive.clear()
    routing._table_between.cache_clear()


def test_carts_keep_to_one_way_rules_and_walkers_do_not():
    day = build_day(town([bank("A", 300, -10)], [home("Sri", 500, 30)], streets_of(BLOCK)))
    for found, drawn, km in (
        (travel.distance(day.problem, A, SRI), day.path([A, SRI]), 0.01 + 0.2 + 0.03),
        (travel.distance(day.problem, SRI, A), day.path([SRI, A]), 0.03 + 2.6 + 0.01),
        (travel.walk(day.problem, SRI, A), day.walk_path(SRI, A), 0.24),
    ):
        assert (found, km_of(drawn)) == pytest.approx((km, km), abs=2e-4)


def test_the_shorter_of_two_streets_between_two_junctions_counts():
    ways = [(-100, 0), (0, 0), (500, 0), (600, 0)], [(0, 0), (0, 300), (500, 300), (500, 0)]
    day = build_day(town([bank("A", -100, 0)], [home("Sri", 600, 0)], streets_of(*ways)))
    assert travel.distance(day.problem, A, SRI) == pytest.approx(0.7, abs=2e-4)


def test_a_cart_stays_out_of_a_one_way_trap():
    trap = ([(1000, 0), (1500, 0)], {"oneway": "yes"})
    day = build_day(town([bank("A", 0, 0)], [home("Sri", 1450, 0)], streets_of(BLOCK, trap)))
    assert (travel.distance(day.problem, A, SRI), day.carry(SRI)) == pytest.approx((1, 0.45), abs=1e-3)


def test_a_place_far_from_the_streets_is_named():
    day = build_day(town([bank("A", 0, 0)], [home("Sri", 1450, 0)], streets_of(BLOCK)))
    assert day.far_from_streets() == [("Sri", pytest.approx(0.45, abs=1e-3))]
    assert any("Sri (450 m)" in note for note in day.notes)


def test_streets_of_another_town_are_not_used():
    day = build_day(town([bank("A", 50_000, 0)], [home("Sri", 50_100, 0)], grid()))
    assert day.distance == day.problem.distance == "manhattan"
    assert any("do not cover" in note for note in day.notes)


def test_every_drawn_way_is_as_long_as_the_table_says_and_lies_on_the_streets():
    day = build_day(scattered(3, 25))
    streets = shapely.MultiLineString(grid().lines()).buffer(2e-6)
    for here, there in pairwise(day.names):
        path = day.path([here, there])
        assert km_of(path) == pytest.approx(travel.distance(day.problem, here, there), abs=3e-4)
        assert streets.contains(shapely.LineString(path[1:-1]))


def test_remembered_tables_are_exactly_the_fresh_ones():
    counts = [(5, 40), (6, 40), (6, 44), (3, 20), (12, 60), (11, 59), (5, 0)]
    forget()
    remembered = [build_day(scattered(12, 60, bank_count=b, resident_count=r)).problem for b, r in counts]
    for (banks, residents), problem in zip(counts, remembered, strict=True):
        forget()
        fresh = build_day(scattered(12, 60, bank_count=banks, resident_count=residents)).problem
        assert np.array_equal(whole_table(fresh), whole_table(problem))
        assert np.array_equal(fresh.distance.walk, problem.distance.walk)


def test_another_bank_count_price_or_harmless_hour_needs_no_new_table(monkeypatch):
    forget()
    scenario, made, table = scattered(12, 60, bank_count=5), [], Graph.table
    build_day(scenario)
    monkeypatch.setattr(Graph, "table", lambda *given: made.append(given) or table(*given))
    for change in ({"beta": 1}, {"bank_count": 6}, {"bank_opens": 300}, {"cart_width": 1.1}):
        build_day(with_settings(scenario, **change))
    assert not made
    build_day(with_settings(scenario, resident_count=50))
    assert made


def test_a_crowd_shares_stops_and_its_walks_stay_exact(monkeypatch):
    forget()
    exact = build_day(scattered(4, 600)).problem
    forget()
    monkeypatch.setattr(routing, "MOST_STOPS", 250)
    day = build_day(scattered(4, 600))
    forget()
    assert len(day.problem.distance.distance) <= 254
    assert np.array_equal(day.problem.distance.walk, exact.distance.walk)
    assert whole_table(day.problem).mean() == pytest.approx(whole_table(exact).mean(), rel=0.05)
    assert any("share a stopping place" in note for note in day.notes)


def test_the_real_streets_are_longer_than_manhattan_on_short_trips(shared):
    streets = read_streets(shared / "data" / "yogyakarta" / "streets.overpass.json")
    assert streets.date == "2024-03-29"
    along = whole_table(build_day(with_streets(default_scenario(), streets)).problem)
    manhattan = whole_table(build_day(default_scenario()).problem)
    ratios = [along[55:, 55:][short] / manhattan[55:, 55:][short] for short in [abs(manhattan[55:, 55:] - 0.55) < 0.45]]
    assert 1.15 < np.median(ratios) < 1.45
