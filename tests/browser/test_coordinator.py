"""A coordinator's whole path, in Indonesian: from a list of addresses to a month's sheets, and on to the next month."""

import json
import re
from pathlib import Path

import pytest
from playwright.sync_api import expect
from pypdf import PdfReader

from tests.browser.driving import click_empty_spot, map_frame, open_dashboard, settle
from tests.browser.english import english_in, english_on
from tests.browser.test_adjust import press
from tests.browser.test_data import upload
from tests.browser.test_exports import button, download

EXAMPLES = Path(__file__).parents[2] / "docs" / "examples"
NAMES = [f"Warga {number:02}" for number in range(1, 61)]
RING = [[110.36, -7.81], [110.365, -7.81], [110.365, -7.805], [110.36, -7.805], [110.36, -7.81]]
WARD = {"type": "Feature", "properties": {"name": "Sukamaju"}, "geometry": {"type": "Polygon", "coordinates": [RING]}}


def step(page, name):
    """Check the screen that is being left, and press its button."""
    assert english_on(page) == set()
    assert page.get_by_test_id("stMain").evaluate("main => main.scrollWidth <= main.clientWidth")
    press(page, name)


def text_of(page, label):
    name, content = download(page, button(page, label))
    pages = (sheet.extract_text() for sheet in PdfReader(content).pages) if name.endswith(".pdf") else None
    text = "\n".join(pages) if pages else content.read().decode("utf-8-sig")
    assert english_in(text) == set()
    return text


def total(page):
    return page.get_by_test_id("stMetricValue").first.inner_text()


def load_the_lists(page):
    step(page, "Pakai file sendiri")
    upload(page, "bank.csv", (EXAMPLES / "synthetic-bank.csv").read_bytes())
    step(page, "Pakai bank sampah ini")
    step(page, "Lanjut ke nasabah Anda")
    upload(page, "nasabah.csv", (EXAMPLES / "synthetic-members.csv").read_bytes())
    areas = {"name": "desa.geojson", "mimeType": "application/json", "buffer": json.dumps(WARD).encode()}
    page.locator('[class*="st-key-areas_file"] input').set_input_files(areas)
    expect(page.locator(".st-key-data_address_offer")).to_contain_text("1 kelurahan")
    settle(page)
    step(page, "Tempatkan menurut alamat")
    step(page, "Pakai nasabah ini")
    expect(page.locator(".st-key-data_pinning")).to_contain_text("60 posisi perkiraan")
    click_empty_spot(page, map_frame(page))
    expect(page.locator(".st-key-data_pinning")).to_contain_text("59 posisi perkiraan")


@pytest.mark.parametrize(("width", "height"), [(390, 844), (1440, 900)])
def test_addresses_become_a_month_that_outlives_a_reload_and_leads_to_the_next(server, new_page, width, height):
    page = open_dashboard(new_page(viewport={"width": width, "height": height}, locale="id-ID"), server.url)
    expect(button(page, "Pakai file sendiri")).to_be_in_viewport(ratio=1)
    load_the_lists(page)

    step(page, "Rencanakan empat minggu")
    expect(page.locator(".st-key-calendar_grid button")).to_have_count(28)
    page.get_by_text("catatan tentang data").click()
    expect(page.locator(".st-key-notes")).to_contain_text("2 × gerobak")
    settle(page)
    cost = total(page)

    step(page, "Cetak dan bagikan")
    sheets, schedules, messages = (
        text_of(page, label) for label in ("Lembar pengemudi", "Jadwal untuk", "Semua pesan")
    )
    assert [[name for name in NAMES if name not in text] for text in (sheets, schedules, messages)] == [[], [], []]
    assert set(re.findall(r"RT 0(\d)", schedules)) == {"1", "2", "3"}
    assert ("0800-0000-0001" in messages, "0800" in schedules) == (True, False)

    assert re.fullmatch(r"project-\d{4}-\d\d-01\.jemput", download(page, button(page, "Simpan proyek"))[0])
    assert english_on(page) == set()
    open_dashboard(page, server.url)
    step(page, "Lanjutkan")
    expect(page.get_by_test_id("stMetricValue").first).to_have_text(cost)

    step(page, re.compile(r"Rencanakan \d"))
    expect(page.get_by_text("Tetap pada hari biasanya: 60. Dipindahkan: 0. Baru: 0.")).to_be_visible()
    step(page, "Cetak dan bagikan")
    following = text_of(page, "Semua pesan")
    assert following != messages
    assert [name for name in NAMES if name not in following] == []


def test_the_first_screen_has_the_what_ifs_and_no_more_controls_than_the_first_release(dashboard):
    controls = dashboard.locator(".st-key-plan_header, .st-key-controls, .st-key-map_footer").locator(
        '[data-testid="stButton"], [data-testid="stDownloadButton"], [data-testid="stWidgetLabel"], summary'
    )
    labels = controls.locator("visible=true").all_inner_texts()
    assert len(labels) == 14
    for wanted in ("Mix of residents", "γ", "β", "Number of banks", "Use your own files"):
        expect(controls.filter(has_text=wanted).locator("visible=true")).to_be_in_viewport()
    controls.filter(has_text="Use your own files").click()
    upload_button = dashboard.get_by_test_id("stFileUploaderDropzone").first
    for language, word in (("ID", "Unggah"), ("EN", "Upload")):
        dashboard.locator(".st-key-language_switch").get_by_text(language, exact=True).click()
        expect(upload_button).to_contain_text(word)


def test_a_files_name_is_not_taken_for_one_of_streamlits_words(server, new_page):
    page = open_dashboard(new_page(locale="id-ID"), server.url)
    press(page, "Pakai file sendiri")
    areas = page.locator('[class*="st-key-areas_file"]')
    areas.locator("input").set_input_files({"name": "Search", "mimeType": "text/plain", "buffer": b"x"})
    expect(page.get_by_test_id("stAlert")).to_contain_text("Search")
    assert areas.get_by_test_id("stFileChipName").inner_text() == "Search"
