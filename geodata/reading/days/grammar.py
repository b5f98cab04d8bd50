"""Which days a phrase names: "Senin–Jumat", "Sabtu minggu pertama", "tgl 5 dan 20", "every day except Sunday".

Each step rewrites runs of tokens into larger ones. Whatever is left over at the end makes the phrase not understood.
Besides the letters of `tokens`, O is a list of ordinals, W of weeks and D of weekdays, and R is finished days.
"""

import re
from dataclasses import dataclass, replace
from typing import Any, Literal

from geodata.day_rules import WEEKDAYS, checked_rules
from geodata.reading.days.frequencies import take_interval
from geodata.reading.days.sets import EVERY_DAY, Days, spread, weekdays_of
from geodata.reading.days.tokens import BARS_FIRST, LAST, NotUnderstoodError, Phrase, Token, values_of
from solver.messages import InputError

# What a cell's column is about. It decides what minggu and bare numbers mean, where the cell does not.
Topic = Literal["days", "dates", "weeks", "frequency"]
_SUNDAY, _WEEK, _ANY_DAY = Token("d", ("sun",)), Token("w"), Token("d", WEEKDAYS)
_TWO_READINGS = re.compile(
    r"(?i)every (second|2nd) (?!week|and|.*month)"  # It is also said for every other one.
    rf"|{BARS_FIRST}.*,.*\b(buka|bisa|open|saja|hanya|only)\b"  # Where do the shut days end?
)
# "Setiap hari, Minggu buka" stresses one day, and limits none.
_OPEN_TOO = re.compile(r"(?i)[,;(] ?\w+ (buka|open)\W*$")


@dataclass(frozen=True)
class Said:
    """`days` is None if the phrase names none but those that are `shut`. `interval` is the days between visits.

    With `ends_shut`, its last words are about the shut days, so hours that follow may be about them too.
    """

    days: Days | None = None
    shut: Days = frozenset()
    interval: float | None = None
    every: bool = False
    assumed: bool = False
    ends_shut: bool = False


def said_in(text: str, topic: Topic = "days", *, hours_follow: bool = False) -> Said:
    phrase = Phrase.of(text)
    phrase.assumed |= _TWO_READINGS.search(text) is not None
    named = None if _OPEN_TOO.search(text) else _named_only(phrase, topic, hours_follow)
    return named or _said(phrase, topic, hours_follow)


def _named_only(phrase: Phrase, topic: Topic, hours_follow: bool) -> Said | None:
    """In "setiap hari (Senin-Sabtu)" and "any Saturday" only the named days count, unlike in "daily and weekends"."""
    letters = "".join("A" if token == _ANY_DAY else token.letter for token in phrase.tokens)
    if "A" not in letters or re.search("A&|&A", letters):
        return None
    try:
        named = _said(Phrase([token for token in phrase.tokens if token != _ANY_DAY]), topic, hours_follow)
    except NotUnderstoodError:
        return None
    if not named.days:
        return None
    # In "setiap hari (Jumat 08.00-11.00)" the other days may be open too, at hours that are not given.
    if hours_follow and re.search("A[,;(].*[^;]$", letters) and len(weekdays_of(named.days)) < 5:
        raise NotUnderstoodError
    return replace(named, assumed=True)


def _said(phrase: Phrase, topic: Topic, hours_follow: bool) -> Said:
    every = phrase.has("eh?[dm]")
    phrase.assumed |= phrase.has("em,d")  # "Setiap minggu, Rabu" may also be Sundays and Wednesdays.
    _dates(phrase, topic)
    interval = take_interval(phrase, weeks_first=topic in ("frequency", "weeks"))
    _ordinals(phrase, topic)
    _minggu(phrase, topic)
    _weekdays(phrase)
    _end_ranges(phrase)
    _groups(phrase)
    days, shut = _open_and_shut(phrase, hours_follow)
    return Said(days, shut, interval, every, phrase.assumed, ends_shut=bool(shut) and phrase.has("S$"))


def names_days(text: str) -> bool:
    """Whether a cell of hours also has words for days, or for how often."""
    return Phrase.of(re.sub(r"(?i)^(bebas|kapan|fle[kx]|any|all\b).*|\bmin\b(?=\W*[\d.:]*$)", "", text)).has("[dmwbtf]")


def _dates(phrase: Phrase, topic: Topic) -> None:
    def dates(run: list[Token]) -> list[Token]:
        listed = _listed(run, most=31)
        # Of "10/1" and "10, 9-11", the rest may be a month or hours.
        phrase.assumed |= Token("/") in run or (LAST not in listed and list(listed) != sorted(set(listed)))
        return [Token("k", tuple(f"date-{number}" for number in listed))]

    month = "[pe]*b(?!nx)"
    numbers = "[no](?:[-,&/]+[no](?![xhmwbf]))*"
    phrase.rewrite(f"(?:t|h(?=n(?!x))){numbers}(?:[-,&/]+t{numbers})*", dates)
    phrase.rewrite(f"(?:^|(?<=[e;])){numbers}[ht](?![dmn])(?={month})|(?<![dmw])o[ht]$", dates)
    if not phrase.has("[dmw]"):
        phrase.rewrite(f"^e?{numbers}(?=[pe]+b$)|^e?o(?:[-,&/]+o)+(?=b$)", dates)
        late = any(isinstance(one, int) and one > 5 for listed in values_of(phrase.tokens, "o") for one in listed)
        if topic == "dates" or late:
            phrase.rewrite(f"{numbers}(?![xhf])", dates)
        phrase.rewrite("o(?=b)", lambda run: [_WEEK, *run], assumed=True)  # Awal bulan.
    if phrase.has("[ok]|[dmw]n(?![xhmwbf])") and not phrase.has("nx|nb"):
        phrase.become(month)  # "Of each month" adds nothing to a date or an ordinal.


def _ordinals(phrase: Phrase, topic: Topic) -> None:
    phrase.become("hm", _SUNDAY)
    phrase.become("[ep]|h(?=d)")
    if topic == "weeks" and not phrase.has("[dmw]"):
        phrase.become("^(?=[no])", _WEEK)
    phrase.rewrite(
        "(?:o|(?<=[dmw])n|(?<=[dmw]\\()n|n(?=[-,&/]+o))(?:[-,&/]*[no])*", lambda run: [Token("O", _listed(run, most=5))]
    )


def _listed(run: list[Token], most: int) -> tuple[Any, ...]:
    """The numbers of a list such as 1, 3-5."""
    # "Second to last" and "last 2" count from the end.
    if re.search("[no]-*L|L-*[no]", "".join("L" if value == (LAST,) else letter for letter, value in run)):
        raise NotUnderstoodError
    numbers: list[Any] = []
    ranging = False
    for letter, value in run:
        if letter not in "no":
            ranging |= letter == "-"
            continue
        new = (value,) if letter == "n" else value
        if any(one != LAST and not 1 <= one <= most for one in new):
            raise NotUnderstoodError
        if ranging:
            if LAST in (numbers[-1], new[0]) or new[0] < numbers[-1]:
                raise NotUnderstoodError
            numbers += range(numbers[-1] + 1, new[0])
        numbers, ranging = [*numbers, *new], False
    return tuple(numbers)


def _minggu(phrase: Phrase, topic: Topic) -> None:
    """With an ordinal it is the week if a weekday stands beside it. Without one it is Sunday."""
    phrase.become("(?<=[dm])\\(?m(?=O)|m(?=O(?:[,&]mO)*\\(?d(?!O))", _WEEK)
    phrase.become("(?<=^d),m(?=O)|^m(?=O,d$)", _WEEK, assumed=True)
    while phrase.has("wO[,&/]mO"):
        phrase.become("(?<=wO[,&/])m(?=O)", _WEEK)
    if not phrase.has("m.*!") and not any("sun" in days for days in values_of(phrase.tokens, "d")):
        phrase.become("(?<=d!)m(?=O)", _WEEK, assumed=True)
    if topic == "weeks":
        phrase.become("m(?=O)", _WEEK)
    elif not phrase.has("dO"):
        is_week = topic == "frequency" and not phrase.has("d")
        phrase.become("m(?=O)", _WEEK if is_week else _SUNDAY, assumed=True)
    phrase.assumed |= phrase.has("^m$") and topic == "frequency"
    phrase.become("m", _SUNDAY)


def _weekdays(phrase: Phrase) -> None:
    def span(run: list[Token]) -> list[Token]:
        ends = values_of(run, "d")
        if len(ends) > 2:  # Senin-Rabu-Jumat is a list.
            return [token for token in run if token.letter == "d"]
        if len(ends[0]) != 1 or len(ends[1]) != 1:
            raise NotUnderstoodError
        first, last = (WEEKDAYS.index(end[0]) for end in ends)
        return [Token("d", (WEEKDAYS * 2)[first : last + 1 if last > first else last + 8])]

    phrase.rewrite("d(?:-+d)+", span)
    phrase.rewrite("wO|Ow", lambda run: [Token("W", values_of(run, "O")[0])])
    phrase.rewrite("W(?:[,&/]+W(?!d))+", lambda run: [Token("W", sum(values_of(run, "W"), ()))])


def _end_ranges(phrase: Phrase) -> None:
    """In "Senin-Sabtu, Minggu libur" and "Senin-Jumat dan Sabtu pertama", the range is not shut, nor in one week."""
    for found in reversed(list(re.finditer("d(?:,?(?=[dy][,&/dy]*c)|[,&]?(?=[d,&]*d[OW]))", phrase.letters))):
        if len(phrase.tokens[found.start()].value) > 2 and "!" not in phrase.letters[: found.start()]:
            phrase.tokens[found.start() + 1 : found.end()] = [Token(";")]
    # In "Senin dan Kamis, Minggu libur" and "Sabtu-Minggu, Senin libur", the comma ends a list.
    if not phrase.has("!"):
        ended = "[d&/]d" + ("|^d" if phrase.has("^d") and len(phrase.tokens[0].value) > 1 else "")
        phrase.rewrite(f"(?:{ended}),(?=d[&/dy]*c)", lambda run: [*run[:-1], Token(";")], assumed=True)
    phrase.assumed |= phrase.has("^[d&/]+,[d,&]*c")  # Of "Sabtu, Minggu libur", Saturday may be meant as open.
    for found in re.finditer("[!c][dy][,&/dy]*,(?=d)", phrase.letters):  # As in "Libur Minggu, Senin-Sabtu".
        length = len(phrase.tokens[found.end()].value)
        if length >= 5:
            phrase.tokens[found.end() - 1] = Token(";")
        phrase.assumed |= 2 < length < 6


def _groups(phrase: Phrase) -> None:
    def in_weeks(run: list[Token]) -> list[Token]:
        (listed,), (weeks,) = values_of(run, "D"), values_of(run, "OW")
        if values_of(run, "O") and WEEKDAYS[:5] in listed:  # The last working day is one day, not five.
            raise NotUnderstoodError
        phrase.assumed |= len(listed) > 1  # The ordinal may be meant for the nearest day alone.
        return [Token("R", [f"{day}-{week}" for days in listed for day in days for week in weeks])]

    phrase.rewrite("d(?:[,&/]*d)*", lambda run: [Token("D", values_of(run, "d"))])
    phrase.become("\\((?=[OW])|(?<=W)\\((?=D)")
    phrase.rewrite("D,?W|W,?D(?![OW])|DO|OD", in_weeks)
    phrase.rewrite("D", lambda run: [Token("R", [day for days in run[0].value for day in days])])
    phrase.rewrite("W", lambda run: [Token("R", [f"week-{week}" for week in run[0].value])])
    if phrase.has("R\\(?k|k\\(?R"):  # Sabtu tanggal 10 asks for both at once.
        raise NotUnderstoodError
    phrase.rewrite("k", lambda run: [Token("R", run[0].value)])
    # Holidays are struck out of a period by date, so here they take no day away.
    phrase.rewrite("y(?=[,&/R]*c)|(?<=[!c])[R,&/]*y", lambda run: [*run[:-1], Token("R", [])], assumed=True)
    phrase.rewrite("R(?:[,&/]*R)*", lambda run: [Token("R", [rule for rules in values_of(run, "R") for rule in rules])])


def _open_and_shut(phrase: Phrase, hours_follow: bool) -> tuple[Days | None, Days]:
    def shut(run: list[Token]) -> list[Token]:
        return [Token("S", values_of(run, "R")[0])]

    if phrase.has("^!R$") and spread(phrase.tokens[1].value) == EVERY_DAY:  # "Buka setiap hari" under Hari Libur.
        raise NotUnderstoodError
    # "Senin-Sabtu tutup Minggu" shuts the days after the word, and "Selasa tutup Rabu 08-15" those before it.
    phrase.rewrite("!Rc?" if hours_follow else "!Rc?|(?<=^R)cR$", shut)
    phrase.rewrite("R[-(]?c|cR", shut)
    if phrase.has("[^-,&/;(RS]") or (not hours_follow and phrase.has("[RS]-+[RS]|^-R|R-$")):
        raise NotUnderstoodError
    named, barred = ([rule for rules in values_of(phrase.tokens, letter) for rule in rules] for letter in "RS")
    try:
        checked_rules("days", named + barred)
    except InputError:
        raise NotUnderstoodError from None
    return (spread(named) if phrase.has("R") else None), spread(barred)
