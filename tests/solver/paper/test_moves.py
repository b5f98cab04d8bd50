import numpy as np
import pytest

from solver.compiling.chance import below
from solver.paper import moves


def moved(move):
    return "".join("ABCDEFG"[moves.source(move, position)] for position in range(7))


def test_a_swap_exchanges_two_entries():
    assert moved(moves.swap(5, 1)) == "AFCDEBG"


def test_an_insertion_moves_one_entry_either_way():
    assert moved(moves.insertion(1, 4)) == "ACDEBFG"
    assert moved(moves.insertion(4, 1)) == "AEBCDFG"
    assert moved(moves.insertion(2, 3)) == "ABDCEFG"


def test_a_reversion_turns_a_substring_round():
    assert moved(moves.reversion(2, 6)) == "ABGFEDC"


def test_the_four_kinds_are_equally_likely():
    random = np.rec.array([(1,)], [("random", np.uint64)])[0]
    counts = np.bincount([below(random, 4) for _ in range(20_000)])
    assert counts / 20_000 == pytest.approx([0.25] * 4, abs=0.015)
