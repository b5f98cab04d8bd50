import re

from playwright.sync_api import expect

from tests.browser.driving import go_to, map_frame, metric, settle


def test_the_search_chooses_banks_that_become_the_plan(dashboard):
    page = dashboard
    go_to(page, "network")
    seconds = page.get_by_role("spinbutton", name="Seconds")
    seconds.fill("3")
    seconds.press("Enter")
    settle(page)
    page.get_by_role("button", name="Choose the banks").click()
    expect(page.get_by_text(re.compile(r"The search opens \d+ banks of 75"))).to_be_visible()
    settle(page)
    assert map_frame(page, 0) != map_frame(page, 1)
    banks, total = metric(page, "Banks used"), metric(page, "Total cost")
    assert banks < 55
    page.get_by_role("button", name="Use these banks").first.click()
    expect(page.get_by_role("heading", name="Design the network")).to_be_hidden()
    settle(page)
    assert (metric(page, "Total cost"), metric(page, "Opening banks")) == (total, 20_000 * banks)


def test_an_added_vehicle_type_joins_every_banks_fleet(dashboard):
    page = dashboard
    go_to(page, "network")
    page.get_by_role("tab", name="Vehicles and fleets").click()
    page.get_by_role("button", name="Add a motorbike").first.click()
    # The grid is a canvas, with an unseen copy of its cells for screen readers.
    expect(page.locator('[role="columnheader"]', has_text="motorbike")).to_be_attached()
    expect(page.get_by_role("button", name="Add a motorbike")).to_have_count(0)
    expect(page.get_by_role("button", name="Apply the fleets")).to_be_visible()
