"""The PNG, opened by Pillow, and the geometry behind its marks."""

import io

import numpy as np
import pytest
from matplotlib.text import Text
from PIL import Image, ImageColor

from jemput.exports.flat_map import FlatMap, arrows, scale_bar
from jemput.exports.picture.drawing import STREET
from jemput.exports.picture.page import map_figure
from jemput.exports.plan_details import PlanDetails
from jemput.language import rupiah
from jemput.maps.palette import BANK, SERVICE_COLOURS, UNSERVED, route_colour
from tests.jemput.exports.days import AWKWARD_NAMES, built, nobody, shuttle, village


def map_pixels(outcome):
    image = Image.open(io.BytesIO(built(outcome, "map.png")))
    assert image.size == (2400, 1800)
    counts = {colour: count for count, colour in image.convert("RGB").crop((0, 0, 1660, 1800)).getcolors(10**6)}
    return lambda colour: counts.get(ImageColor.getrgb(colour), 0)


def words(outcome):
    return [text.get_text() for text in map_figure(PlanDetails(outcome)).findobj(Text)]


def test_the_map_has_streets_routes_banks_and_each_kind_of_resident():
    pixels = map_pixels(village())
    assert pixels(STREET) > 3000
    for colour in (route_colour(0), route_colour(1), BANK, UNSERVED, *SERVICE_COLOURS.values()):
        assert pixels(colour) > 50
    assert pixels(route_colour(2)) == 0
    assert map_pixels(village(streets=False))(STREET) < 300


def test_it_has_figures_legend_scale_label_and_credits():
    outcome = village(sample=True)
    shown = words(outcome)
    assert {rupiah(outcome.figures.total), "Self-delivery", "Unserved", "200 m", "Sample data"} <= set(shown)
    assert "OpenStreetMap contributors" in " ".join(shown)
    assert "Sample data" not in words(village())


@pytest.mark.filterwarnings("error:Glyph")
@pytest.mark.parametrize("name", [*AWKWARD_NAMES, r"$\nothing{$"])
def test_names_are_set_as_typed_in_fonts_that_have_them(name):
    if name == "李明":
        pytest.importorskip("noto_cjk_sans_otc")
    figure = map_figure(PlanDetails(village(name, streets=False)))
    labels = [text for text in figure.findobj(Text) if text.get_text() == name]
    assert len(labels) == 2
    assert not labels[0].get_parse_math()
    assert labels[0].get_window_extent().width > 0


@pytest.mark.parametrize(("most", "bar"), [(0.07, (0.05, "50 m")), (0.99, (0.5, "500 m")), (2.4, (2, "2 km"))])
def test_the_scale_is_a_round_length(most, bar):
    assert scale_bar(most) == (pytest.approx(bar[0]), bar[1])


def test_the_ground_is_in_km_with_north_up():
    outcome = village()
    melati, mawar = FlatMap(PlanDetails(outcome)).places[:2]
    assert mawar - melati == pytest.approx(np.subtract(*outcome.day.problem.points[[1, 0]]), rel=0.01)


def test_arrows_point_along_the_line():
    heads = arrows(np.array([(0.0, 0.0), (10, 0)]), every=3, size=0.2)
    assert len(heads) == 3
    assert all(tip[0] > max(one[0], other[0]) for one, tip, other in heads)


def test_the_legend_lists_only_what_is_drawn():
    optional = {"Other bank", "Self-delivery", "Flexible", "Drop-off: home to bank"}
    assert optional <= set(words(village()))
    shown = set(words(shuttle()))
    assert {"Bank that sends carts", "Pick-up", "Route, each in a colour"} <= shown
    assert not optional & shown
    assert not {"Bank that sends carts", "Route, each in a colour"} & set(words(nobody()))
