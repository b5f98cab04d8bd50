import pytest
from hypothesis import given
from hypothesis import strategies as st

from geodata.mix import mixed_services
from jemput.workspace.mix_sliders import with_count
from solver.problem import SERVICES


@given(st.tuples(*[st.integers(0, 100)] * 3).filter(any), st.integers(0, 2), st.integers(1, 600), st.data())
def test_a_type_gets_the_count_that_was_asked_for(mix, position, total, data):
    count = data.draw(st.integers(0, total))
    assert mixed_services(with_count(mix, position, count, total), total).count(SERVICES[position]) == count


@pytest.mark.parametrize("away", [0, 100, 200, 201])
def test_setting_a_count_back_restores_the_mix(away):
    assert with_count(with_count((75, 63, 63), 0, away, 201), 0, 75, 201) == (75, 63, 63)
