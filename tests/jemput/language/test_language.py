import pickle
from concurrent.futures import ThreadPoolExecutor

import pytest

from jemput.language import _, clock, current_language, ngettext, number, rupiah, say, speaking
from solver.messages import InputError, Message, PlaceId


@pytest.fixture
def indonesian():
    with speaking("id"):
        yield


@pytest.mark.parametrize(
    ("write", "english", "local"),
    [
        (lambda: rupiah(61904.6), "Rp 61,905", "Rp 61.905"),
        (lambda: rupiah(-1500), "-Rp 1,500", "-Rp 1.500"),
        (lambda: rupiah(-0.2), "Rp 0", "Rp 0"),
        (lambda: number(1234.56, 1), "1,234.6", "1.234,6"),
        (lambda: number(4.0, 2), "4", "4"),
        (lambda: number(-0.01, 1), "0", "0"),
        (lambda: _("{weight} kg", weight=4.5), "4.5 kg", "4,5 kg"),
        (lambda: clock(510), "08:30", "08.30"),
        (lambda: clock(539.7), "09:00", "09.00"),
        (lambda: _("Self-delivery"), "Self-delivery", "Antar sendiri"),
        (lambda: ngettext("{count} resident", "{count} residents", 1), "1 resident", "1 nasabah"),
        (lambda: ngettext("{count} resident", "{count} residents", 0), "0 residents", "0 nasabah"),
        (lambda: ngettext("{count} resident", "{count} residents", 20000), "20,000 residents", "20.000 nasabah"),
    ],
)
def test_each_language_has_its_own_forms(write, english, local):
    with speaking("en"):
        assert write() == english
    with speaking("id"):
        assert write() == local


def test_a_template_with_no_translation_stays_english(indonesian):
    assert _("{weight} kg of moon rock", weight=4.5) == "4,5 kg of moon rock"
    assert ngettext("{count} moon", "{count} moons", 2) == "2 moons"


def test_nested_messages_are_translated_throughout(indonesian):
    cause = Message("{name} must not be negative, but is {value}", name="waste", value=-4.5)
    message = InputError(cause).within(Message("row {row}", row=1200)).within("day.json").message
    assert message == "day.json: row 1200: waste must not be negative, but is -4.5"
    assert say(message) == "day.json: baris 1200: waste tidak boleh negatif, tetapi bernilai -4,5"
    assert say(pickle.loads(pickle.dumps(message))) == say(message)


def test_place_ids_are_shown_by_name_and_other_text_is_not(indonesian):
    names = {"r1": "Bu Sri"}
    fault = Message("{resident} must be collected from, but delivers", resident=PlaceId("r1"))
    message = Message("{place}: {cause}", place="r1", cause=fault)
    assert say(message, names) == "r1: Bu Sri harus dijemput, tetapi antar sendiri"
    assert say(message) == "r1: r1 harus dijemput, tetapi antar sendiri"
    assert say(PlaceId("r2"), names) == "r2"


@pytest.mark.parametrize("text", ["{{6*7}}", "{bank}", "{0.__class__}", "}{", "%s", "Flexible"])
def test_a_users_text_stays_as_typed(indonesian, text):
    assert say(text) == text
    assert _("Delivers to {bank}", bank=text) == f"Mengantar ke {text}"
    assert say(Message("Delivers to {bank}", bank=PlaceId("b1")), {"b1": text}) == f"Mengantar ke {text}"


def test_the_language_is_restored_after_an_error(indonesian):
    with pytest.raises(KeyError), speaking("en"):
        raise KeyError
    assert current_language() == "id"


def test_threads_do_not_share_a_language():
    with speaking("en"), ThreadPoolExecutor(1) as pool:
        elsewhere = speaking("id")
        pool.submit(elsewhere.__enter__).result()
        assert (current_language(), pool.submit(current_language).result()) == ("en", "id")
        pool.submit(elsewhere.__exit__, None, None, None).result()


@pytest.mark.parametrize(
    ("late", "shown"), [(12.347, "12.4"), (0.002, "0.1"), (240.0, "240"), (0.1 + 0.2, "0.3"), (15, "15")]
)
def test_minutes_are_rounded_up_to_a_tenth(late, shown):
    assert say(Message("{late} min late, {walk} km away", late=late, walk=1.004)) == f"{shown} min late, 1.004 km away"


def test_translated_minutes_are_rounded_too():
    message = Message("route {route} is back at {bank} {late} min after closing", route=1, bank="A", late=3.141)
    with speaking("id"):
        assert " 3,2 menit" in say(message)
