import io
from zipfile import ZipFile

import pytest
from openpyxl import load_workbook
from pypdf import PdfReader

from tests.browser.driving import go_to, metric, open_dashboard, settle


def download(page, button):
    with page.expect_download() as started:
        button.click()
    return started.value.suggested_filename, io.BytesIO(started.value.path().read_bytes())


def button(page, name):
    return page.get_by_role("button", name=name).locator("visible=true")


def workbook_total(content):
    return load_workbook(content).worksheets[0]["B2"].value


def test_files_download_singly_and_as_a_zip_with_the_screens_figures(dashboard):
    total, carts = metric(dashboard, "Total cost"), metric(dashboard, "Carts")
    go_to(dashboard, "export")
    name, content = download(dashboard, button(dashboard, "(XLSX)"))
    assert (name, workbook_total(content)) == ("jemput-plan.xlsx", pytest.approx(total, abs=0.5))

    archive = ZipFile(download(dashboard, button(dashboard, "Download everything"))[1])
    assert sum(name.endswith(".gpx") for name in archive.namelist()) == carts
    assert "Route 1" in PdfReader(io.BytesIO(archive.read("sheets.pdf"))).pages[0].extract_text()

    button(dashboard, "navigation app").click()
    dashboard.get_by_test_id("stPopoverBody").get_by_role("combobox").click()
    dashboard.get_by_role("option", name="Route 2:").click()
    settle(dashboard)
    name, content = download(dashboard, button(dashboard, "This route"))
    assert (name, content.read()) == ("jemput-route-02.gpx", archive.read("gpx/route-02.gpx"))


def test_after_a_change_the_files_are_of_the_new_plan(dashboard):
    before = metric(dashboard, "Total cost")
    dashboard.get_by_role("slider", name="β").first.press("End")
    settle(dashboard)
    go_to(dashboard, "export")
    content = download(dashboard, button(dashboard, "(XLSX)"))[1]
    go_to(dashboard, "plan")
    assert before < workbook_total(content) == pytest.approx(metric(dashboard, "Total cost"), abs=0.5)


def test_files_are_in_the_tabs_language(server, new_page):
    page = open_dashboard(new_page(locale="id-ID"), server.url)
    go_to(page, "export")
    stops = load_workbook(download(page, button(page, "(XLSX)"))[1]).worksheets[2]
    assert stops["F2"].number_format == r"hh\.mm"
