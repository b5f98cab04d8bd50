"""The steps that place a member's visits, keep them together, and move banks' days."""

import pytest

from solver.anneal.draft import plan_of
from solver.anneal.kernels.bank_days import change_days
from solver.anneal.kernels.journal import accept, restore
from solver.anneal.kernels.member_placing import place_member
from solver.anneal.kernels.members import free_visits, gather, is_together, loosen
from solver.anneal.kernels.recreate import recreate
from solver.anneal.kernels.rehome import transfer
from solver.anneal.kernels.strings import cut_string
from tests.solver.anneal.bench import Bench
from tests.solver.builders import bank, dated, problem, resident

EVERY_OTHER = [[1, 3], [2, 4]]
NO_LIMIT = 1e9


def spelled(bench):
    accept(bench.search)
    return plan_of(bench.memory.instance, bench.memory.current())


def anchors(*days):
    """Residents at 9 who can be served on one day only, named by it."""
    return [resident(str(day), 9, patterns=[[day]]) for day in days]


def test_a_freed_member_takes_the_pattern_whose_days_are_cheapest_together():
    homes = [resident("a", 9, patterns=EVERY_OTHER), *anchors(1, 2, 4)]
    bench = Bench(problem(homes, days=4), dated("1@B:a1", "3@B:a", "2@B:2", "4@B:4"))
    free_visits(bench.search, bench["a"], -1)
    assert place_member(bench.search, bench["a"], NO_LIMIT, 0)
    assert bench.search.tally.change == -118
    assert spelled(bench).days_served()["a"] == (2, 4)


def test_a_visit_in_place_holds_the_others_to_its_bank_and_patterns():
    homes = [resident("a", 9, patterns=[[1, 2], [1, 3], [2, 4]]), *anchors(3, 4)]
    bench = Bench(problem(homes, [bank(), bank("C", 9)], days=4), dated("1@B:a", "2@B:a", "3@B:3", "4@C:4"))
    cut_string(bench.search, bench["a"] + 1, 1)
    assert place_member(bench.search, bench["a"] + 1, NO_LIMIT, 0)
    assert [(route.day, route.bank) for route in spelled(bench).routes if "a" in route.stops] == [(1, "B"), (3, "B")]


def test_a_shorter_pattern_leaves_a_visit_idle():
    bench = Bench(problem([resident("a", 1, "self", patterns=[[1, 2], [3]])], days=3), dated(a="12@B"))
    free_visits(bench.search, bench["a"], -1)
    assert place_member(bench.search, bench["a"], NO_LIMIT, 0)
    assert (bench.search.tally.change, spelled(bench)) == (-5, dated(a="3@B"))


def test_a_member_who_cannot_be_served_counts_once():
    bench = Bench(problem([resident("a", 1, patterns=[[1, 2]])], [bank(open_days=[1])], days=2), dated())
    assert (bench.memory.current().unserved, spelled(bench).unserved) == (1, ("a",))


def test_a_place_that_costs_more_than_is_allowed_is_refused():
    bench = Bench(problem([resident("a", 9, patterns=EVERY_OTHER)], days=4), dated("1@B:a", "3@B:a"))
    free_visits(bench.search, bench["a"], -1)
    assert not place_member(bench.search, bench["a"], 235, 0)
    assert place_member(bench.search, bench["a"], 237, 0)


def test_a_member_follows_a_visit_that_has_gone_to_another_day():
    bench = Bench(problem([resident("a", 9, patterns=EVERY_OTHER)], days=4), dated("1@B:a", "3@B:a"))
    transfer(bench.search, bench.route_of("a"), 1, 0)
    assert not is_together(bench.search, bench["a"])
    gather(bench.search, bench["a"])
    assert (bench.freed, recreate(bench.search, 1)) == ("a", True)
    assert spelled(bench) == dated("2@B:a", "4@B:a")


def test_a_refused_move_puts_every_visit_back():
    homes = [resident("a", 9, patterns=EVERY_OTHER), resident("b", 1, "self", patterns=EVERY_OTHER)]
    start = dated("1@B:a", "3@B:a", b="24@B")
    bench = Bench(problem(homes, days=4), start)
    transfer(bench.search, bench.route_of("a"), 1, 0)
    free_visits(bench.search, bench["b"], -1)
    loosen(bench.search)
    recreate(bench.search, NO_LIMIT)
    restore(bench.search)
    assert bench.search.banks.load[:4].tolist() == [1, 1, 1, 1]
    assert spelled(bench) == start


@pytest.mark.parametrize(
    "start", [dated("1@B:a", "2@B:a"), dated("1@B:a", "3@C:a"), dated("1@B:a", a="3@B"), dated("1@B:a")]
)
def test_a_plan_whose_member_is_torn_apart_is_mended_on_loading(start):
    calendar = problem([resident("a", 1, "flexible", patterns=EVERY_OTHER)], [bank(), bank("C", 1)], days=4)
    assert spelled(Bench(calendar, start)) == dated("1@B:a", "3@B:a")


def test_all_of_a_members_days_go_to_another_site_together():
    homes = [resident("a", 9, patterns=EVERY_OTHER), resident("b", 8, "self")]
    calendar = problem(homes, [bank("B", 5, open_days=[1, 3]), bank("C", 9, open_days=[2, 4])], days=4)
    plans = set()
    for seed in range(30):
        bench = Bench(calendar, dated("1@B:a", "3@B:a", b="1@B"), seed, move_days=1)
        assert change_days(bench.search, bench["a"])
        if [route.bank for route in bench.search.routes[:2]] in ([2, 3], [3, 2]):
            plans.add("b" in bench.freed)
    assert plans == {True}
