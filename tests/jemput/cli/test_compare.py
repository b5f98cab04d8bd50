import re
from dataclasses import replace

import pytest

from jemput.cli.main import main
from jemput.projects.file import project_bytes
from jemput.projects.project import Kept, Project
from jemput.workspace.by_hand import edits
from tests.jemput.towns import PLAN, draft, street


@pytest.fixture(autouse=True)
def projects(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    moved = edits.move_to_route(draft(), "R:citra", 0).outcome.plan
    base = Project(street(), PLAN, kept={"Dear": Kept(street(beta=1400), PLAN)})
    for name, project in (("a", base), ("b", Project(street(gamma=500), moved)), ("bare", replace(base, plan=None))):
        (tmp_path / f"{name}.jemput").write_bytes(project_bytes(project))


def cells(printed):
    return [re.split(r" {2,}", line.strip()) for line in printed.splitlines()]


def test_it_prints_the_figures_and_what_differs(capsys):
    assert main(["compare", "a.jemput", "b.jemput"]) == 0
    rows = cells(capsys.readouterr().out)
    assert rows[0][0].startswith("“b.jemput” costs Rp 540 a day less than “a.jemput” (0.4%). This is provisional")
    assert ["Residents delivering", "2", "1", "−1"] in rows
    assert ["γ, pay for distance (Rp/km)", "400", "500"] in rows
    assert rows[-1] == ["Citra", "Delivers to West", "Collected for West"]


def test_a_kept_scenario_can_be_one_side(capsys):
    assert main(["compare", "a.jemput", "a.jemput", "--second", "Dear"]) == 0
    assert "“Dear” costs Rp 3,000 a day more" in capsys.readouterr().out


def test_a_project_without_a_plan_is_planned_and_says_so(capsys):
    assert main(["compare", "a.jemput", "bare.jemput", "--iterations", "200"]) == 0
    said = capsys.readouterr()
    assert "bare.jemput: The project was saved without a plan" in said.err
    assert "Settings that differ: none" in said.out


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ("a.jemput gone.jemput", "gone.jemput: No such file"),
        ("a.jemput a.jemput --first Cheap", "these are kept: Dear"),
    ],
)
def test_bad_input_is_refused(arguments, cause, capsys):
    assert main(["compare", *arguments.split()]) == 2
    said = capsys.readouterr()
    assert (cause in said.err, said.out) == (True, "")
