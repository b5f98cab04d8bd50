"""Whatever the bytes, the reader gives places or a refusal, and what it prints reads back the same."""

import io
import json
import zipfile

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from geodata.reading import read_banks, read_residents, summarise
from geodata.reading.writing import write_csv
from solver.messages import InputError
from tests.geodata.reading import samples
from tests.geodata.reading.samples import DAMAGE, HEADER, ROWS, YOGYAKARTA, damaged, text_of, zipped

PIECES = [
    *"0123456789.,-:;/ °'\"()eSE²٣½\n\0",
    "110",
    "-7",
    ".803067",
    "00",
    "e99",
    " kg",
    " pm",
    "http://",
    "?q=",
    "@",
]
PIECES += ["POINT(", "49M ", "430000 ", "9137000", "jam ", "antar", "Total", "nan", "Rp ", "lat", "geo:", "/place/"]
CELLS = st.lists(st.sampled_from(PIECES), max_size=7).map("".join) | st.text(max_size=6)
BANK_HEADER = ["id", "nama", "x", "y", "gerobak", "kapasitas", "jam buka", "biaya"]
OTHER_HEADER = ["bank", "nama", "koordinat", "zona utm", "status", "durasi", "jam", "link"]
DAY_HEADERS = ["Hari|Minggu ke|Frekuensi", "Jadwal|Jam|Jam Khusus", "Hari Libur|Sabtu|Minggu"]
DAY_WORDS = "Senin-Jumat|Sabtu|minggu|ke-2|tgl 10|2x sebulan|setiap hari|libur|kecuali|,|08.00-12.00|sampai 11.00|sore"
DAY_CELLS = st.lists(st.sampled_from(DAY_WORDS.split("|")), max_size=4).map(" ".join)
JSON_KEYS = ["type", "features", "geometry", "geometries", "coordinates", "properties", "crs", "name", "x", "y", "lat"]
JSON = st.recursive(
    st.none() | st.booleans() | st.floats() | st.integers() | st.sampled_from(["Point", "EPSG:4978", "\ud800", "1,2"]),
    lambda inner: st.lists(inner, max_size=3) | st.dictionaries(st.sampled_from(JSON_KEYS), inner, max_size=4),
    max_leaves=8,
)


def check(content, kind="residents"):
    read = read_banks if kind == "banks" else read_residents
    try:
        reading = read(content, near=YOGYAKARTA)
    except InputError as error:
        assert str(error).startswith("file: ")  # noqa: PT017
        return None
    "".join(summarise(reading.notes)).encode()
    assert len({place.id for place in reading.places}) == len(reading.places) > 0
    return reading


def vanished(reading, rows):
    """The rows that gave neither a place nor a note that says they were left out."""
    left_out = {note.row for note in reading.notes if note.kind == "skipped" or "left out" in note.message}
    return [row for row in rows if row not in reading.rows and row not in left_out]


@settings(max_examples=200)
@given(
    st.sampled_from([HEADER, BANK_HEADER, OTHER_HEADER]),
    st.dictionaries(st.tuples(st.integers(0, 3), st.integers(0, 7)), CELLS, max_size=8),
)
def test_any_cells_leave_each_row_read_or_reported_and_print_stably(header, changes):
    rows = [[changes.get((at, column), cell) for column, cell in enumerate(row)] for at, row in enumerate(ROWS)]
    kind = "banks" if header is BANK_HEADER else "residents"
    if reading := check(text_of([header, *rows]).encode(), kind):
        # A cell may hold line breaks, and a row is known by the line on which it starts.
        starts = [1 + len(text_of([header, *rows[:at]]).encode().splitlines()) for at in range(len(rows))]
        assert vanished(reading, starts) == []
        printed = io.StringIO()
        write_csv(reading.places, kind, printed)
        assert check(printed.getvalue().encode(), kind).places == reading.places


@settings(max_examples=100)
@given(
    st.sampled_from(DAY_HEADERS), st.lists(DAY_CELLS, min_size=3, max_size=3), st.sampled_from(["banks", "residents"])
)
def test_any_words_for_days_print_stably(header, cells, kind):
    if reading := check(samples.csv_of(header, cells), kind):
        printed = io.StringIO()
        write_csv(reading.places, kind, printed)
        assert check(printed.getvalue().encode(), kind).places == reading.places


@settings(max_examples=100)
@given(st.sampled_from(JSON_KEYS), JSON, st.integers(0, 2))
def test_any_json_in_any_part_of_a_collection(key, value, depth):
    document = samples.collection()
    (document, document["features"][0], document["features"][0]["geometry"])[depth][key] = value
    check(json.dumps(document).encode())


@settings(max_examples=150)
@given(st.sampled_from([text_of().encode(), samples.kml(), samples.web_page(), zipped({"a.csv": text_of()})]), DAMAGE)
def test_damaged_text_and_zips(content, damage):
    check(damaged(content, damage))


@settings(max_examples=300)
@given(st.floats(0, 1), st.integers(0, 4), st.lists(st.sampled_from([*PIECES, "\r", '"', ",,,"]), max_size=3))
def test_damage_to_one_line_makes_no_other_row_vanish(share, length, pieces):
    whole = text_of().encode()
    content = damaged(whole, [(share, length, "".join(pieces).encode())])
    intact = [line for line, text in enumerate(content.splitlines(), 1) if text in whole.splitlines()[1:]]
    if reading := check(content):
        assert vanished(reading, intact) == []


@settings(max_examples=10)
@given(DAMAGE)
def test_damaged_workbooks(damage):
    book = zipfile.ZipFile(io.BytesIO(samples.xlsx()))
    members = {name: book.read(name) for name in book.namelist()}
    sheet = "xl/worksheets/sheet1.xml"
    check(zipped(members | {sheet: damaged(members[sheet], damage)}))
    check(damaged(samples.xls(), damage))


@pytest.fixture(scope="module")
def gis(tmp_path_factory):
    folder = tmp_path_factory.mktemp("gis")
    samples.gis_files(folder, "a.gpkg", 32749)
    return samples.gis_files(folder, "a.shp", 32749)


@settings(max_examples=60)
@given(
    st.sampled_from(["a.gpkg", "a.shp", "a.shx", "a.dbf", "a.prj"]), st.floats(0, 1), st.binary(min_size=1, max_size=4)
)
def test_damaged_gis_files(gis, part, share, patch):
    content = damaged(gis[part], [(share, len(patch), patch)])
    shapefile = {name: member for name, member in gis.items() if name != "a.gpkg"}
    check(content if part == "a.gpkg" else zipped(shapefile | {part: content}))
