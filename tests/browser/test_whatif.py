import csv

from playwright.sync_api import expect

from tests.browser.driving import go_to, map_frame, metric, settle


def enter(page, label, value):
    field = page.get_by_role("spinbutton", name=label, exact=True)
    field.fill(str(value))
    field.press("Enter")
    settle(page)


def test_a_sweep_is_charted_and_a_clicked_point_becomes_the_plan(dashboard, outside_requests):
    page = dashboard
    go_to(page, "whatif")
    enter(page, "Points", 3)
    enter(page, "Seconds a point", 1)
    page.get_by_role("button", name="Run the sweep").click()
    expect(page.get_by_text("With β at Rp 1,000/kg instead of β at Rp 100/kg")).to_be_visible()
    settle(page)
    map_frame(page)
    with page.expect_download() as download:
        page.get_by_role("button", name="Download CSV").click()
    with download.value.path().open(encoding="utf-8", newline="") as file:
        totals = {row["beta"]: float(row["total"]) for row in csv.DictReader(file)}
    assert totals["100"] < totals["550"] < totals["1000"]
    assert abs(metric(page, "Total cost") - totals["100"]) < 1

    chart = page.locator(".st-key-whatif_main").get_by_test_id("stVegaLiteChart")
    box = chart.bounding_box()
    chart.click(position={"x": 0.85 * box["width"], "y": 0.6 * box["height"]})
    expect(page.get_by_test_id("stMetricValue").first).to_have_text(f"Rp {round(totals['1000']):,}")

    page.get_by_role("button", name="Use this plan").first.click()
    expect(page.get_by_role("heading", name="What if")).to_be_hidden()
    settle(page)
    assert abs(metric(page, "Total cost") - totals["1000"]) < 1
    assert outside_requests == []


def test_stop_ends_a_long_study(dashboard):
    page = dashboard
    go_to(page, "whatif")
    enter(page, "Seconds a point", 600)
    page.get_by_role("button", name="Table 7").first.click()
    expect(page.get_by_text("0 of 5 points solved")).to_be_visible()
    page.get_by_role("button", name="Stop").click()
    expect(page.get_by_text("Stopped before the first point was solved.")).to_be_visible()
