import openpyxl
from playwright.sync_api import expect

from tests.browser.driving import click_empty_spot, click_place, go_to, map_frame, on_map, settle, type_in_first_row

RESIDENTS = """DAFTAR NASABAH;;;;
Nama;Panggilan;Lintang;Bujur;Berat
Sri Lestari;*Sri*;-7,801234;110,364567;4,5
Joko Susilo;{{6*7}};7,792345;110,375678;3
Wati Ningsih;Wati;;;2
"""


def upload(page, name, content):
    page.locator('.st-key-data_table input[type="file"]').set_input_files(
        {"name": name, "mimeType": "text/csv", "buffer": content}
    )
    expect(page.locator(".st-key-data_preview")).to_be_visible()
    settle(page)


def press(page, name):
    page.get_by_role("button", name=name).last.click()
    settle(page)


def residents_on_map(page):
    places = map_frame(page).evaluate("jemput.view.scene.places")
    return {place["name"]: place["at"] for place in places if place["kind"] != "bank"}


def test_a_file_is_previewed_corrected_used_edited_and_given_up(dashboard):
    page = dashboard
    go_to(page, "data")
    page.locator(".st-key-data_kind").get_by_text("Residents").click()
    settle(page)

    upload(page, "*scan*.csv", b"%PDF-1.7")
    expect(page.get_by_test_id("stAlert")).to_contain_text("*scan*.csv: it is a PDF file")
    press(page, "Choose another file")

    upload(page, "nasabah.csv", RESIDENTS.encode())
    expect(page.get_by_role("heading", name="2 residents in nasabah.csv")).to_be_visible()
    expect(page.get_by_test_id("stTable")).to_contain_text("“Wati Ningsih” was left out")
    assert residents_on_map(page)["Joko Susilo"] == [-7.792345, 110.375678]

    page.get_by_test_id("stSelectbox").filter(has=page.get_by_text("Name", exact=True)).locator("input").click()
    page.get_by_role("option", name="Panggilan").click()
    settle(page)
    press(page, "Use these residents")
    assert list(residents_on_map(page)) == ["*Sri*", "{{6*7}}"]

    click_empty_spot(page, map_frame(page))
    page.get_by_role("dialog").get_by_label("Name").fill("Baru")
    press(page, "Add")
    expect(page.get_by_role("heading", name="3 residents")).to_be_visible()

    type_in_first_row(page, page.locator(".st-key-data_table").get_by_test_id("stDataFrame"), 1, "Bu Sri")
    assert list(residents_on_map(page)) == ["Bu Sri", "{{6*7}}", "Baru"]
    with page.expect_download() as download:
        press(page, "Download the table")
    with download.value.path().open("rb") as file:
        assert [cell.value for cell in openpyxl.load_workbook(file).active["B"]] == [
            "Name",
            "Bu Sri",
            "{{6*7}}",
            "Baru",
        ]

    press(page, "Undo")
    assert "*Sri*" in residents_on_map(page)
    press(page, "Back to the sample")
    expect(page.get_by_role("heading", name="201 residents")).to_be_visible()


def test_deleting_the_first_row_changes_no_other_resident(dashboard):
    page = dashboard
    go_to(page, "data")
    page.locator(".st-key-data_kind").get_by_text("Residents").click()
    settle(page)
    kinds = "Object.fromEntries(jemput.view.scene.places.map(({name, kind}) => [name, kind]))"
    before = map_frame(page).evaluate(kinds)
    grid = page.locator(".st-key-data_table").get_by_test_id("stDataFrame")
    grid.click(position={"x": 15, "y": 52})
    grid.get_by_role("button", name="Delete row").click()
    expect(page.get_by_role("heading", name="200 residents")).to_be_visible()
    settle(page)
    del before["Warga 1"]
    assert map_frame(page).evaluate(kinds) == before
    assert on_map(page)["bank"] == 55


def test_a_tie_follows_its_bank_and_its_loss_is_told(dashboard):
    page, banks = dashboard, ["Melati,-7.80,110.36", "Mawar,-7.801,110.362"]

    def load(kind, *lines):
        page.locator(".st-key-data_kind").get_by_text(kind.title()).click()
        settle(page)
        upload(page, f"{kind}.csv", "\n".join(lines).encode())
        press(page, f"Use these {kind}")

    go_to(page, "data")
    load("banks", "nama,lat,lon", *banks)
    load("residents", "nama,lat,lon,layanan,bank", "Sri,-7.801,110.3621,antar sendiri,Melati")
    load("banks", "nama,lat,lon", *reversed(banks))
    go_to(page, "plan")
    assert "Delivers to Melati" in map_frame(page).evaluate("jemput.view.scene.places.at(-1).lines.join()")
    go_to(page, "data")
    load("banks", "nama,lat,lon", banks[1])
    expect(page.get_by_role("alert").first).to_contain_text("Melati is closed or no longer in the list")


def test_a_row_is_picked_and_pinned_and_the_next_comes_up(dashboard):
    page = dashboard
    go_to(page, "data")
    page.locator(".st-key-data_kind").get_by_text("Residents").click()
    settle(page)
    upload(page, "nasabah.csv", b"Nama,RT,RW\nSri,1,5\nJoko,1,5\nWati,7,9\n")
    press(page, "Place them by address")
    press(page, "Use these residents")
    section = page.locator(".st-key-data_pinning")
    section.get_by_test_id("stDataFrame").click(position={"x": 90, "y": 122})
    expect(section).to_contain_text("where Joko is")
    settle(page)
    click_place(page, map_frame(page), "Bank Kricak")
    expect(section).to_contain_text("where Wati is")
    expect(section).to_contain_text("1 rough")
    assert residents_on_map(page)["Joko"] == [-7.770192, 110.355199]
    expect(page.get_by_role("dialog")).to_have_count(0)
