import csv
import io
import json
from pathlib import Path

import pytest

from geodata import Scenario, read_residents, store
from geodata.reading.formula_guard import guarded, unguarded
from jemput.cli.main import _parser, main
from jemput.cli.scenario_flags import project_from
from jemput.projects.file import project_bytes
from tests.geodata.download.stand_in import standing_in
from tests.geodata.streets.named import named_town, ward_map
from tests.geodata.towns import at, grid

LOCATE = "--locate", "--areas", "wards.json"
NOWHERE = Scenario(banks=(), residents=())


@pytest.fixture(autouse=True)
def files(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("wards.json").write_bytes(ward_map("Sukamaju", "Mekarsari"))
    Path("more.json").write_bytes(ward_map("Sukamaju", "Mekarsari", "Tanjungpura"))
    Path("town.json").write_text(json.dumps(named_town()))
    Path("banks.csv").write_text("Nama,Alamat\nMelati,Sukamaju\nMawar,Tanjungpura\n")
    Path("homes.csv").write_text(
        "Nama,Alamat,Lintang,Bujur,Bank,No HP\nSri,Tanjungpura,,,Melati,\nDéwi,Mekarsari,,,Mawar,+62800\n"
        "=6*7,,{lat},{lon},,\n".format(**at(50, 50)),
        "utf-8",
    )


@pytest.fixture
def run(capsys):
    return lambda *words: (main(words), *capsys.readouterr())


def rows_of(text):
    return list(csv.DictReader(io.StringIO(text)))


def scenario_of(*words):
    return project_from(_parser().parse_args(["plan", "--out", "day", *words]))


def test_read_prints_every_row_in_order_with_how_it_was_placed(run):
    code, out, err = run("read", "homes.csv", "--as", "residents", *LOCATE)
    rows = rows_of(out)
    assert [(row["name"], row["placed_by"]) for row in rows] == [("Sri", ""), ("Déwi", "ward"), ("=6*7", "given")]
    assert (code, rows[0]["lat"], rows[0]["within_m"], rows[2]["within_m"]) == (0, "", "", "0")
    for part in ("Placed by address: 1. Waiting for a position: 1.", "Ward (1)", "Areas: wards.json."):
        assert part in err
    Path("placed.csv").write_text(out, "utf-8")
    assert rows_of(run("read", "placed.csv", "--as", "residents")[1]) == rows[1:]


def test_with_no_row_placed_read_prints_them_and_plan_says_what_to_do(run):
    code, out, _err = run("read", "banks.csv", "--as", "banks", "--locate")
    assert (code, [row["address"] for row in rows_of(out)]) == (0, ["Sukamaju", "Tanjungpura"])
    code, _out, err = run("plan", "--banks", "banks.csv", "--locate", "--out", "day")
    assert code == 2
    assert "banks.csv: no row could be placed" in err
    assert "--areas" in err.splitlines()[-1]


def test_areas_alone_say_that_they_do_nothing(run):
    assert "--areas does nothing alone" in run("read", "homes.csv", "--as", "residents", "--areas", "wards.json")[2]


def test_a_saved_projects_waiting_rows_are_tried_again_and_its_ties_then_hold():
    project = scenario_of("--banks", "banks.csv", "--residents", "homes.csv", *LOCATE)
    first = project.scenario
    assert (len(first.waiting_banks), len(first.waiting_residents), first.residents[0].bank) == (1, 1, "2")
    Path("saved.jemput").write_bytes(project_bytes(project))
    assert scenario_of("saved.jemput", "--locate").scenario == first
    later = scenario_of("saved.jemput", *LOCATE, "--areas", "more.json").scenario
    assert (later.waiting_banks, later.waiting_residents) == ((), ())
    ties = {home.name: home.bank and home.bank.bank for home in later.residents}
    assert (ties["Déwi"], ties["Sri"]) == later.banks[::-1]


def test_the_data_folder_takes_areas_and_located_banks_and_lends_its_names(run):
    code, out, _err = run("data", "add", "banks.csv", "wards.json", "town.json", "--locate")
    assert code == 0
    for part in ("Areas: wards.json. Wards: 2.", "Named streets: 3.", "rough position: 1. Waiting for a position: 1."):
        assert part in out
    Path("lane.csv").write_text("Nama,Alamat\nSri,Jl. Cempaka 4\n")
    assert rows_of(run("read", "lane.csv", "--as", "residents", "--locate")[1])[0]["placed_by"] == "street"


def test_streets_with_no_names_are_pointed_out_where_it_matters(run):
    store.store_streets(grid())
    assert "The streets have no names" in run("data", "list")[1]
    assert "The streets have no names" in run("read", "banks.csv", "--as", "banks", *LOCATE)[2]
    assert "no names" not in run("read", "homes.csv", "--as", "residents")[2]


def test_streets_are_fetched_around_areas_and_never_around_addresses(run, monkeypatch):
    with standing_in(monkeypatch) as server:
        code, _out, err = run("data", "download", "--around", "banks.csv")
        assert (code, server.requests, "only addresses" in err) == (2, [], True)
        server.streets = Path("town.json").read_bytes()
        assert run("data", "download", "--around", "banks.csv", "wards.json")[0] == 0
    assert "(-7.82,110.36,-7.79,110.39)" in server.requests[0]["query"]


@pytest.mark.parametrize("file", ["out.csv", "OUT.XLSX"])
def test_a_saved_table_reads_back_with_its_rough_and_waiting_rows(run, file):
    printed = rows_of(run("read", "homes.csv", "--as", "residents", *LOCATE)[1])
    assert run("read", "homes.csv", "--as", "residents", *LOCATE, "--out", file)[:2] == (0, "")
    saved = read_residents(file, locate=NOWHERE)
    rough, exact = saved.places
    assert (saved.waiting[0].details.name, exact.placed_by, rough.phone) == ("Sri", None, "+62800")
    assert (rough.name, rough.placed_by, rough.within_m) == ("Déwi", "ward", int(printed[1]["within_m"]))
    assert rough.lat == pytest.approx(float(printed[1]["lat"]), abs=1e-6)


def test_a_guarded_name_reads_back_as_it_was_typed(run):
    run("read", "homes.csv", "--as", "residents", "--out", "out.csv")
    assert read_residents("out.csv").places[0].name == "=6*7"


def test_a_saved_csv_runs_no_formula_and_keeps_its_numbers(run):
    run("read", "homes.csv", "--as", "residents", "--out", "out.csv")
    text = Path("out.csv").read_text("utf-8")
    row = rows_of(text)[0]
    assert (text[0], row["name"], row["lat"][:3]) == ("\ufeff", "'=6*7", "-7.")


@pytest.mark.parametrize(("text", "safe"), [("@a", "'@a"), ("a; =1", "a;' =1"), ("'-1", "''-1"), ("'t a-b", "'t a-b")])
def test_the_guard_can_be_undone(text, safe):
    assert (guarded(text), unguarded(safe)) == (safe, text)


@pytest.mark.parametrize(("out", "cause"), [("./homes.csv", "is the input"), ("out.ods", ".xlsx or .csv")])
def test_an_output_that_will_not_do_is_refused(run, out, cause):
    before = {path: path.read_bytes() for path in Path().iterdir()}
    code, _out, err = run("read", "homes.csv", "--as", "residents", "--out", out)
    assert (code, cause in err) == (2, True)
    assert before == {path: path.read_bytes() for path in Path().iterdir()}


def test_data_add_advises_only_what_it_takes(run):
    code, _out, err = run("data", "add", "banks.csv", "--locate")
    assert (code, "--streets" in err, err.count("jemput data add WARDS STREETS")) == (2, False, 2)
    assert "--streets" in run("plan", "--banks", "banks.csv", "--locate", "--out", "day")[2].splitlines()[-1]
