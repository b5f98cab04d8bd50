"""Columns that each hold the weight of one material, and the total that may stand beside them."""

import math
import re
from collections.abc import Sequence
from statistics import median

from geodata.reading.amounts import KILOGRAMS, AmountColumn, period_of_header
from geodata.reading.headers import VOCABULARY, header_words, rules_for, typed_words, word_set
from geodata.reading.sheet import Row, is_blank
from geodata.reading.spelling import nearest_word
from geodata.reading.values import RuledOutError

_GROUPS = word_set("anorganik nonorganik inorganic kering dry daur recyclable recyclables")
_MATERIALS = _GROUPS | word_set(
    "plastik plastic plastics kresek botol bottle bottles gelas cups pet hdpe ldpe pp pvc sachet multilayer styrofoam "
    "kertas paper kardus karton dus cardboard carton duplek duplex koran newspaper hvs majalah buku logam metal metals "
    "besi iron steel baja seng kaleng can cans tin aluminium aluminum tembaga copper kuningan brass kaca beling glass "
    "minyak jelantah oil elektronik electronic electronics ewaste baterai aki kain tekstil textile textiles karet "
    "rubber kayu wood organik organic basah wet kompos makanan food residu residue residual campur campuran mixed "
    "arsip boncos bodong emberan kerasan galon rongsok tetrapak sepatu"
)
_THE_REST = word_set("lain lainnya dll other others misc")
_TOTAL = word_set("total jumlah jml sum subtotal keseluruhan semua")
MONEY = word_set("rp idr rupiah harga price nilai value saldo balance uang tabungan pendapatan biaya cost tarif rate")
_OTHER_MEASURES = word_set(
    "liter litre l ltr ml m kubik pcs buah biji lembar karung bags persen percent no nomor number kode id count "
    "poin point points skor score"
)
# Weights that differ in these words are not of the same load.
_QUALIFIERS = word_set(
    "target maks max maksimal min minimal batas limit rata average lalu last previous sebelumnya awal akhir kapasitas "
    "capacity terjual dijual sold stok stock akumulasi kumulatif cumulative sejak since selisih emisi emissions co "
    "tahun year januari februari maret april mei juni juli agustus september oktober november desember january "
    "february march may june july august october december jan feb mar apr jun jul agu aug sep okt oct nov des dec"
)
_NO_MATERIAL = word_set("bersih kotor net gross badan body sisa")
_IN_KILOGRAMS = re.compile(r"(?i)(?<!\d)(?<!\d )kg\W*$")
_SAMPLE = 60


def materials_in(header: str) -> frozenset[str]:
    words = typed_words(header)
    found = (word if len(word) < 7 else nearest_word(word, _MATERIALS) or word for word in words)
    joined = (word.removeprefix("berat").removesuffix("kg") for word in words)
    return _MATERIALS.intersection([*found, *joined]) or frozenset(re.findall(r"\b(?:b3|e.waste)", header.lower()))


def may_be_a_material(header: str) -> bool:
    words = typed_words(header)
    return bool(words) and not rules_for(header) and not words & (_OTHER_MEASURES | _QUALIFIERS | _NO_MATERIAL)


def says_weight(header: str) -> bool:
    words = header_words(header)
    return bool(words & {"berat", "weight", "bobot"} or (words - {"t"}) & KILOGRAMS.keys())


def material_columns(headers: Sequence[str], rows: Sequence[Row], free: Sequence[int]) -> tuple[list[int], int | None]:
    """The columns to add up, if there are several, and that of their total."""
    if not any(materials_in(headers[column]) for column in free):
        return [], None
    rows = rows[:: 1 + len(rows) // _SAMPLE]
    kg = {column: found for column in free if (found := _weights(headers[column], rows, column)) is not None}
    known = [column for column in kg if materials_in(headers[column])]
    # Beside "Plastik (kg)", a bare "Plastik" is its price.
    weighed = {materials_in(headers[column]) for column in known if says_weight(headers[column])}
    known = [column for column in known if says_weight(headers[column]) or materials_in(headers[column]) not in weighed]
    bare = [column for column in known if not says_weight(headers[column])]
    if all(row.cell(column) in ("", "0", "1") for row in rows for column in bare):  # Ticks for what is brought.
        known = [column for column in known if column not in bare]
    if not known:
        return [], None
    others = [column for column in kg if not materials_in(headers[column])]
    totals = [column for column in others if _names_total(headers[column])]
    # A column with no unit is taken for a material only among others with none.
    among = range(known[0], known[-1]) if set(known) & set(bare) else ()
    unknown = [c for c in others if c not in totals and _is_another(headers[c], among_materials=c in among)]
    load = min((_load(headers[column]) for column in known), key=lambda load: bool(load[1]))
    parts = [column for column in sorted(known + unknown) if _load(headers[column]) == load]
    parts = [column for column in parts if not _is_subtotal(column, parts, kg, headers[column])]
    if len(parts) < 2:
        return [], None
    # A bare Total or Jumlah may be money.
    named = [column for column in totals if _names_weight(headers[column]) and _load(headers[column])[1] <= load[1]]
    totals = [column for column in totals if column in named or _adds_up(kg[column], [kg[part] for part in parts])]
    return parts, min(totals, key=lambda column: not any(kg[column]), default=None)


def _load(header: str) -> tuple[str | None, frozenset[str]]:
    return period_of_header(header), typed_words(header) & _QUALIFIERS


def _weights(header: str, rows: Sequence[Row], column: int) -> list[float] | None:
    """0 for an empty cell. None if the column holds something else: money, litres, or words."""
    cells = [row.cell(column) for row in rows]
    words = typed_words(header)
    if words & MONEY or re.search(r"(?i)%|(/|per ) ?kg", header):
        return None
    if words & _OTHER_MEASURES and not _IN_KILOGRAMS.search(header):
        return None
    reader = AmountColumn.of(header, cells, KILOGRAMS, large=False)
    found: list[float | None] = []
    for cell in cells:
        try:
            amount = None if re.match(r"(?i)rp|idr", cell) else reader.read(cell)
            found.append(amount.value if amount else None)
        except RuledOutError:
            found.append(0)  # Its row will be refused.
    numbers = [value for value in found if value is not None]
    if len(numbers) < sum(not is_blank(cell) for cell in cells) / 2:
        return None
    if numbers and not says_weight(header) and median(numbers) >= 200:
        return None
    return [value or 0 for value in found]


def _names_weight(header: str) -> bool:
    """A Setoran, or deposit, may be money too."""
    return says_weight(header) or bool(header_words(header) & {"sampah", "waste", "timbulan", "limbah", "demand"})


def _names_total(header: str) -> bool:
    plain = any(rule.role in ("waste", "monthly_waste") and rule.unless is None for rule in rules_for(header))
    words = typed_words(header)
    of_all = words & {"sampah", "waste"} and words <= VOCABULARY and not words & _NO_MATERIAL
    return plain or bool(words & _TOTAL or (of_all and says_weight(header)))


def _is_another(header: str, *, among_materials: bool) -> bool:
    """A material that goes by a name of its own, such as "Emberan (kg)"."""
    words = typed_words(header)
    is_unknown = among_materials and may_be_a_material(header)
    return not words & _NO_MATERIAL and (says_weight(header) or bool(words & _THE_REST) or is_unknown)


def _is_subtotal(column: int, parts: list[int], kg: dict[int, list[float]], header: str) -> bool:
    if not typed_words(header) & (_TOTAL | _GROUPS):
        return False
    at = parts.index(column)
    runs = [parts[start:at] for start in range(at - 1)] + [parts[at + 1 : end + 1] for end in range(at + 2, len(parts))]
    return any(_adds_up(kg[column], [kg[part] for part in run]) for run in runs)


def _adds_up(total: list[float], parts: list[list[float]]) -> bool:
    agree = [math.isclose(whole, sum(row), abs_tol=0.051) for whole, *row in zip(total, *parts, strict=True) if whole]
    return sum(agree) > 0.7 * len(agree)
