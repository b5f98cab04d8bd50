"""The Indonesian catalogue holds exactly the templates of the source."""

import ast
import re
from pathlib import Path
from string import Formatter

import pytest
from babel.messages.pofile import read_po

from geodata.reading.headers import ROLES, rules_for
from jemput.language import CATALOGUES, speaking
from jemput.language.fields import field_labels

ROOT = Path(__file__).parents[3]
PACKAGES = ("solver", "geodata", "jemput", "dashboard")
SOURCES = sorted(path for package in PACKAGES for path in (ROOT / package).rglob("*.py"))
TEMPLATE_COUNTS = {"_": 1, "Message": 1, "ngettext": 2}
SHEET_NAMES = ("Summary", "Routes", "Stops", "Drop-offs", "Bank loads", "Unserved", "Notices", "Settings")


def forms(text):
    return (text,) if isinstance(text, str) else tuple(text)


def fields(template):
    return {parts[1:] for parts in Formatter().parse(template) if parts[1] is not None}


@pytest.fixture(scope="module")
def calls():
    """Each call's place and its templates, with None for one that is not a literal."""
    found = []
    for path in SOURCES:
        for node in ast.walk(ast.parse(path.read_bytes())):
            name = isinstance(node, ast.Call) and getattr(node.func, "id", getattr(node.func, "attr", None))
            if name in TEMPLATE_COUNTS:
                given = node.args[: TEMPLATE_COUNTS[name]]
                templates = tuple(one.value if isinstance(one, ast.Constant) else None for one in given)
                found.append((f"{path.relative_to(ROOT)}:{node.lineno}", templates))
    assert found
    return found


@pytest.fixture(scope="module")
def catalogue():
    with (CATALOGUES / "id.po").open("rb") as file:
        return read_po(file, abort_invalid=True)


@pytest.fixture(scope="module")
def entries(catalogue):
    """By the singular, which is how they are looked up."""
    return {forms(entry.id)[0]: entry for entry in catalogue if entry.id}


def test_templates_are_literals(calls):
    assert [place for place, templates in calls if None in templates] == []


def test_no_translation_is_missing(calls, entries):
    assert [(place, templates[0]) for place, templates in calls if templates[0] not in entries] == []


def test_no_translation_is_empty_or_fuzzy(entries):
    assert [key for key, entry in entries.items() if entry.fuzzy or not forms(entry.string)[0].strip()] == []


def test_no_entry_is_stale(calls, catalogue):
    used = {templates for _place, templates in calls}
    assert [entry.id for entry in catalogue if entry.id and forms(entry.id) not in used] == []
    assert list(catalogue.obsolete) == []


def test_translations_have_the_fields_of_their_templates(entries):
    wanted = {key: set().union(*map(fields, forms(entry.id))) for key, entry in entries.items()}
    assert [key for key, entry in entries.items() if fields(forms(entry.string)[0]) != wanted[key]] == []


def test_translations_keep_symbols_and_flags(entries):
    kept = re.compile(r"[αβγρ]|--[a-z]+").findall
    assert [key for key, entry in entries.items() if sorted(kept(key)) != sorted(kept(forms(entry.string)[0]))] == []


def test_sheet_names_suit_a_workbook(entries):
    names = [entries[name].string for name in SHEET_NAMES]
    assert len({name.casefold() for name in names}) == len(names)
    assert [name for name in names if not re.fullmatch(r"[^\[\]:*?/\\]{1,31}", name)] == []


@pytest.mark.parametrize("kind", ROLES)
def test_field_labels_are_headers_that_the_reader_knows(kind):
    with speaking("id"):
        labels = {role: label for role, label in field_labels().items() if role in ROLES[kind]}
    assert len(set(labels.values())) == len(labels)
    assert [label for role, label in labels.items() if role not in {rule.role for rule in rules_for(label)}] == []
