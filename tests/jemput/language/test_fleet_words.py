"""A day speaks of carts only if it has no other type of vehicle."""

import json

import pytest
from matplotlib.text import Text

from dashboard.views.plan.charts import bank_loads
from dashboard.views.plan.route_tables import stops_table
from jemput.exports.picture.page import map_figure
from jemput.exports.plan_details import PlanDetails
from jemput.language import speaking
from jemput.language.labels import vehicle_label
from jemput.maps.scene import plan_scene
from jemput.studies.compare import figure_differences
from tests.jemput.exports.days import built, shuttle
from tests.jemput.exports.test_sheets import pages

TEXTS = {
    "map": lambda outcome: json.dumps(plan_scene(outcome)),
    "saved map": lambda outcome: built(outcome, "map.html").decode().rpartition("addPanel")[2],
    "picture": lambda outcome: " ".join(text.get_text() for text in map_figure(PlanDetails(outcome)).findobj(Text)),
    "sheets": lambda outcome: " ".join(pages(outcome)),
    "stops": lambda outcome: " ".join(stops_table(outcome, 0)),
    "loads": lambda outcome: bank_loads(outcome, ["B:1"], range(1)).to_json(),
    "comparison": lambda outcome: str(figure_differences(shuttle(), outcome)),
}


@pytest.mark.parametrize("text", TEXTS.values(), ids=TEXTS)
def test_trucks_are_called_vehicles_and_carts_stay_carts(text):
    carts, trucks = (text(shuttle(streets=False, vehicle=name)).lower() for name in ("cart", "truck"))
    assert ("cart" in carts, "cart" in trucks, "vehicle" in trucks) == (True, False, True)


def test_the_suggested_types_are_translated_and_a_users_own_are_not():
    with speaking("id"):
        assert [*map(vehicle_label, ("truck", "pedal cart", "Route"))] == ["truk", "gerobak kayuh", "Route"]
