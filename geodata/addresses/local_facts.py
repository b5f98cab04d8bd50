"""What addresses take for granted and no map says."""

# In Yogyakarta, "UH 3/838" is house 838 in the third ward of Umbulharjo. The wards are in their official order.
DISTRICT_CODES = {
    "tr": ("Tegalrejo", "Kricak", "Karangwaru", "Tegalrejo", "Bener"),
    "jt": ("Jetis", "Bumijo", "Cokrodiningratan", "Gowongan"),
    "gk": ("Gondokusuman", "Demangan", "Kotabaru", "Klitren", "Baciro", "Terban"),
    "dn": ("Danurejan", "Suryatmajan", "Tegalpanggung", "Bausasran"),
    "gt": ("Gedongtengen", "Sosromenduran", "Pringgokusuman"),
    "ng": ("Ngampilan", "Ngampilan", "Notoprajan"),
    "wb": ("Wirobrajan", "Pakuncen", "Wirobrajan", "Patangpuluhan"),
    "mj": ("Mantrijeron", "Gedongkiwo", "Suryodiningratan", "Mantrijeron"),
    "kt": ("Kraton", "Patehan", "Panembahan", "Kadipaten"),
    "gm": ("Gondomanan", "Ngupasan", "Prawirodirjan"),
    "pa": ("Pakualaman", "Purwokinanti", "Gunungketur"),
    "mg": ("Mergangsan", "Keparakan", "Wirogunan", "Brontokusuman"),
    "uh": ("Umbulharjo", "Semaki", "Muja Muju", "Tahunan", "Warungboto", "Pandeyan", "Sorosutan", "Giwangan"),
    "kg": ("Kotagede", "Rejowinangun", "Prenggan", "Purbayan"),
}
CITY = "yogyakarta"
# The Kraton's wards also go by codes of their own.
WARD_CODES = {"pt": "Patehan", "pb": "Panembahan", "kp": "Kadipaten"}

# Rough centres, as (lat, lon). Every town has a Jalan Sudirman, so an address that names a far one is not placed.
_TOWNS = {
    "yogyakarta": (-7.80, 110.37),
    "sleman": (-7.72, 110.36),
    "bantul": (-7.89, 110.33),
    "kulonprogo": (-7.83, 110.16),
    "gunungkidul": (-7.97, 110.60),
    "klaten": (-7.71, 110.60),
    "magelang": (-7.48, 110.22),
    "purworejo": (-7.71, 110.01),
    "surakarta solo": (-7.57, 110.82),
    "salatiga": (-7.33, 110.50),
    "semarang": (-6.99, 110.42),
    "purwokerto": (-7.42, 109.23),
    "cirebon": (-6.72, 108.55),
    "bandung": (-6.92, 107.61),
    "bogor": (-6.60, 106.80),
    "jakarta": (-6.20, 106.83),
    "bekasi": (-6.24, 107.00),
    "tangerang": (-6.18, 106.63),
    "surabaya": (-7.26, 112.75),
    "sidoarjo": (-7.45, 112.72),
    "malang": (-7.98, 112.63),
    "denpasar": (-8.66, 115.22),
    "makassar": (-5.15, 119.43),
    "medan": (3.59, 98.67),
    "padang": (-0.95, 100.36),
    "pekanbaru": (0.51, 101.45),
    "palembang": (-2.98, 104.76),
    "pontianak": (-0.03, 109.34),
    "banjarmasin": (-3.32, 114.59),
    "balikpapan": (-1.25, 116.85),
    "samarinda": (-0.50, 117.15),
    "manado": (1.48, 124.84),
}
TOWNS = {name: centre for names, centre in _TOWNS.items() for name in names.split()}
CITY_SPELLINGS = ("yogyakarta", "jogjakarta", "yogya", "jogja", "jogya", "yogja", "djogja", "yk", "ygy")
