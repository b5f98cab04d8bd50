from playwright.sync_api import expect

from geodata.day import build_day
from geodata.default_city import default_scenario
from tests.browser.driving import click_place, go_to, map_frame, metric, settle


def choose(page, label, text):
    box = page.get_by_role("combobox", name=label)
    box.click()
    box.fill(text)
    page.get_by_role("option", name=text).first.click()
    settle(page)


def press(page, name):
    page.get_by_role("button", name=name).locator("visible=true").first.click()
    settle(page)


def test_edits_are_priced_refused_undone_and_kept_through_a_re_solve(dashboard):
    page, day = dashboard, build_day(default_scenario())
    name = next(home.name for home in day.residents.values() if home.service == "pickup")
    go_to(page, "adjust")
    total, carts = metric(page, "Total cost"), metric(page, "Carts")
    click_place(page, map_frame(page), name)

    choose(page, "Move to", "Drop-off at")
    press(page, "Move")
    expect(page.get_by_role("alert")).to_contain_text(f"{name} must be collected from, but delivers")
    expect(page.get_by_test_id("stMetric")).to_have_count(0)
    press(page, "Undo")
    expect(page.get_by_test_id("stMetricValue").first).to_have_text(f"Rp {total:,.0f}")

    choose(page, "Move to", "A new route")
    press(page, "Move")
    expect(page.get_by_text(f"Stop 1 of Route {carts + 1:.0f}")).to_be_visible()
    assert metric(page, "Total cost") > total
    press(page, "Re-solve around the locks")
    expect(page.get_by_text("Stop 1 of Route 1 ")).to_be_visible()

    page.get_by_role("radio", name="Bank").click()
    settle(page)
    choose(page, "Bank", next(iter(day.banks.values())).name)
    press(page, "Close this bank")
    expect(page.get_by_text("1 closed bank")).to_be_visible()
    assert metric(page, "Unserved") == 0
