"""The search that goes on by itself. Here it finds a better plan, or settles, exactly when the test says so."""

import sys
import time
from pathlib import Path
from zipfile import ZipFile

import pytest
from playwright.sync_api import expect

from tests.browser.driving import (
    PATIENCE_MS,
    click_place,
    go_to,
    map_frame,
    metric,
    open_dashboard,
    point_at,
    settle,
)
from tests.browser.programs import Server
from tests.browser.test_adjust import choose, press

VIEW = "[jemput.view.map.getZoom(), jemput.view.map.getCenter()]"
LONGER_THAN_A_REST_MS = 2500


class Search:
    def __init__(self, folder):
        self._folder, self._log = folder, folder / "searches"
        self._log.write_text("")

    def comes_to(self, event):
        deadline = time.monotonic() + PATIENCE_MS / 1000
        while self._log.read_text().split()[-1:] != [event]:
            assert time.monotonic() < deadline, self._log.read_text()
            time.sleep(0.05)

    def improves(self):
        (self._folder / "improve").touch()
        self.comes_to("improved")

    def settles(self):
        (self._folder / "settle").touch()


@pytest.fixture(scope="module")
def scripted_server(chromium, tmp_path_factory):
    program = [sys.executable, str(Path(__file__).with_name("scripted.py"))]
    running = Server(tmp_path_factory.mktemp("server"), program=program)
    yield running
    running.kill()


@pytest.fixture
def search(scripted_server):
    return Search(scripted_server.log.parent)


@pytest.fixture
def page(scripted_server, search, new_page):
    page = open_dashboard(new_page(), scripted_server.url)
    search.comes_to("began")
    return page


def total(page):
    return page.get_by_test_id("stMetricValue").first


def standing(page):
    return page.locator('[class*="st-key-foot_cost"]')


def a_stop(frame):
    return frame.evaluate("jemput.view.scene.places.find(({kind}) => kind === 'pickup')")


def held_back(page):
    """The page has been told of the better plan, and has had time to draw it."""
    expect(page.locator(".st-key-refresh button")).to_be_attached()
    page.wait_for_timeout(LONGER_THAN_A_REST_MS)


def test_a_better_plan_leaves_the_view_the_selection_the_tooltip_and_typing_alone(page, search):
    frame = map_frame(page)
    home = a_stop(frame)
    expect(standing(page)).to_contain_text("Still improving")
    click_place(page, frame, home["id"])
    page.get_by_text("Fleet, hours and capacity").click()
    load = page.get_by_role("spinbutton", name="Cart load")
    load.fill("17")
    point_at(page, frame, home["id"])
    view, box, cost = frame.evaluate(VIEW), frame.frame_element().bounding_box(), total(page).inner_text()

    search.improves()
    expect(total(page)).not_to_have_text(cost)
    search.settles()
    expect(standing(page)).to_contain_text("Settled")
    settle(page)
    assert (frame.evaluate(VIEW), frame.frame_element().bounding_box()) == (view, box)
    served_now = a_stop(frame)["lines"][-1]
    assert served_now != home["lines"][-1]
    assert served_now in "".join(frame.locator(".leaflet-tooltip").all_inner_texts())
    expect(page.locator(".st-key-selection")).to_contain_text(served_now)
    assert frame.locator(".stop").count() > 0
    page.keyboard.type("5")
    assert load.input_value() == "175"
    expect(page.get_by_role("button", name="Undo", exact=True)).to_be_disabled()


def test_a_better_plan_waits_for_an_open_menu_and_a_held_slider(page, search):
    cost = total(page).inner_text()
    menu = page.get_by_role("combobox", name="Stops and arrival times of")
    menu.scroll_into_view_if_needed()
    settle(page)  # Scrolling closes a menu.
    menu.click()
    expect(page.get_by_role("option").first).to_be_visible()
    search.improves()
    held_back(page)
    assert (page.get_by_role("option").count() > 1, total(page).inner_text()) == (True, cost)

    page.keyboard.press("Escape")
    page.get_by_role("slider", name="β").locator("xpath=../..").hover(force=True)
    page.mouse.down()
    held_back(page)
    assert total(page).inner_text() == cost
    page.mouse.up()
    expect(total(page)).not_to_have_text(cost)


def test_a_cell_that_is_being_typed_in_stays_open(page, search):
    go_to(page, "network")
    page.get_by_role("tab", name="Vehicles and fleets").click()
    cost = total(page).inner_text()
    grid = page.get_by_test_id("stDataFrame").locator("visible=true").first
    grid.click(position={"x": 70, "y": 52})
    expect(grid.locator('[role="gridcell"][aria-selected="true"]')).to_be_attached()
    page.keyboard.press("Enter")
    editor = page.locator("#portal textarea, #portal input")
    editor.fill("trike")
    search.improves()
    held_back(page)
    editor.press("Enter", delay=150)
    expect(total(page)).not_to_have_text(cost)
    expect(grid.locator('[role="gridcell"]', has_text="trike")).to_be_attached()


def test_it_can_be_stopped_and_taken_up_again_with_its_falling_cost_drawn(page, search):
    press(page, "Stop improving")
    expect(standing(page)).to_contain_text("Not settled: stopped")
    press(page, "Improve")
    search.comes_to("began")
    search.improves()
    expect(page.locator(".st-key-controls").get_by_test_id("stVegaLiteChart")).to_contain_text("Cost (Rp)")
    search.settles()
    expect(page.get_by_text("The longer search saved")).to_be_visible()


def test_differences_are_provisional_until_both_sides_have_settled(page, search):
    go_to(page, "compare")
    page.get_by_role("textbox", name="Name for the current scenario").fill("Early")
    press(page, "Keep")
    go_to(page, "plan")
    page.get_by_role("slider", name="β").press("End")
    expect(standing(page)).to_contain_text("Changes are provisional.")
    search.settles()
    expect(standing(page)).to_contain_text("settling the plan before")
    search.settles()
    expect(standing(page)).not_to_contain_text("provisional")

    go_to(page, "compare")
    expect(page.get_by_role("alert").or_(page.get_by_role("status"))).to_contain_text(["“Early” has not settled"])
    press(page, "Search until both have settled")
    expect(page.get_by_text("provisional")).to_have_count(0)


def test_a_file_that_is_being_built_still_arrives(page, search):
    go_to(page, "export")
    with page.expect_download() as download:
        page.get_by_role("button", name="Download everything").first.click()
        search.settles()
    expect(page.locator(".st-key-export_standing")).to_contain_text("Settled")
    assert b"not settled" in ZipFile(download.value.path()).read("plan.kml")


def test_it_gives_way_to_a_study_and_goes_on_afterwards(page, search):
    go_to(page, "whatif")
    page.get_by_role("button", name="Run the sweep").click()
    search.comes_to("cancelled")
    go_to(page, "plan")
    expect(standing(page)).to_contain_text("Not settled: waiting")
    go_to(page, "whatif")
    page.get_by_role("button", name="Stop").click()
    search.comes_to("began")


def test_an_edit_meets_the_plan_that_it_was_prepared_on_and_stops_the_search(page, search):
    go_to(page, "adjust")
    frame = map_frame(page)
    carts, cost = metric(page, "Carts"), metric(page, "Total cost")
    click_place(page, frame, a_stop(frame)["id"])
    choose(page, "Move to", "A new route")
    search.improves()
    expect(page.get_by_role("button", name="Show the better plan")).to_be_visible()
    assert metric(page, "Total cost") == cost
    press(page, "Move")
    search.comes_to("cancelled")
    expect(standing(page)).to_contain_text("edited by hand")
    assert (metric(page, "Carts"), metric(page, "Total cost") > cost) == (carts + 1, True)


def test_the_adjust_page_follows_the_search_until_it_is_touched_and_a_closed_tab_ends_it(page, search):
    go_to(page, "adjust")
    map_frame(page)
    settle(page)
    cost = total(page).inner_text()
    search.improves()
    expect(total(page)).not_to_have_text(cost)
    page.close()
    search.comes_to("cancelled")
