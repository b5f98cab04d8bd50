"""Using the dashboard as a person would."""

import re
from collections import Counter

from playwright.sync_api import Frame, Locator, Page, expect

PATIENCE_MS = 120_000
QUIET_MS = 600

_QUIET = """(ms) => {
    const idle = document.querySelector('[data-testid="stApp"]')?.dataset.testScriptState === "notRunning"
        && !document.querySelector(".search-status, [data-testid='stSkeleton']");
    window.quietSince = idle ? window.quietSince ?? Date.now() : null;
    return idle && Date.now() - window.quietSince > ms;
}"""


def settle(page: Page) -> None:
    """Wait until no script and no search has run for a moment."""
    page.evaluate("window.quietSince = null")
    page.wait_for_function(_QUIET, arg=QUIET_MS, polling=50)


def open_dashboard(page: Page, url: str) -> Page:
    """Go to the first page, and wait for its plan."""
    page.goto(url)
    failure = page.get_by_test_id("stException")
    expect(page.get_by_test_id("stMetricValue").filter(has_text="Rp").or_(failure).first).to_be_visible()
    assert not failure.count(), "the page raised an exception: see the server's log"
    settle(page)
    return page


def go_to(page: Page, path: str) -> None:
    """Follow the navigation to plan, data, whatif, compare, network, adjust or export."""
    links = page.locator('[data-testid="stTopNavLink"], [data-testid="stSidebarNavLink"]')
    if page.evaluate("innerWidth") < 768:
        page.get_by_test_id("stExpandSidebarButton").click()
    links.and_(page.locator(f'[href$="/{"" if path == "plan" else path}"]')).locator("visible=true").first.click()
    settle(page)


def metric(page: Page, label: str) -> float:
    """The number that the first figure with this label shows, in English."""
    labelled = page.get_by_test_id("stMetricLabel").filter(has_text=re.compile(re.escape(label)))
    value = page.get_by_test_id("stMetric").filter(has=labelled).first.get_by_test_id("stMetricValue")
    return float(re.sub(r"[^\d.]", "", value.inner_text()))


def type_in_first_row(page: Page, grid: Locator, column: int, text: str) -> None:
    """A grid is a canvas, so it is worked from the keyboard. An unseen copy of its cells tells which is selected."""
    grid.click(position={"x": 70, "y": 52})
    selected = grid.locator('[role="gridcell"][aria-selected="true"]')
    for _step in range(column):
        was = selected.get_attribute("id") or ""
        page.keyboard.press("ArrowRight")
        expect(selected).not_to_have_id(was)
    expect(selected).to_be_attached()
    page.keyboard.press("Enter")
    editor = page.locator("#portal textarea, #portal input")
    editor.fill(text)
    editor.press("Enter", delay=150)
    expect(editor).to_have_count(0)
    expect(grid.locator('[role="gridcell"]', has_text=text).first).to_be_attached()
    settle(page)


def map_frame(page: Page, index: int = 0) -> Frame:
    """The frame of a map, once it is drawn. In it, `jemput.view` holds the Leaflet `map` and the `scene`."""
    frame = page.locator('iframe[title*="st_folium"]').nth(index).element_handle().content_frame()
    assert frame is not None
    frame.wait_for_function("window.jemput?.view.scene")
    return frame


def on_map(page: Page, index: int = 0) -> dict[str, int]:
    """What a map draws: how many there are of each kind of place, and of routes and drop-offs."""
    scene = map_frame(page, index).evaluate("jemput.view.scene")
    kinds = Counter("bank" if place["kind"] == "depot" else place["kind"] for place in scene["places"])
    return {**kinds, "route": len(scene["routes"]), "dropoff": len(scene["dropoffs"])}


def banks_on_map(page: Page, index: int = 0) -> set[str]:
    places = map_frame(page, index).evaluate("jemput.view.scene.places")
    return {place["id"] for place in places if place["kind"] in ("bank", "depot")}


def point_at(page: Page, frame: Frame, place: str) -> None:
    """Zoom in on a place, named by its id or its name, and put the mouse on it."""
    frame.frame_element().scroll_into_view_if_needed()
    frame.evaluate(
        """(place) => {
            const {at} = jemput.view.scene.places.find(({id, name}) => id === place || name === place);
            jemput.view.map.setView(at, 19, {animate: false});
        }""",
        place,
    )
    box = frame.frame_element().bounding_box()
    assert box is not None
    for offset in (1, 0):
        page.mouse.move(box["x"] + box["width"] / 2 + offset, box["y"] + box["height"] / 2)
        page.wait_for_timeout(100)  # Leaflet looks at the mouse only now and then.


def click_place(page: Page, frame: Frame, place: str) -> None:
    point_at(page, frame, place)
    page.mouse.down()
    page.mouse.up()
    _await_click(page)


def click_empty_spot(page: Page, frame: Frame) -> None:
    """Click near the map's left edge, which is bare while the map shows everything."""
    frame.locator(".leaflet-container").click(position={"x": 12, "y": 200})
    _await_click(page)


def _await_click(page: Page) -> None:
    page.wait_for_timeout(300)  # The map holds a click back for 250 ms.
    settle(page)
