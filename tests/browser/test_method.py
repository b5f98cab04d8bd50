import pytest
from playwright.sync_api import expect

import solver
from geodata.day import build_day
from geodata.default_city import default_scenario
from tests.browser.driving import go_to, metric, settle


def pick(page, label):
    page.get_by_text(label, exact=True).first.click()
    settle(page)


def enter(page, label, value):
    field = page.get_by_role("spinbutton", name=label)
    field.fill(value)
    field.press("Enter")
    settle(page)
    return field


@pytest.fixture(scope="module")
def paper_compiled():
    """Compiled here, where no wait for the page can run out meanwhile."""
    solver.solve(build_day(default_scenario()).problem, method="paper", seconds=0.5)


def test_the_papers_annealer_plans_the_day_and_keeps_its_parameters(paper_compiled, dashboard):
    own = metric(dashboard, "Total")
    pick(dashboard, "Search method")
    pick(dashboard, "The paper's annealer")
    expect(dashboard.get_by_text("tried fewer moves at each temperature")).to_be_visible()
    assert metric(dashboard, "Total") != own
    enter(dashboard, "Time limit", "1")
    pick(dashboard, "The paper's parameters")
    expect(dashboard.get_by_role("spinbutton", name="Coolings without improvement")).to_have_value("50")
    field = enter(dashboard, "Coolings without improvement", "7")
    go_to(dashboard, "compare")
    go_to(dashboard, "plan")
    pick(dashboard, "Search method")
    pick(dashboard, "The paper's parameters")
    expect(field).to_have_value("7")


def test_the_exact_search_refuses_the_city_and_proves_a_small_day(dashboard):
    pick(dashboard, "Search method")
    pick(dashboard, "Exact (small days only)")
    expect(dashboard.get_by_text("too large for the exact search")).to_be_visible()
    slider = dashboard.get_by_role("slider", name="Number of residents")
    slider.press("Home")
    settle(dashboard)
    expect(dashboard.get_by_text("Proven: no plan serves more residents")).to_be_visible()
