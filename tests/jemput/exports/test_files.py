"""The set of files, their zip, and their folder."""

import io
import threading
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from zipfile import ZipFile

import pytest

from jemput.exports.files import WHOLE_PLAN_FILES, exports, zipped
from jemput.exports.folder import write_folder
from jemput.exports.sheets import document
from solver import InputError
from tests.jemput.exports.days import bank, built, home, nobody, one_route, outcome_of, village

MELATI = [bank("1", "Melati", 1, 1)]


def route_files(outcome):
    return {name: build for name, build in exports(outcome).items() if name.endswith(".gpx")}


def test_the_zip_holds_every_file_under_a_name_that_no_user_shaped():
    files = exports(village("../../\x07:$x$"))
    archive = ZipFile(io.BytesIO(zipped(files)))
    assert archive.testzip() is None
    assert archive.namelist() == [
        *("map.html", "map.png", "sheets.pdf", "plan.xlsx", "plan.geojson", "plan.kml"),
        *("gpx/route-01.gpx", "gpx/route-02.gpx"),
    ]
    assert archive.read("plan.kml") == files["plan.kml"]()


@pytest.mark.filterwarnings("error::RuntimeWarning")
@pytest.mark.parametrize(
    "make",
    [
        nobody,
        lambda: outcome_of(MELATI, [home("1", "Eko", 2, 2, waste=190)], unserved=["1"]),
        lambda: outcome_of(MELATI, [home("1", "", 1, 1), home("2", " ", 1, 1, "self", 0)], [("1", ["1"])], {"2": "1"}),
    ],
    ids=["no residents", "nobody served", "nameless and all at one point"],
)
def test_degenerate_days_give_every_file(make):
    sizes = {name: len(build()) for name, build in exports(make()).items()}
    assert sizes.keys() >= WHOLE_PLAN_FILES.keys()
    assert min(sizes.values()) > 200


def test_a_plan_that_breaks_a_rule_is_refused_by_name():
    with pytest.raises(InputError, match=r"cannot be exported: route 1 carries 190 kg.* at Eko"):
        exports(outcome_of(MELATI, [home("1", "Eko", 2, 2, waste=190)], [("1", ["1"])]))


@pytest.mark.parametrize("name", ["sheets.pdf", "map.png"])
def test_tabs_that_export_at_once_each_get_their_own_file(name):
    outcomes = [village("Sri"), village("李明 Café")]
    with ThreadPoolExecutor(2) as pool:
        together = list(pool.map(built, outcomes, [name] * 2))
    assert together == [built(outcome, name) for outcome in outcomes]


def test_two_pdfs_are_never_drawn_at_once(monkeypatch):
    """They share ReportLab's fonts, and a clash is too rare to show in the files."""
    meeting = threading.Barrier(2, timeout=1)

    def wait_for_the_other(*_arguments):
        with suppress(threading.BrokenBarrierError):
            meeting.wait()

    monkeypatch.setattr(document, "draw_route", wait_for_the_other)
    with ThreadPoolExecutor(2) as pool:
        list(pool.map(built, [one_route(["Sri"]), one_route(["Tuti"])], ["sheets.pdf"] * 2))
    assert meeting.broken


def test_an_earlier_plans_routes_go_and_the_users_files_stay(tmp_path):
    write_folder(tmp_path, route_files(village()))
    own = {
        "gpx/route-07.gpx": b'<gpx creator="OsmAnd"/>',
        "gpx/route-02 copy.gpx": (tmp_path / "gpx/route-02.gpx").read_bytes(),
        "problem.json": b'{"my": "problem"}',
    }
    for name, content in own.items():
        (tmp_path / name).write_bytes(content)
    write_folder(tmp_path, route_files(one_route(["Tuti"])))
    left = {path.relative_to(tmp_path).as_posix(): path.read_bytes() for path in tmp_path.rglob("*.*")}
    assert b"Tuti" in left.pop("gpx/route-01.gpx")
    assert left == own


def test_one_file_that_cannot_be_written_does_not_leave_the_others_stale(tmp_path):
    write_folder(tmp_path, route_files(village()))
    (tmp_path / "plan.xlsx").mkdir()
    with pytest.raises(OSError, match=r"plan\.xlsx"):
        write_folder(tmp_path, {"plan.xlsx": bytes, "plan.kml": lambda: b"new"})
    assert sorted(path.name for path in tmp_path.iterdir()) == ["plan.kml", "plan.xlsx"]
