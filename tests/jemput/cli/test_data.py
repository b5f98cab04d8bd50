import pytest

from geodata import store
from jemput.cli.main import main
from tests.geodata.download.stand_in import LEADER, bank_map, standing_in
from tests.geodata.towns import city_reply


@pytest.fixture(autouse=True)
def publisher(monkeypatch, tmp_path):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "map.kml").write_bytes(bank_map())
    (tmp_path / "jalan.json").write_bytes(city_reply())
    (tmp_path / "own.csv").write_text("name,lat,lon,capacity\nMelati,-7.8,110.37,250\nMawar,-7.81,110.38,\n")
    with standing_in(monkeypatch) as server:
        yield server


def test_an_empty_folder_is_listed(capsys, data_folder):
    assert main(["data", "list"]) == 0
    assert capsys.readouterr().out.splitlines()[:2] == [
        f"Data folder: {data_folder}",
        "Banks: none, so the sample's are used.",
    ]


@pytest.mark.parametrize("action", [["download"], ["add", "jalan.json", "map.kml"]])
def test_downloading_and_adding_install_the_same(capsys, data_folder, action):
    assert main(["data", *action]) == 0
    listed = capsys.readouterr().out
    for part in ("Dinas Lingkungan Hidup", "Places: 60.", "OpenStreetMap contributors (ODbL), as of 2025-01-02"):
        assert part in listed
    assert LEADER not in (data_folder / store.BANKS_FILE).read_text()
    assert {bank.capacity for bank in store.stored_banks().banks} == {None}


def test_a_failed_download_exits_2_and_says_why(publisher, capsys):
    publisher.streets = 429
    assert main(["data", "download"]) == 2
    printed = capsys.readouterr()
    assert "jemput: The streets were not downloaded: 127.0.0.1 is too busy" in printed.err
    assert "Places: 60." in printed.out


def test_streets_around_a_users_places(publisher):
    assert main(["data", "download", "--around", "own.csv"]) == 0
    assert "(-7.82,110.36,-7.79,110.39)" in publisher.requests[0]["query"]
    assert (store.stored_banks(), store.stored_streets().date) == (None, "2025-01-02")


def test_a_users_own_banks_are_kept_whole_under_their_files_name():
    assert main(["data", "add", "own.csv"]) == 0
    kept = store.stored_banks()
    assert ([bank.capacity for bank in kept.banks], kept.source.name) == ([250, None], "own.csv")


@pytest.mark.parametrize(
    ("other", "cause"), [("cut.osm", "cut.osm"), ("gone.csv", "gone.csv"), ("own.csv", "one kind")]
)
def test_nothing_is_added_unless_every_file_is_good(tmp_path, capsys, other, cause):
    (tmp_path / "cut.osm").write_text("<osm><node")
    assert main(["data", "add", "map.kml", other]) == 2
    assert cause in capsys.readouterr().err
    assert store.stored_banks() is None
