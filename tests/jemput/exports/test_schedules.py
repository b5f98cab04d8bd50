"""The schedules to pin up."""

import io
import re
from dataclasses import replace

import pytest
from pypdf import PdfReader

from geodata.day import build_day
from jemput.language.neighbourhoods import neighbourhood
from jemput.planning.outcome import Outcome
from tests.jemput.exports.days import bank, built, home, outcome_of
from tests.jemput.exports.periods import fortnight


def pages(outcome):
    reader = PdfReader(io.BytesIO(built(outcome, "rt-schedules.pdf")))
    return [" ".join(page.extract_text().split()) for page in reader.pages]


@pytest.mark.parametrize(
    ("typed", "label"),
    [
        *((typed, "RT 04") for typed in ("4", "04", "004", "4.0", "RT 4", "rt.04", "RT04", " IV ")),
        ("4a", "RT 04A"),
        ("40", "RT 40"),
        ("Kidul", "RT KIDUL"),
        *((typed, "") for typed in (None, "-", "000")),
    ],
)
def test_an_rt_is_known_however_it_is_typed(typed, label):
    assert neighbourhood(home("1", "Sri", 0, 0, rt=typed)).label == label


def test_everyone_is_on_the_page_of_their_rt_within_its_rw():
    found = [
        (page.split(" Collection schedule")[0], re.findall("Sri|Budi|Ani|Joko|Wati|Dewi|Eko|Tuti", page))
        for page in pages(fortnight())
    ]
    assert found == [
        ("RT 04 / RW 05", ["Budi", "Sri", "Wati", "Eko"]),
        ("RT 10 / RW 05", ["Tuti"]),
        ("RT 04 / RW 06", ["Ani"]),
        ("RW 05: no RT given", ["Dewi"]),
        ("Mawar: no RT given", ["Joko"]),
    ]


def test_a_page_says_who_is_collected_or_delivers_and_when():
    page = pages(fortnight())[0]
    assert re.search("Collected at home by Melati.*Sri Sat 9 Jan, 08:30 Sat 16 Jan, 08:30", page)
    assert re.search("Bring your waste to Melati, open 09:00–12:00 .*Wati Sun 10 Jan Sun 17 Jan", page)
    assert re.search("No date could be found.*Eko", page)
    [tutis] = [page for page in pages(fortnight()) if "Tuti" in page]
    assert "None of their days falls in this period." in tutis
    assert "No date could be found" not in tutis


def test_hours_that_differ_stand_beside_each_date():
    outcome = fortnight()
    scenario, plan = outcome.day.scenario, outcome.plan
    homes = tuple(replace(each, rt="4") if each.name == "Dewi" else each for each in scenario.residents)
    _wati, dewi = plan.dropoffs
    plan = replace(
        plan,
        dropoffs=dict.fromkeys(plan.dropoffs, plan.routes[0].bank),
        dropoff_days={**plan.dropoff_days, dewi: (6,)},
    )
    scenario = replace(scenario, residents=homes, settings=replace(scenario.settings, range=3))
    page = pages(Outcome.of(build_day(scenario), plan))[0]
    assert "Dewi Sat 9 Jan, 07:30–16:00 5 Wati Sun 10 Jan, 09:00–12:00 Sun 17 Jan, 09:00–12:00" in page


def test_no_address_telephone_or_money_is_pinned_up():
    assert not re.search("Gang|800-|Rp", " ".join(pages(fortnight())))


def test_a_large_rt_repeats_its_heading_and_loses_nobody():
    homes = [home(str(number), f"Warga {number}.", 1, number / 100, "self", 1, rt="1") for number in range(70)]
    dropoffs = {each.id: "1" for each in homes}
    text = pages(outcome_of([bank("1", "Melati", 1, 1)], homes[::-1], dropoffs=dropoffs, start="2027-01-09"))
    assert len(text) > 1
    assert all(page.startswith("RT 01") and "Bring your waste to Melati" in page for page in text)
    assert re.findall(r"Warga \d+\.", "".join(text)) == [each.name for each in homes]


def test_the_same_rt_of_two_wards_has_a_page_in_each():
    before = fortnight()
    scenario = before.day.scenario
    wards = {"Sri": "Kel. Tahunan, Kec. Umbulharjo", "Budi": "Celeban, kelurahan TAHUNAN", "Wati": "Desa Semaki RT 4"}
    homes = [replace(one, address=wards.get(one.name)) for one in scenario.residents]
    outcome = Outcome.of(build_day(replace(scenario, residents=homes)), before.plan)
    found = {page.split(" Collection schedule")[0]: re.findall("Sri|Budi|Wati|Eko", page) for page in pages(outcome)}
    assert [found[f"RT 04 / RW 05{ward}"] for ward in (", Tahunan", ", Semaki", "")] == [
        ["Budi", "Sri"],
        ["Wati"],
        ["Eko"],
    ]
