from jemput.cli.main import main
from solver import write_problem
from tests.solver.builders import problem, resident

BRIEF = ["--iterations", "3000", "--threads", "1"]


def test_plan_names_flags_that_then_save_carts(tmp_path, capsys):
    def routes_and_hint(*flags):
        small_carts = ["--resident-count", "40", "--set", "cart.capacity=12"]
        assert main(["plan", *small_carts, *flags, *BRIEF, "--out", str(tmp_path)]) == 0
        printed = capsys.readouterr()
        hints = [line for line in printed.err.splitlines() if line.startswith("Load is what limits the carts")]
        return int(printed.out.split("routes: ")[1].split(",")[0]), hints

    carts, (hint,) = routes_and_hint()
    flags = hint.split("Try ")[1]
    assert flags == "--set cart.max_trips=2 --set cart.unload_time=10"
    assert routes_and_hint(*flags.split())[0] < carts


def test_solve_names_the_key(tmp_path, capsys):
    write_problem(problem([resident("a", 10, waste=9), resident("b", -10, waste=9)]), tmp_path / "day.json")
    assert main(["solve", str(tmp_path / "day.json"), *BRIEF]) == 0
    assert '"max_trips": 2' in capsys.readouterr().err
