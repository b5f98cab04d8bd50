import random
from collections import defaultdict
from itertools import pairwise

import networkx as nx
import numpy as np
import pytest

from geodata.day import build_day
from solver import travel
from tests.geodata.streets.detour import AROUND, BACK_ONLY, OPEN, SHORT, legs
from tests.geodata.towns import bank, home, km_of, streets_of, town

FROM_BANK, LONG_WAY, TO_HOME, SHORT_WAY = 1, 2, 3, 4
CORNER = (0, 0)


@pytest.mark.parametrize(
    ("tags", "expected"),
    [
        ({"restriction": "no_right_turn"}, BACK_ONLY),
        ({"restriction": "no_entry", "except": "bicycle;psv"}, BACK_ONLY),
        ({"restriction:motorcycle": "no_right_turn"}, BACK_ONLY),
        ({"type": "restriction:motorcycle", "restriction": "no_right_turn"}, BACK_ONLY),
        ({"restriction:conditional": "no_right_turn @ (Mo-Fr 07:00-09:00)"}, BACK_ONLY),
        ({"restriction": "no_right_turn", "hour_on": "07:00", "hour_off": "09:00"}, BACK_ONLY),
        ({"restriction": "no_right_turn", "hour_on": "18", "hour_off": "21"}, OPEN),
        ({"restriction:conditional": "no_right_turn @ (18:00-21:00)"}, OPEN),
        ({"restriction": "no_right_turn", "restriction:conditional": "none @ (06:00-18:00)"}, OPEN),
        ({"restriction": "no_right_turn", "except": "psv; motorcycle"}, OPEN),
        ({"restriction": "no_right_turn_on_red"}, OPEN),
        ({"restriction:hgv": "no_right_turn"}, OPEN),
        ({"type": "restriction:hgv", "restriction": "no_right_turn"}, OPEN),
        ({"restriction": "only_right_turn"}, OPEN),
    ],
)
def test_a_turn_is_banned_for_those_whom_its_tags_name(tags, expected):
    assert legs(streets_of(*AROUND, SHORT, turns=[(tags, FROM_BANK, CORNER, SHORT_WAY)])) == expected


def test_only_one_turn_bans_the_others():
    turn = {"restriction": "only_straight_on"}, FROM_BANK, CORNER, LONG_WAY
    assert legs(streets_of(*AROUND, SHORT, turns=[turn])) == BACK_ONLY


def test_only_a_turn_onto_a_motorway_leaves_a_cart_none():
    motorway, bypass = (
        ([CORNER, (-200, 0)], {"highway": "motorway_link"}),
        [(0, -100), (0, -400), (400, -400), (400, 0)],
    )
    turn = {"restriction": "only_left_turn"}, FROM_BANK, CORNER, 5
    assert legs(streets_of(*AROUND, SHORT, motorway, bypass, turns=[turn])) == (1100, 500, 500)


def test_a_ban_over_a_way_binds_only_those_who_came_by_its_first():
    turn = {"restriction": "no_straight_on"}, FROM_BANK, SHORT_WAY, TO_HOME
    streets = streets_of(*AROUND, SHORT, [CORNER, (-400, 0)], turns=[turn])
    problem = build_day(town([bank("A", 0, -100), bank("B", -400, 0)], [home("Sri", 400, 0)], streets)).problem
    assert [travel.distance(problem, one, "R:Sri") for one in ("B:A", "B:B")] == pytest.approx([1, 0.8], abs=1e-3)


def test_a_ban_is_not_dodged_by_turning_round_where_a_street_merely_goes_on():
    ways = AROUND[0], [CORNER, (0, 10)], AROUND[2], SHORT, [(0, 10), *AROUND[1][1:]]
    footway = [(0, 10), (-20, 10)], {"highway": "footway"}
    turn = {"restriction": "no_right_turn"}, FROM_BANK, CORNER, SHORT_WAY
    assert legs(streets_of(*ways, footway, turns=[turn])) == BACK_ONLY


@pytest.mark.parametrize("members", [(FROM_BANK, CORNER, 99), (FROM_BANK, (300, 0), SHORT_WAY), (FROM_BANK, SHORT_WAY)])
def test_a_restriction_whose_members_do_not_meet_is_passed_over(members):
    assert legs(streets_of(*AROUND, SHORT, turns=[({"restriction": "no_entry"}, *members)])) == OPEN


def random_town(seed):
    """A grid in which every corner is a real junction, with one-way streets and banned turns."""
    chance = random.Random(seed)
    corners = [(100 * east, 100 * north) for east in range(4) for north in range(4)]
    edges = [(a, b) for a in corners for b in corners if (b[0] - a[0], b[1] - a[1]) in ((100, 0), (0, 100))]
    edges += [(a, (a[0] + (60 if a[0] else -60), a[1])) for a in corners if {*a} <= {0, 300}]
    ways, number, lanes = [], {}, set()
    for a, b in edges:
        rule = chance.choice(["no"] * 6 + ["yes", "-1"]) if b in corners else "no"
        ways.append(([a, b], {"oneway": rule}))
        number[a, b] = number[b, a] = len(ways)
        lanes |= {(a, b)} if rule == "yes" else {(b, a)} if rule == "-1" else {(a, b), (b, a)}
    onward = defaultdict(list)
    for a, b in sorted(lanes):
        onward[a].append(b)
    turns, banned = [], set()
    for _ in range(10):
        path = list(chance.choice(sorted(lanes)))
        for _ in range(chance.choice([1, 1, 2])):
            path += chance.sample(ahead := [one for one in onward[path[-1]] if one not in path], min(1, len(ahead)))
        if len(path) > 2:
            members = [number[lane] for lane in pairwise(path)]
            turns.append(({"restriction": "no_left_turn"}, members[0], *(members[1:-1] or path[1:2]), members[-1]))
            banned.add(tuple(path))
    return streets_of(*ways, turns=turns), lanes, onward, banned


def plain_search(lanes, onward, banned):
    """A graph of the last three corners passed, with "from" and "to" nodes for the middle of each street."""
    graph, waiting = nx.DiGraph(), list(lanes)
    for lane in lanes:
        graph.add_edge(("from", *sorted(lane)), lane, weight=50)
    while waiting:
        trail = waiting.pop()
        for corner in onward[trail[-1]]:
            longer = (*trail, corner)
            if banned.isdisjoint([longer, longer[-3:]]):
                waiting += [longer[-3:]] * (longer[-3:] not in graph)
                graph.add_edge(trail, longer[-3:], weight=np.abs(np.subtract(corner, trail[-1])).sum())
                graph.add_edge(trail, ("to", *sorted(longer[-2:])), weight=50)
    return graph


@pytest.mark.parametrize("seed", range(25))
def test_distances_and_drawn_ways_are_those_of_a_plain_search_that_remembers_its_turns(seed):
    streets, lanes, onward, banned = random_town(seed)
    graph = plain_search(lanes, onward, banned)
    middles = {tuple(sorted(lane)): np.mean(lane, axis=0) for lane in lanes if np.ptp(lane, axis=0).max() == 100}
    day = build_day(town([bank("A", 50, 0)], [home(str(key), *at) for key, at in middles.items()], streets))
    reached = [key for key in middles if not day.carry(f"R:{key}")]
    assert len(reached) > 10
    for origin in reached:
        expected = nx.single_source_dijkstra_path_length(graph, ("from", *origin))
        for destination in set(reached) - {origin}:
            pair, km = (f"R:{origin}", f"R:{destination}"), expected["to", *destination] / 1000
            assert (travel.distance(day.problem, *pair), km_of(day.path(pair))) == pytest.approx((km, km), abs=1e-3)
