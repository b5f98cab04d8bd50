import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from geodata.day_rules import WEEKDAYS
from geodata.day_words import days_in_words
from geodata.reading.days.how_often import frequency_of
from geodata.reading.days.sets import gathered, spread
from geodata.reading.days.timetable import hours_of, timetable_in
from jemput.language import LANGUAGES, say, speaking

WORKDAYS = "mon tue wed thu fri"
DAYS = {
    WORKDAYS: [
        *("Senin–Jumat", "Senin s.d. Jum'at", "tiap hari kerja", "Mon-Fri", "between Monday and Friday"),
        *("Senin-Jumat Sabtu Minggu libur", "mulai Senin sampai Jumat", "Sabtu Minggu libur"),
    ],
    f"{WORKDAYS} sat": [
        "Senin s/d Sabtu",
        "kecuali Minggu",
        "setiap hari, Minggu libur",
        "Senin-Sabtu, Minggu libur",
        "Senin-Sabtu tutup Minggu",
        "every day but Sunday",
        "closed on Sundays",
        "Senin s/d Sabtu Minggu tutup",
        "tidak bisa hari Minggu",
        "jangan Minggu",
        "not Sundays",
        "Libur Minggu, Senin-Sabtu",
    ],
    "": [
        "setiap hari",
        "daily",
        "Senin-Minggu",
        "bebas",
        "24/7",
        "daily and weekends",
        "Setiap hari, Minggu buka",
        "Sabtu atau kapan saja",
    ],
    "sat sun": ["Sabtu dan Minggu", "Sabtu Minggu", "Sab/Min", "akhir pekan", "weekends only"],
    "sat": ["Sabtu buka Minggu tutup", "Buka Sabtu, Minggu libur", "Sabtu bisa, Minggu tidak bisa"],
    " ".join(f"date-{day}" for day in range(2, 31, 2)): ["tanggal genap", "even dates"],
    "sun": ["Ahad", "Minggu", "setiap hari Minggu", "not Saturday but Sunday"],
    "mon fri sat sun": ["Jum’at-Senin"],
    "mon wed fri": ["Sen, Rab, Jum", "Senin-Rabu-Jumat"],
    "sun-2": ["hari Minggu ke-2", "Minggu minggu kedua", "second Sunday", "2nd Sunday of the month", "Ahad ke II"],
    "sat-1": ["Sabtu minggu pertama", "Minggu ke-1 hari Sabtu", "Saturday of the first week", "Sabtu awal bulan"],
    "sat-last": ["Sabtu terakhir", "last Saturday of each month"],
    "sat-1 sat-3": ["Sabtu I & III", "Sabtu (minggu ke-1 dan 3)", "Sabtu minggu ke-1 dan minggu ke-3"],
    "sat-2 sat-4": ["Sabtu minggu genap", "Sabtu ke-2 dan ke-4 setiap bulan"],
    "sat-1 sun-3": ["Sabtu ke-1 dan Minggu ke-3"],
    f"{WORKDAYS} sat-1": ["Senin-Jumat, Sabtu pertama"],
    "week-2": ["pekan ke-2", "week 2"],
    "date-10": ["setiap tanggal 10", "setiap bulan tgl. 10", "the 10th", "10th of each month"],
    "date-5 date-20": ["tgl 5 dan 20", "5th and 20th of the month"],
    "date-1 date-2 date-3": ["tanggal 1-3"],
    "date-last": ["last day of the month"],
}


def rules_of(table):
    return " ".join(gathered(table.days) or ())


@pytest.mark.parametrize(("rules", "cells"), DAYS.items())
def test_days_with_one_reading(rules, cells):
    tables = {cell: timetable_in(cell) for cell in cells}
    assert {cell: (rules_of(table), table.assumed) for cell, table in tables.items()} == dict.fromkeys(
        cells, (rules, False)
    )


@pytest.mark.parametrize(
    ("cell", "topic", "rules"),
    [
        ("Minggu ke-2", "days", "sun-2"),
        ("Minggu ke-2", "frequency", "week-2"),
        ("Minggu II dan IV", "days", "sun-2 sun-4"),
        ("Sabtu, minggu ke-2", "days", "sat-2"),
        ("Sabtu dan Minggu ke-2", "days", "sat-2 sun-2"),
        ("Sabtu kecuali minggu ke-5", "days", "sat-1 sat-2 sat-3 sat-4"),
        ("Sabtu, Minggu libur", "days", WORKDAYS),
        ("Senin-Jumat kecuali tanggal merah", "days", WORKDAYS),
        ("Senen, Kemis", "days", "mon thu"),
        ("akhir bulan", "days", "week-last"),
        ("setiap hari (Senin-Jumat)", "days", WORKDAYS),
        ("setiap hari, Senin-Jumat 08.00-15.00", "days", WORKDAYS),
        ("setiap hari (Sabtu dan Minggu) 08.00-12.00", "days", "sat sun"),
        ("any Saturday 8-12", "days", "sat"),
        ("Senin-Jumat kecuali hari libur jam 08.00 - selesai", "days", WORKDAYS),
        ("any Saturday", "days", "sat"),
        ("Setiap hari, Senin-Jumat buka 08.00-15.00", "days", WORKDAYS),
        ("Setiap hari, Sabtu saja buka", "days", "sat"),
        ("Sabtu kapan saja", "days", "sat"),
        ("Senin dan Kamis, Minggu libur", "days", "mon thu"),
        ("Sabtu-Minggu, Senin libur", "days", "sat sun"),
        ("Closed Sunday, open Mon-Fri", "days", WORKDAYS),
        ("Tutup Jumat, Sabtu buka", "days", "sat"),
        ("Jangan Sabtu, Minggu saja", "days", WORKDAYS),
        ("setiap Minggu, Rabu", "days", "wed"),
        ("tanggal 10/1", "days", "date-1 date-10"),
        ("tanggal 10, 9-11", "days", "date-9 date-10 date-11"),
    ],
)
def test_days_with_another_reading_are_marked(cell, topic, rules):
    table = timetable_in(cell, topic)
    assert (rules_of(table), table.assumed) == (rules, True)


def test_nothing_is_half_read():
    cells = ["Minggu Legi", "Sabtu tanggal 10", "Sabtu ke-6", "tanggal 32", "10", "Senin-", "tidak Sabtu", "2027-02-30"]
    cells += [
        "Sabtu kecuali Sabtu terakhir",
        "tanggal 10 kecuali Minggu",
        "1-2x sebulan",
        "0x sebulan",
        "Sabtu 12.00-08.00",
        *("second to last Friday", "Sabtu kedua terakhir", "last 2 Saturdays", "Sabtu ke-2 bulan genap"),
        *("mulai Senin", "from the 10th", "awal minggu", "end of the week", "hari kerja terakhir"),
        *("tidak bisa Sabtu pagi", "Setiap hari kecuali Jumat siang", "Senin-Jumat tutup 12.00-13.00"),
        *("Senin-Sabtu 08.00-15.00, Jumat tutup jam 11", "08.00-15.00 kecuali Jumat pagi", "kecuali setiap hari"),
        "08.00-15.00 Senin-Jumat, Sabtu 08.00-12.00",
        *("Setiap hari (Jumat 08.00-11.00)", "Setiap hari, Jumat sampai 11.00", "Daily; Sat and Sun 8-12"),
    ]
    assert [cell for cell in cells if timetable_in(cell)] == []


FREQUENCIES = {
    ("weekly", True): ["tiap minggu", "1x seminggu", "seminggu sekali", "1x/minggu", "4x sebulan", "tiap Sabtu"],
    ("fortnightly", True): [
        "2x sebulan",
        "sebulan dua kali",
        "dua kali dalam sebulan",
        "2 minggu sekali",
        "Dua mingguan",
        "setiap 14 hari",
        "every other week",
        "once every two weeks",
        "twice monthly",
        "2/bulan",
        "setengah bulan sekali",
        "every 2 wks",
        "Minggu ke-2 dan ke-4",
        "minggu ganjil",
    ],
    ("monthly", True): ["Bulanan", "1 bln 1x", "tiap bulan", "once a month", "tanggal 10", "Sabtu terakhir"],
    ("weekly", False): ["2x seminggu", "harian", "setiap Sabtu dan Minggu"],
    ("monthly", False): ["3 bulan sekali", "tgl 5 dan 20", "Sabtu ke-1 dan ke-2"],
}


@pytest.mark.parametrize(("frequency", "cells"), FREQUENCIES.items())
def test_frequencies_and_whether_they_can_be_planned(frequency, cells):
    assert {cell: frequency_of(timetable_in(cell, "frequency")) for cell in cells} == dict.fromkeys(cells, frequency)


@pytest.mark.parametrize(
    ("cell", "rules", "usual", "others"),
    [
        ("Sabtu dan Minggu 08.00-14.00", "sat sun", (480, 840), {}),
        ("08.00-14.00 WIB (Sabtu dan Minggu)", "sat sun", (480, 840), {}),
        ("Sabtu 08.00-12.00, Senin-Jumat 08.00-15.00", f"{WORKDAYS} sat", (480, 900), {"sat": (480, 720)}),
        ("Senin-Jumat 08.00-15.00 (Jumat 08.00-11.00)", WORKDAYS, (480, 900), {"fri": (480, 660)}),
        ("08.00-15.00 kecuali Jumat 08.00-11.00", "", (480, 900), {"fri": (480, 660)}),
        ("Setiap hari kecuali Minggu 08.00-15.00", f"{WORKDAYS} sat", (480, 900), {}),
        ("Senin: 08:00–15:00 Selasa: Tutup Rabu: 08:00–12:00", "mon wed", (480, 900), {"wed": (480, 720)}),
        ("Sabtu ke-1 8-10; Rabu 9-12", "wed sat-1", (540, 720), {"sat": (480, 600)}),
        ("Sabtu 08,00-12,30", "sat", (480, 750), {}),
        ("Sabtu 08.00-15.00 (istirahat 12.00-13.00)", "sat", (480, 900), {}),
        ("Senin-Jumat 08.00-15.00, Sabtu s/d 12.00", f"{WORKDAYS} sat", (480, 900), {"sat": (480, 720)}),
        ("Sabtu sampai jam 12", "sat", (None, 720), {}),
        ("Mon-Fri 08:00-16:00 except 12:00-13:00", WORKDAYS, (480, 960), {}),
        ("Libur Minggu, Senin-Sabtu 08.00-15.00", f"{WORKDAYS} sat", (480, 900), {}),
        ("Sabtu sore 03.00-05.00", "sat", (900, 1020), {}),
        ("Sabtu sore jam 4-6", "sat", (960, 1080), {}),
        ("Sat 02:00-04:00 PM", "sat", (840, 960), {}),
        ("Sat 9am-1pm", "sat", (540, 780), {}),
        ("weekdays 8-17, Saturday 9-13", f"{WORKDAYS} sat", (480, 1020), {"sat": (540, 780)}),
        ("every day 8-16", "", (480, 960), {}),
        ("Minggu 8-12", "sun", (480, 720), {}),
        ("Minggu ke-2 dan 4, 8-12", "sun-2 sun-4", (480, 720), {}),
        ("tgl 5-6 pukul 09.00 s/d 11.00", "date-5 date-6", (540, 660), {}),
    ],
)
def test_hours_beside_days(cell, rules, usual, others):
    table = timetable_in(cell)
    assert (rules_of(table) if table.days else "", *hours_of(table.shifts, table.days)) == (rules, usual, others, True)


RULES = [f"{day}{week}" for day in WEEKDAYS for week in ("", "", "-1", "-2", "-4", "-5", "-last")]
RULES += ["week-1", "week-3", "week-last", "date-1", "date-2", "date-31", "date-last", "2027-01-09", "2027-12-10"]


@settings(max_examples=150)
@given(st.lists(st.sampled_from(RULES), max_size=6), st.sampled_from(list(LANGUAGES)))
def test_days_in_words_read_back_the_same_and_beyond_doubt(rules, language):
    with speaking(language):
        words = say(days_in_words(tuple(rules)))
    table = timetable_in(words)
    assert table, words
    assert (table.days, table.assumed) == (spread(rules), False), words


WORDS = "Sabtu minggu hari bulan tanggal ke-2 terakhir 2 31 0 x sekali setiap per mingguan - , dan ( ; kecuali libur"
WORDS += " 08.00-12.00 pagi weekdays never holidays 2027-01-09 / genap"


@settings(max_examples=300)
@given(st.lists(st.sampled_from(WORDS.split()), max_size=7), st.sampled_from(["days", "dates", "weeks", "frequency"]))
def test_any_order_of_words_is_read_or_declined(words, topic):
    if table := timetable_in(" ".join(words), topic):
        assert frequency_of(table)[0] in (None, "weekly", "fortnightly", "monthly")
