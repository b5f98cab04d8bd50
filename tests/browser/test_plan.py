import base64
import threading
from dataclasses import replace
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

from playwright.sync_api import expect

from geodata.scenario import BankSite, Household, Scenario, Settings
from jemput.projects.file import SUFFIX, project_bytes
from jemput.projects.project import Project
from tests.browser.driving import click_place, go_to, map_frame, metric, open_dashboard, point_at, settle

ODD_NAMES = [
    "=6*7",
    "{{6*7}} ${6*7} {%",
    "</script><img src=//outside.invalid/x>",
    "*Sri* _a_ `b` $c$ ![](//outside.invalid/y)",
    "Café “Pojok” & <Co> &amp;",
    "1. :smile: :red[x] :material/home: a -> b -- c",
]
INKED_PIXELS = """() => {
    const canvas = document.querySelector(".leaflet-overlay-pane canvas");
    const {data} = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
    return data.filter((value, index) => index % 4 === 3 && value).length;
}"""
VIEW = "[jemput.view.map.getZoom(), jemput.view.map.getCenter()]"
PIXEL = base64.b64decode("R0lGODlhAQABAIAAAAAAAP///yH5BAEAAAAALAAAAAABAAEAAAIBRAA7")


def slider(page, label):
    return page.get_by_role("slider", name=label)


def press(page, label, key):
    slider(page, label).press(key)
    expect(page.get_by_role("button", name="Undo", exact=True)).to_be_enabled()
    settle(page)


def less_ink_than(frame, before):
    frame.wait_for_function(f"({INKED_PIXELS})() < {before}")


def project_from_bytes(page, scenario):
    go_to(page, "export")
    upload = {"name": f"mine{SUFFIX}", "mimeType": "application/zip", "buffer": project_bytes(Project(scenario))}
    page.locator("input[type=file]").set_input_files(upload)
    expect(page.get_by_text(f"Opened mine{SUFFIX}")).to_be_visible()
    go_to(page, "plan")


def test_moving_beta_changes_the_cost_keeps_the_zoom_and_the_map_downloads(dashboard, outside_requests, tmp_path):
    page, frame = dashboard, map_frame(dashboard)
    assert page.frames[1] == frame
    assert frame.frame_element().bounding_box()["height"] > 400
    assert frame.evaluate(INKED_PIXELS) > 10_000
    assert frame.evaluate("jemput.view.scene.routes.length") == metric(page, "Carts")
    expect(page.get_by_text("Sample city", exact=True)).to_be_visible()
    cost, fitted = metric(page, "Total cost"), frame.evaluate(VIEW)
    frame.get_by_title("Zoom in").click()
    frame.wait_for_function(f"!jemput.view.map._animatingZoom && jemput.view.map.getZoom() > {fitted[0]}")
    zoomed, scene = frame.evaluate(VIEW), frame.evaluate("jemput.view.scene")

    press(page, "β", "End")
    assert metric(page, "Total cost") > cost
    expect(page.get_by_test_id("stMetricDelta").first).to_contain_text("+Rp")
    assert map_frame(page).evaluate("jemput.view.scene") != scene
    assert map_frame(page).evaluate(VIEW) == zoomed

    total = page.get_by_test_id("stMetricValue").first.inner_text()
    with page.expect_download() as download:
        page.get_by_role("button", name="Download map").click()
    download.value.save_as(tmp_path / "map.html")
    page.goto((tmp_path / "map.html").as_uri())
    expect(page.locator("aside")).to_contain_text(total)
    expect(page.locator("aside")).to_contain_text("synthetic")
    expect(page.get_by_text("Self-delivery")).to_be_visible()
    page.wait_for_function(f"({INKED_PIXELS})() > 10000")
    ink = page.evaluate(INKED_PIXELS)
    page.get_by_label("Route 1", exact=True).uncheck()
    less_ink_than(page, ink)
    assert outside_requests == []


def test_a_resident_can_be_hidden_clicked_and_given_another_type(dashboard):
    page, frame = dashboard, map_frame(dashboard)
    ink = frame.evaluate(INKED_PIXELS)
    frame.get_by_label("Self-delivery").uncheck()
    less_ink_than(frame, ink)
    scene = frame.evaluate("jemput.view.scene")
    route, home = next(
        (route, scene["places"][stop])
        for route in scene["routes"]
        for stop in route["stops"]
        if scene["places"][stop]["kind"] == "pickup"
    )
    click_place(page, frame, home["id"])
    card = page.locator(".st-key-selection")
    expect(card).to_contain_text(home["name"])
    expect(card).to_contain_text(home["lines"][-1])
    expect(frame.locator(".stop")).to_have_count(len(route["stops"]))

    flexible = metric(page, "Flexible, collected") + metric(page, "Flexible, delivering")
    card.get_by_text("Flexible").click()
    expect(frame.locator(".switch", has_text="Flexible")).to_contain_text(f"{flexible + 1:.0f}")
    settle(page)
    assert metric(page, "Flexible, collected") + metric(page, "Flexible, delivering") == flexible + 1
    expect(frame.get_by_label("Self-delivery")).not_to_be_checked()


def test_residents_out_of_range_are_collected_or_shown_as_unserved(dashboard):
    page, frame = dashboard, map_frame(dashboard)
    press(page, "Range", "Home")
    expect(page.get_by_text("63 residents have no bank in range")).to_be_visible()
    assert metric(page, "Unserved") == 0
    page.get_by_text("Mix of residents").click()
    page.get_by_text("Collect those out of range").click()
    expect(page.get_by_text("63 residents are not served")).to_be_visible()
    expect(page.get_by_test_id("stMetricDelta").first).to_have_text("not comparable")
    expect(page.get_by_test_id("stTable")).to_contain_text("What would help")

    page.get_by_text("Fleet, hours and capacity").click()
    load = page.get_by_role("spinbutton", name="Cart load")
    load.fill("0")
    load.press("Enter")
    expect(page.get_by_text("Cart load (kg) must be more than 0")).to_be_visible()
    settle(page)
    expect(load).to_have_value("150")
    assert frame.evaluate("jemput.view.scene.places.length") == 256, "the map was replaced, and lost its zoom"

    go_to(page, "export")
    go_to(page, "plan")
    expect(slider(page, "Range")).to_have_value("0")
    assert metric(page, "Unserved") == 63


def test_the_mix_follows_the_resident_count_and_undo_sets_the_sliders_back(dashboard):
    page = dashboard
    page.get_by_text("Mix of residents").click()
    press(page, "Pick-up", "End")
    expect(slider(page, "Flexible")).to_have_value("0")
    press(page, "Number of residents", "ArrowRight")
    expect(slider(page, "Pick-up")).to_have_value("225")
    assert metric(page, "Compensation") == 0
    for count in ("201", "75"):
        page.get_by_role("button", name="Undo", exact=True).click()
        expect(slider(page, "Pick-up")).to_have_value(count)
    settle(page)
    expect(page.get_by_role("button", name="Undo", exact=True)).to_be_disabled()
    expect(page.get_by_role("alert")).to_have_count(0)
    expect(map_frame(page).locator(".stop")).to_have_count(0)


def test_an_opened_project_sets_the_sliders_and_its_names_show_as_typed(dashboard, outside_requests):
    page = dashboard
    homes = [
        Household(id=name, name=name, lat=-6.9 + number / 1000, lon=107.6, service="pickup", waste=900)
        for number, name in enumerate(ODD_NAMES, 1)
    ]
    banks = (BankSite(id="1", name=ODD_NAMES[2], lat=-6.9, lon=107.601),)
    residents = (*homes, replace(homes[0], id="light", name="Light", lon=107.602, waste=1))
    settings = Settings(beta=7250, bank_count=None, resident_count=None)
    project_from_bytes(page, Scenario(banks=banks, residents=residents, settings=settings))
    expect(slider(page, "β")).to_have_value("7250")
    expect(page.get_by_text("6 residents are not served")).to_be_visible()
    listed = page.get_by_test_id("stTable").locator("tbody tr > :first-child").all_inner_texts()
    assert sorted(name.replace("\u2060", "").strip() for name in listed) == sorted(ODD_NAMES)
    frame = map_frame(page)
    for name in ODD_NAMES:
        point_at(page, frame, f"R:{name}")
        expect(frame.locator(".leaflet-tooltip strong").last).to_have_text(name)
    click_place(page, frame, f"R:{ODD_NAMES[3]}")
    expect(page.locator(".st-key-selection strong")).to_have_text(ODD_NAMES[3])
    for tab, mark in (("Timeline", "Route 1"), ("Bank loads", "1. </script>")):
        page.get_by_role("tab", name=tab).click()
        expect(page.get_by_test_id("stVegaLiteChart").locator("visible=true")).to_contain_text(mark)
    assert outside_requests == []


def test_improve_searches_until_the_plan_has_settled(dashboard):
    page = dashboard
    press(page, "Number of residents", "Home")
    page.get_by_role("button", name="Improve").click()
    expect(page.get_by_text("The longer search found no better plan.")).to_be_visible()
    expect(page.locator(".st-key-foot_cost_figures")).to_contain_text("Settled")


def test_the_language_follows_the_browser_and_the_switch_on_a_dark_phone(server, new_page):
    page = new_page(locale="id-ID", color_scheme="dark", viewport={"width": 390, "height": 844})
    open_dashboard(page, server.url)
    total = page.get_by_test_id("stMetricValue").first
    assert "." in total.inner_text()
    assert map_frame(page).locator("html.dark").count() == 1
    boxes = [figure.bounding_box() for figure in page.get_by_test_id("stMetric").all()]
    assert all(box["x"] >= 0 and box["x"] + box["width"] <= 390 for box in boxes)
    page.get_by_role("radio", name="EN", exact=True).click()
    expect(total).to_contain_text(",")
    settle(page)
    go_to(page, "compare")
    expect(page.get_by_test_id("stSidebar")).to_have_attribute("data-collapsed", "true")
    page.reload()
    expect(page.get_by_role("heading", name="Compare", exact=True)).to_be_visible()


def test_tiles_come_from_the_given_source_and_the_language_from_the_flag(start_server, new_page):
    class Tiles(BaseHTTPRequestHandler):
        def do_GET(self):
            self.send_response(200)
            self.end_headers()
            self.wfile.write(PIXEL)

    with ThreadingHTTPServer(("127.0.0.1", 0), Tiles) as tiles:
        threading.Thread(target=tiles.serve_forever, daemon=True).start()
        try:
            address = f"http://127.0.0.1:{tiles.server_port}/{{z}}/{{x}}/{{y}}.gif"
            server = start_server("--language", "id", JEMPUT_TILES=address, JEMPUT_TILES_CREDIT="© Stand-in")
            page = open_dashboard(new_page(), server.url)
            frame = map_frame(page)
            expect(frame.locator(".leaflet-control-attribution")).to_contain_text("© Stand-in")
            expect(frame.locator(".district")).to_have_count(0)
            assert "." in page.get_by_test_id("stMetricValue").first.inner_text()
        finally:
            tiles.shutdown()
    frame.get_by_role("button").first.click()
    expect(frame.locator(".district")).to_have_count(14)
