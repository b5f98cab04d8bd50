"""The numbers in a position as it was typed. Where on Earth they lie is for positions.py to judge."""

import re
from dataclasses import dataclass
from functools import lru_cache
from urllib.parse import unquote

from geodata.reading.sheet import folded


@dataclass(frozen=True)
class Coordinate:
    """`axis` is known from a compass letter. `pointless` marks digits that have lost their decimal point."""

    value: float
    axis: str | None = None
    pointless: bool = False
    sexagesimal: bool = False


@dataclass(frozen=True)
class Pair:
    """Latitude or northing, and longitude or easting, as far as the file says. `ordered` is False if it does not."""

    north: Coordinate
    east: Coordinate
    ordered: bool = True
    zone: str | None = None
    map_centre: bool = False


COMPASS = {
    **dict.fromkeys(("n", "u", "lu", "north", "utara"), ("lat", 1)),
    **dict.fromkeys(("s", "ls", "south", "selatan"), ("lat", -1)),
    **dict.fromkeys(("e", "t", "bt", "east", "timur"), ("lon", 1)),
    **dict.fromkeys(("w", "b", "bb", "west", "barat"), ("lon", -1)),
}
_LETTER = "|".join(sorted(COMPASS, key=len, reverse=True))
_MARKS = str.maketrans({**dict.fromkeys("º˚⁰ᵒ*^", "°"), **dict.fromkeys("′’‘´`", "'"), **dict.fromkeys("″“”", '"')})
_DECIMAL = r"\d+(?:[.,]\d+)?"
_ANGLE = re.compile(rf"(?:({_LETTER})[ .:=]*)?([-+]?) ?(\d.*?|[.,]\d+)(-?)[ ]*({_LETTER})?\.?")
_SEXAGESIMAL = re.compile(
    rf"(\d{{1,3}}) ?[°od: ] ?(?:(\d{{1,2}}) ?(?:[':m ]|\.(?=\d\d?\.\d+\")) ?({_DECIMAL}) ?[\"']*|({_DECIMAL}) ?'?)"
)
_GROUPED = re.compile(r"\d+(?:[.,]\d+){2,}|\d{1,3}(?: \d{3})+(?:[.,]\d+)?")
_LABEL = re.compile(r"\b(lat(?:itude)?|lintang|y|long?(?:itude)?|lng|bujur|x)\b\"? ?[:=]? ?")
_DEGREES = r"([-+]?\d{1,3}\.\d+)"
_SHORT_MAP_LINK = re.compile(r"(?i)maps\.app\.goo\.gl|goo\.gl/maps|\bg\.(co/kgs|page)/|osm\.org/go/|maps\.apple/p/")
_SHORT_LINK = re.compile(
    r"(?i)\b(goo\.gl|share\.google|bit\.ly|s\.id|tinyurl\.com|t\.co|t\.ly|cutt\.ly|rb\.gy|is\.gd)/"
)
_PLAIN = re.compile(r"-?\d{1,3}\.\d+")


def exact_pair(lat: float, lon: float) -> Pair:
    """A position that was worked out, not typed, so that no repair may move it."""
    return Pair(Coordinate(lat, "lat", sexagesimal=True), Coordinate(lon, "lon", sexagesimal=True))


def is_short_link(text: str, *, of_a_map: bool = False) -> bool:
    """Whether only a server knows where the link leads."""
    return bool(_SHORT_MAP_LINK.search(text) or (not of_a_map and _SHORT_LINK.search(text)))


def coordinate(text: str) -> Coordinate | None:
    """One latitude, longitude, easting or northing."""
    if _PLAIN.fullmatch(text):
        return Coordinate(float(text))
    if len(text) > 60:
        return None
    text = _LABEL.sub("", _tidy(text)).strip(" ,;").lstrip("'\"")
    text = re.sub(r"(?<=\d) ?m ?[ens]?$", "", re.sub(r"^\((.*)\)$", r"-\1", text))
    parts = _ANGLE.fullmatch(text)
    if not parts or (parts[1] and parts[5]):
        return None
    size = _size(parts[3].strip())
    if size is None:
        return None
    axis, sign = COMPASS.get(parts[1] or parts[5], (None, 1))
    negative = sign < 0 or "-" in (parts[2], parts[4])
    return Coordinate(-size.value if negative else size.value, axis, size.pointless, size.sexagesimal)


def _tidy(text: str) -> str:
    return folded(text.replace("Â", "").translate(_MARKS)).replace("''", '"').replace("deg", "°")


def _size(text: str) -> Coordinate | None:
    plain = re.sub(r"(?<=\d)(?: ?\. |, (?=\d{4}))", ".", text).rstrip("° ")
    if re.fullmatch(r"\d*[.,]?\d+(e[-+]?\d{1,2})?", plain):
        value = float(plain.replace(",", "."))
        return Coordinate(value, pointless=plain.isdigit() or value >= 1000)
    if parts := _SEXAGESIMAL.fullmatch(text):
        minutes, seconds = (float(part.replace(",", ".")) for part in (parts[2] or parts[4], parts[3] or "0"))
        valid = minutes < 60 and seconds <= 60
        return Coordinate(int(parts[1]) + minutes / 60 + seconds / 3600, sexagesimal=True) if valid else None
    if not _GROUPED.fullmatch(plain):
        return None
    marks, groups = re.findall(r"\D", plain), re.split(r"\D", plain)
    if marks[-1] != marks[0]:  # 9.137.000,25
        return Coordinate(float("".join(groups[:-1]) + "." + groups[-1]), pointless=True)
    if len(groups[1]) < 3:  # 7.48.11 may be degrees, minutes and seconds: its digits are no decimal.
        return None
    return Coordinate(float("".join(groups)), pointless=True)


def pair_of(north: str, east: str) -> Pair | None:
    """A position in two cells, or pasted whole into one or both of them."""
    first, second = coordinate(north), coordinate(east)
    if first and second:
        return _paired(first, second, ordered=True)
    return pair_in(north or east) if not north or not east or north == east else None


@lru_cache(maxsize=1024)
def pair_in(text: str) -> Pair | None:
    """A position in one cell: two numbers, a map link, WKT, or UTM with its zone."""
    if not re.search(r"\d", text):
        return None
    return _whole_cell(text) or _amid_words(text)


def _amid_words(text: str) -> Pair | None:
    found = [] if "://" in text else re.findall(r"(?<![\w.,-])(-?\d{1,3}\.\d{4,}), ?(-?\d{1,3}\.\d{4,})(?![\d.])", text)
    return _split(", ".join(found[0])) if len(found) == 1 and not re.search(r"(?i)line|polygon", text) else None


def _whole_cell(text: str) -> Pair | None:
    if re.search(r"://|^geo:|www\.|maps\.|/maps", text, re.IGNORECASE):
        link = re.search(r"(?i)(?:://|^geo:|www\.|maps\.|/maps)(?:, |\S)*", text)
        return _linked(unquote(unquote(link[0]))) if link else None
    text = _tidy(text[:200])
    if wkt := re.fullmatch(r"(?:srid=(\d+);)?(?:multi)?point ?z?m? ?\(+ ?(\S+?),? (\S+?)(?: [^ ,]+){0,2} ?\)+", text):
        east, north = coordinate(wkt[2]), coordinate(wkt[3])
        return Pair(north, east, zone=wkt[1]) if north and east else None
    if point := re.search(r'"coordinates" ?: ?\[ ?([-\d.]+) ?, ?([-\d.]+)', text):
        return pair_of(point[2], point[1])
    if utm := re.fullmatch(r"(?:utm )?(?:zon[ea] )?(\d{1,2} ?[c-x])[ ,;:]+(\d{6}\b.*|\d{6}m.*|0\d{6}.*)", text):
        pair = _split(utm[2])
        return Pair(pair.east, pair.north, zone=utm[1]) if pair else None
    if survey := re.fullmatch(rf"{_DEGREES} {_DEGREES} -?[\d.]+(?: [\d.]+)?|{_DEGREES}, ?{_DEGREES}, ?-?[\d.]+", text):
        text = f"{survey[1] or survey[3]} {survey[2] or survey[4]}"  # Height and accuracy follow, as ODK writes.
    labels = _LABEL.findall(text)
    pair = _split(_LABEL.sub("", text).strip("()[]{} ,;").removesuffix("."))
    if pair and labels and labels[0][:2] in ("lo", "ln", "bu", "x") and not pair.ordered:
        return Pair(pair.east, pair.north, ordered=False)
    return pair


def _split(text: str) -> Pair | None:
    """Tries the likeliest separators first, and gives up where one allows two readings."""
    if len(text) > 90:
        return None
    for separator in (r" ?[;/|&] ?| dan ", r" ?, ", r" - ", r" ", r",", r"(?<=[a-z\"])(?=[-\d])|(?<=\d)-"):
        pairs = []
        for gap in re.finditer(separator, text):
            first, second = coordinate(text[: gap.start()]), coordinate(text[gap.end() :])
            if first and second and _alike(first, second) and (pair := _paired(first, second, ordered=False)):
                pairs.append(pair)
        if len(pairs) > 1:
            pairs = [pair for pair in pairs if not pair.north.pointless and not pair.east.pointless]
        if len(pairs) > 1:
            pairs = [pair for pair in pairs if pair.north.sexagesimal == pair.east.sexagesimal]
        if pairs:
            return pairs[0] if len(set(pairs)) == 1 else None
    return None


def _alike(first: Coordinate, second: Coordinate) -> bool:
    """False for the halves of one number, such as -7,803067, and for a lone angle parted at a space."""
    if any(part.pointless and abs(part.value) < 1000 for part in (first, second)):
        return False
    return (first.axis is None) == (second.axis is None) or first.sexagesimal == second.sexagesimal


def _paired(first: Coordinate, second: Coordinate, *, ordered: bool) -> Pair | None:
    if first.axis and first.axis == second.axis:
        return None
    if first.axis == "lon" or second.axis == "lat":
        return Pair(second, first)
    return Pair(first, second, ordered or bool(first.axis or second.axis))


def _linked(link: str) -> Pair | None:
    """The place that a link marks. The centre of its view is the last resort: it can be streets away."""
    if pins := re.findall(rf"!3d{_DEGREES}!4d{_DEGREES}", link):
        return pair_of(*pins[-1])
    if "/dir/" in link and (stops := re.findall(rf"!1d{_DEGREES}!2d{_DEGREES}", link)):
        return pair_of(*stops[-1][::-1])
    if marker := re.search(rf"[?&]m?lat={_DEGREES}&m?(?:lon|lng)={_DEGREES}", link):
        return pair_of(marker[1], marker[2])
    for lead in (
        "[?&](?:q|query|destination|daddr|coordinate)=(?:loc:)?",
        "/(?:place|search)/",
        "/dir/[^@]*/",
        "^geo:",
    ):
        for found in re.finditer(rf"{lead}([^/&@?(;]+)", link):
            if "maps" not in found[1] and (pair := pair_in(found[1].replace("+", " ").strip())):
                return pair
    if marker := re.search(rf"(?:[?&]ll=|to=ll\.){_DEGREES},{_DEGREES}", link):
        return pair_of(marker[1], marker[2])
    if view := re.search(rf"(?:@|center=|cp=|map=[\d.]+/){_DEGREES}[,/~]{_DEGREES}", link):
        return Pair(Coordinate(float(view[1])), Coordinate(float(view[2])), map_centre=True)
    if view := re.search(rf"!2d{_DEGREES}!3d{_DEGREES}", link):
        return Pair(Coordinate(float(view[2])), Coordinate(float(view[1])), map_centre=True)
    return None
