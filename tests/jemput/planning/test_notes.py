import re

import pytest

from geodata.day import build_day
from geodata.scenario import VehicleType
from jemput.language import say, speaking
from solver import InputError
from tests.geodata.towns import bank, home, town


@pytest.mark.parametrize(
    ("types", "expected"),
    [
        (["cart"], ["2 × gerobak", ": gerobak.", ": sepeda motor."]),
        (["truck", "Viar"], ["2 × truk, 2 × Viar", "“truk”", ": truk, Viar."]),
    ],
)
def test_notes_in_indonesian_name_the_built_in_vehicles_in_indonesian(types, expected):
    banks = [bank("A", 0, 0), bank("B", 90, 0, fleet={"cart": 1, "motorbike": 1})]
    day = build_day(town(banks, [home("a", 9, 0)], vehicles=[VehicleType(id=name, max_trips=2) for name in types]))
    with speaking("id"):
        notes = " ".join(map(say, day.notes))
    assert [words for words in expected if words not in notes] == []
    assert not re.search("cart|truck|motorbike", notes, re.IGNORECASE)


def test_a_banks_capacity_of_zero_is_refused_in_indonesian():
    with pytest.raises(InputError) as refusal:
        bank("A", 0, 0, capacity=0)
    with speaking("id"):
        assert say(refusal.value.message).startswith("kapasitas harus")
