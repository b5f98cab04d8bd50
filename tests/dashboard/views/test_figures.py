from dataclasses import replace

from streamlit.testing.v1 import AppTest

from geodata.day import build_day
from geodata.scenario import BankSite, Household, Scenario, Settings
from jemput.planning.outcome import Outcome
from solver import Plan

SCENARIO = Scenario(
    banks=(BankSite(id="1", name="Melati", lat=-7.8, lon=110.36),),
    residents=tuple(Household(id=key, name=key, lat=-7.8, lon=110.36, service="self", waste=5) for key in "ab"),
)
BOTH = Plan(dropoffs={"R:a": "B:1", "R:b": "B:1"})


def total_after(scenario, plan):
    def page(now, before):
        from dashboard.views.figures import show_figures

        show_figures(now, before)

    outcomes = Outcome.of(build_day(scenario), plan), Outcome.of(build_day(SCENARIO), BOTH)
    total = AppTest.from_function(page, args=outcomes, default_timeout=120).run().metric[0]
    return total.label, total.value, total.delta, total.proto.MetricColor.Name(total.color)


def test_a_true_saving_is_green():
    cheaper = replace(SCENARIO, settings=Settings(beta=300))
    assert total_after(cheaper, BOTH) == ("Total cost", "Rp 3,000", "-Rp 1,000", "GREEN")


def test_a_plan_that_leaves_someone_out_does_not_look_cheaper():
    plan = Plan(dropoffs={"R:a": "B:1"}, unserved=["R:b"])
    assert total_after(SCENARIO, plan) == ("Total cost, without the unserved", "Rp 2,000", "not comparable", "GRAY")


def test_fewer_residents_are_no_saving():
    fewer = replace(SCENARIO, settings=Settings(resident_count=1))
    assert total_after(fewer, Plan(dropoffs={"R:a": "B:1"}))[2:] == ("not comparable", "GRAY")
