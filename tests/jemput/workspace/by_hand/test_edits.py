import pytest

from jemput.language import say
from jemput.workspace.by_hand import edits
from jemput.workspace.by_hand.destinations import destinations, whereabouts
from jemput.workspace.by_hand.workload import spread, workloads
from solver import Plan, Route
from tests.jemput.towns import PLAN, draft


def faults(edited):
    return {fault.rule: say(fault.message, edited.outcome.day.names) for fault in edited.outcome.report.faults}


def test_a_move_to_a_drop_off_is_priced_and_locked():
    before = draft()
    after = edits.move_to_dropoff(before, "R:budi", "B:west")
    # Budi is paid for 0.6 km and 5 kg, and the cart drives 0.8 km less.
    assert after.outcome.figures.total - before.outcome.figures.total == pytest.approx(240 + 2000 - 0.8 * 333, abs=2)
    assert after.valid
    assert after.locks == Plan(dropoffs={"R:budi": "B:west"})
    assert edits.unlock_dropoff(after, "R:budi").locks == Plan()


def test_a_move_to_a_route_takes_the_cheapest_place_that_keeps_the_windows():
    after = edits.move_to_route(draft(), "R:citra", 0, lock=False)
    assert after.valid
    assert after.outcome.figures.travel == pytest.approx(draft().outcome.figures.travel)
    assert ("R:citra" in after.outcome.plan.routes[0].stops, after.locks) == (True, Plan())


@pytest.mark.parametrize(
    ("edit", "rule", "named"),
    [
        (lambda it: edits.move_to_dropoff(it, "R:ani", "B:west"), "service", "Ani must be collected"),
        (
            lambda it: edits.move_to_dropoff(it, "R:budi", "B:east"),
            "range",
            "Budi goes 2.399 km to East, over the range",
        ),
        (lambda it: edits.move_to_route(it, "R:eko", 1), "service", "route 2 collects from Eko"),
        (lambda it: edits.move_to_route(it, "R:dewi", 0), "duration", "route 1 lasts"),
    ],
)
def test_an_edit_that_breaks_a_rule_names_it_and_is_not_locked(edit, rule, named):
    after = edit(draft())
    assert not after.valid
    assert named in faults(after)[rule]
    assert after.locks == Plan()


def test_the_moved_resident_is_known_where_the_rule_names_only_a_route():
    after = edits.move_to_route(draft(), "R:dewi", 0)
    assert (list(faults(after)), after.moved) == (["duration"], "R:dewi")


def test_an_emptied_route_is_dropped_with_its_lock():
    after = edits.move_to_new_route(edits.lock_route(draft(), 1), "R:dewi", "B:west", "cart")
    assert after.outcome.plan.routes == (PLAN.routes[0], Route("B:west", "cart", ["R:dewi"]))
    assert after.locks.routes == after.outcome.plan.routes[1:]


def test_a_lock_follows_its_route_through_edits():
    locked = edits.lock_route(draft(), 0)
    shorter = edits.move_to_dropoff(locked, "R:budi", "B:west", lock=False)
    assert shorter.locks == Plan(routes=[Route("B:west", "cart", ["R:ani"])])
    longer = edits.move_to_route(locked, "R:citra", 0, lock=False)
    assert longer.locks.routes == longer.outcome.plan.routes[:1]
    assert edits.lock_route(longer, 0, locked=False).locks == Plan()


def test_a_resident_is_offered_every_place_but_their_own():
    moves = destinations(draft(), "R:citra")
    assert list(moves) == [
        "Route 1 · West",
        "Route 2 · East",
        "A new route from West (cart)",
        "Drop-off at East, 2.6 km",
    ]
    assert whereabouts(moves["Route 2 · East"](lock=True), "R:dewi").endswith("of Route 2 from East, at 14:00.")
    assert whereabouts(draft(), "R:citra") == "Delivers to West, 0.4 km away, for Rp 560."


def test_workloads_show_the_split_and_the_route_that_breaks_a_rule():
    loads = workloads(edits.lock_route(draft(), 1))
    assert [(load.stops, load.schedule.load, load.locked) for load in loads] == [(2, 15, False), (1, 10, True)]
    assert spread(loads, [loads[0].vehicle]).startswith(
        "Route 1 has the longest day, 0.4 h, and Route 2 the shortest, 0.2 h."
    )
    assert spread([loads[0]] * 2, [loads[0].vehicle]).startswith("Each cart is out for 0.4 h.")
    assert [load.broken for load in workloads(edits.move_to_route(draft(), "R:eko", 1))] == [False, True]
