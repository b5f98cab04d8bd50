from playwright.sync_api import expect

from jemput.projects.file import read_project
from tests.browser.driving import go_to, metric, open_dashboard, settle
from tests.jemput.projects.example import VERSION_1

OFFER = "Go on from your earlier work?"


def raise_beta(page, key):
    page.get_by_role("slider", name="β").press(key)
    settle(page)
    return metric(page, "Total")


def upload(page, name, content):
    file = {"name": name, "mimeType": "application/octet-stream", "buffer": content}
    page.locator('[class*="st-key-project_file"] input').set_input_files(file)


def test_a_project_is_opened_with_its_own_plan_and_saved_the_same(dashboard, tmp_path):
    go_to(dashboard, "export")
    upload(dashboard, "*cut*.jemput", VERSION_1.read_bytes()[:900])
    expect(dashboard.get_by_text("*cut*.jemput: the project file is damaged")).to_be_visible()
    upload(dashboard, "kept.jemput", VERSION_1.read_bytes())
    expect(dashboard.get_by_text("Opened kept.jemput")).to_be_visible()
    settle(dashboard)
    with dashboard.expect_download() as download:
        dashboard.get_by_role("button", name="Save the project").click()
    download.value.save_as(tmp_path / "again.jemput")
    again, first = read_project(tmp_path / "again.jemput"), read_project(VERSION_1)
    assert (again, again.plan.run) == (first, first.plan.run)
    go_to(dashboard, "plan")
    assert metric(dashboard, "Total") == 70_823


def test_two_tabs_work_outlives_a_killed_server(start_server, new_page):
    server = start_server()
    tabs = [open_dashboard(new_page(), server.url) for _tab in range(2)]
    expect(tabs[1].get_by_text(OFFER)).to_have_count(0)
    costs = [raise_beta(tab, key) for tab, key in zip(tabs, ("ArrowRight", "End"), strict=True)]
    assert costs[0] != costs[1]
    server.kill()
    for tab in tabs:
        tab.close()

    page = open_dashboard(new_page(), start_server(JEMPUT_HOME=server.home).url)
    expect(page.get_by_text(OFFER)).to_be_visible()
    page.get_by_role("button", name="Go on").click()
    expect(page.get_by_text(OFFER)).to_have_count(0)
    settle(page)
    assert metric(page, "Total") == costs[1]

    open_dashboard(page, page.url)
    page.get_by_role("combobox", name="Earlier work").click()
    expect(page.get_by_role("option")).to_have_count(2)
    page.get_by_role("option").last.click()
    settle(page)
    page.get_by_role("button", name="Go on").click()
    expect(page.get_by_text(OFFER)).to_have_count(0)
    settle(page)
    assert metric(page, "Total") == costs[0]
