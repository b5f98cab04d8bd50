"""A fortnight on a phone, and on the saved map."""

from dataclasses import replace

from playwright.sync_api import expect

from jemput.maps.standalone import standalone_html
from jemput.projects.file import project_bytes
from jemput.projects.project import Project
from tests.browser.driving import click_place, go_to, map_frame, on_map, open_dashboard, settle
from tests.browser.test_projects import upload
from tests.jemput.maps.fortnight import PLAN, scenario
from tests.jemput.towns import planned


def test_the_calendar_fits_a_phone_and_the_keyboard_puts_a_day_on_the_map(server, new_page):
    page = open_dashboard(new_page(viewport={"width": 390, "height": 844}), server.url)
    go_to(page, "export")
    upload(page, "fortnight.jemput", project_bytes(Project(scenario(), PLAN)))
    expect(page.get_by_text("Opened fortnight.jemput")).to_be_visible()
    go_to(page, "plan")
    days = page.locator(".st-key-calendar_grid button")
    friday, sunday, monday, next_friday = (days.nth(index).bounding_box() for index in (0, 2, 3, 7))
    assert (friday["x"], friday["y"]) == (next_friday["x"], sunday["y"])
    assert 0 < monday["x"] < friday["x"] < sunday["x"] < 390 - sunday["width"]

    days.nth(1).focus()
    for key in ("ArrowDown", "ArrowRight", "Enter"):
        page.keyboard.press(key)
    expect(page.get_by_role("heading", name="Sunday 10 January 2027")).to_be_visible()
    settle(page)
    expect(days.nth(9)).to_be_focused()
    frame = map_frame(page)
    frame.wait_for_function("jemput.view.scene.date === '2027-01-10'")
    assert on_map(page) == {"shut": 1, "bank": 1, "self": 1, "flexible": 1, "elsewhere": 3, "route": 0, "dropoff": 1}

    click_place(page, frame, "Ani")
    expect(frame.locator(".leaflet-tooltip")).to_contain_text("Dates: Sat 2 Jan, Sat 9 Jan")
    page.locator(".st-key-selection").get_by_role("button", name="Sat 9 Jan").click()
    expect(frame.locator(".stop")).to_have_text(["1"])


def test_the_saved_map_lets_its_reader_choose_the_day(new_page, outside_requests):
    page, name, (west, east) = new_page(), "<b>{{6*7}}</b>", scenario().banks
    page.set_content(standalone_html(planned(replace(scenario(), banks=[west, replace(east, name=name)]), PLAN)))
    page.locator("aside").get_by_label("Route 1").uncheck()
    page.get_by_label("Later day").click()
    expect(page.locator("aside .day")).to_have_text("Sunday 3 January 2027")
    expect(page.locator("aside .about").first).to_have_text(name)
    paths = page.evaluate(
        "jemput.view.drawn.getLayers().filter((line) => line.options.arrows).map((line) => line.getLatLngs())"
    )
    assert [[round(point["lng"], 4) for point in path] for path in paths] == [[110.3872, 110.3836, 110.3872]]
    page.get_by_label("Day on the map").select_option("Sun 10 Jan")
    expect(page.locator("aside")).not_to_contain_text("Route 1")
    assert outside_requests == []
