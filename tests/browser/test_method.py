from playwright.sync_api import expect

from tests.browser.driving import go_to, metric, settle


def pick(page, label):
    page.get_by_text(label, exact=True).first.click()
    settle(page)


def test_the_papers_annealer_plans_the_day_and_keeps_its_parameters(dashboard):
    own = metric(dashboard, "Total")
    pick(dashboard, "Search method")
    pick(dashboard, "The paper's annealer")
    expect(dashboard.get_by_text("tried fewer moves at each temperature")).to_be_visible()
    assert metric(dashboard, "Total") != own
    pick(dashboard, "The paper's parameters")
    field = dashboard.get_by_role("spinbutton", name="Coolings without improvement")
    expect(field).to_have_value("50")
    field.fill("7")
    field.press("Enter")
    settle(dashboard)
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
