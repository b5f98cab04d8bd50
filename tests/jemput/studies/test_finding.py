"""The sentence, the CSV and the charts of sweeps whose plans are given, so that each figure is known."""

import csv
import io

import pytest

from jemput.studies import charts
from jemput.studies.finding import finding
from jemput.studies.results import sweep_csv
from jemput.studies.study import table_6, table_7, vary
from jemput.studies.sweep import Point, Sweep, run_sweep
from solver import Plan, Route
from tests.jemput.searches import settled
from tests.jemput.towns import BRIEF, PLAN, planned, street, town

WITHOUT_EKO = Plan(routes=PLAN.routes, dropoffs={"R:citra": "B:west"}, unserved=["R:eko"])


def swept(study, *plans):
    plans = map(settled, plans or [PLAN] * len(study.cases))
    return Sweep(
        study, tuple(Point(c, planned(c.scenario, plan)) for c, plan in zip(study.cases, plans, strict=True)), 1
    )


@pytest.fixture
def stranding():
    """At 0.1 km nobody can deliver, and the plan that leaves Eko out costs less than the one that serves all."""
    near = Plan(routes=[Route("B:west", "cart", ["R:ani", "R:citra", "R:budi"]), PLAN.routes[1]], unserved=["R:eko"])
    sweep = swept(vary(street(collect_stranded=False), {"range": [0.1, 1, 2]}), near, PLAN, PLAN)
    assert sweep.points[0].outcome.report.valid
    assert sweep.points[0].outcome.figures.total < sweep.points[1].outcome.figures.total
    return sweep


def test_a_rate_is_told_from_its_lowest_to_its_highest_value():
    # Three kilograms are delivered.
    sentence = finding(swept(vary(street(), {"beta": [1100, 100, 500]})))
    assert sentence == "With β at Rp 1,100/kg instead of β at Rp 100/kg, the day costs Rp 3,000 more (2.4%)."


def test_a_point_that_leaves_someone_out_is_not_compared(stranding):
    assert finding(stranding) == (
        "With a range of 2 km instead of a range of 1 km, the day costs the same. "
        "1 point leaves more residents unserved than the best does, so its cost is not compared."
    )


def test_a_point_that_leaves_someone_out_gets_a_cross_and_no_bar(stranding):
    _glow, bars, crosses, _bands = charts.series_chart(stranding, charts.cost_panel(stranding)).layer
    assert {row["label"] for row in bars.data.values if row["value"] is not None} == {"1", "2"}
    assert [row["cross"] for row in crosses.data.values] == ["✕ 1", "", ""]


def test_residents_unserved_at_every_point_are_told():
    assert finding(swept(vary(street(), {"beta": [1, 2]}), WITHOUT_EKO, WITHOUT_EKO)).endswith(
        "1 resident is unserved."
    )


def test_table_6_leads_with_the_strongest_change():
    assert finding(swept(table_6(street()))).startswith("With β at Rp")


def test_a_grid_names_its_cheapest_and_dearest_corner():
    sentence = finding(swept(vary(street(), {"gamma": [1, 2], "beta": [3, 4]})))
    assert "with γ at Rp 1/km and β at Rp 3/kg, to" in sentence
    assert sentence.endswith("with γ at Rp 2/km and β at Rp 4/kg.")


def test_table_7_tells_what_self_delivery_saves():
    sweep = run_sweep(table_7(town()), BRIEF)
    totals = [point.outcome.figures.total for point in sweep.points]
    assert f"self-delivery saves up to Rp {round(totals[0]) - round(min(totals)):,} a day" in finding(sweep)


def test_the_bars_add_up_to_the_total_with_the_co2_charge_apart():
    sweep = swept(vary(street(opening_cost=500), {"co2-price": [0, 10_000]}))
    parts = {part.name: part.of(sweep.points[1].outcome) for part in charts.cost_panel(sweep).measures}
    assert sum(parts.values()) == pytest.approx(sweep.points[1].outcome.figures.total)
    assert parts["CO₂ charge"] == pytest.approx(2 * 0.078 * 10_000, rel=0.01)
    assert parts["Travel"] == pytest.approx(sweep.points[0].outcome.figures.travel)
    assert "emissions stay at 0.16 kg" in finding(sweep)


def test_the_csv_has_a_row_for_each_value(stranding):
    rows = list(csv.DictReader(io.StringIO(sweep_csv(stranding).decode())))
    assert [(row["range"], row["vehicles"], row["unserved"]) for row in rows] == [
        ("0.1", "2", "1"),
        ("1", "2", "0"),
        ("2", "2", "0"),
    ]
    assert float(rows[1]["total"]) == pytest.approx(stranding.points[1].outcome.figures.total, abs=1e-3)
