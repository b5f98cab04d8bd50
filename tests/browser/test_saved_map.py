"""The saved map's frame: its credit, and the room that it leaves for its buttons."""

from playwright.sync_api import expect

from jemput.language import speaking
from tests.jemput.exports.days import bank, built, home, outcome_of, village


def test_the_streets_are_credited_once_in_the_maps_language(new_page):
    page = new_page()
    with speaking("id"):
        page.set_content(built(village(), "map.html").decode())
    expect(page.locator(".leaflet-control-attribution")).to_have_text("Leaflet | © kontributor OpenStreetMap")


def test_no_place_lies_under_the_buttons(new_page):
    outcome = outcome_of([bank("1", "Melati", 8, 0)], [home("1", "Sri", 0, 8)], [("1", ["1"])])
    page = new_page(viewport={"width": 870, "height": 560})
    page.set_content(built(outcome, "map.html").decode())
    x = page.evaluate("jemput.view.map.latLngToContainerPoint(jemput.view.scene.places[0].at).x")
    buttons, frame = (page.locator(name).bounding_box() for name in (".leaflet-bar", ".leaflet-container"))
    assert frame["x"] + x > buttons["x"] + buttons["width"] + 8
