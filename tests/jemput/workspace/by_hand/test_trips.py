from dataclasses import replace

import pytest

from jemput.language import say
from jemput.workspace.by_hand import edits
from jemput.workspace.by_hand.destinations import destinations, whereabouts
from jemput.workspace.by_hand.edits import Draft
from jemput.workspace.by_hand.workload import workloads
from solver import Plan
from tests.geodata.towns import change_resident
from tests.jemput.towns import planned
from tests.jemput.workspace.by_hand.lane import draft, lane, plan, spelt


def trips(edited):
    """Who is on each trip of the first route. Along one lane, either order costs the same."""
    return ["".join(sorted(trip)) for trip in spelt(edited.outcome.plan)[0].split("|")]


def faults(edited):
    return [say(fault.message, edited.outcome.day.names) for fault in edited.outcome.report.faults]


@pytest.mark.parametrize(
    ("before", "gone", "after"),
    [
        ("ab|cd|e", "a", "b|cd|e"),
        ("ab|cd|e", "d", "ab|c|e"),
        ("a|bc|de", "a", "bc|de"),
        ("ab|c|de", "c", "ab|de"),
        ("ab|cd|e", "e", "ab|cd"),
    ],
)
def test_taking_a_resident_off_leaves_the_other_returns_in_the_route_and_its_lock(before, gone, after):
    edited = edits.move_to_dropoff(edits.lock_route(draft(before), 0), f"R:{gone}", "B:Bank")
    assert (spelt(edited.outcome.plan), spelt(edited.locks), edited.valid) == ([after], [after], True)


@pytest.mark.parametrize(
    ("before", "moved", "after"),
    [
        ("a|e", "d", ["a", "de"]),  # On the way to e.
        ("e|a", "d", ["de", "a"]),
        ("a|de", "c", ["ac", "de"]),  # On the way too, but that trip is full.
        ("ab|de", "c", ["c", "ab", "de"]),  # Both are full.
    ],
)
def test_a_move_to_a_route_takes_the_cheapest_trip_with_room(before, moved, after):
    edited = edits.move_to_route(draft(before), f"R:{moved}", 0)
    assert (trips(edited), edited.valid) == (after, True)
    assert edited.locks.routes == edited.outcome.plan.routes


def test_a_new_trip_goes_where_the_windows_let_it():
    # The first trip ends at 07:54, and e must be served before a third could reach them.
    scenario = change_resident(change_resident(lane(), "c", earliest=480, latest=485), "a", latest=455)
    assert trips(edits.move_to_route(draft("ab|de", scenario=scenario), "R:c", 0)) == ["ab", "c", "de"]


def test_without_a_trip_to_spare_the_load_is_what_breaks():
    edited = edits.move_to_route(draft("ab|de", scenario=lane(max_trips=2)), "R:c", 0)
    assert trips(edited) == ["ab", "cde"]
    assert faults(edited)[0].startswith("on trip 2, route 1 carries 30 kg, over its vehicle's 20 kg")


def test_a_move_between_routes_keeps_the_returns_of_both():
    edited = edits.move_to_route(draft("a|e", "bd|c"), "R:d", 0, lock=False)
    assert (trips(edited), spelt(edited.outcome.plan)[1], edited.locks) == (["a", "de"], "b|c", Plan())


def test_a_slow_vehicle_is_timed_at_its_own_speed():
    def moved(speed_factor):
        scenario = change_resident(lane(speed_factor=speed_factor), "e", latest=457)
        return edits.move_to_route(draft("a", scenario=scenario), "R:e", 0)

    assert (spelt(moved(1).outcome.plan), faults(moved(1))) == (["ea"], [])
    assert [fault.rule for fault in moved(0.5).outcome.report.faults] == ["window"]


def test_a_resident_is_offered_the_other_trips_of_their_route():
    moves = destinations(draft("ab|c"), "R:b")
    assert list(moves)[:3] == ["Trip 2 of Route 1", "A new trip of Route 1", "A new route from Bank (cart)"]
    assert trips(moves["Trip 2 of Route 1"]()) == ["a", "bc"]
    assert sorted(trips(moves["A new trip of Route 1"]())) == ["a", "b", "c"]


@pytest.mark.parametrize(
    ("route", "most", "offered"),
    [
        ("ab", 1, []),
        ("ab", 2, ["A new trip of Route 1"]),
        ("ab|c", 2, ["Trip 2 of Route 1"]),
        ("c|a", 3, ["Trip 1 of Route 1"]),
    ],
)
def test_a_new_trip_is_offered_if_one_is_spare_and_they_share_theirs(route, most, offered):
    moves = destinations(draft(route, scenario=lane(max_trips=most)), "R:a")
    assert [label for label in moves if "Route 1" in label] == offered


def test_the_chosen_trip_is_the_one_shown_although_an_earlier_one_vanishes():
    edited = destinations(edits.lock_route(draft("a|b|c"), 0), "R:a")["Trip 2 of Route 1"](lock=False)
    assert trips(edited) == ["ab", "c"]
    assert edited.locks.routes == edited.outcome.plan.routes


def test_a_move_to_a_full_trip_is_made_and_named_as_broken():
    edited = edits.move_to_trip(draft("a|de"), "R:a", 0, 1)
    assert (trips(edited), edited.moved, edited.locks) == (["ade"], "R:a", Plan())
    assert faults(edited)[0].startswith("route 1 carries 30 kg")


def test_a_return_is_priced_and_locked_and_can_be_removed():
    before = draft("ab|de")
    added = edits.return_after(before, 0, 1)
    # From a to the bank and back to a's door is 0.2 km.
    assert added.outcome.figures.total - before.outcome.figures.total == pytest.approx(0.2 * 333, abs=0.1)
    assert spelt(added.outcome.plan) == spelt(added.locks) == ["a|b|de"]
    removed = edits.return_after(added, 0, 1, returns=False, lock=False)
    assert spelt(removed.outcome.plan) == spelt(removed.locks) == ["ab|de"]
    assert edits.return_after(before, 0, 1, lock=False).locks == Plan()


def test_a_return_is_shifted_by_way_of_a_broken_rule():
    before = draft("ab|c", scenario=lane(max_trips=2))
    added, removed = edits.return_after(before, 0, 1), edits.return_after(before, 0, 2, returns=False)
    assert faults(added) == ["route 1 makes 3 trips, but its vehicle may make 2"]
    assert faults(removed) == ["route 1 carries 30 kg, over its vehicle's 20 kg from the stop at c on"]
    for mended in (edits.return_after(added, 0, 2, returns=False), edits.return_after(removed, 0, 1)):
        assert (spelt(mended.locks), mended.valid) == (["a|bc"], True)


def test_a_changed_return_ends_the_claim_to_be_the_best():
    proven = Draft(planned(lane(), replace(plan("ab"), status="optimal")), Plan())
    assert not edits.return_after(proven, 0, 1).outcome.settled


def test_whereabouts_name_the_trip_if_there_are_several():
    assert whereabouts(draft("ab|c"), "R:b") == "Stop 2 of Route 1 from Bank, on trip 1, at 07:42."
    assert whereabouts(draft("ab|c"), "R:c") == "Stop 3 of Route 1 from Bank, on trip 2, at 08:02."
    assert whereabouts(draft("ab"), "R:b") == "Stop 2 of Route 1 from Bank, at 07:42."


def test_a_workload_counts_trips_and_weighs_the_heaviest():
    loads = workloads(draft("a|bc|d", "e"))
    assert [(load.trips, load.heaviest_trip, load.broken) for load in loads] == [(3, 20, False), (1, 10, False)]
