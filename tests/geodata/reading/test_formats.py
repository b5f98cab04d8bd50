import json
import sqlite3

import pytest

from geodata.reading import read_banks, read_residents
from tests.geodata.reading import samples
from tests.geodata.reading.samples import HEADER, POINTS, RESIDENTS, ROWS, noted, points_of, text_of, xlsx, zipped

RECORDS = [dict(zip(HEADER, row, strict=True)) for row in ROWS]
FORMS = {
    "xlsx": xlsx,
    "xls": samples.xls,
    "ods": samples.ods,
    "geojson": samples.geojson,
    "geojson lines": lambda: "\n".join(map(json.dumps, samples.collection()["features"])).encode(),
    "geojson in a fence": lambda: b"```json\r\n// Nasabah\r\n" + samples.geojson() + b"\r\n```\r\n",
    "geojson in a script": lambda: b"var json_Nasabah_1 = " + samples.geojson() + b";\n",
    "json records": lambda: json.dumps({"status": "ok", "result": {"data": RECORDS}}).encode(),
    "json rows": lambda: json.dumps({"values": [HEADER, *ROWS]}).encode(),
    "kml": samples.kml,
    "kml in utf-16": lambda: samples.kml().decode().replace("UTF-8", "UTF-16").encode("utf-16"),
    "kml with an undeclared prefix": lambda: samples.kml().replace(b"<Document>", b'<Document xsi:a="b">'),
    "kmz": lambda: zipped({"doc.kml": samples.kml(), "images/icon.png": b"\x89PNG"}),
    "zipped csv": lambda: zipped({"a/list.csv": text_of(), "__MACOSX/a/._list.csv": b"\0", "readme.txt": "Hello"}),
    "zipped xlsx": lambda: zipped({"list.xlsx": xlsx()}),
    "web page": samples.web_page,
    "sep line": lambda: ("sep=;\n" + text_of(separator=";")).encode(),
    "no final line end": lambda: text_of().rstrip().encode(),
    "whole lines quoted": lambda: text_of([[line] for line in text_of().splitlines()], ";").encode(),
    "aligned with spaces": lambda: "\n".join("".join(f"{c!s:24}" for c in row) for row in (HEADER, *ROWS)).encode(),
}


@pytest.mark.parametrize("form", FORMS)
def test_every_format_reads_the_same_whatever_the_file_is_called(form):
    assert read_residents(FORMS[form](), name="list.csv").places == RESIDENTS


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp1252", "mac_roman"])
@pytest.mark.parametrize(("separator", "line_end"), [(",", "\n"), (";", "\r\n"), ("\t", "\r"), ("|", "\r\r\n")])
def test_encodings_separators_and_line_ends(encoding, separator, line_end):
    assert read_residents(text_of(separator=separator, line_end=line_end).encode(encoding)).places == RESIDENTS


def test_a_guessed_encoding_is_reported_and_can_be_overruled():
    content = "nama,lat,lon\nŁucja,-7.801,110.361\n".encode("cp1250")
    assert any("not UTF-8" in note.message for note in read_banks(content).notes)
    assert read_banks(content, encoding="cp1250").places[0].name == "Łucja"


def test_one_stray_byte_leaves_the_rest_of_utf8_alone():
    places = read_residents(text_of().encode().replace(b"Bu Sri", b"Ren\xe9")).places
    assert [place.name for place in places[:2]] == ["René", RESIDENTS[1].name]


@pytest.mark.parametrize("crs", [4326, 32749, 3857, 23835])
def test_geopackage_and_shapefile_in_any_coordinate_system(tmp_path_factory, crs):
    package = samples.gis_files(tmp_path_factory.mktemp("gis"), "homes.gpkg", crs)["homes.gpkg"]
    shapes = samples.gis_files(tmp_path_factory.mktemp("gis"), "homes.shp", crs)
    assert read_residents(package).places == RESIDENTS
    assert read_residents(zipped({f"Peta/{name.upper()}": part for name, part in shapes.items()})).places == RESIDENTS


def test_an_old_shapefile_with_no_declared_encoding_or_system(tmp_path):
    parts = samples.gis_files(tmp_path, "homes.shp", 32749, encoding="cp1252")
    del parts["homes.cpg"], parts["homes.prj"]
    assert read_residents(zipped(parts), utm_zone="49S").places == RESIDENTS


def test_geojson_in_a_declared_system(tmp_path):
    assert read_residents(samples.gis_files(tmp_path, "homes.geojson", 32749)["homes.geojson"]).places == RESIDENTS


def test_a_geopackage_left_open_by_qgis(tmp_path):
    samples.gis_files(tmp_path, "homes.gpkg")
    database = sqlite3.connect(tmp_path / "homes.gpkg")
    database.execute("PRAGMA journal_mode = WAL")
    database.close()
    assert read_residents(tmp_path / "homes.gpkg").places == RESIDENTS


def test_geojson_with_coordinates_as_text_and_a_feature_without_any():
    document = samples.collection()
    document["features"][0]["geometry"]["coordinates"] = ["110,364567", "-7.801234, "]
    document["features"][3]["geometry"] = None
    reading = read_residents(json.dumps(document).encode())
    assert (reading.places, noted(reading, "skipped")) == (RESIDENTS[:3], [4])


def test_esri_features_and_gpx_waypoints():
    features = [{"attributes": {"NAMOBJ": "A"}, "geometry": {"x": lon, "y": lat}} for lat, lon in POINTS]
    esri = json.dumps({"spatialReference": {"wkid": 4326}, "features": features})
    gpx = "<gpx>" + "".join(f'<wpt lat="{lat}" lon="{lon}"><name>A</name></wpt>' for lat, lon in POINTS) + "</gpx>"
    for text in (esri, gpx):
        reading = read_banks(text.encode())
        assert (points_of(reading), reading.places[0].name) == (POINTS, "A")


AREA = (
    "<Placemark><Polygon><coordinates>110.361,-7.801 110.363,-7.803 110.361,-7.803</coordinates></Polygon></Placemark>"
)


def test_a_boundary_among_points_is_no_place_but_houses_drawn_as_areas_are():
    mixed = read_residents(samples.kml(AREA))
    assert (mixed.places, noted(mixed, "skipped")) == (RESIDENTS, [5])
    alone = read_residents(f"<kml>{AREA}</kml>".encode())
    assert (points_of(alone), noted(alone, "repair")) == ([(-7.802, 110.362)], [1])


def test_kml_fields_in_a_description_and_the_service_in_a_layers_name():
    mark = "<name>Sri</name><description><![CDATA[Alamat: Jl. A<br>Berat: 5 kg<br>Jam: 08.00-09.00]]></description>"
    point = "<Point><coordinates>110.361,-7.801</coordinates></Point>"
    text = f"<kml><Folder><name>Antar sendiri</name><Placemark>{mark}{point}</Placemark></Folder></kml>"
    (home,) = read_residents(text.encode()).places
    assert (home.name, home.waste, home.earliest, home.latest, home.service) == ("Sri", 5, 480, 540, "self")


def test_each_kind_finds_its_own_sheet_and_names_the_other():
    banks = [["Nama", "Lat", "Long"], ["Melati", -7.801, 110.361]]
    book = xlsx(Sampul=[["Laporan 2026"]], Bank=banks, Nasabah=[HEADER, *ROWS])
    reading = read_residents(book)
    assert reading.places == RESIDENTS
    assert any("also hold positions: Bank" in note.message for note in reading.notes)
    assert [bank.name for bank in read_banks(book).places] == ["Melati"]
    assert read_residents(book, sheet="bank").places[0].name == "Melati"


def test_a_merged_cell_gives_its_service_to_each_row_but_not_its_weight():
    reading = read_residents(xlsx(merge=["E2:E4", "F2:F3"], Data=[HEADER, *ROWS]))
    assert [home.service for home in reading.places] == ["pickup"] * 4
    assert [home.waste for home in reading.places] == [4.5, None, 0.75, 3]
    assert noted(reading, "default") == [3]


def test_rows_are_numbered_as_the_spreadsheet_shows_them():
    assert read_residents(samples.xls()).rows == (4, 5, 6, 7)
    assert read_residents(xlsx(Data=[[], [], [], [None, *HEADER], [None, *ROWS[0]]])).rows == (5,)
