"""What a column's header says that it holds, in Indonesian or English."""

import re
import unicodedata
from collections.abc import Iterable
from dataclasses import dataclass
from functools import lru_cache
from typing import Literal

from geodata.reading.spelling import nearest_word

Kind = Literal["banks", "residents"]

POSITION_ROLES = ("lat", "lon", "position", "zone")
# The further columns over which an address may be spread, in the order in which they are written.
ADDRESS_PARTS = ("street", "house", "hamlet", "ward", "district", "city")
ADDRESS_ROLES = ("address", "rt", "rw", "rt_rw", *ADDRESS_PARTS)
ADDRESS_CELL = re.compile(r"(?i)^(?!bank|bs|tps).*\b((jl|jln|jalan|gg|gang|kel|kec)\b|rt\W*\d.*rw\W*\d)")
ROUGHNESS_ROLES = ("placed_by", "within_m")
ROLES: dict[Kind, tuple[str, ...]] = {
    "banks": (
        *("id", "name", *POSITION_ROLES),
        *("capacity", "opens", "closes", "hours", "carts", "opening_cost", "status"),
        *("open_days", "weeks", "frequency", "weekday_hours", *ADDRESS_ROLES, *ROUGHNESS_ROLES),
    ),
    "residents": (
        *("id", "name", *POSITION_ROLES),
        *("service", "waste", "earliest", "latest", "window", "service_time", "bank"),
        *("frequency", "possible_days", "weeks", "monthly_waste", "phone", *ADDRESS_ROLES, *ROUGHNESS_ROLES),
    ),
}

_LAT = "lat latitude lintang ls lu latitud"
_LON = "lon long lng longitude bujur bt longi longtitude"
_PLACE = "koordinat coordinate coordinates coord coords koord kordinat gps posisi position titik point geometry geom"
_LINK = "link tautan url maps map gmaps gmap peta sharelok shareloc sharelock wkt latlong latlng latlon lonlat geopoint"
_AXIS = f"{_PLACE} lokasi location garis derajat degrees degree deg decimal desimal dd dms utm m meter wgs geo the"
_PERSON = "nasabah warga penduduk anggota pelanggan resident household customer member client kk keluarga rumah"
_BANK = "bank bs bsu banksampah tps depot depo unit site"
_TIME = "jam waktu time pukul hour hours window jadwal schedule slot"
_VISIT = "jemput penjemputan dijemput pickup pick up collection ambil pengambilan kunjungan layanan pelayanan service"
_CLOCK = f"{_TIME} {_VISIT} wib wita wit hh mm paling batas tw operasional bisa tersedia available menit minutes at"
_CLOCK += " min mins minute mnt hhmm"
_ENDS = "latest selesai akhir sampai hingga end until"
_WEIGHT = "kg kilo kilogram g gr gram grams ton tons tonnes ons kuintal kwintal lb lbs"
_WASTE = "sampah waste setoran timbulan limbah"
_ABOUT = "perkiraan estimasi est estimated expected rata average avg total jumlah jml amount daily harian per hari day"
_MINUTES = "menit mnt min mins minute minutes detik seconds"
_VOLUME = "m m3 liter litre l kubik karung bags persen rp harga price"
_REGION = "kelurahan kel kecamatan kec kemantren kabupaten kota desa provinsi jalan"
_MONTH = "bulan bln month monthly bulanan sebulan"
_WEEK = "minggu pekan week weeks"
_DAY = "hari day days"
_WEEKDAY = "senin selasa rabu kamis jumat sabtu minggu ahad monday tuesday wednesday thursday friday saturday sunday"
_WORK = f"{_VISIT} jadwal schedule buka open opening operasional operasi operating kerja working penimbangan timbang"
_WORK += " setor setoran penyetoran pengumpulan kegiatan rutin bisa tersedia pilihan possible preferred available visit"
_SHUT = "libur tutup closed off"
_BUSY = "berhalangan sibuk busy kecuali except excluded unavailable avoid"
_NOT = "tidak tdk gak bukan not non no cannot"
_NOT_WORK = f"{_SHUT} {_BUSY} {_NOT} holiday lahir birth berdiri daftar bergabung gabung input terakhir last jumlah"
_PHONE = "hp telp telepon telpon tlp tel telephone phone handphone ponsel mobile wa whatsapp whats app"
_AREA = "nama name alamat bps kemendagri domisili"
_FILLER = frozenset({"of", "in", "dalam", "yang", "di", "dan", "and", "the", "data"})


@dataclass(frozen=True)
class Rule:
    """A header fits when it has a word of each group in `needs`, and otherwise only words of `allows`.

    A rule with `unless` takes any further word but those. It is loose: the cells have to bear it out.
    """

    role: str
    needs: tuple[frozenset[str], ...]
    allows: frozenset[str]
    unless: frozenset[str] | None
    kind: Kind | None

    def fits(self, words: frozenset[str]) -> bool:
        if not all(words & group for group in self.needs):
            return False
        return words <= self.allows if self.unless is None else not words & self.unless


def word_set(text: str) -> frozenset[str]:
    return frozenset(text.split())


def _rule(role: str, *needs: str, allows: str = "", unless: str | None = None, kind: Kind | None = None) -> Rule:
    groups = tuple(map(word_set, needs))
    barred = None if unless is None else frozenset(unless.split())
    return Rule(role, groups, _FILLER.union(allows.split(), *groups), barred, kind)


# Columns of the days that are ruled out. A resident's day off may be just when they are at home.
DAYS_OFF = tuple(
    _rule(role, *needs, allows=f"{_DAY} {_WORK} on to")
    for role, own in (("open_days", [(_DAY, _SHUT), ("libur",)]), ("possible_days", []))
    for needs in (*own, (_DAY, _BUSY), (_DAY, _NOT, _WORK))
)
# For each role, an earlier rule is preferred.
RULES = (
    _rule("position", _LAT, _LON, unless=""),
    _rule("lat", _LAT, allows=f"{_AXIS} y s selatan utara"),
    _rule("lon", _LON, allows=f"{_AXIS} x e timur"),
    _rule("lat", "y northing north utara", allows=_AXIS),
    _rule("lon", "x easting east timur", allows=_AXIS),
    _rule("lat", f"{_LAT} northing", unless=_LON),
    _rule("lon", f"{_LON} easting", unless=_LAT),
    _rule("lat", "y", unless="x n"),
    _rule("lon", "x", unless="y"),
    _rule("zone", "zone zona", "utm"),
    _rule("zone", "zone zona", unless="waktu time x y"),
    _rule("position", _PLACE, allows=f"{_AXIS} {_LINK} {_PERSON} {_BANK} sampah x y"),
    _rule("position", f"{_PLACE} {_LINK} lokasi location utm", unless=""),
    _rule("position", "plus pluscode olc", allows=f"kode code codes google open {_AXIS} {_LINK}"),
    _rule("placed_by", "placed ditempatkan", allows="by menurut"),
    _rule("within_m", "within ketelitian", allows="m meter metres"),
    _rule("house", "no nomor nomer number", "rumah house"),
    _rule("id", "id kode code", allows=f"no nomor {_PERSON}", kind="residents"),
    _rule("id", "id kode code", allows=f"no nomor sampah waste {_BANK}", kind="banks"),
    _rule("id", "no nomor nomer number", "nasabah anggota pelanggan member customer induk rekening rek account"),
    _rule("id", "no nomor nomer number nr num", allows="urut"),
    _rule("id", "id kode code", allows=f"sampah titik lokasi {_BANK}"),
    _rule("id", "fid objectid node"),
    _rule("name", "nama name nm", _PERSON, allows="lengkap full kepala", kind="residents"),
    _rule("name", "nama name nm", _BANK, allows="sampah waste", kind="banks"),
    _rule("name", "nama name namobj", allows="lengkap full"),
    _rule("name", _PERSON, allows="kepala", kind="residents"),
    _rule("name", _BANK, allows="sampah waste", kind="banks"),
    _rule("bank", _BANK, allows="sampah waste nama name id kode tujuan asal assigned home", kind="residents"),
    _rule(
        "name",
        "nama name nm label title",
        unless=f"ketua pengurus direktur pengelola petugas pemimpin {_REGION}",
    ),
    _rule("service_time", "durasi duration lama", allows=f"{_TIME} {_VISIT} {_MINUTES} stop berhenti singgah"),
    _rule("service_time", "service stop berhenti singgah", "time waktu", allows=_MINUTES),
    _rule("service_time", "waktu", "layanan pelayanan", allows=_MINUTES),
    _rule("service_time", "stop service layanan", _MINUTES),
    _rule("service", "layanan pelayanan service", allows="jenis tipe type kategori pilihan mode option status"),
    _rule(
        "service",
        "jenis tipe type kategori category metode method cara mode status opsi pilihan preferensi preference",
        allows=f"{_VISIT} {_PERSON} setor penyetoran pengumpulan delivery",
    ),
    _rule("service", "jemput dijemput pickup antar diantar self", allows="sendiri perlu minta mau ya tidak y n atau"),
    _rule("service", "layanan pelayanan service", unless="waktu time jam"),
    _rule("monthly_waste", f"berat weight bobot kg {_WASTE}", _MONTH, allows=f"{_ABOUT} {_WEIGHT} a", kind="residents"),
    _rule("waste", f"berat weight bobot massa demand {_WASTE}", allows=f"{_ABOUT} {_WEIGHT}"),
    _rule("waste", "kg kilogram", allows=f"{_ABOUT} {_WASTE} volume muatan load quantity qty"),
    _rule("waste", _WASTE, f"{_WEEK} mingguan weekly", allows=_ABOUT),
    _rule("waste", "berat weight bobot kg", unless=f"{_VOLUME} kapasitas capacity badan"),
    _rule(
        "capacity", "kapasitas capacity tampung", allows=f"daya maks max maksimal {_BANK} {_WASTE} {_ABOUT} {_WEIGHT}"
    ),
    _rule("capacity", "kapasitas capacity tampung", unless=f"{_VOLUME} gerobak cart kendaraan vehicle armada truk"),
    _rule("weekday_hours", "jam hours", "khusus special weekday", kind="banks"),
    _rule("weekday", _WEEKDAY, allows=f"{_TIME} {_WORK} hari tutup"),  # Only to know a header by: see days/columns.py.
    _rule("weeks", _WEEK, allows=f"{_WORK} ke no number {_MONTH}"),
    _rule(
        "frequency",
        "frekuensi frequency frekwensi freq frek periode interval sering often kali visits",
        allows=f"{_WORK} {_MONTH} {_WEEK} {_DAY} per x a seminggu seberapa berapa how times",
    ),
    _rule("frequency", "frekuensi frequency frekwensi", unless=""),
    _rule("frequency", "jadwal schedule rutinitas", unless=f"jam {_DAY}", kind="residents"),
    *(
        rule
        for role in ("open_days", "possible_days")
        for rule in (
            _rule(role, _DAY, allows=f"{_WORK} tanggal tgl"),
            _rule(role, "jadwal schedule", unless=_NOT_WORK),
            _rule(role, _DAY, f"{_WORK} {_TIME} {_PERSON} apa which what week", unless=_NOT_WORK),
            _rule(role, "tanggal tgl date dates waktu buka operasional penimbangan", unless=_NOT_WORK),
        )
    ),
    *DAYS_OFF,
    _rule("weeks", "jadwal schedule", unless="jam"),
    _rule("earliest", "earliest mulai awal dari start from begin ready cepat buka open after", allows=_CLOCK),
    _rule("earliest", "earliest early", allows=f"{_CLOCK} arrival"),
    _rule("latest", "latest selesai akhir sampai hingga end to until due lambat tutup close before", allows=_CLOCK),
    _rule("latest", "latest late", allows=f"{_CLOCK} arrival"),
    _rule("latest", "due", "date"),  # As routing's benchmarks call it.
    _rule("earliest", "earliest mulai awal dari start from", _TIME, unless=f"{_ENDS} input"),
    _rule("latest", _ENDS, _TIME, unless="earliest mulai awal dari start from input"),
    _rule("window", _TIME, allows=f"{_CLOCK} rentang jendela preferred mulai selesai"),
    _rule("window", "jam pukul window jadwal waktu time", unless="input daftar stamp"),
    _rule("opens", "opens open opening buka mulai start from dari", allows=_CLOCK),
    _rule("closes", "closes close closing tutup selesai end to until sampai", allows=_CLOCK),
    _rule("hours", f"{_TIME} operasional", allows=f"{_CLOCK} buka tutup kerja operasi operating opening business"),
    _rule("hours", "jam hours jadwal", unless="input daftar"),
    _rule(
        "carts",
        "carts cart gerobak armada kendaraan vehicles vehicle fleet",
        allows="jumlah jml banyak number no count total unit size sampah motor",
    ),
    _rule(
        "opening_cost",
        "biaya cost ongkos",
        allows="opening buka pembukaan operasional operating tetap fixed harian daily per hari day rp idr rupiah ribu",
    ),
    _rule(  # The plainest headers: status.py knows many more.
        "status",
        "status aktif active keaktifan closed inactive nonaktif vakum",
        allows=f"{_BANK} sampah operasional kegiatan tidak non ya",
    ),
    _rule("rt_rw", "rt", "rw", allows="no nomor"),
    _rule("rt", "rt", allows="no nomor"),
    _rule("rw", "rw", allows="no nomor"),
    _rule("phone", _PHONE, allows=f"no nomor nomer number kontak contact aktif atau or {_PERSON}"),
    _rule("phone", f"{_PHONE} kontak contact", unless="bank ketua pengurus petugas nama name email"),
    _rule(
        "address",
        "alamat almt address addr",
        allows=f"lengkap full home street jalan domisili tinggal {_VISIT} {_PERSON}",
    ),
    _rule("address", "alamat address", _BANK, allows="lengkap sampah waste lokasi sekretariat", kind="banks"),
    _rule("address", "alamat address jalan street domisili", unless="email mail e web ip bank jarak status kondisi"),
    _rule("address", "lokasi location", allows=f"{_PERSON} {_BANK} {_VISIT} sampah"),
    _rule("street", "jalan jl jln gang gg street road", allows="nama name"),
    _rule("hamlet", "kampung kp dusun dukuh padukuhan pedukuhan dsn lingkungan hamlet perumahan", allows="nama name"),
    _rule("hamlet", "kampung dusun dukuh padukuhan", allows="nama desa kelurahan rt rw"),
    _rule("ward", "kelurahan kalurahan kel desa ward village", allows=f"{_AREA} kecamatan kec urban"),
    _rule("district", "kecamatan kec kemantren kapanewon district subdistrict", allows=f"{_AREA} sub"),
    _rule("city", "kota kabupaten kab city regency", allows=_AREA),
)

UNITS = frozenset(
    f"{_WEIGHT} {_MINUTES} {_VOLUME} derajat degrees deg hh mm wib jam per hari minggu week bulan".split()
)
_OTHER_WORDS = frozenset({"tahun", "year", "keterangan", "barat"})
VOCABULARY = UNITS.union(_OTHER_WORDS, *(rule.allows | (rule.unless or frozenset()) for rule in RULES))


@lru_cache(maxsize=4096)
def header_words(header: str) -> frozenset[str]:
    """Its words, lower case, parted and spelled as the rules have them. Numbers are dropped."""
    text = unicodedata.normalize("NFKD", header[:120])
    text = re.sub(r"(?<=[a-z]{2})(?=[A-Z][a-z]|[XY]\b|ID\b)", " ", text).lower().replace("#", " no ")
    text = re.sub(r"(since|from|after|past|sejak|dari|setelah)[ _](midnight|tengah[ _]malam|00[:.]00)", " ", text)
    typed = re.findall(r"[a-z]+", re.sub("[\u0300-\u036f]", "", text))
    words = [word for token in typed for word in _known_words(token)]
    if len(header) == 10 and len(words) > 1 and typed[-1] not in VOCABULARY:  # A Shapefile cuts names there.
        cut = words.pop()
        endings = [word for word in sorted(VOCABULARY) if word.startswith(typed[-1])]
        fitting = (
            word for word in endings if any(r.unless is None and r.fits(frozenset([*words, word])) for r in RULES)
        )
        words.append(next(fitting, cut))
    return frozenset(words)


@lru_cache(maxsize=4096)
def typed_words(header: str) -> frozenset[str]:
    """Its words, lower case, with no slip mended."""
    return frozenset(re.findall("[a-z]+", re.sub(r"(?<=[a-zA-Z])(?=[A-Z][a-z])", " ", header[:120]).lower()))


def _known_words(token: str) -> list[str]:
    if token in VOCABULARY or len(token) < 4:
        return [token]
    for cut in range(2, len(token) - 1):
        if token[:cut] in VOCABULARY and token[cut:] in VOCABULARY:
            return [token[:cut], token[cut:]]
    return [nearest_word(token, VOCABULARY) or token]


@lru_cache(maxsize=4096)
def rules_for(header: str) -> tuple[Rule, ...]:
    words = header_words(header)
    return tuple(rule for rule in RULES if rule.fits(words))


def recognised(cells: Iterable[str]) -> int:
    """How many different things these cells name, were they headers."""
    worded = (cell.strip() for cell in cells if len(cell) <= 120 and not re.search(r"(?i)\d{3}|://|^r[tw]\W*\d", cell))
    rules = (next((rule for rule in rules_for(cell) if _telling(rule)), None) for cell in worded)
    return len({rule.role for rule in rules if rule})


def _telling(rule: Rule) -> bool:
    return rule.unless is None or "lat" in rule.needs[0] or "lon" in rule.needs[0] or "link" in rule.needs[0]
