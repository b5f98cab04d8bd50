from dataclasses import replace

import pytest
from streamlit.testing.v1 import AppTest

from geodata.day import build_day
from geodata.scenario import BankSite, Household, Scenario, Settings
from jemput.planning.outcome import Outcome
from solver import Plan
from solver.plan import SmallerFleet
from tests.jemput.searches import settled
from tests.jemput.towns import PLAN, planned

SCENARIO = Scenario(
    banks=(BankSite(id="1", name="Melati", lat=-7.8, lon=110.36),),
    residents=tuple(Household(id=key, name=key, lat=-7.8, lon=110.36, service="self", waste=5) for key in "ab"),
)
BOTH = Plan(dropoffs={"R:a": "B:1", "R:b": "B:1"})


def shown(now, before=None):
    def page(now, before):
        from dashboard.views.figures import show_figures

        show_figures(now, before)

    return AppTest.from_function(page, args=(now, before), default_timeout=120).run()


def total_after(scenario, plan):
    total = shown(
        Outcome.of(build_day(scenario), settled(plan)), Outcome.of(build_day(SCENARIO), settled(BOTH))
    ).metric[0]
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


@pytest.mark.parametrize(("now", "before"), [(BOTH, settled(BOTH)), (settled(BOTH), BOTH)])
def test_a_saving_is_provisional_until_both_plans_have_settled(now, before):
    cheaper = replace(SCENARIO, settings=Settings(beta=300))
    page = shown(Outcome.of(build_day(cheaper), now), Outcome.of(build_day(SCENARIO), before))
    total = page.metric[0]
    assert (total.delta, total.proto.MetricColor.Name(total.color)) == ("-Rp 1,000", "GRAY")
    assert "provisional" in page.caption[0].value


def test_what_is_known_of_one_cart_fewer_is_beside_the_count():
    plan = settled(PLAN, smaller_fleet=SmallerFleet(vehicles=1, unserved=1, cost=70_000))
    assert shown(planned(plan=plan)).caption[-1].value.startswith("1 cart ")
