import json
import random
from itertools import pairwise

import networkx as nx
import numpy as np
import pytest
import shapely
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from geodata import layout
from geodata.changes import with_settings, with_streets
from geodata.day import bank_key, build_day, resident_key
from geodata.default_city import default_scenario
from geodata.projection import to_km
from geodata.streets import memo, routing
from geodata.streets.files import parse_streets, read_streets
from solver import travel
from tests.geodata.towns import BLOCK, bank, grid, home, overpass, streets_of, town

A, SRI = bank_key("A"), resident_key("Sri")


def km_of(path):
    return np.hypot(*np.diff(to_km(np.array(path), 32749), axis=0).T).sum()


def whole_table(problem):
    places = np.arange(len(problem.places))
    return travel.distance_block(problem, places, places)


def scattered(banks, homes, **settings):
    spot = random.Random(1).uniform
    sites = [bank(str(n), spot(0, 1400), spot(0, 1400)) for n in range(banks)]
    return town(sites, [home(str(n), spot(0, 1400), spot(0, 1400)) for n in range(homes)], grid(), **settings)


def forget():
    layout._layout_of.cache_clear()
    memo.memo_of.cache_clear()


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


def test_a_one_way_trap_is_no_part_of_the_network():
    trap = ([(1000, 0), (1500, 0)], {"oneway": "yes"})
    day = build_day(town([bank("A", 0, 0)], [home("Sri", 1450, 0)], streets_of(BLOCK, trap)))
    assert day.far_from_streets() == [("Sri", pytest.approx(0.45, abs=1e-3))]
    assert any("Sri (450 m)" in note for note in day.notes)


def test_streets_of_another_town_are_not_used():
    day = build_day(town([bank("A", 50_000, 0)], [home("Sri", 50_100, 0)], grid()))
    assert day.distance == day.problem.distance == "manhattan"
    assert any("do not cover" in note for note in day.notes)


@settings(max_examples=40)
@given(st.lists(st.tuples(st.integers(0, 3), st.integers(0, 3), st.booleans(), st.integers(0, 3)), min_size=8))
def test_distances_are_those_of_a_plain_search_on_the_raw_ways(pieces):
    ways, graph = [], nx.DiGraph()
    for east, north, upward, rule in pieces:
        ends = [(100 * east, 100 * north), (100 * (east + (not upward)), 100 * (north + upward))]
        ways.append((ends, {"oneway": ("no", "no", "yes", "-1")[rule]}))
        graph.add_edges_from([ends] * (rule != 3) + [ends[::-1]] * (rule != 2))
    *others, part = sorted(nx.strongly_connected_components(graph), key=len)
    assume(len(part) > max(map(len, others), default=1))
    points = sorted(part)
    streets = parse_streets(json.dumps(overpass(*ways)).encode(), "town")
    day = build_day(town([bank("A", *points[0])], [home(str(point), *point) for point in points[1:]], streets))
    expected = [[nx.shortest_path_length(graph, a, b) / 10 for b in points] for a in points]
    assert whole_table(day.problem) == pytest.approx(np.array(expected), abs=5e-4)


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


def test_one_more_bank_costs_two_searches_and_a_new_price_none(monkeypatch):
    forget()
    scenario, searches, fill = scattered(12, 60, bank_count=5), [], memo.Graph.fill
    build_day(scenario)
    monkeypatch.setattr(memo.Graph, "fill", lambda *a, **k: (searches.extend(a[2]), fill(*a, **k)))
    build_day(with_settings(scenario, beta=1))
    assert not searches
    build_day(with_settings(scenario, bank_count=6))
    assert len(searches) == 2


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
