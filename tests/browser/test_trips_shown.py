"""A cart that goes out three times, on the saved map and on the Plan page."""

from playwright.sync_api import expect

from jemput.projects.file import project_bytes
from jemput.projects.project import Project
from tests.browser.driving import click_place, go_to, map_frame, settle
from tests.browser.test_projects import upload
from tests.browser.test_trip_settings import open_fleet
from tests.jemput.exports.days import built, one_route, shuttle

DASHED = "jemput.view.drawn.getLayers().filter(({options}) => options.dashArray && options.weight > 2)"


def test_a_picked_route_lists_its_trips_and_one_can_be_followed(dashboard):
    outcome = shuttle()
    go_to(dashboard, "export")
    upload(dashboard, "trips.jemput", project_bytes(Project(outcome.day.scenario, outcome.plan)))
    expect(dashboard.get_by_text("Opened trips.jemput")).to_be_visible()
    go_to(dashboard, "plan")
    frame = map_frame(dashboard)
    click_place(dashboard, frame, "Ani")
    expect(frame.locator(".leaflet-tooltip")).to_contain_text("Trip 2 · 08:43–09:07 · 45 kg")
    expect(dashboard.locator(".st-key-selection")).to_contain_text("45 kg")
    expect(frame.locator(".trip-tag")).to_have_text(["Trip 1", "Trip 2", "Trip 3"])
    first = frame.get_by_role("button", name="Trip 1")
    expect(first).to_contain_text("07:55–08:28 · 50 kg")
    first.click()
    expect(frame.locator(".stop")).to_have_text(["1", "2"])
    first.click()
    expect(frame.locator(".stop")).to_have_text(["1", "2", "3", "4"])

    dashboard.get_by_role("tab", name="Timeline").click()
    settle(dashboard)
    labels = dashboard.get_by_test_id("stVegaLiteChart").locator(".role-mark text")
    expect(labels).to_have_text(["50 kg", "45 kg", "30 kg", "5 kg", "08:43", "09:53"])


def test_the_saved_map_draws_each_trip_in_its_own_dashes_and_the_legend_hides_it(new_page):
    page = new_page()
    page.set_content(built(shuttle(streets=False), "map.html").decode())
    expect(page.locator("aside .trip").last).to_contain_text("09:5")
    lines = page.evaluate(f"{DASHED}.map((line) => [line.options.dashArray, line.getLatLngs().flat().length])")
    # Each goes out and back by the same way, which is dashed only once.
    assert lines == [["6 6", 2], ["0.025 5", 2]]
    page.locator(".legend").get_by_text("Trip 2").click()
    assert page.evaluate(f"{DASHED}.length") == 1


def test_the_legend_keeps_its_labels_in_line_beside_the_trips_longer_swatches(new_page):
    page = new_page()
    page.set_content(built(shuttle(streets=False), "map.html").decode())
    labels = page.locator(".legend .label").all()
    assert len({label.bounding_box()["x"] for label in labels}) == 1


def test_on_a_phone_the_list_of_trips_starts_closed_and_shows_that_it_scrolls(new_page):
    page = new_page(viewport={"width": 390, "height": 844})
    page.set_content(built(one_route(list("ABCDEF"), trips=6), "map.html").decode())
    page.evaluate("jemput.view.tripList.fill(jemput.view.scene.routes[0], null, () => {})")
    rows = page.locator(".trips button")
    expect(rows).to_have_count(6)
    assert not rows.first.is_visible()
    page.get_by_text("Route 1 · 6 trips").click()
    rows_in_view = page.locator(".trips > div").bounding_box()["height"] / rows.first.bounding_box()["height"]
    assert rows_in_view == 4.5


def test_a_day_of_trucks_speaks_of_no_carts_and_names_the_truck(dashboard):
    outcome = shuttle(vehicle="truck")
    go_to(dashboard, "export")
    upload(dashboard, "trucks.jemput", project_bytes(Project(outcome.day.scenario, outcome.plan)))
    expect(dashboard.get_by_text("Opened trucks.jemput")).to_be_visible()
    go_to(dashboard, "plan")
    open_fleet(dashboard)
    main = dashboard.get_by_test_id("stMain")
    for tab in ("Timeline", "Bank loads"):
        dashboard.get_by_role("tab", name=tab).click()
        settle(dashboard)
        assert "cart" not in main.inner_text().lower()
    expect(main).to_contain_text("Vehicle: truck")
    for name in ("adjust", "whatif"):
        go_to(dashboard, name)
        assert "cart" not in main.inner_text().lower()
