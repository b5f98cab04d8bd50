"""Plus codes. A short one comes round again every degree, so it needs a place that it is near."""

import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from urllib.parse import unquote

from openlocationcode import openlocationcode as olc

from geodata.addresses.local_facts import TOWNS
from geodata.reading.area import CITY_KM, Known, Point, centre_of, km, sampled
from geodata.reading.notes import Note, excerpt
from geodata.reading.sheet import folded
from solver.messages import Message

_DIGIT = "[2-9CFGHJMPQRVWX]"
_CODE = re.compile(
    rf"(?<![\w+])(?:(?:{_DIGIT}{{2}}){{2,4}} ?\+ ?{_DIGIT}{{2,7}}|{_DIGIT}{{4}}(?:{_DIGIT}{{4}}|{_DIGIT}{{2}}00|0000)\+"
    rf"|^{_DIGIT}{{4}}\+)(?![\w+])",
    re.IGNORECASE | re.ASCII,
)
_SMALLER = re.compile(r"(jl|jln|jalan|gg|gang|kec|kecamatan|kel|kelurahan|desa|dusun|kampung)\b")
_TOWN_LABEL = re.compile(r"\b(kota|kabupaten|kab|city|regency)\b")
_PROVINCE = re.compile(r"\b(daerah|special|diy?|d i|dki)\b")
_AROUND_A_TOWN = re.compile(r"\b(kota|kabupaten|kab|city|regency|indonesia|utara|selatan|timur|barat|pusat)\b")


@dataclass(frozen=True)
class PlusCode:
    """`locality` is the text that follows it."""

    code: str
    locality: str


def plus_code_in(cell: str) -> PlusCode | None:
    if "+" not in cell and "%2" not in cell:
        return None
    if "plus.codes/" in cell:
        cell = unquote(cell)
    elif re.search(r"://|/maps", cell):  # In any other link a plus is a space.
        cell = unquote(cell.replace("+", " ")).split("/@")[0]
        cell = cell if "+" in cell else ""
    found = _CODE.search(cell)
    code = found[0].replace(" ", "").upper() if found else ""
    return PlusCode(code, cell[found.end() :]) if found and (olc.isFull(code) or olc.isShort(code)) else None


def decoded(
    codes: Mapping[int, PlusCode], others: Callable[[], Sequence[Point]], known: Known, notes: list[Note]
) -> tuple[dict[int, Point], dict[int, Message]]:
    """The point of each row's code, and for the rest the reason. `others` gives the points of the file's other rows."""
    points, causes = {}, {}
    for row, plus in codes.items():
        if olc.isFull(plus.code):
            points[row] = _centre(plus.code)
        elif town := _town_in(plus.locality):
            points[row] = _centre(olc.recoverNearest(plus.code, *TOWNS[town]))
            message = Message("Its short plus code was completed near {town}.", town=town.title())
            notes.append(Note("repair" if km(points[row], TOWNS[town]) <= CITY_KM else "doubt", row, message))
    rest = {row: plus for row, plus in codes.items() if row not in points}
    in_file = sampled([*points.values(), *others()]) if rest else ()
    near = Known(in_file) if in_file else known
    centre = centre_of(near.points) if rest and near.points else None
    for row, plus in rest.items():
        point = _centre(olc.recoverNearest(plus.code, *centre)) if centre else None
        elsewhere = not in_file and _TOWN_LABEL.search(folded(plus.locality))
        if centre is None or point is None or elsewhere or near.km_to(point) > CITY_KM:
            causes[row] = Message(
                "“{code}” is a short plus code, and its town is not known. Give the full code, such as 6P4G59XJ+P5.",
                code=excerpt(f"{plus.code} {plus.locality.strip(' ,')}".strip()),
            )
            continue
        points[row] = point
        notes.append(Note("doubt", row, _assumed(centre, from_file=bool(in_file))))
    for row in points:
        before, after = codes[row].code.split("+")
        if not after:
            metres = 275 * 20 ** (before.count("0") // 2)
            message = Message(
                "Its plus code gives only a square of {metres} m. Check its position.", metres=float(metres)
            )
            notes.append(Note("doubt", row, message))
    return points, causes


def _assumed(centre: Point, *, from_file: bool) -> Message:
    around = f"{centre[0]:.2f}, {centre[1]:.2f}"
    if from_file:
        return Message(
            "Its short plus code names no known town, so it was completed near the other rows, around {point}.",
            point=around,
        )
    return Message(
        "Its short plus code names no known town, so it was completed near the known places, around {point}. "
        "If it lies elsewhere, give the full code.",
        point=around,
    )


def _centre(code: str) -> Point:
    area = olc.decode(code)
    return area.latitudeCenter, area.longitudeCenter


def _town_in(locality: str) -> str | None:
    """The last one named, and a province only if there is none. Jalan Magelang and Padang Bulan are no towns."""
    parts = [" ".join(re.findall("[a-z]+", part)) for part in reversed(folded(locality).split(","))]
    for part in sorted(parts, key=lambda part: _PROVINCE.search(part) is not None):
        labelled = _TOWN_LABEL.search(part)
        if _SMALLER.match(part) and not labelled:
            continue
        words = _AROUND_A_TOWN.sub(" ", part).split()
        town = next((name for name in ("".join(words[-2:]), "".join(words[-1:])) if name in TOWNS), None)
        if town or (labelled and not any(map(_PROVINCE.search, parts))):
            return town
    return None
