"""Every export of a plan that has not settled says so, and no export of one that has."""

import io
import json
from zipfile import ZipFile

import pytest
from pypdf import PdfReader

from jemput.exports.folder import plan_files
from jemput.exports.picture.page import map_figure
from jemput.exports.plan_details import PlanDetails
from jemput.projects.project import Project
from tests.jemput.searches import settled
from tests.jemput.towns import PLAN, planned

pytestmark = pytest.mark.parametrize("plan", [PLAN, settled(PLAN)], ids=["by hand", "settled"])


def content(plan, name):
    outcome = planned(plan=plan)
    return plan_files(outcome, Project(outcome.day.scenario, plan))[name]()


@pytest.mark.parametrize("name", ["map.html", "plan.kml", "gpx/route-01.gpx"])
def test_the_maps(plan, name):
    assert (b"This plan has not settled" in content(plan, name)) != plan.settled


def test_the_files_for_programs(plan):
    features = json.loads(content(plan, "plan.geojson"))["features"]
    assert {feature["properties"]["settled"] for feature in features} == {plan.settled}
    assert json.loads(content(plan, "plan.json"))["settled"] is plan.settled


def test_the_head_of_every_sheet(plan):
    pages = PdfReader(io.BytesIO(content(plan, "sheets.pdf"))).pages
    assert {"sheet – not settled" in page.extract_text() for page in pages} == {not plan.settled}


def test_the_workbook(plan):
    cells = ZipFile(io.BytesIO(content(plan, "plan.xlsx"))).read("xl/sharedStrings.xml")
    assert ("Collection day plan – not settled" in cells.decode()) != plan.settled


def test_the_picture(plan):
    texts = [text.get_text() for text in map_figure(PlanDetails(planned(plan=plan))).axes[1].texts]
    assert ("Not settled" in texts) != plan.settled
