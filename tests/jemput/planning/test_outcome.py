from dataclasses import replace

from jemput.planning.outcome import comparable
from solver import Route
from tests.jemput.towns import PLAN, planned, street

LEFT_OUT = replace(PLAN, dropoffs={}, unserved=["R:citra", "R:eko"])


def test_a_stranded_resident_counts_as_collected_only_if_served():
    routes = [PLAN.routes[0], Route("B:east", "cart", ["R:dewi", "R:eko"])]
    collected = planned(street(range=0.1), replace(LEFT_OUT, routes=routes, unserved=["R:citra"]))
    left_out = planned(street(range=0.1), LEFT_OUT)
    assert collected.day.stranded == left_out.day.stranded == ("R:eko",)
    assert (collected.figures.stranded, left_out.figures.stranded) == (1, 0)


def test_costs_are_comparable_when_as_many_are_served_and_as_many_left_out():
    one_out, another_out = (
        planned(plan=replace(PLAN, dropoffs={served: PLAN.dropoffs[served]}, unserved=[left]))
        for served, left in (("R:citra", "R:eko"), ("R:eko", "R:citra"))
    )
    fewer = planned(street(resident_count=4), replace(PLAN, dropoffs={"R:citra": "B:west"}))
    assert comparable(one_out, another_out)
    assert [comparable(*pair) for pair in ((planned(), one_out), (planned(), fewer), (one_out, fewer))] == [False] * 3
