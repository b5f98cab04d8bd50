import json

import pytest

from solver import read_problem, solve
from solver.formats import problem_parts
from solver.formats.plan_json import plan_to_json
from tests.solver.outside import tool


def test_the_reference_files_of_each_format_give_their_costs(shared, monkeypatch):
    folder = shared / "data" / "userfiles" / "awkward"
    cases = json.loads((folder / "expected.json").read_text("utf-8"))
    costs = {name: case["cost"] for name, case in cases.items() if case["as"] == "solve"}
    assert costs
    for name, cost in costs.items():
        problem = read_problem(folder / name)
        plan = plan_to_json(problem, solve(problem, iterations=3000, seed=1, threads=1))
        faults, found = tool("check_plan", shared, monkeypatch).check(
            json.loads(b"".join(problem_parts(problem))), plan
        )
        assert (name, faults, plan["unserved"], found) == (name, [], [], pytest.approx(cost))
