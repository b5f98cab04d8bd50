import io
import json
import zipfile
from contextlib import suppress

import geopandas
import pytest
import shapely
from hypothesis import given, settings

from geodata import default_scenario, read_areas, store
from geodata.reading.areas import holds_areas
from solver.messages import InputError
from tests.geodata.reading.samples import DAMAGE, damaged
from tests.geodata.streets.named import ward_map

NAMES = ("Sukamaju", "Kampung Baru", "Mekarsari")
DISTRICTS = ("Barat Daya", "Barat Daya", "Cempaka")
WARDS = {("ward", name) for name in NAMES}
WITH_DISTRICTS = WARDS | {("district", name) for name in DISTRICTS}
AS_DISTRICTS = {("district", name) for name in NAMES}


def with_fields(**columns):
    rows = ({key: own if isinstance(own, str) else own[n] for key, own in columns.items()} for n in range(3))
    return ward_map(*rows)


def kinds(areas):
    return {(feature.kind, feature.names[0]) for feature in areas.features}


@pytest.mark.parametrize(
    ("columns", "expected"),
    [
        ({"code": ("1", "2", "3"), "name": NAMES}, WARDS),
        ({"NAMOBJ": NAMES, "WADMKC": DISTRICTS, "WADMKD": NAMES, "WADMKK": "Kota Uji"}, WITH_DISTRICTS),
        ({"NAME_1": "Jawa", "NAME_3": DISTRICTS, "GID_4": ("IDN.1.1_1",) * 3, "NAME_4": NAMES}, WITH_DISTRICTS),
        ({"kd_kelurahan": ("01", "02", "03"), "nm_kelurah": NAMES, "nm_kecamatan": DISTRICTS}, WITH_DISTRICTS),
        ({"ADM4_PCODE": "ID3471010001", "ADM4_EN": NAMES, "ADM3_EN": DISTRICTS}, WITH_DISTRICTS),
        ({"name": NAMES, "kemantren": DISTRICTS}, WITH_DISTRICTS),
        ({"name": "Batas", "DESA": NAMES}, WARDS),
        ({"RW": ("RW 01", "RW 02", "RW 03"), "KELURAHAN": NAMES}, WARDS),
        ({"kawasan": NAMES, "luas": ("1", "2", "3")}, WARDS),
        ({"NAMOBJ": NAMES, "WADMKC": NAMES, "WADMKD": ""}, AS_DISTRICTS),
        ({"KECAMATAN": NAMES, "KABUPATEN": "Uji"}, AS_DISTRICTS),
        ({"name": NAMES, "code": ("34.71.01", "34.71.02", "34.71.03")}, AS_DISTRICTS),
        ({"name": NAMES, "REMARK": "Wilayah Administrasi Kecamatan"}, AS_DISTRICTS),
        ({"name": NAMES, "admin_level": "6"}, AS_DISTRICTS),
        ({"name": ("Kec. Satu", "Desa Dua", None)}, {("district", "Kec. Satu"), ("ward", "Desa Dua")}),
        ({"DUSUN": NAMES, "DESA": "Raya"}, {("ward", "Raya"), *(("hamlet", name) for name in NAMES)}),
    ],
)
def test_names_and_kinds_are_found_as_real_files_have_them(columns, expected):
    assert kinds(read_areas(with_fields(**columns))) == expected


def test_the_files_name_or_the_size_shows_districts():
    assert kinds(read_areas(ward_map(*NAMES), name="batas_kecamatan.geojson")) == AS_DISTRICTS
    assert kinds(read_areas(ward_map(*NAMES), name="desa di kecamatan.geojson")) == WARDS
    large = {"properties": {"name": "Luas"}, "geometry": shapely.geometry.mapping(shapely.box(110, -8, 110.1, -7.9))}
    assert kinds(read_areas(json.dumps(large).encode())) == {("district", "Luas")}


@pytest.mark.parametrize(("suffix", "crs"), [("shp", 32749), ("gpkg", 3857), ("kml", 4326), ("geojson", 32749)])
@pytest.mark.parametrize("zipped", [True, False])
def test_every_format_gives_the_same_outlines(tmp_path, suffix, crs, zipped):
    content = with_fields(DESA=NAMES, KECAMATAN=DISTRICTS)
    frame = geopandas.GeoDataFrame.from_features(json.loads(content), 4326).to_crs(crs)
    frame.to_file(path := tmp_path / f"batas.{suffix}", driver="KML" if suffix == "kml" else None)
    with zipfile.ZipFile(packed := io.BytesIO(), "w") as archive:
        for part in tmp_path.iterdir():
            archive.write(part, f"peta/{part.name}")
    areas = read_areas(packed.getvalue() if zipped or suffix == "shp" else path)
    assert kinds(areas) == WITH_DISTRICTS
    for found, wanted in zip(areas.features, read_areas(content).features, strict=True):
        assert found.shape.hausdorff_distance(wanted.shape) < 3e-5
    by_name = {feature.names[0]: feature.shape.area for feature in areas.features}
    assert by_name["Barat Daya"] == pytest.approx(2 * by_name["Sukamaju"], rel=0.01)


def test_a_drawn_map_has_outlines_with_holes_closed_lines_and_points():
    def ring(size):
        return f"<coordinates>{110 - size},-8 {110 + size},-8 110,{size - 8} {110 - size},-8</coordinates>"

    areas = read_areas(
        f"<kml><Folder><name>Kecamatan</name><Placemark><name>Cempaka</name><Polygon>{ring(0.02)}{ring(0.01)}"
        f"</Polygon></Placemark></Folder><Placemark><name>Sukamaju</name><LineString>{ring(0.01)}</LineString>"
        "</Placemark><Placemark><name>Jetis</name><Point><coordinates>110,-8,0</coordinates></Point></Placemark>"
        "</kml>".encode()
    )
    assert kinds(areas) == {("district", "Cempaka"), ("ward", "Sukamaju"), ("hamlet", "Jetis")}
    assert sorted(round(feature.shape.area * 1e4) for feature in areas.features) == [0, 1, 3]


def test_fields_are_taken_from_the_table_in_a_placemarks_description():
    table = "<table><tr><td>WADMKD</td>\n<td>Sukamaju</td></tr><tr><td>WADMKC</td><td>Cempaka</td></tr></table>"
    outline = "<Polygon><coordinates>110,-8 110.01,-8 110,-7.99</coordinates></Polygon>"
    mark = f"<Placemark><name>0</name><description><![CDATA[{table}]]></description>{outline}</Placemark>"
    assert kinds(read_areas(f"<kml>{mark}</kml>".encode())) == {("ward", "Sukamaju"), ("district", "Cempaka")}


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"", "empty"),
        (b"name,lat,lon\nA,-7.8,110.3\n", "not a map of areas"),
        (b"<html><body>Log in</body></html>", "not a map of areas"),
        (ward_map("Satu")[:-20], "broken or cut short"),
        (b'{"type": "FeatureCollection", "features": []}', "no outlines"),
        (ward_map({"kode": "3471010001"}), "no field holds the areas' names.*kode"),
        (ward_map({"KABUPATEN": "Sleman"}), "whole cities"),
        (ward_map("Satu").replace(b"[110.", b"[430110."), "not longitude and latitude"),
        (ward_map("Satu").replace(b"[[[", b'[[["x", '), "feature 1 is damaged"),
        (b'{"elements": []}', "names no place"),
    ],
)
def test_a_bad_file_is_refused_with_its_name_and_the_cause(content, cause):
    with pytest.raises(InputError, match=f"^peta: .*{cause}"):
        read_areas(content, name="peta")


def test_sides_that_cross_only_in_degrees_are_mended():
    corners = [(0, 0), (9000, 9000), (0, 9000), (4500, 4500.01), (0, 3000)]
    notched = shapely.Polygon([(12_280_000 + east, north - 870_000) for east, north in corners])
    outlines = [notched, shapely.box(12_283_000, -867_000, 12_286_000, -864_000)]
    frame = geopandas.GeoDataFrame({"DESA": NAMES[:2], "KECAMATAN": "Raya"}, geometry=outlines, crs=3857)
    assert ("district", "Raya") in kinds(read_areas(frame.to_json().encode()))


@settings(max_examples=80)
@given(DAMAGE)
def test_a_damaged_map_is_read_or_refused(damage):
    with suppress(InputError):
        assert read_areas(damaged(with_fields(DESA=NAMES, KECAMATAN=DISTRICTS), damage))


def test_files_are_merged_stored_and_then_the_default(tmp_path, data_folder):
    (tmp_path / "a.json").write_bytes(ward_map(*NAMES[:2]))
    (tmp_path / "b.json").write_bytes(ward_map(*NAMES))
    areas = read_areas(sorted(tmp_path.iterdir()))
    assert (len(areas), areas.name, default_scenario().areas) == (3, "a.json, b.json", None)
    store.store_areas(areas)
    assert default_scenario().areas == areas
    (data_folder / store.AREAS_FILE).write_text("{}")
    assert (store.stored_areas(), len(store.damage())) == (None, 1)


def test_banks_drawn_as_buildings_are_not_areas():
    yard = {
        "properties": {"name": "Melati"},
        "geometry": shapely.geometry.mapping(shapely.box(110, -8, 110.0002, -7.9998)),
    }
    assert (holds_areas(json.dumps(yard).encode()), holds_areas(ward_map(*NAMES))) == (False, True)


def test_yogyakartas_own_maps(shared):
    wards, districts = (read_areas(shared / f"data/yogyakarta/{name}.geojson") for name in ("kelurahan", "kemantren"))
    assert (wards.count("ward"), wards.count("district"), districts.count("district"), len(districts)) == (
        45,
        14,
        14,
        14,
    )
