from dataclasses import replace

import pytest

from geodata.identity import new_ids
from tests.geodata.towns import bank


def listed(*rows):
    """Banks numbered by their row, from (name, metres east). A row with no name is called by its number."""
    return [replace(bank(str(n), east, 0), name=name or str(n)) for n, (name, east) in enumerate(rows, 1)]


OLD = listed(("Melati", 0), ("Mawar", 1000), ("Melati", 3000))


@pytest.mark.parametrize(
    ("new", "ids"),
    [
        ([("Melati", 0), ("Mawar", 1000), ("Melati", 3000)], {}),
        ([("Melati", 3000), ("Mawar", 1000), ("Melati", 0)], {"1": "3", "3": "1"}),
        ([("MELATI ", 2950), ("melati", 40)], {"1": "2", "2": None, "3": "1"}),
        ([("Mawar Asri", 1000)], {"1": None, "2": "1", "3": None}),
        ([("Melati", 0), ("Mawar", 9000), ("Melati", 3000)], {}),
        ([("Kenanga", 500), ("Dahlia", 1500), ("Teratai", 2500)], {"1": None, "2": None, "3": None}),
        ([("Kenanga", 7000), ("Melati", 100), ("Dahlia", 8000), ("Melati", -100)], {"1": None, "2": None, "3": None}),
        ([("", 1000), ("", 0)], {"1": "2", "2": "1", "3": None}),
        ([("Melati", 3000)], {"1": None, "2": None, "3": "1"}),
        ([("Melati", 9000), ("Mawar", 1000)], {"1": None, "3": None}),
    ],
    ids=[
        "same",
        "namesakes swapped",
        "retyped and nudged",
        "renamed",
        "moved under its id",
        "others under the same ids",
        "two fit",
        "no names",
        "a namesake takes the row",
        "a far namesake takes the row",
    ],
)
def test_a_place_is_known_by_its_name_and_position(new, ids):
    assert new_ids(OLD, listed(*new)) == ids


def test_a_point_that_several_share_identifies_none_of_them():
    assert new_ids(listed(("Ani", 0), ("Budi", 0)), listed(("Budi", 0), ("Citra", 0))) == {"1": None, "2": "1"}


def test_row_numbers_are_not_names():
    assert new_ids(listed(("", 0)), listed(("", 100))) == {"1": None}


def test_an_exact_match_allows_no_correction():
    assert new_ids(OLD[:2], listed(("Mawar", 1000), ("Melati", 40)), exact=True) == {"1": None, "2": "1"}


def test_a_place_that_is_listed_twice_is_not_lost():
    old, new = listed(("Melati", 0), ("Melati", 0)), listed(("Mawar", 900), ("Dahlia", 1900), *[("Melati", 0)] * 2)
    assert new_ids(old, new) == {"1": "3", "2": "4"}


def test_the_very_position_outweighs_a_name_nearby():
    old, new = listed(("Bank 1", 0), ("Bank 2", 300)), listed(("Bank 1", 300), ("Bank 2", 0))
    assert new_ids(old, new) == {"1": "2", "2": "1"}
