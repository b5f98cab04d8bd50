"""A plan's map as one HTML file that needs no internet: figures, legend, a switch for each route, and credits."""

from geodata.credits import credits
from jemput.language import _, current_language, long_date, number, rupiah, say
from jemput.language.labels import fleet_label, period_label, plan_title, vehicles_used_label
from jemput.language.verdicts import unsettled_caveat
from jemput.maps.base import ASSETS, Call, Verbatim, as_script, base_map, inlined, scene_layer
from jemput.maps.days import day_totals
from jemput.maps.period_scene import outcome_scene
from jemput.planning.outcome import Outcome


def standalone_html(outcome: Outcome) -> str:
    """It asks for no tiles: OpenStreetMap refuses them to a page that is opened from disk."""
    chart = base_map(outcome.day.scenario.streets, tiles=False)
    chart.add_child(scene_layer(as_script(outcome_scene(outcome))))
    chart.add_child(Call("addPanel", as_script(_panel(outcome))))
    head = chart.get_root().header  # type: ignore[attr-defined]
    head.add_child(Verbatim(f"<style>{(ASSETS / 'panel.css').read_text(encoding='utf-8')}</style>"))
    chart.default_js = [*chart.default_js, ("panel", inlined("text/javascript", ASSETS / "panel.js"))]
    return chart.get_root().render()


def _panel(outcome: Outcome) -> dict[str, object]:
    figures = outcome.figures
    total = _("Total cost, without the unserved") if figures.unserved else _("Total cost")
    rows = [
        (_("Fixed cost"), rupiah(figures.fixed)),
        (_("Travel"), rupiah(figures.travel)),
        (_("Compensation"), rupiah(figures.compensation)),
        *([(_("Opening banks"), rupiah(figures.opening))] if figures.opening else []),
        (vehicles_used_label(outcome.day.problem), number(figures.vehicles)),
        (_("Distance"), _("{distance} km", distance=number(figures.km, 1))),
        (_("Residents collected"), number(figures.collected)),
        (_("Residents delivering"), number(figures.delivering)),
        (_("Unserved"), number(figures.unserved)),
        *([(_("No day in this plan"), number(len(outcome.day.left_out)))] if outcome.day.left_out else []),
    ]
    return {
        "language": current_language(),
        "title": plan_title(outcome.day.problem),
        "dates": period_label(outcome.day.dates) if outcome.day.dates else None,
        "days": _days(outcome) if outcome.is_period else {},
        "total": (total, rupiah(figures.total)),
        "caveats": [*([] if outcome.settled else [unsettled_caveat()]), *map(say, outcome.day.position_summary)],
        "figures": rows,
        "routes": _("Routes"),
        "allRoutes": _("All routes"),
        "credits": [*map(say, credits(outcome.day.scenario)), _("Planned with Jemput.")],
    }


def _days(outcome: Outcome) -> dict[int, object]:
    return {
        day.number: {
            "title": long_date(day.date),
            "figures": [
                (_("Cost of the day"), rupiah(outcome.on(day.number).figures.total)),
                (_("Open banks"), number(day.banks)),
                (fleet_label(outcome.day.problem.vehicles), number(day.vehicles)),
                (_("Stops"), number(day.stops)),
                (_("Drop-offs"), number(day.dropoffs)),
                (_("Weight (kg)"), number(day.waste)),
            ],
        }
        for day in day_totals(outcome)
        if day.banks
    }
