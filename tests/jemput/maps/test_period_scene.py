import pytest

from jemput.language import speaking
from jemput.maps.days import day_totals
from jemput.maps.period_scene import period_scene
from jemput.maps.standalone import standalone_html
from jemput.maps.steps import as_steps
from solver import Plan
from tests.jemput.maps.fortnight import fortnight


def looks(day):
    """Each place's kind and lines on that day, by name."""
    scene = period_scene(fortnight(), day)
    texts = {name: rest for _id, name, _at, _unserved, *rest in scene["places"]}
    texts |= {scene["places"][position][1]: rest for position, *rest in scene["days"][0]["places"]}
    return {name: [scene["texts"][text] for text in rest] for name, rest in texts.items()}


def test_each_days_totals_count_only_the_banks_that_receive_waste():
    outcome = fortnight()
    days, types = day_totals(outcome), outcome.day.problem.vehicles
    assert [day.summary(types) for day in days[:4]] == [
        "A holiday: no bank opens.",
        "1 bank open · 1 cart · 2 stops · 0 drop-offs · 15 kg",
        "1 bank open · 1 cart · 1 stop · 1 drop-off · 12 kg",
        "No bank opens on this day.",
    ]
    assert [day.number for day in days if day.banks] == [2, 3, 9, 10]


def test_residents_have_their_dates_on_every_day():
    saturday, sunday = looks(2), looks(3)
    assert (saturday["Ani"][0], sunday["Ani"][0]) == ("pickup", "elsewhere")
    assert saturday["Ani"][2:] == ["Route 1, stop 1, at 08:00", "Dates: Sat 2 Jan, Sat 9 Jan"]
    assert sunday["Ani"][2:] == ["Dates: Sat 2 Jan, Sat 9 Jan"]
    assert sunday["Dewi"][2].startswith("Route 1, stop 1")
    with speaking("id"):
        assert looks(2)["Eko"][-1] == "Tanggal: Min 3 Jan, Min 10 Jan"


def test_a_bank_that_receives_nothing_looks_shut_and_says_why():
    assert looks(3)["West"] == ["shut", "Shut on this day", "Opens on Sat 2 Jan, Sat 9 Jan"]
    assert looks(2)["East"] == ["shut", "Not needed on this day", "Opens on Sun 3 Jan, Sun 10 Jan"]
    assert looks(10)["East"][:3] == ["bank", "Open 07:30–16:00", "Receives 2 kg"]


@pytest.mark.parametrize(("day", "elsewhere"), [(2, "2"), (4, "4")])
def test_the_unserved_show_on_every_day(day, elsewhere):
    counts = {entry["kind"]: entry["count"] for entry in period_scene(fortnight(), day)["days"][0]["legend"]}
    assert (counts["unserved"], counts["elsewhere"]) == ("1", elsewhere)
    assert looks(day)["Citra"][-1].startswith("Not served: ")
    assert [name for _id, name, _at, marked, *_looks in period_scene(fortnight(), day)["places"] if marked] == ["Citra"]


def test_the_days_to_pick_are_those_with_work_or_else_the_first():
    assert [day["label"] for day in period_scene(fortnight())["days"]] == [
        "Sat 2 Jan",
        "Sun 3 Jan",
        "Sat 9 Jan",
        "Sun 10 Jan",
    ]
    idle = fortnight(Plan(unserved=fortnight().day.residents))
    assert [day["label"] for day in period_scene(idle)["days"]] == ["Fri 1 Jan"]


def test_the_saved_map_holds_no_address_or_telephone_number():
    page = standalone_html(fortnight())
    assert [text for text in ("Ani", "Cart-days", "555-0101", "Jalan Contoh") if text in page] == ["Ani", "Cart-days"]


def test_each_line_of_steps_goes_on_from_the_last():
    assert as_steps([[(-7.8, 110.36), (-7.80002, 110.36)], [(-7.8, 110.36001)]]) == [[-780000, 11036000, -2, 0], [2, 1]]
