import pytest
from playwright.sync_api import expect

from tests.browser.driving import go_to, map_frame, metric, open_dashboard, settle
from tests.geodata.download.stand_in import standing_in
from tests.geodata.towns import at, city_reply

SLOW_DOUBLE_CLICK = """async (at) => {
  const {map} = jemput.view, pause = (ms) => new Promise((resolve) => setTimeout(resolve, ms));
  const click = () => map.fire("click", {latlng: L.latLng(at)});
  map.setView(at, 18, {animate: false});
  click();
  await pause(400);
  click();
  map.getContainer().dispatchEvent(new MouseEvent("dblclick"));
  await pause(1500);
}"""


@pytest.fixture(autouse=True)
def publisher(monkeypatch):
    with standing_in(monkeypatch) as server:
        yield server


@pytest.fixture
def page(publisher, start_server, new_page):
    return open_dashboard(new_page(), start_server(**publisher.env).url)


def press(page, name):
    page.get_by_role("button", name=name).click()


def test_the_real_city_comes_in_after_a_stall_and_a_failure_and_stays(page, publisher, new_page):
    cost = metric(page, "Total")
    publisher.banks = "stall"
    press(page, "Use real Yogyakarta data")
    expect(page.get_by_text("Downloading the banks")).to_be_visible()
    page.locator(".st-key-stop_city_download button").click()

    publisher.banks, publisher.streets = 429, 504
    press(page, "Use real Yogyakarta data")
    expect(page.get_by_role("dialog")).to_contain_text("too busy (HTTP 504)")
    settle(page)
    assert metric(page, "Total") == cost

    publisher.banks = publisher.streets = "whole"
    press(page, "Try again")
    expect(page.get_by_text("distances along the streets")).to_be_visible()
    settle(page)
    assert metric(page, "Total") != cost
    press(page, "Undo")
    expect(page.get_by_text("Manhattan distances")).to_be_visible()
    settle(page)
    assert metric(page, "Total") == cost

    asked = len(publisher.requests)
    later = open_dashboard(new_page(), page.url)
    expect(later.get_by_text("Dinas Lingkungan Hidup Kota Yogyakarta")).to_contain_text("as of 2025-01-02")
    expect(later.get_by_role("button", name="Use real Yogyakarta data")).to_have_count(0)
    assert len(publisher.requests) == asked

    go_to(later, "adjust")
    later.get_by_text("The streets", exact=True).click()
    expect(later.get_by_text("A click changes one street")).to_be_visible()
    settle(later)
    frame, listed = map_frame(later), later.locator(".st-key-street_edits")
    spot = list(at(150, 0).values())
    frame.evaluate(SLOW_DOUBLE_CLICK, spot)
    settle(later)
    expect(listed.get_by_role("button", name="Take back")).to_have_count(0)
    for edits in (1, 0):
        frame.evaluate("(at) => void jemput.view.map.setView(at, 18, {animate: false})", spot)
        frame.locator(".leaflet-container").click()
        expect(listed.get_by_role("button", name="Take back")).to_have_count(edits)
        expect(frame.get_by_text("Shut by you")).to_have_count(edits)
        settle(later)


def test_streets_for_ones_own_places_are_fetched_or_loaded(page, publisher):
    go_to(page, "data")
    tab = page.get_by_role("tab", name="Streets")
    if tab.count():
        tab.click()
    press(page, "Fetch the streets")
    expect(page.get_by_text("Length: 566 km")).to_be_visible()
    assert "Warga" not in str(publisher.requests)
    settle(page)
    page.get_by_text("Length: 566 km").scroll_into_view_if_needed()
    press(page, "Remove the streets")
    expect(page.get_by_text("No streets are loaded")).to_be_visible()

    for content, shown in ((b"<osm><node", "*jalan*.json: the XML is broken"), (city_reply(), "Length: 634 km")):
        settle(page)
        upload = page.locator('[class*="st-key-streets_file"] input')
        upload.set_input_files({"name": "*jalan*.json", "mimeType": "application/json", "buffer": content})
        expect(page.get_by_text(shown)).to_be_visible()
