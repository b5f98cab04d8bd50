import re

from playwright.sync_api import expect

from tests.browser.driving import banks_on_map, click_place, go_to, map_frame, metric, settle, type_in_first_row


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
    banks, total = metric(page, "Banks used"), metric(page, "Total cost")
    chosen, from_slider = banks_on_map(page, 0), banks_on_map(page, 1)
    assert len(chosen) == len(from_slider) == banks < 55
    assert chosen != from_slider
    page.get_by_role("button", name="Use these banks").first.click()
    expect(page.get_by_role("heading", name="Design the network")).to_be_hidden()
    settle(page)
    assert (metric(page, "Total cost"), metric(page, "Opening banks")) == (total, 20_000 * banks)
    assert banks_on_map(page) == chosen

    slider = page.get_by_role("slider", name="Number of banks")
    expect(page.get_by_text("A choice or an edit has fixed these banks.")).to_be_visible()
    slider.press("ArrowRight")
    expect(page.get_by_text(f"{banks + 1:.0f} banks · 201 residents")).to_be_visible()
    settle(page)
    assert from_slider < banks_on_map(page)


def test_an_added_vehicle_type_joins_every_banks_fleet(dashboard):
    page = dashboard
    go_to(page, "network")
    page.get_by_role("tab", name="Vehicles and fleets").click()
    page.get_by_role("button", name="Add a motorbike").first.click()
    # The grid is a canvas, with an unseen copy of its cells for screen readers.
    expect(page.locator('[role="columnheader"]', has_text="motorbike")).to_be_attached()
    expect(page.get_by_role("button", name="Add a motorbike")).to_have_count(0)
    expect(page.get_by_role("button", name="Apply the fleets")).to_be_visible()


def test_typed_vehicle_costs_and_fleets_reach_the_plan(dashboard):
    page = dashboard
    go_to(page, "network")
    page.get_by_role("tab", name="Vehicles and fleets").click()
    grids = page.get_by_test_id("stDataFrame").locator("visible=true")
    type_in_first_row(page, grids.first, 5, "900")
    page.get_by_role("button", name="Apply the vehicle types").click()
    expect(page.get_by_test_id("stMetricDelta").first).to_contain_text("-Rp")
    settle(page)
    assert metric(page, "Fixed cost") == 900 * metric(page, "Carts")

    type_in_first_row(page, grids.last, 1, "17")
    page.get_by_role("button", name="Apply the fleets").click()
    settle(page)
    go_to(page, "plan")
    frame = map_frame(page)
    click_place(page, frame, frame.evaluate("jemput.view.scene.places.find(({id}) => id.startsWith('B:')).id"))
    expect(page.locator(".st-key-selection")).to_contain_text("of 17")
