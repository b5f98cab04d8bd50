from hypothesis import given, settings
from hypothesis import strategies as st

from jemput.exports.characters import may_lack_a_font, one_line
from jemput.exports.text_drawing import width, wrap


def test_lines_break_at_spaces():
    assert wrap("Sri Rahayu Ningsih", width("Sri Rahayu Ning", 10), 10, most=5) == ["Sri Rahayu", "Ningsih"]


def test_arabic_letters_are_joined():
    assert width("سسس", 10) < 0.9 * sum(width(letter, 10) for letter in "سسس")


def test_breaks_become_a_space_and_other_controls_a_mark():
    assert one_line("Sri\r\nAni\tB\x00\x1b\x9f") == "Sri Ani B\ufffd\ufffd\ufffd"


def test_only_names_beyond_the_main_font_are_doubted():
    assert all(map(may_lack_a_font, ["李明", "Sri 🌸", "สมชาย"]))
    assert not any(map(may_lack_a_font, ["Café “Pojok”", "Nguyễn", "محمد", "Иван"]))


@settings(max_examples=60)
@given(st.text("Wi é李م\n\x07$", max_size=60), st.floats(25, 200))
def test_wrapping_fits_and_loses_only_spaces(text, room):
    lines = wrap(text, room, 10, most=100)
    assert "".join(lines).replace(" ", "") == one_line(text).replace(" ", "")
    assert all(width(line, 10) <= room for line in lines)
