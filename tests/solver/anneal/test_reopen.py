from solver.anneal.kernels.recreate import recreate
from solver.anneal.kernels.reopen import free_those_nearer, shut
from tests.solver.anneal.bench import Bench
from tests.solver.builders import bank, plan, problem, resident

DAY = problem(
    [resident("a", 0, "self"), resident("b", 3, "self"), resident("c", 4, "self")],
    [bank(opening_cost=9), bank("C", 4, opening_cost=9)],
)


def test_a_shut_bank_takes_nobody_back_and_its_cost_is_saved():
    bench = Bench(DAY, plan(a="B", b="C", c="C"))
    shut(bench.search, 0)
    assert recreate(bench.search, 0)
    assert (bench.dropoffs, bench.search.tally.change) == (dict.fromkeys("abc", "C"), 8 - 9)


def test_a_bank_that_pays_only_for_several_opens_when_counted_as_paid():
    for paid, moved in ((-1, "B"), (1, "C")):
        bench = Bench(DAY, plan(a="B", b="B", c="B"))
        free_those_nearer(bench.search, 1)
        bench.search.banks[paid].paid_in = bench.search.tally.move
        recreate(bench.search, 1)
        assert (bench.freed, bench.dropoffs) == ("bc", {"a": "B", "b": moved, "c": moved})
