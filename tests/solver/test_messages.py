import pytest

from jemput.language import say, speaking
from solver import Plan, Route, check
from solver.explain import explain
from tests.solver.builders import bank, cart, plan, problem, resident


@pytest.mark.parametrize(("name", "shown"), [("cart", "gerobak"), ("truck", "truk"), ("resident", "resident")])
def test_a_built_in_type_is_translated_and_a_users_own_is_not(name, shown):
    day = problem([resident("a", 1)], [bank(fleet={})], [cart(name, speed_factor=2), cart("slow")])
    (fault,) = check(day, Plan(routes=[Route("B", name, ("a",))])).faults
    (left,) = explain(day, plan(unserved="a"))
    with speaking("id"):
        assert f"× {shown}," in say(fault.message)
        assert shown in say(left.remedy).replace(";", "").split()
