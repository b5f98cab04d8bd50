from playwright.sync_api import expect

from tests.browser.driving import go_to, map_frame, metric, settle

NAME = "*Sri* <b>{{6*7}}</b>"


def test_a_kept_scenario_is_set_beside_a_changed_one(dashboard):
    page = dashboard
    before = metric(page, "Total cost")
    go_to(page, "compare")
    page.get_by_role("textbox", name="Name for the current scenario").fill(NAME)
    page.get_by_role("button", name="Keep").click()
    expect(page.get_by_text(f"“Current plan” costs the same as “{NAME}”.")).to_be_visible()

    go_to(page, "plan")
    page.get_by_role("slider", name="β").press("End")
    expect(page.get_by_test_id("stMetricValue").first).not_to_have_text(f"Rp {before:,.0f}")
    settle(page)
    after = metric(page, "Total cost")
    go_to(page, "compare")
    expect(page.get_by_text(f"“Current plan” costs Rp {after - before:,.0f} a day more than “{NAME}”")).to_be_visible()
    settings = page.get_by_test_id("stTable").filter(has_text="Setting")
    expect(settings.locator("tbody tr")).to_have_count(1)
    expect(settings).to_contain_text("β, pay for weight")
    assert map_frame(page, 0) != map_frame(page, 1)
