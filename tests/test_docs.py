"""The manual's examples run, and its links lead somewhere."""

import re
import shlex
from pathlib import Path

import pytest

import geodata
import jemput
import solver
from jemput.cli.main import main

ROOT = Path(__file__).parents[1]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def examples(page):
    """Python blocks whole, JSON blocks under the name that the text before them gives, and `jemput` lines."""
    text = page.read_text("utf-8")
    for block in re.finditer(r"^```(sh|python|json)\n(.*?)^```", text, re.DOTALL | re.MULTILINE):
        kind, code = block.groups()
        if kind == "sh":
            yield from (("jemput", line) for line in code.splitlines() if line.startswith("jemput "))
        elif kind == "python":
            yield kind, code
        elif named := re.search(r"`(\w+\.json)`:\s*$", text[: block.start()]):
            yield named[1], code


@pytest.mark.parametrize("page", [page for page in PAGES if any(examples(page))], ids=lambda page: page.name)
def test_the_examples_run_in_order(page, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    names = {}
    for kind, code in examples(page):
        if kind == "jemput":
            assert main(shlex.split(code, comments=True)[1:]) == 0, code
        elif kind == "python":
            exec(code, names)
        else:
            Path(kind).write_text(code, "utf-8")


def anchors(page):
    headings = re.findall(r"^#+ (.*)", page.read_text("utf-8"), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", heading).lower().replace(" ", "-") for heading in headings}


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    links = re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", page.read_text("utf-8"))
    targets = [(page.parent / (name or page.name), anchor) for name, anchor in links]
    assert [target for target, _anchor in targets if not target.exists()] == []
    assert [(target.name, anchor) for target, anchor in targets if anchor and anchor not in anchors(target)] == []


def test_the_readme_lists_every_page():
    readme = PAGES[0].read_text("utf-8")
    assert [page.name for page in PAGES[1:] if f"docs/{page.name}" not in readme] == []


@pytest.mark.parametrize("package", [jemput, solver, geodata])
def test_every_public_name_exists_and_is_documented(package):
    manual = (ROOT / "docs" / "api.md").read_text("utf-8")
    assert [
        name for name in package.__all__ if not (hasattr(package, name) and re.search(f"`{name}[`(]", manual))
    ] == []
