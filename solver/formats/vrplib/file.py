"""A VRPLIB file as its keys and sections, each with the line that it stands in."""

import re
from array import array
from collections.abc import Callable, Mapping
from contextlib import AbstractContextManager
from dataclasses import dataclass, field
from typing import NamedTuple

from solver.formats.benchmark import Row, exactly, line_name, number, numbers, rows_of, stands_twice
from solver.formats.records import at
from solver.messages import InputError, Message
from solver.validation import quoted, require_count, require_non_negative

# Each of these is a key for all vehicles, or a section with a row for each.
OF_VEHICLES = (
    "CAPACITY",
    "VEHICLES_FIXED_COST",
    "VEHICLES_UNIT_DISTANCE_COST",
    "VEHICLES_MAX_DURATION",
    "VEHICLES_MAX_DISTANCE",
)
REMARKS = ("NAME", "COMMENT", "BEST_KNOWN", "DISPLAY_DATA_TYPE", "NODE_COORD_TYPE")
KEYS = (
    *REMARKS,
    *OF_VEHICLES,
    *("TYPE", "DIMENSION", "EDGE_WEIGHT_TYPE", "EDGE_WEIGHT_FORMAT", "SERVICE_TIME", "VEHICLES", "DISTANCE"),
)
OF_NODES = ("NODE_COORD", "DISPLAY_DATA", "DEMAND", "SERVICE_TIME", "TIME_WINDOW")
SECTIONS = (*OF_NODES, *OF_VEHICLES, "VEHICLES_DEPOT", "DEPOT", "EDGE_WEIGHT")
HEADING = re.compile(r"([A-Za-z]\w*)\s*(:?)\s*(.*)")

Rule = Callable[[str, float], object]


class Entry(NamedTuple):
    """A row of a section. Its first word is the number of a node or vehicle."""

    line: int
    words: list[str]


@dataclass
class File:
    keys: dict[str, Row] = field(default_factory=dict)
    sections: dict[str, dict[int, Entry]] = field(default_factory=dict)
    headings: dict[str, int] = field(default_factory=dict)
    weights: "array[float]" = field(default_factory=lambda: array("d"))

    def at_key(self, key: str) -> AbstractContextManager[None]:
        return at(line_name(self.keys[key].line))

    def at_section(self, name: str) -> AbstractContextManager[None]:
        return at(line_name(self.headings[name]))

    def word(self, key: str, default: str = "") -> str:
        """The first word of a key's value, in capitals. A remark may follow it."""
        words = self.keys[key].words if key in self.keys else []
        return words[0].upper() if words else default

    def number(self, key: str, rule: Rule = require_non_negative) -> float | None:
        if key not in self.keys:
            return None
        with self.at_key(key):
            with at(key):
                value = number(self.keys[key].text)
            rule(key, value)
        return value

    def section(self, name: str) -> Mapping[int, Entry]:
        if not self.sections.get(name):
            raise missing(f"{name}_SECTION")
        return self.sections[name]

    def row(self, name: str, index: int, width: int, rule: Rule = require_non_negative) -> list[float]:
        """The values that a section gives one node or vehicle."""
        if (entry := self.section(name).get(index)) is None:
            cause = Message("{section} has no row for {index}", section=f"{name}_SECTION", index=index)
            raise InputError(cause).within(line_name(self.headings[name]))
        with at(line_name(entry.line)):
            values = exactly(entry.words, 1 + width)[1:]
            for value in values:
                rule(name, value)
        return values

    def value(self, name: str, index: int, rule: Rule = require_non_negative) -> float | None:
        """From the section of this name, or else from the key."""
        return self.row(name, index, 1, rule)[0] if name in self.sections else self.number(name, rule)


def missing(name: str) -> InputError:
    return InputError(Message("{key} is missing", key=name))


def parse(text: str, sections: tuple[str, ...] = SECTIONS) -> File:
    """Any key or section that is not known is refused, since it may change the problem."""
    file, section = File(), ""
    for line, row in rows_of(text):
        with at(line_name(line)):
            heading = HEADING.match(row)
            name, colon, rest = (heading[1].upper(), heading[2], heading[3]) if heading else ("", "", "")
            if name.endswith("_SECTION"):
                section = name.removesuffix("_SECTION")
                _require_known(name, section in sections)
                file.sections.setdefault(section, {})
                file.headings.setdefault(section, line)
                _add_row(file, section, Row(line, rest))
            elif colon or name in KEYS:
                _require_known(name, name in KEYS)
                _add_key(file, name, Row(line, rest))
            elif name != "EOF":
                _add_row(file, section, Row(line, row))
    return file


def _require_known(name: str, is_known: bool) -> None:
    if not is_known:
        raise InputError(Message("Jemput cannot plan with {name}, which may change the problem", name=quoted(name)))


def _add_key(file: File, key: str, row: Row) -> None:
    if key in file.keys and key not in REMARKS and file.keys[key].text != row.text:
        raise stands_twice(key, file.keys[key].line)
    file.keys[key] = row


def _add_row(file: File, section: str, row: Row) -> None:
    if row.text in ("", "-1"):
        return
    if not section:
        raise InputError(Message("{row} stands before any section", row=quoted(row.text)))
    if section == "EDGE_WEIGHT":
        file.weights.extend(numbers(row.words, 0))
        return
    entries = file.sections[section]
    for words in [[word] for word in row.words if word != "-1"] if section == "DEPOT" else [row.words]:
        require_count("node", index := numbers(words, 1)[0])
        if index in entries:
            raise stands_twice(Message("row {row}", row=words[0]), entries[int(index)].line)
        entries[int(index)] = Entry(row.line, words)
