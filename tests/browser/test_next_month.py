from playwright.sync_api import expect

from jemput.projects.file import project_bytes
from jemput.projects.project import Project
from tests.browser.driving import click_place, go_to, map_frame, metric, settle
from tests.browser.test_adjust import choose, press
from tests.browser.test_projects import upload
from tests.jemput.months import JANUARY, month


def test_a_resident_is_moved_and_locked_and_keeps_that_day_next_month(dashboard):
    page = dashboard
    go_to(page, "export")
    upload(page, "january.jemput", project_bytes(Project(month(), JANUARY)))
    expect(page.get_by_text("Opened january.jemput")).to_be_visible()
    settle(page)
    go_to(page, "adjust")
    click_place(page, map_frame(page), "Dewi")
    choose(page, "Move to", "Sat 9 Jan")
    press(page, "Move and lock")
    expect(page.get_by_test_id("stToast")).to_contain_text("Also moved to other dates")
    press(page, "Undo")
    click_place(page, map_frame(page), "Citra")
    expect(page.get_by_text("Collected by Melati on Sat 9 Jan.")).to_be_visible()
    choose(page, "Move to", "Sun 31 Jan")
    press(page, "Move and lock")
    expect(page.get_by_text("Collected by Melati on Sun 31 Jan.")).to_be_visible()
    expect(page.get_by_text("1 resident is locked")).to_be_visible()

    go_to(page, "plan")
    press(page, "Plan 1–28 Feb 2027")
    expect(page.get_by_text("On their usual days: 5. Moved: 0. New: 0.")).to_be_visible()
    assert metric(page, "Cart-days") == 6
    press(page, "Take the free plan")
    moved = page.locator(".st-key-usual_days").get_by_role("row")
    expect(moved.filter(has_text="free to move").first).to_be_visible()
    expect(moved.filter(has_text="Citra")).to_have_count(0)
    assert metric(page, "Cart-days") == 4
