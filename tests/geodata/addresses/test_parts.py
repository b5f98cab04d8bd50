import pytest
from hypothesis import given
from hypothesis import strategies as st

from geodata.addresses.parts import Phrase, parsed
from geodata.addresses.spelling import sound_of, words_of


@pytest.mark.parametrize(
    ("text", "rt", "rw"),
    [
        ("Sapen RT 04 RW 12", 4, 12),
        ("sapen rw.12,rt.4", 4, 12),
        ("Sapen RT/RW 004/012", 4, 12),
        ("Sapen RT04RW12", 4, 12),
        *((f"Sapen {units}", 4, 12) for units in ("RT/RW 04-12", "RT RW 04/12", "RT.RW 04.12", "RW/RT 12/04")),
        ("Sapen RT-04 RW-12", 4, 12),
        ("Sapen RT 04, 12 Demangan", 4, None),
        ("Sapen RT 04/12", 4, 12),
        ("Sapen 04/12 Demangan", 4, 12),
        ("Balai RW 12, 04/12", 4, 12),
        ("Sapen RT IV RW XII", 4, 12),
        ("Sapen GK 1/361 RW 12", None, 12),
        ("Jl. Sapen No. 10/12", None, None),
    ],
)
def test_the_rt_and_rw_are_found(text, rt, rw):
    assert (parsed(text).rt, parsed(text).rw) == (rt, rw)


def test_columns_outrank_the_text():
    assert (parsed("RT 1 RW 2", "07").rt, parsed("RT 1 RW 2", "07").rw) == (7, 2)


@pytest.mark.parametrize(
    "code", ["UH 3/838", "uh3/838", "UH III / 838", "UH.III/838", "UH lll/838", "UHIII 838", "UH 111/838", "UH 03/838"]
)
def test_a_districts_code_is_no_name_and_no_rt(code):
    address = parsed(f"Celeban {code} Tahunan")
    assert (address.code, address.rt) == (("uh", 3), None)
    assert address.phrases == (Phrase(("celeban",)), Phrase(("tahunan",)))


def test_labels_say_what_follows():
    address = parsed("Jl.Magelang No 5 Kel. Kricak Kec Tegalrejo, 55242")
    assert address.phrases == (
        Phrase(("magelang",), "street"),
        Phrase(("kricak",), "ward"),
        Phrase(("tegalrejo",), "district"),
    )
    for labels in ("Kel/Kec.", "Kalurahan/Kapanewon"):
        assert parsed(f"{labels} Jetis").phrases == (Phrase(("jetis",), "ward"),)


def test_only_an_address_with_a_house_number_has_a_door():
    assert parsed("Jl. Kenari No. 5").door == parsed("jl kenari no 5").door != parsed("Jl. Kenari No. 6").door
    assert [parsed(text).door for text in ("Kenari RT 5", "Jl. Mojo 2", "Kenari UH 3", "Kenari 55165")] == [""] * 4


@pytest.mark.parametrize(
    ("one", "other"),
    [
        ("Muja Muju", "Mujamuju"),
        ("Tjokrodiningratan", "Cakradiningratan"),
        ("Soeryodiningratan", "Suryadiningratan"),
        ("Ahmad Jazuli", "Achmad Djadjoeli"),
        ("Mojo II Utara", "mojo 2 lor"),
    ],
)
def test_spellings_of_one_name_sound_alike(one, other):
    assert sound_of(tuple(words_of(one))) == sound_of(tuple(words_of(other)))


@given(st.lists(st.sampled_from([*"/.,- 0l²٣é", "RT", "rw", "UH", "gk", "iv", "Jl", "no", "12", "Kel"])).map("".join))
def test_any_text_gives_positive_numbers_or_none(text):
    address = parsed(text)
    assert all(number is None or number > 0 for number in (address.rt, address.rw))
