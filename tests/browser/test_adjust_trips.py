from playwright.sync_api import expect

from jemput.projects.file import project_bytes
from jemput.projects.project import Project
from tests.browser.driving import go_to, metric, settle
from tests.browser.test_adjust import choose, press
from tests.browser.test_projects import upload
from tests.jemput.workspace.by_hand.lane import lane, plan

STOPS, CARTS = 0, -1


def expect_row(page, table, row, texts):
    """A grid is a canvas, with an unseen copy of its cells."""
    cells = page.get_by_test_id("stDataFrame").nth(table).locator("tbody tr").nth(row - 1).locator("td")
    for column, text in texts.items():
        expect(cells.nth(column)).to_have_text(text)


def show(page, panel):
    page.get_by_role("radio", name=panel).click()
    settle(page)


def test_returns_are_shown_edited_and_kept_through_a_re_solve(dashboard):
    page = dashboard
    go_to(page, "export")
    upload(page, "lane.jemput", project_bytes(Project(lane(), plan=plan("ab|c"))))
    expect(page.get_by_text("Opened lane.jemput")).to_be_visible()
    go_to(page, "adjust")
    total = metric(page, "Total cost")
    show(page, "Route")
    expect_row(page, STOPS, 3, {1: "Unload trip 1", 2: "07:54–07:59", 3: "20"})
    expect_row(page, CARTS, 1, {1: "3", 2: "2 of 3", 3: "20"})

    choose(page, "Return to unload after", "2. b")
    press(page, "Remove return")
    expect(page.get_by_role("alert")).to_contain_text("route 1 carries 30 kg, over its vehicle's 20 kg")
    choose(page, "Return to unload after", "1. a")
    press(page, "Add return")
    expect_row(page, STOPS, 2, {1: "Unload trip 1", 2: "07:42–07:47", 3: "10"})
    assert abs(total - metric(page, "Total cost") - 0.2 * 333) < 1

    show(page, "Resident")
    choose(page, "Resident", "c")
    expect(page.get_by_text("Stop 3 of Route 1 from Bank, on trip 2")).to_be_visible()
    choose(page, "Move to", "A new trip of Route 1")
    press(page, "Move")
    press(page, "Re-solve around the locks")
    expect_row(page, CARTS, 1, {1: "3", 2: "3 of 3", 3: "10"})
