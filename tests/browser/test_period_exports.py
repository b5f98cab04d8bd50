from icalendar import Calendar
from playwright.sync_api import expect
from pypdf import PdfReader

from jemput.projects.file import project_bytes
from jemput.projects.project import Project
from tests.browser.driving import go_to, settle
from tests.browser.test_exports import button, download
from tests.browser.test_projects import upload
from tests.jemput.exports.periods import fortnight


def choose(page, label, option):
    page.get_by_role("combobox", name=label).click()
    page.get_by_role("option", name=option, exact=True).click()
    settle(page)


def test_a_periods_sheets_calendars_and_messages(dashboard):
    outcome = fortnight(second_bank="Melati")
    go_to(dashboard, "export")
    upload(dashboard, "period.jemput", project_bytes(Project(scenario=outcome.day.scenario, plan=outcome.plan)))
    expect(dashboard.get_by_text("Files for the period")).to_be_visible()
    settle(dashboard)

    choose(dashboard, "Dates to print", "Sunday 10 January 2027")
    name, content = download(dashboard, button(dashboard, "Driver and bank sheets"))
    assert (name, len(PdfReader(content).pages)) == ("jemput-sheets-2027-01-10.pdf", 2)

    choose(dashboard, "Bank or vehicle", "Melati (2)")
    name, content = download(dashboard, button(dashboard, "This calendar"))
    assert (name, Calendar.from_ical(content.read()).events[0].start.day) == ("jemput-bank-02-melati.ics", 6)

    dashboard.get_by_role("textbox", name="Find a resident").fill("wati")
    dashboard.keyboard.press("Enter")
    expect(dashboard.locator(".st-key-messages code")).to_contain_text(["0800-0000-0005", "Wati: please bring"])
    expect(dashboard.locator(".st-key-messages code")).to_have_count(2)
    dashboard.context.grant_permissions(["clipboard-read", "clipboard-write"])
    button(dashboard, "Copy the message").click()
    assert dashboard.evaluate("navigator.clipboard.readText()").endswith("Rp 1,306 for delivering 3 kg.")
