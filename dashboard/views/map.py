"""A map on a page. It keeps its zoom from one scene to the next, and reports clicks."""

from collections.abc import Sequence
from dataclasses import asdict, dataclass
from typing import Literal

import folium
import streamlit as st
from folium.template import Template
from streamlit_folium import st_folium

from dashboard.views.page_setup import ASSETS
from geodata.day import Day
from geodata.scenario import BankSite, Household, Scenario
from geodata.streets import Streets
from jemput.language import current_language
from jemput.maps.base import Call, as_script, base_map, scene_layer
from jemput.maps.period_scene import outcome_scene
from jemput.maps.scene import day_scene, places_scene
from jemput.maps.street_scene import street_scene
from jemput.planning.outcome import Outcome

MOST_SCENES = 3


@dataclass(frozen=True, kw_only=True)
class Click:
    """`id` is the place that was clicked; `route` the position of the route clicked, or of the one that calls there.

    `about` is the id of the map's Aim at the time of the click. A click that is meant for a street or a barrier has
    the `reach`, in metres, within which to look for it.
    """

    kind: Literal["bank", "resident", "route", "empty"]
    lat: float
    lon: float
    id: str | None = None
    route: int | None = None
    about: str | None = None
    reach: float | None = None


@dataclass(frozen=True)
class Aim:
    """The row that a click pins. It is within `radius` metres of `at`; with no radius, `at` is where to look."""

    id: str
    at: tuple[float, float]
    radius: float | None = None


class _Inline(Call):
    """A call of aim.js or streets.js, whose text stands in for the function's name."""

    _template = Template(
        "{% macro script(this, kwargs) %}"
        "({{ this.function }})({{ this._parent.get_name() }}, {{ this.arguments }});"
        "{% endmacro %}"
    )


def show_plan(
    outcome: Outcome | Day,
    *,
    key: str,
    height: int = 560,
    route: int | None = None,
    turn: int = 0,
    day: int | None = None,
    editing: Scenario | None = None,
) -> Click | None:
    """A plan, or a day that awaits one. Clicks name places by the problem's ids.

    The map itself picks out what is clicked. `route` overrules that whenever it, the plan or `turn` changes.
    Of a period it shows that `day`, within which routes are counted. With none, the map has its own picker of days.
    With `editing`, it also shows what stops that scenario's carts, and takes clicks on the streets.
    """
    scenario = editing or (outcome if isinstance(outcome, Day) else outcome.day).scenario
    layer = scene_layer(_script(outcome, day), route, turn)
    if editing:
        layer.add_child(_Inline((ASSETS / "streets.js").read_text("utf-8"), as_script(street_scene(editing))))
    return _show(layer, scenario.streets, key, height)


def show_places(
    banks: Sequence[BankSite],
    residents: Sequence[Household],
    *,
    key: str,
    streets: Streets | None = None,
    height: int = 460,
    aim: Aim | None = None,
) -> Click | None:
    """Bare points. Clicks name them by their user's ids."""
    # A dot that was clicked to pin one row is not to stay picked out for the next.
    layer = scene_layer(as_script(places_scene(banks, residents)), turn=hash(aim) % 2**31 if aim else 0)
    if aim:
        layer.add_child(_Inline((ASSETS / "aim.js").read_text("utf-8"), as_script(asdict(aim))))
    return _show(layer, streets, key, height)


def _show(layer: folium.FeatureGroup, streets: Streets | None, key: str, height: int) -> Click | None:
    answer = st_folium(
        base_map(streets, tiles=True),
        key=key,
        height=height,
        use_container_width=True,
        feature_group_to_add=layer,
        returned_objects=["last_active_drawing"],
    )
    # The component repeats its last click on every run.
    click = (answer or {}).get("last_active_drawing") or {}
    seen = st.session_state.setdefault("map_clicks", {})
    if "stamp" not in click or click["stamp"] == seen.get(key):
        return None
    seen[key] = click["stamp"]
    optional = {name: click.get(name) for name in ("id", "route", "about", "reach")}
    return Click(kind=click["kind"], lat=click["lat"], lon=click["lon"], **optional)


def _script(subject: Outcome | Day, day: int | None) -> str:
    """A scene's script, made once for as long as its subject is on show."""
    scenes = st.session_state.setdefault("map_scenes", [])
    for known, variant, script in scenes:
        if known is subject and variant == (day, current_language()):
            return script
    script = as_script(day_scene(subject) if isinstance(subject, Day) else outcome_scene(subject, day))
    scenes[:] = [(subject, (day, current_language()), script), *scenes][:MOST_SCENES]
    return script
