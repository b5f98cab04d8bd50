import contextlib
import json

import numpy as np
import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from solver import InputError, Tables, check, read_problem, write_problem
from solver.formats import text
from tests.solver.builders import plan, problem, resident
from tests.solver.formats.samples import CORDEAU, EXPLICIT, MIXED_FLEET, PROBLEM, SOLOMON, VRPLIB

MATRIX = PROBLEM.replace('"manhattan"', '"matrix", "matrices": {"distance": [[0, 1, 2], [3, 0, 4], [5, 6, 0]]}')


def test_cordeau_and_vrplib_give_the_same_day(read):
    day = read(CORDEAU)
    assert day == read(VRPLIB)
    assert [(bank.id, bank.fleet) for bank in day.banks] == [("3", {"vehicle": 1}), ("4", {"vehicle": 1})]
    assert day.residents[1] == resident("2", -3, y=4, waste=6, service_time=2, earliest=20, latest=60)
    assert (day.vehicles[0].capacity, day.vehicles[0].max_duration) == (20, 80)


@pytest.mark.parametrize("content", [PROBLEM, CORDEAU, SOLOMON, VRPLIB], ids=["json", "cordeau", "solomon", "vrplib"])
@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-be", "utf-32", "cp1252"])
@pytest.mark.parametrize("newline", ["\r\n", "\r"])
def test_any_usual_encoding_and_line_ending_reads_the_same(read, content, encoding, newline):
    assert read(("\n" + content).replace("\n", newline).encode(encoding)) == read(content)


def test_a_written_problem_reads_back_the_same(read, tmp_path):
    write_problem(read(PROBLEM), tmp_path / "again.json")
    assert read_problem(tmp_path / "again.json") == read(PROBLEM)


def test_junction_tables_are_spelled_out(tmp_path):
    tables = Tables(np.array([[0, 5.1], [7.3, 0]], np.float32), junction=[0, 1, 1], offset=[0.5, 0.25, 1])
    day = problem([resident("a", 0), resident("b", 0)], distance=tables)
    write_problem(day, tmp_path / "day.json")
    assert check(read_problem(tmp_path / "day.json"), plan("B:ab")) == check(day, plan("B:ab"))


def test_a_misspelt_key_is_reported(read, caplog):
    read(PROBLEM.replace('"latest": 560', '"lastest": 560'))
    assert "lastest" in caplog.text


REFUSED = [
    ("", "is empty"),
    (PROBLEM[:200], "cut short at line 4"),
    (b"PK\x03\x04\xff\x00\x9c", "not text"),
    ("id,name\n1,Sri", "not a problem file"),
    ("[" * 100_000, "nested too deeply"),
    ("[" + "[]," * 3_000_000 + "[]]", "more than the limit"),
    ('{"a": ' + "9" * 5000 + "}", "number too long"),
    ('{"format": "jemput-plan"}', "not a jemput-problem file"),
    (PROBLEM.replace('"version": 1', '"version": 3'), "version 3"),
    (PROBLEM.replace('"version": 1', '"version": "1"'), "version must be a number"),
    (PROBLEM.replace('"waste": 7', '"waste": NaN'), r"residents, row 2 \(id 'R2'\): waste must be finite"),
    (PROBLEM.replace('"waste": 7', '"waste": -7'), "row 2.*waste must not be negative"),
    (PROBLEM.replace('"waste": 7', '"waste": "7"'), "row 2.*waste must be a number"),
    (PROBLEM.replace('"waste": 7', '"waste": true'), "row 2.*waste must be a number"),
    (PROBLEM.replace('"waste": 7,', ""), "row 2.*waste is missing"),
    (PROBLEM.replace('"waste": 7', '"waste": 7, "waste": 8'), "'waste' stands twice"),
    (PROBLEM.replace('"waste": 7', '"waste": 7, "bank": "B9"'), "R2 is tied to B9"),
    (PROBLEM.replace('"latest": 560', '"latest": 400'), r"earliest \(500\) is after latest \(400\)"),
    (PROBLEM.replace('"R2"', '"B1"'), "'B1' is used 2 times"),
    (PROBLEM.replace('"R2"', "2"), "id must be text"),
    (PROBLEM.replace('"R2"', '"\\ud800"'), "id must be text"),
    (PROBLEM.replace('"pickup"', '"post"'), "service must be one of"),
    (PROBLEM.replace('"speed": 0.25', '"speed": 0'), "speed must be above zero"),
    (PROBLEM.replace('"capacity": null', '"capacity": 0'), "banks, row 1.*capacity must be above zero"),
    (PROBLEM.replace('{"cart": 1}', '{"bus": 1}'), "has a bus"),
    (PROBLEM.replace('{"cart": 1}', '{"cart": 1.5}'), "whole number"),
    (PROBLEM.replace('"manhattan"', '"matrix"'), "matrices is missing"),
    (PROBLEM.replace('"compensation"', '"pay"'), "(?<!compensation: )compensation is missing"),
    (MATRIX.replace(", [5, 6, 0]", ""), "2 × 3, but must be 3 × 3"),
    (MATRIX.replace("[5, 6, 0]", "[5, 6]"), "differ in length"),
    (MATRIX.replace("[5, 6, 0]", "[5, -6, 0]"), "row 3 of the distance table holds -6"),
    (MATRIX.replace("[5, 6, 0]", "[5, null, 0]"), "numbers only"),
    (CORDEAU[:-20], "calls for 7 lines"),
    (CORDEAU[:-5], "line 7: expected at least 9"),
    (CORDEAU.replace("-3", "nan"), "line 5: 'nan' is not a number"),
    (CORDEAU.replace("6 1 2 2", "9 1 2 2"), "line 1: .*no type 9"),
    (VRPLIB.partition("\nDEPOT")[0], "DEPOT_SECTION is missing"),
    (VRPLIB.replace("2 6\n", ""), "line 12: DEMAND_SECTION has no row for 2"),
    (VRPLIB.replace("2 6\n", "1 6\n"), "line 14: row 1 was already given in line 13"),
    (VRPLIB.replace("EUC_2D", "XRAY1"), "line 2: EDGE_WEIGHT_TYPE"),
    (VRPLIB.replace("2 4\nDEPOT", "2 1\nDEPOT"), "each vehicle a depot"),
]


@pytest.mark.parametrize(("content", "cause"), REFUSED, ids=[cause for _, cause in REFUSED])
def test_bad_input_is_refused_with_the_file_and_the_cause(read, content, cause):
    with pytest.raises(InputError, match=rf"day\.txt: .*{cause}"):
        read(content)


@pytest.mark.parametrize(("limit", "cause"), [("MOST_BYTES", "larger than"), ("MOST_RESIDENTS", "2 residents, over")])
def test_a_file_past_a_limit_is_refused(read, monkeypatch, limit, cause):
    monkeypatch.setattr(text, limit, 1)
    with pytest.raises(InputError, match=cause):
        read(PROBLEM)


FUZZ = settings(max_examples=300, suppress_health_check=[HealthCheck.function_scoped_fixture])
VALUES = st.recursive(
    st.none() | st.booleans() | st.integers() | st.floats() | st.text(max_size=3),
    lambda inner: st.lists(inner, max_size=3) | st.dictionaries(st.text(max_size=3), inner, max_size=2),
    max_leaves=4,
)


def slots(value):
    for key in value if isinstance(value, dict) else range(len(value)) if isinstance(value, list) else ():
        yield value, key
        yield from slots(value[key])


@FUZZ
@given(st.data(), VALUES)
def test_any_value_anywhere_is_read_or_refused(read, data, value):
    document = json.loads(MATRIX)
    holder, key = data.draw(st.sampled_from(list(slots(document))))
    holder[key] = value
    with contextlib.suppress(InputError):
        day = read(json.dumps(document))
        assert check(day, plan(unserved=[one.id for one in day.residents])).valid


@FUZZ
@given(
    st.sampled_from([CORDEAU, SOLOMON, VRPLIB, EXPLICIT, MIXED_FLEET]),
    st.integers(0, 300),
    st.integers(0, 9),
    st.text("0 19-.e\n:_x", max_size=5),
)
def test_any_damage_to_a_benchmark_file_is_read_or_refused(read, content, position, length, patch):
    position %= len(content)
    with contextlib.suppress(InputError):
        assert read(content[:position] + patch + content[position + length :]).banks


def test_one_endless_line_is_refused_before_it_is_split(read):
    with pytest.raises(InputError, match="limit of 16 MB"):
        read("6 1 1 1\n" + "11 " * 6_000_000)
