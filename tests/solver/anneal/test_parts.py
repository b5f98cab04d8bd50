"""Cutting a plan into regions, and grafting one plan onto another."""

from collections import Counter
from dataclasses import replace

import numpy as np
import pytest

from solver import check, solve
from solver.anneal.crossing import graft
from solver.anneal.draft import Draft, DraftRoute, draft_of, plan_of
from solver.anneal.instance import instance_of
from solver.anneal.memory import Part
from solver.anneal.neighbours import nearest
from solver.anneal.regions import cut, joined
from tests.solver.anneal.days import random_day


@pytest.mark.parametrize("seed", range(5))
def test_regions_share_out_the_residents_the_vehicles_and_the_room_exactly(seed):
    day = random_day(seed, 60, 8)
    instance, plan = instance_of(day), solve(day, iterations=0)
    whole = Part(np.ones(60, bool), instance.banks, instance.fleet)
    regions = cut(instance, draft_of(instance, plan), whole, 3, np.random.default_rng(seed))
    limited = [bank.capacity is not None for bank in day.banks] + [False]
    assert [10 <= region.part.present.sum() <= 30 for region in regions] == [True] * 3
    assert (sum(region.part.present.astype(int) for region in regions) == 1).all()
    assert (sum(region.part.fleet for region in regions) == instance.fleet).all()
    assert sum(r.part.banks.capacity[limited] for r in regions) == pytest.approx(instance.banks.capacity[limited])
    assert plan_of(instance, joined([region.draft for region in regions])) == plan
    assert check(day, plan).valid


def test_a_graft_replaces_the_route_most_like_it_and_trims_the_others():
    nobody = np.full(7, -1, np.int32)
    host = Draft((DraftRoute(0, 0, (0, 1, 2)), DraftRoute(0, 0, (3, 4, 5)), DraftRoute(1, 0, (6,))), nobody)
    child, disturbed = graft(host, [DraftRoute(1, 0, (1, 0, 3))], nobody, Part(None, None, np.array([[2], [2]])))
    assert Counter(child.routes) == Counter(
        [DraftRoute(1, 0, (1, 0, 3)), DraftRoute(0, 0, (4, 5)), DraftRoute(1, 0, (6,))]
    )
    assert disturbed.tolist() == [0, 1, 2, 3, 4, 5]


@pytest.mark.parametrize("metric", ["euclidean", "manhattan"])
def test_the_tree_finds_the_same_neighbours_as_trying_every_pair(metric, monkeypatch):
    day, places = replace(random_day(0), distance=metric), np.arange(34)
    by_pairs = nearest(day, places, places[4:], 5)
    monkeypatch.setattr("solver.anneal.neighbours.MOST_PAIRS", 0)
    assert (nearest(day, places, places[4:], 5) == by_pairs).all()
