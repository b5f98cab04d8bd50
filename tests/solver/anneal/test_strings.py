from solver.anneal.kernels.strings import cut_string, cut_strings
from tests.solver.anneal.bench import Bench
from tests.solver.builders import plan, problem, resident

LINE = problem([resident(name, x) for x, name in enumerate("abcde", 1)])


def cuts(name, length, **tuning):
    found = set()
    for seed in range(40):
        bench = Bench(LINE, plan("B:abcde"), seed, **tuning)
        cut_string(bench.search, bench[name], length)
        found.add(bench.freed)
    return found


def test_a_string_is_any_run_of_stops_that_holds_the_resident():
    assert cuts("c", 2, split=0) == {"bc", "cd"}
    assert cuts("e", 3, split=0) == {"cde"}


def test_a_split_string_spares_its_middle():
    assert cuts("a", 2, split=1) <= {"ac", "ad", "ae"}


def test_a_cut_books_what_it_saves():
    bench = Bench(LINE, plan("B:abcde"), split=0)
    cut_string(bench.search, bench["e"], 2)
    assert (bench.routes, bench.search.tally.change) == ({"B:abc"}, -4)


def test_each_nearby_route_loses_one_string_and_a_bystander_is_offered_the_room():
    day = problem([*LINE.residents, resident("f", 2, "flexible")])
    bench = Bench(day, plan("B:abc", "B:de", f="B"), removed=1000, string=1, bystanders=50)
    cut_strings(bench.search, bench["c"])
    assert (bench.routes, bench.freed) == ({"B:ab", "B:e"}, "cdf")
