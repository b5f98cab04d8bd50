"""A period as plain data for days.js, which makes a scene of any one of its days.

A city's period would be many megabytes as a scene for each day. So each place is sent once, a day holds only the places
that are at work on it, and each text is sent once and known by its position.
"""

from collections import Counter

from jemput.language import _, short_date
from jemput.maps.days import date_lines, why_shut
from jemput.maps.scene import Scene, day_scene, legend, plan_scene, rough_counts, unserved_lines
from jemput.maps.steps import as_steps
from jemput.planning.outcome import Outcome


class _Texts(dict[str, int]):
    def __missing__(self, text: str) -> int:
        self[text] = len(self)
        return self[text]


def outcome_scene(outcome: Outcome, day: int | None = None) -> Scene:
    return period_scene(outcome, day) if outcome.is_period else plan_scene(outcome)


def period_scene(outcome: Outcome, only: int | None = None) -> Scene:
    """With `only` that day, or else with all days on which there is work, and a control to pick one.

    A place is [id, name, at, unserved, kind, *lines], as it looks on a day when it is not at work. A day's place is
    [its position among those, kind, *lines], and the day's routes and drop-offs count among the day's places.
    `rough` has the radius and further lines of each rough place, by its id.
    """
    bare, texts = day_scene(outcome.day), _Texts()
    unserved = dict(unserved_lines(outcome))
    last_lines = date_lines(outcome) | unserved
    positions = {place["id"]: position for position, place in enumerate(bare["places"])}
    unserved_kinds = Counter(bare["places"][positions[resident]]["kind"] for resident in unserved)
    rough_kinds = rough_counts(bare["places"])
    rough = {
        place["id"]: [place["rough"][0], *(texts[line] for line in place["rough"][1:])]
        for place in bare["places"]
        if "rough" in place
    }

    def looks(place: Scene) -> list[int]:
        return [texts[text] for text in (place["kind"], *place["lines"], last_lines[place["id"]])]

    def at_rest(place: Scene) -> list[object]:
        key = place["id"]
        kind = place["kind"] if key in unserved else "elsewhere"
        return [key, place["name"], place["at"], int(key in unserved), *looks(place | {"kind": kind})]

    def one_day(day: int) -> Scene:
        today, when = outcome.on(day), outcome.day.dates[day - 1]
        scene = plan_scene(today)
        places = [_shut_if_idle(outcome, place, day) for place in scene["places"]]
        counts = Counter(place["kind"] for place in places) + unserved_kinds + rough_kinds
        counts.update(unserved=len(unserved), elsewhere=len(positions) - len(places) - len(unserved))
        return {
            "number": day,
            "date": when.isoformat(),
            "label": short_date(when),
            "places": [[positions[place["id"]], *looks(place)] for place in places],
            "routes": [_with_short_paths(route) for route in scene["routes"]],
            "dropoffs": scene["dropoffs"],
            "legend": legend(counts, today),
        }

    return {
        "places": [at_rest(place) for place in bare["places"]],
        "days": [one_day(day) for day in ((only,) if only else outcome.working_days or (1,))],
        "rough": rough,
        "pickable": only is None,
        "texts": list(texts),
        "words": bare["words"] | {"day": _("Day on the map"), "earlier": _("Earlier day"), "later": _("Later day")},
    }


def _with_short_paths(route: Scene) -> Scene:
    trips = [{key: value for key, value in trip.items() if key != "path"} for trip in route["trips"]]
    return route | {"trips": trips, "paths": as_steps(trip["path"] for trip in route["trips"])}


def _shut_if_idle(outcome: Outcome, place: Scene, day: int) -> Scene:
    reason = place["kind"] == "bank" and why_shut(outcome, place["id"], day)
    return place | {"kind": "shut", "lines": [reason]} if reason else place
