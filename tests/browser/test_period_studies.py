from playwright.sync_api import expect

import jemput
from tests.browser.driving import go_to, metric, settle
from tests.geodata.towns import bank, home, town


def test_banks_are_chosen_for_a_period_and_compared_with_its_plan(dashboard, tmp_path):
    banks = [bank("A", 0, 0, open_days=["sat"]), bank("B", 600, 0, open_days=["sun"])]
    homes = [home(f"h{east}", east, 50, service="self", frequency="weekly") for east in (100, 200, 500)]
    outcome = jemput.plan(town(banks, homes, days=28, start="2027-02-01"), iterations=2000)
    jemput.save_project(outcome, tmp_path / "month.jemput", kept={"Both": outcome})
    page = dashboard
    go_to(page, "export")
    page.locator("input[type=file]").set_input_files(tmp_path / "month.jemput")
    expect(page.get_by_text("Opened month.jemput.")).to_be_visible()

    go_to(page, "network")
    page.get_by_role("button", name="Choose the banks").click()
    expect(page.get_by_text("The search opens 1 bank of 2, and the period costs")).to_be_visible()
    settle(page)
    assert metric(page, "Bank-days") == 4
    page.get_by_role("button", name="Use these banks").first.click()
    expect(page.get_by_role("heading", name="Design the network")).to_be_hidden()
    settle(page)

    go_to(page, "compare")
    expect(page.get_by_text("costs Rp 80,640 more than “Both” in the period")).to_be_visible()
    expect(page.get_by_text("1 is served on other days.")).to_be_visible()
