"""Trips, speeds and the central bank, as a planner sets them."""

import re

from playwright.sync_api import expect

from tests.browser.driving import go_to, metric, settle
from tests.browser.test_adjust import choose


def field(page, label):
    return page.get_by_role("spinbutton", name=label, exact=True)


def enter(page, label, value):
    field(page, label).fill(value)
    field(page, label).press("Enter")
    settle(page)


def open_fleet(page):
    page.get_by_text("Fleet, hours and capacity", exact=True).click()
    settle(page)


def test_small_carts_are_offered_a_second_trip_which_can_be_undone(dashboard):
    page = dashboard
    offer = page.get_by_role("button", name="Allow a second trip")
    expect(offer).to_have_count(0)
    open_fleet(page)
    expect(field(page, "Unloading between trips (min)")).to_have_count(0)
    enter(page, "Cart load (kg)", "25")
    expect(page.get_by_text("Load is what limits the carts")).to_be_visible()
    carts = metric(page, "Carts")

    offer.click()
    expect(page.get_by_text("Unloading is set to an assumed 10 min.")).to_be_visible()
    settle(page)
    expect(field(page, "Trips a day")).to_have_value("2")
    expect(field(page, "Unloading between trips (min)")).to_have_value("10")
    expect(page.get_by_text(re.compile(r"\d+ trips in all"))).to_be_visible()
    assert metric(page, "Carts") < carts

    page.get_by_role("button", name="Undo").first.click()
    settle(page)
    expect(field(page, "Trips a day")).to_have_value("1")
    assert metric(page, "Carts") == carts


def test_each_type_keeps_its_own_speed(dashboard):
    page = dashboard
    go_to(page, "network")
    page.get_by_role("tab", name="Vehicles and fleets").click()
    expect(page.get_by_text(re.compile("The speeds and other figures .* are assumed"))).to_be_visible()
    page.get_by_role("button", name="Add a pedal cart").first.click()
    settle(page)
    go_to(page, "plan")
    open_fleet(page)
    enter(page, "Speed (km/h)", "20")
    page.get_by_role("combobox", name="Vehicle type").click()
    page.get_by_role("option", name="pedal cart").click()
    expect(field(page, "Speed (km/h, assumed)")).to_have_value("7")


def test_trips_are_swept(dashboard):
    page = dashboard
    open_fleet(page)
    enter(page, "Cart load (kg)", "25")
    go_to(page, "whatif")
    page.get_by_text("Trips a day", exact=True).click()
    expect(field(page, "Unloading (min)")).to_have_value("10")
    enter(page, "Seconds a point", "1")
    page.get_by_role("button", name="Run the sweep").click()
    finding = page.locator(".st-key-whatif_finding")
    expect(finding).to_contain_text(re.compile(r"With up to 4 trips a day instead of 1 trip a day, .* less"))
    expect(finding).not_to_contain_text("takes 0 min")


def test_a_central_bank_fetches_from_the_others(dashboard):
    page = dashboard
    go_to(page, "data")
    page.get_by_text("A central bank that fetches from these banks").click()
    settle(page)
    choose(page, "Central bank", "Bank Kricak (1)")
    page.get_by_role("button", name="Plan its day").click()
    expect(page.get_by_text("1 bank · 74 residents")).to_be_visible()
    expect(page.get_by_text("The truck's figures are assumed")).to_be_visible()
    settle(page)
    assert (metric(page, "Unserved"), metric(page, "Fixed cost")) == (0, 250_000 * metric(page, "Vehicles"))

    go_to(page, "network")
    page.get_by_text("ID", exact=True).click()
    settle(page)
    page.get_by_role("tab", name="Kendaraan dan armada").click()
    expect(page.get_by_role("button", name="sepeda motor").first).to_be_visible()
    expect(page.get_by_role("button", name="truk")).to_have_count(0)
