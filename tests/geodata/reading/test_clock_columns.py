"""Times whose meaning depends on their column or their cell's type, and hours by weekday."""

import io

import pytest

from geodata.reading import read_banks, read_residents
from tests.geodata.reading.samples import csv_of, table_of


@pytest.mark.parametrize(
    ("header", "rows", "first"),
    [
        ("Jam Jemput", ["600-720", "480 s/d 600"], (600, 720)),
        ("Jam Jemput|", ["600|720", "480|660"], (600, 720)),
        ("tw_early|Latest arrival", ["480|600"], (480, 600)),
        ("Mulai (menit)|Selesai (menit)", ["15|90", "30|180"], (15, 90)),
        ("tw_start|tw_end", ["512|632", "545|607"], (512, 632)),
        ("earliest|latest", ["600|720", "720|840"], (600, 720)),
        ("earliest|latest", ["0|1440", "480|600"], (0, 1440)),
        ("earliest|latest", ["600.0|900.0", "487.0|"], (600, 900)),
        ("earliest|latest", ["480|1,020"], (480, 1020)),
        ("window", ["[600, 720]", "[480, 600]"], (600, 720)),
        ("Earliest (minutes from midnight)|Latest (minutes from midnight)", ["600|900"], (600, 900)),
        ("Mulai (menit)|Selesai (menit)", ["900|1000"], (900, 1000)),
        ("Jam Mulai|Jam Selesai", ["900|1200"], (540, 720)),
        ("Jam Mulai|Jam Selesai", ["810|1010", "920|1120"], (490, 610)),
        ("Jam Mulai|Jam Selesai", ["807|1012", "935|1141"], (487, 612)),
        ("Jam Jemput", ["800-1000", "930-1130", "870-1200", "1300-1400"], (480, 600)),
        ("Jam Jemput", ["0720-0840"], (440, 520)),
    ],
)
def test_minutes_or_clock_times_are_told_by_the_whole_columns(header, rows, first):
    home = read_residents(csv_of(header, *rows)).places[0]
    assert (home.earliest, home.latest) == first


def hours(content):
    return [(bank.opens, bank.closes) for bank in read_banks(content).places]


@pytest.mark.parametrize(
    "cell",
    [
        "24:00",
        "24.00",
        "24:00:00",
        "2400",
        "24",
        "00:00",
        "12:00 AM",
        "12 malam",
        "tengah malam",
        "1900-01-01 00:00:00",
        "1/1/1900 0:00",
        "1900-01-01",
        "1 day, 0:00:00",
        "1 days 00:00:00",
        "1.00:00:00",
    ],
)
def test_the_end_of_the_day_as_text(cell):
    assert hours(csv_of("Jam Buka|Jam Tutup", ["08:00", cell])) == [(480, 1440)]


def saved(book):
    book.save(file := io.BytesIO())
    return file.getvalue()


@pytest.mark.parametrize("from_1904", [False, True])
@pytest.mark.parametrize("suffix", ["xlsx", "xls"])
def test_the_end_of_the_day_in_any_cell_format(suffix, from_1904):
    import openpyxl
    import xlwt

    formats = ["h:mm", "[h]:mm:ss", "h:mm AM/PM", "m/d/yy h:mm", "General"]
    rows = table_of("Jam Buka|Jam Tutup", *[[0.375, 1]] * len(formats))
    book = openpyxl.Workbook() if suffix == "xlsx" else xlwt.Workbook()
    sheet = book.active if suffix == "xlsx" else book.add_sheet("Data")
    if from_1904:
        book.epoch, book.dates_1904 = openpyxl.utils.datetime.MAC_EPOCH, True
    for at, row in enumerate(rows):
        for column, value in enumerate(row):
            style = formats[at - 1] if at and column > 2 else "General"
            if suffix == "xlsx":
                sheet.cell(at + 1, column + 1, value).number_format = style
            else:
                sheet.write(at, column, value, xlwt.easyxf(num_format_str=style))
    assert hours(saved(book)) == [(540, 1440)] * len(formats)


def test_the_end_of_the_day_in_ods():
    from odf import opendocument, table, text

    ends = [{"valuetype": "time", "timevalue": value} for value in ("PT24H00M00S", "PT00H00M00S", "P1DT0H0M0S")]
    ends += [{"valuetype": "date", "datevalue": value} for value in ("1899-12-31", "1899-12-31T00:00:00")]
    book, sheet = opendocument.OpenDocumentSpreadsheet(), table.Table(name="Data")
    for values in table_of("Jam Buka|Jam Tutup", *(["09:00", end] for end in ends)):
        row = table.TableRow(parent=sheet)
        for value in values:
            if isinstance(value, dict):
                table.TableCell(parent=row, **value)
            else:
                text.P(text=str(value), parent=table.TableCell(valuetype="string", parent=row))
    book.spreadsheet.addElement(sheet)
    assert hours(saved(book)) == [(540, 1440)] * len(ends)


@pytest.mark.parametrize(
    "cell",
    [
        "Monday: 8:00\u202fAM\u2009–\u20093:00\u202fPM\nTuesday: 8 AM–3 PM\nSaturday: 8 AM–12 PM\nSunday: Closed",
        "Senin\t08.00–15.00\nSelasa\t08.00–15.00\nSabtu\t08.00–12.00\nMinggu\tTutup",
        "Minggu Tutup Senin 08.00–15.00 Selasa 08.00–15.00 Sabtu 08.00–12.00",
        "Senin: 08.00-15.00 | Selasa: 08.00-15.00 | Rabu: Tutup | Sabtu: 08.00-12.00",
        "Senin 08.00-15.00 Selasa 08.00-15.00 Rabu Libur Sabtu 08.00-12.00",
        "Mo-Tu 08:00-15:00; Sa 08:00-12:00; Su off; PH off",
        "Mo,Tu 08:00-15:00; Sa 08:00-12:00; Su,PH off",
        '{"Monday": "8AM-3PM", "Tuesday": "8AM-3PM", "Saturday": "8AM-12PM", "Sunday": "Closed"}',
        "['Senin: 08.00–15.00', 'Selasa: 08.00–15.00', 'Sabtu: 08.00–12.00', 'Minggu: Tutup']",
        "Monday, 8 AM to 3 PM; Tuesday, 8 AM to 3 PM; Saturday, 8 AM to 12 PM; Sunday, Closed",
        "• Senin - Selasa : 08.00 - 15.00 WIB\n• Sabtu : 08.00 - 12.00 WIB",
        "- Senin-Selasa 08.00-15.00\n- Sabtu 08.00-12.00",
        "08.00-15.00 (Senin-Selasa), 08.00-12.00 (Sabtu)",
        "Senin & Selasa jam 8-15 / Sabtu jam 8-12",
        "Sabtu 08.00-12.00; Senin-Selasa 08.00-15.00",
    ],
)
def test_hours_by_weekday_in_one_cell(cell):
    (bank,) = read_banks(csv_of("Jam Operasional", [cell])).places
    assert (bank.opens, bank.closes, bank.open_days) == (480, 900, ("mon", "tue", "sat"))
    assert dict(bank.weekday_hours) == {"sat": (480, 720)}


def test_a_day_that_is_open_around_the_clock():
    cells = ["Monday: Open 24 hours; Tuesday: Open 24 hours"], ["Senin Buka 24 jam"], ["Senin-Jumat 08.00-24.00"]
    assert hours(csv_of("Jam Buka", *cells)) == [(0, 1440), (0, 1440), (480, 1440)]
