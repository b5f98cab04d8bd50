from playwright.sync_api import expect

from tests.browser.driving import go_to, metric, on_map, settle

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
    figures = page.locator(".st-key-compare_figures tbody tr")
    delivering = [
        int(cell) for cell in figures.filter(has_text="Residents delivering").locator("td").all_inner_texts()[1:3]
    ]
    assert [on_map(page, side)["dropoff"] for side in (0, 1)] == delivering
    assert delivering[0] > delivering[1]


def test_keep_outlives_a_reload_and_can_be_undone(dashboard):
    page = dashboard
    go_to(page, "compare")
    page.get_by_role("textbox", name="Name for the current scenario").fill(NAME)
    page.get_by_role("button", name="Keep").click()
    expect(page.get_by_role("button", name="1 kept scenario")).to_be_visible()

    page.reload()
    page.get_by_role("button", name="Go on").click()
    expect(page.get_by_role("button", name="1 kept scenario")).to_be_visible()
    settle(page)
    page.get_by_role("button", name="Undo").click()
    expect(page.get_by_role("alert").filter(has_text=f"No longer kept: {NAME}.")).to_be_visible()
