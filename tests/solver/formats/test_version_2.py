import json
import subprocess
import sys

import pytest

from benchmarks.instances import reference
from solver import InputError, check, read_plan, read_problem, solve, write_plan, write_problem
from tests.solver.builders import cart, plan, problem, resident

HOMES = [resident("a", 1, waste=6), resident("b", -2, waste=7)]
DAY = problem(HOMES, vehicles=[cart(max_trips=2, unload_time=10)])


@pytest.fixture
def path(tmp_path):
    return tmp_path / "day.json"


def rewrite(path, change):
    document = json.loads(path.read_text())
    change(document)
    path.write_text(json.dumps(document))


@pytest.mark.parametrize("values", [{}, {"max_trips": 2}, {"unload_time": 5}, {"speed_factor": 0.5}])
def test_a_problem_is_version_2_only_if_it_needs_to_be(values, path):
    write_problem(day := problem(HOMES, vehicles=[cart(**values)]), path)
    document, usual = json.loads(path.read_text()), {"id", "capacity", "fixed_cost", "distance_cost", "max_duration"}
    assert (document["version"], document["vehicles"][0].keys() - usual) == (2 if values else 1, set(values))
    assert read_problem(path) == day


def test_a_plan_with_a_return_is_version_2_and_gives_each_trip(path):
    write_plan(DAY, plan("B:a|b"), path)
    document = json.loads(path.read_text())
    assert (document["version"], document["routes"][0]["unloads"], read_plan(path)) == (2, [1], plan("B:a|b"))
    assert document["routes"][0]["trips"] == [
        {"departs": 0, "returns": 2, "distance": 2, "load": 6},
        {"departs": 12, "returns": 16, "distance": 4, "load": 7},
    ]


def test_a_plan_without_one_is_version_1(path):
    write_plan(DAY, plan("B:a", "B:b"), path)
    assert json.loads(path.read_text())["version"] == 1
    assert "unloads" not in path.read_text()


@pytest.mark.parametrize("unloads", [1, ["1"], [-1], [0.5], [None], [[1]]])
def test_bad_returns_are_refused_with_their_route(unloads, path):
    write_plan(DAY, plan("B:a|b"), path)
    rewrite(path, lambda document: document["routes"][0].update(unloads=unloads))
    with pytest.raises(InputError, match=r"day\.json: route 1: unloads must"):
        read_plan(path)


def test_the_reference_problems_pass_the_outside_checker_with_no_more_carts(shared, path):
    instances = reference("trips-.*")
    assert len(instances) == 3
    for instance in instances:
        write_plan(day := instance.read(), found := solve(day, iterations=60_000, threads=2), path)
        command = [shared / "tools" / "check_plan.py", shared / "problems" / f"{instance.name}.json", path]
        subprocess.run([sys.executable, "-B", *command], check=True)
        assert (found.unserved, len(found.routes) <= instance.vehicles) == ((), True)
        assert instance.gap(check(day, found).cost.total) < 1
