"""The words of a phrase about days, each as one letter with a value, so that a grammar can be a few patterns.

| Letter | Stands for | Letter | Stands for |
|---|---|---|---|
| d | weekdays | n, o | a number, ordinals |
| m | minggu: Sunday or week | x | times |
| h, w, b | day, week, month | e, p | every, per |
| t, k | "tanggal", dates | f | a frequency, as the days between visits |
| y | public holidays | !, c | except, closed |
| - | to | , & / ; ( | what parts a list |
"""

import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

from geodata.day_rules import WEEKDAYS
from geodata.reading.sheet import folded
from geodata.reading.spelling import nearest_word

LAST = "last"


class Token(NamedTuple):
    letter: str
    value: Any = None


class NotUnderstoodError(Exception):
    """The grammar has no reading of the whole phrase."""


_WEEKDAY_NAMES = (
    "senin sen sn monday mondays mon mo",
    "selasa sel sls tuesday tuesdays tue tues tu",
    "rabu rab rb rebo wednesday wednesdays wed weds we",
    "kamis kam kms thursday thursdays thu thur thurs th",
    "jumat jum jm jmt jumuah friday fridays fri fr",
    "sabtu setu sab sbt saturday saturdays sat sa",
    "ahad ahd min sunday sundays sun su",
)
_NUMBERS = ("satu one", "dua two dwi", "tiga three", "empat four", "lima five", "enam six")
_ORDINALS = (
    "pertama kesatu first i awal",
    "kedua second ii",
    "ketiga third iii",
    "keempat fourth iv",
    "kelima fifth v",
)
_TO = "sampai hingga sd to through thru until till"
_SHUT = r"\b(?:libur|tutup|closed|off)\b"
BARS_FIRST = r"^\W*(?:libur|tutup|closed|off|kecuali|selain|bukan|jangan|except|not|tidak)\b"
_MEANINGS: dict[str, tuple[Token, ...]] = {
    **{names: (Token("d", (day,)),) for names, day in zip(_WEEKDAY_NAMES, WEEKDAYS, strict=True)},
    **{names: (Token("n", number),) for number, names in enumerate(_NUMBERS, 1)},
    **{names: (Token("o", (number,)),) for number, names in enumerate(_ORDINALS, 1)},
    "weekday weekdays workday workdays": (Token("d", WEEKDAYS[:5]),),
    "weekend weekends": (Token("d", WEEKDAYS[5:]),),
    "anyday": (Token("d", WEEKDAYS),),
    "never": (Token("d", ()),),
    "terakhir akhir last final": (Token("o", (LAST,)),),
    "ganjil gasal odd": (Token("o", (1, 3, 5)),),
    "genap even": (Token("o", (2, 4)),),
    "minggu mgg mggu mg mgu": (Token("m"),),
    "hari day days": (Token("h"),),
    "pekan week weeks wk wks": (Token("w"),),
    "bulan bulannya bln month months": (Token("b"),),
    "tanggal tgl tg date dates": (Token("t"),),
    "holidays ph": (Token("y"),),
    "x kali times time": (Token("x"),),
    "sekali once": (Token("n", 1), Token("x")),
    "twice": (Token("n", 2), Token("x")),
    "sehari perhari": (Token("p"), Token("h")),
    "seminggu sepekan perminggu perpekan": (Token("p"), Token("w")),
    "sebulan perbulan": (Token("p"), Token("b")),
    "minggunya pekannya": (Token("w"),),
    "mingguan pekanan weekly wkly": (Token("f", 7),),
    "fortnightly fortnight biweekly dwimingguan duamingguan": (Token("f", 14),),
    "bulanan monthly": (Token("f", 28),),
    "triwulan triwulanan quarterly": (Token("f", 84),),
    "setiap tiap saben every each": (Token("e"),),
    "per a dalam in": (Token("p"),),
    f"- ~ {_TO}": (Token("-"),),
    "& + dan atau serta and or": (Token("&"),),
    ",": (Token(","),),
    "/": (Token("/"),),
    "; | )": (Token(";"),),
    "(": (Token("("),),
    "kecuali selain kec bukan jangan except excluding but not": (Token("!"),),
    "libur tutup closed off": (Token("c"),),
    ". : = pada di dari mulai yang buka bisa saja hanya rutin dengan the of on from open only for": (),
}
_TOKENS = {word: tokens for words, tokens in _MEANINGS.items() for word in words.split()}
_WORDS = frozenset(_TOKENS)
# Sayings of several words, as the words above.
_SAYINGS = {
    r"(?<=[a-z])['’‘`ʼ](?=[a-z])": "",
    r"[\"'“”{}\[\]•·*]": " ",  # Bullets, and the lists that scrapers write.
    r"\bs ?[./-] ?d\b\.?": " - ",
    r"(?<=\d{4}-\d\d-\d\d)[ t]00:00(:00)?$": "",
    r"\bhari[ -]hari\b": "hari",
    r"\bhari (kerja|biasa)\b|\b(work(ing)?|business|week) days?\b": "weekdays",
    r"\bakhir (pekan|minggu)\b|\bweek[ -]ends?\b": "weekend",
    r"\b((se)?tiap|semua|saben) ?hari\b(?! (?:[a-z]|\d)+)|\b(every|any|all) ?days?\b(?! \d)|\b(daily|harian)\b"
    r"|\b((se)?tiap|semua) ?hari(?= (kecuali|selain|buka|kec)\b)|\b(kapan|hari apa) ?(saja|pun)\b"
    r"|^(bebas|terserah|fleksibel|flexible|any( ?time)?|semua|all|24/7)\b": "anyday",
    r"\b(tidak pernah)\b": "never",
    r"\b(hari )?libur nasional\b|\bhari (libur|besar|raya)( nasional)?\b|\b(tanggal|tgl\.?) merah\b"
    r"|\b((public|national) )?holidays?\b": "holidays",
    r"\b(every other|alternate|alternating)( weeks?\b)?|\bevery (second|2nd) week\b(?! (of|in))"
    r"|\b(ber)?selang (seminggu|(satu|1) minggu)\b|\bbi[ -]weekly\b": "fortnightly ",
    r"\b(start|beginning) of( the| each| every)?\b": "awal",
    r"\bend of( the| each| every)?\b": "akhir",
    r"\bof (the )?month\b": "each month",
    r"\bsemi-?monthly\b|\b((se)?tiap )?setengah bulan(an| sekali)?\b": "twice a month",
    r"\bbetween ([a-z]+) and\b": r"\1 to",
    r"\b(tidak|tdk|gak?|nggak) (buka|bisa)\b|\bnot (open|available)\b": "tutup",
    rf", ?(?={_SHUT} ?(;|$))": " ",
    # Days that are called open are no part of a list of shut ones, before them or after them.
    rf"({BARS_FIRST}[^;]*?)(?:,(?= ?(?:hanya|only)\b|[^,;]*\b(?:buka|bisa|open)\b)| but\b)": r"\1;",
    rf"(?<=\w) (buka|bisa|open)\b(?=.*{_SHUT})": ";",
    rf"^((?:buka|bisa|open)\b[^;]*),(?=[^,]*\w {_SHUT}\W*$)": r"\1;",
    r"\b(tanggal|tgl\.?) (ganjil|gasal)\b|\bodd (date|day)s\b": f"tanggal {','.join(map(str, range(1, 32, 2)))}",
    r"\b(tanggal|tgl\.?) genap\b|\beven (date|day)s\b": f"tanggal {','.join(map(str, range(2, 32, 2)))}",
    # These have known words, but no rule: every other month, part of a week, and a range with no end.
    r"\b(bulan|bln) (ganjil|gasal|genap)\b|\b(odd|even) months?\b|\b(awal|akhir) (minggu|pekan|week)\b"
    rf"|\b(mulai|from) (?=\w)(?!.*([-~]|\b({_TO.replace(' ', '|')})\b))": "?",
    r"\bke[ .-]*(?=satu|dua|tiga|empat|lima)": "ke",
    r"\bke[ .-]*(?=[iv]+\b)": "",
}
_PIECE = re.compile(
    r"(?P<date>[0-9]{4}-[0-9]{2}-[0-9]{2})"
    r"|ke[ .-]*(?P<after>[0-9]{1,2})(?![0-9])|(?P<before>[0-9]{1,2})(?:st|nd|rd|th)\b"
    r"|(?P<number>[0-9]{1,4})|[a-z]+?(?=ke[ .-]*[0-9])|[a-z]+|\S"
)


@dataclass
class Phrase:
    """Tokens on their way to a meaning. `assumed` is set once a step has chosen between two readings."""

    tokens: list[Token]
    assumed: bool = False

    @classmethod
    def of(cls, text: str) -> "Phrase":
        """A word that is not known becomes `?`, which no pattern takes."""
        phrase = cls([])
        for piece in _PIECE.finditer(_plain(text)):
            phrase.tokens += phrase._tokens_of(piece)
        return phrase

    @property
    def letters(self) -> str:
        return "".join(token.letter for token in self.tokens)

    def has(self, pattern: str) -> bool:
        return re.search(pattern, self.letters) is not None

    def rewrite(self, pattern: str, result: Callable[[list[Token]], Sequence[Token]], *, assumed: bool = False) -> None:
        """Replace each run of tokens whose letters fit the pattern."""
        for found in reversed(list(re.finditer(pattern, self.letters))):
            self.tokens[found.start() : found.end()] = result(self.tokens[found.start() : found.end()])
            self.assumed |= assumed

    def become(self, pattern: str, *tokens: Token, assumed: bool = False) -> None:
        self.rewrite(pattern, lambda _run: tokens, assumed=assumed)

    def _tokens_of(self, piece: re.Match[str]) -> Iterator[Token]:
        if piece["date"]:
            yield Token("k", (piece["date"],))
        elif ordinal := piece["after"] or piece["before"]:
            yield Token("o", (int(ordinal),))
        elif piece["number"]:
            yield Token("n", int(piece["number"]))
        else:
            word = nearest_word(piece[0], _WORDS)
            self.assumed |= word != piece[0]
            yield from _TOKENS[word] if word else [Token("?")]


def _plain(text: str) -> str:
    text = " ".join(folded(text).replace("×", "x").split())
    for saying, word in _SAYINGS.items():
        text = re.sub(saying, word, text)
    return text


def values_of(run: Sequence[Token], letters: str) -> list[Any]:
    return [token.value for token in run if token.letter in letters]
