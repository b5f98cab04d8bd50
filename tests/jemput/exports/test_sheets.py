"""The PDF, read by pypdf and, where Poppler is installed, printed to pixels and scanned."""

import io
import re
import shutil
import subprocess
from urllib.parse import parse_qs, urlsplit

import numpy as np
import pytest
import zxingcpp
from PIL import Image
from pypdf import PdfReader

from jemput.language import clock, rupiah, speaking
from tests.jemput.exports.days import AWKWARD_NAMES, bank, built, home, nobody, one_route, outcome_of, village

SHAPED_NAMES = ("李明", "محمد علي")


def pages(outcome):
    return [page.extract_text() for page in PdfReader(io.BytesIO(built(outcome, "sheets.pdf"))).pages]


@pytest.fixture
def poppler(tmp_path):
    if not (shutil.which("pdftoppm") and shutil.which("pdftotext")):
        pytest.skip("Poppler is not installed")

    def run(outcome, *command):
        (tmp_path / "sheets.pdf").write_bytes(built(outcome, "sheets.pdf"))
        return subprocess.run(command, cwd=tmp_path, check=True, capture_output=True, timeout=120).stdout

    return run


def first_page(poppler, outcome):
    return Image.open(io.BytesIO(poppler(outcome, "pdftoppm", "-r", "200", "-singlefile", "sheets.pdf")))


def test_there_is_an_a4_page_for_each_route_and_each_bank_in_use():
    reader = PdfReader(io.BytesIO(built(village(), "sheets.pdf")))
    titles = ["Route 1: Melati", "Route 2: Mawar", "Melati", "Mawar", "Unserved residents"]
    assert [(mark.title, reader.get_destination_page_number(mark)) for mark in reader.outline] == [
        (title, page) for page, title in enumerate(titles)
    ]
    assert [(round(page.mediabox.width), round(page.mediabox.height)) for page in reader.pages] == [(595, 842)] * 5


def test_a_route_lists_its_stops_in_order_with_time_window_and_weight():
    outcome = village()
    sri, budi, ani = (clock(visit.arrives) for visit in outcome.report.routes[0].visits)
    text = " ".join(pages(outcome)[0].split())
    cards = [
        f"Sri ID 007 {sri} window 08:30–09:00 4.5 kg expected",
        f"Budi ID 2 {budi} wait; window 10:00–11:00 12.25 kg expected",
        f"Ani ID 3 {ani} ",
    ]
    assert re.search(".*".join(map(re.escape, cards)), text)


def test_a_bank_page_has_its_own_drop_offs_and_their_money():
    outcome = village()
    wati, agus = (dropoff.payment for dropoff in outcome.report.dropoffs[:2])
    text = " ".join(pages(outcome)[2].split())
    assert f"Money to have ready {rupiah(wati + agus)}" in text
    assert re.search(f"Wati.*{rupiah(wati)}.*Agus.*{rupiah(agus)}", text)
    assert "Dewi" not in text


def test_a_full_shift_fits_one_page_in_grey_and_every_code_scans_to_its_stop(poppler):
    outcome = one_route([f"Warga {number}" for number in range(24)])
    assert len(pages(outcome)) == 2
    image = first_page(poppler, outcome)
    assert np.ptp(np.asarray(image), axis=2).max() == 0
    # Down the left column, then down the right.
    codes = sorted(
        zxingcpp.read_barcodes(image), key=lambda code: (code.position.top_left.x > 1000, code.position.top_left.y)
    )
    places = [parse_qs(urlsplit(code.text).query)["query"][0].split(",") for code in codes]
    homes = [(each.lat, each.lon) for each in outcome.day.residents.values()]
    assert np.array(places, float) == pytest.approx(np.array(homes), abs=1e-6)


def test_a_long_route_goes_on_over_pages_and_loses_no_stop():
    names = [f"Warga {number}." for number in range(70)]
    route = pages(one_route(names))[:-1]
    assert len(route) > 1
    assert all("Continued: Route 1: Melati" in page for page in route[1:])
    assert re.findall(r"Warga \d+\.", "".join(route)) == names


def test_a_busy_bank_repeats_its_headings_and_loses_no_drop_off():
    homes = [home(str(number), f"Warga {number}.", 1, number / 100, "self", 1) for number in range(90)]
    text = pages(outcome_of([bank("1", "Melati", 1, 1)], homes, dropoffs={each.id: "1" for each in homes}))
    assert len(text) > 1
    assert all("Payment" in page for page in text)
    assert re.findall(r"Warga \d+\.", "".join(text)) == [each.name for each in homes]


@pytest.mark.parametrize("name", ["Raden Ayu Siti Nurhaliza Kusumaningrum " * 4, "W" * 120])
def test_long_names_are_whole_and_no_words_collide(poppler, name):
    outcome = village(name)
    for page in pages(outcome):
        assert name.replace(" ", "") in "".join(page.split())
    for page in poppler(outcome, "pdftotext", "-bbox", "sheets.pdf", "-").decode().split("<page")[1:]:
        left, top, right, bottom = np.array(
            re.findall(r'xMin="(.*?)" yMin="(.*?)" xMax="(.*?)" yMax="(.*?)"', page), float
        ).T
        assert right.max() < 565
        assert bottom.max() < 830
        overlaps = (left[:, None] < right - 1) & (top[:, None] < bottom - 1)
        assert (overlaps & overlaps.T).sum() == len(left)


def test_a_name_without_end_is_cut_with_a_sign():
    assert "…" in pages(village("Sri " * 5000))[0]


@pytest.mark.parametrize("name", [name for name in AWKWARD_NAMES if name not in SHAPED_NAMES])
def test_names_are_as_typed_on_every_page(name):
    assert all(name in page for page in pages(village(name)))


def test_other_scripts_are_drawn_and_can_be_searched(poppler):
    pytest.importorskip("noto_cjk_sans_otc")
    assert "李明" in poppler(one_route(["李明"]), "pdftotext", "-enc", "UTF-8", "sheets.pdf", "-").decode()
    # Missing glyphs would all be the same box.
    assert first_page(poppler, one_route(["李明"])).tobytes() != first_page(poppler, one_route(["王芳"])).tobytes()


def test_every_page_of_the_sample_says_so():
    assert all("sample data" in page for page in pages(village(sample=True)))
    assert not any("sample data" in page for page in pages(village()))


def test_indonesian_has_its_own_forms():
    with speaking("id"):
        text = pages(village())[0]
    assert "08.30–09.00" in text
    assert "12,25 kg" in text


def test_an_empty_plan_says_so():
    (page,) = pages(nobody())
    assert "no routes and no drop-offs" in page


def test_a_banks_weights_line_up_at_their_decimal_point():
    pages = [page.extract_text() for page in PdfReader(io.BytesIO(built(village(), "sheets.pdf"))).pages]
    melati = next(text for text in pages if "2 drop-offs to expect" in text)
    assert {"3.0", "7.5", "10.5"} <= set(melati.split())
