"""Each resident's message."""

import pytest

from jemput.exports.appointments import agendas
from jemput.exports.notices import matching, notice
from jemput.exports.plan_details import PlanDetails
from jemput.language import speaking
from tests.jemput.exports.days import built
from tests.jemput.exports.periods import dated_day, fortnight


def notices(outcome):
    details = PlanDetails(outcome)
    return {agenda.name: notice(details, agenda) for agenda in agendas(details)}


def test_one_message_holds_all_of_a_residents_dates():
    found = notices(fortnight())
    assert found["Sri"] == (
        "Sri: Melati will collect your waste on Saturday 9 January and Saturday 16 January at about 08:30. "
        "Please have it ready."
    )
    assert found["Wati"] == (
        "Wati: please bring your waste to Melati (0.27 km away) on Sunday 10 January and Sunday 17 January "
        "between 09:00 and 12:00. Each time, you will be paid Rp 1,306 for delivering 3 kg."
    )


def test_in_indonesian():
    with speaking("id"):
        assert "pada Sabtu 9 Januari dan Sabtu 16 Januari sekitar pukul 08.30." in notices(fortnight())["Sri"]


def test_those_without_a_date_are_told_why():
    found, when = notices(fortnight()), "from Monday 4 January to Sunday 17 January"
    assert f"cannot take your waste {when}." in found["Eko"]
    assert found["Tuti"] == f"Tuti: you have no date {when}, as none of your days falls in that time."


def test_a_dated_day_gives_its_date_to_everyone():
    assert ["on Saturday 9 January" in each for each in notices(dated_day()).values()] == [True] * 8


def test_the_text_file_has_the_number_above_each_message():
    blocks = built(fortnight(), "messages.txt").decode().split("\n\n")[1:]
    assert blocks[0].splitlines() == ["Sri · RT 04 / RW 05 · 0800-0000-0001", notices(fortnight())["Sri"]]
    blocks = built(fortnight("a\n\nb\x07"), "messages.txt").decode().split("\n\n")[1:]
    assert [len(block.splitlines()) for block in blocks] == [2] * 8


@pytest.mark.parametrize(
    ("wanted", "names"),
    [
        ("", "Sri Budi Ani Joko Wati Dewi Eko Tuti"),
        (" TI ", "Wati Tuti"),
        ("3", "Ani"),
        ("rt 4", "Sri Budi Ani Wati Eko"),
        ("RT 04 / RW 6", "Ani"),
        ("080000000002", "Budi"),
        ("contoh 5", "Wati"),
        ("(*", ""),
    ],
)
def test_a_resident_is_found_by_name_id_rt_address_or_number(wanted, names):
    assert [each.name for each in matching(agendas(PlanDetails(fortnight())), wanted)] == names.split()
