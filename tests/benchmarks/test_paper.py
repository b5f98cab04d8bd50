import re
from collections import Counter
from statistics import fmean

import pytest

from benchmarks.best_known import CORDEAU_BEST
from benchmarks.paper import case_study, published, searches
from benchmarks.paper.generator import with_self_delivery
from benchmarks.paper.markdown import gap, table
from benchmarks.paper.runs import Setting, checked_cost
from solver import Plan
from tests.solver.paper.street import bank, home, street

BRIEF = Setting(runs=1, paper_seconds=0.1, own_seconds=0.1, case_seconds=0.05, only=("pr01", "small-5"))


def test_the_copied_figures_give_the_papers_own_averages():
    gaps = [gap(row[0], best) for row, best in zip(published.TABLE_3.values(), CORDEAU_BEST, strict=True)]
    assert fmean(gaps) == pytest.approx(1.45, abs=0.01)
    assert fmean(row[2] for row in published.TABLE_3.values()) == pytest.approx(1312.9, abs=0.05)
    means = [fmean(column) for column in zip(*published.TABLE_5.values(), strict=True)]
    assert means == pytest.approx([650_295.99, 397_018.94, 410_572.23, 631.5], abs=0.05)
    for total, travel, paid, vehicles in published.TABLE_7.values():
        assert travel + paid + 61_905 * vehicles == pytest.approx(total, abs=2)


def test_the_generator_is_seeded_and_gives_everyone_a_bank_in_range():
    plain = street([bank("A", 0), bank("B", 100)], [home(f"r{x}", x) for x in range(90)])
    made = with_self_delivery(plain, 1)
    assert made == with_self_delivery(plain, 1) != with_self_delivery(plain, 2)
    assert made.compensation.range == 50
    assert sorted(Counter(resident.service for resident in made.residents).values())[-3] > 15


def test_a_mean_over_some_rows_says_so():
    text = table({"Name": "", "Gap": ".1f"}, [["a", 1.0], ["b", None], ["c", 2.0]], means=True)
    assert text.splitlines()[-3:] == ["| b | – |", "| c | 2.0 |", "| Mean | 1.5 (of 2) |"]


def test_a_broken_plan_stops_the_run():
    with pytest.raises(RuntimeError, match="appears 0 times"):
        checked_cost(street([bank("A", 0)], [home("a", 1)]), Plan())


@pytest.mark.parametrize(
    ("make", "expected", "ours"),
    [
        (searches.table_3, "| pr01 | 1074.12 | 0.00 | 0.35 | 54 |", "Jemput mean %"),
        (searches.table_4, "| small-5 | 128,780 | 92 | 6.8 | 110,173 | optimal |", "Jemput mean %"),
        (searches.table_5, "| pr01 | 331,195 | 199,720 |", "Jemput best"),
    ],
)
def test_each_search_table_sets_ours_beside_the_published(shared, make, expected, ours):
    headings, _rule, row, *_mean = make(BRIEF).splitlines()[2:]
    assert row.startswith(expected)
    cells = dict(zip(*(line.strip("| ").split(" | ") for line in (headings, row)), strict=True))
    assert re.fullmatch(r"-?[\d,.]+", cells[ours])


@pytest.mark.parametrize(
    ("make", "rows"), [(case_study.table_6, published.TABLE_6), (case_study.table_7, published.TABLE_7)]
)
def test_the_case_study_has_the_papers_rows(make, rows):
    assert [line.split(" | ")[0][2:] for line in make(BRIEF).splitlines()[4:]] == list(rows)
