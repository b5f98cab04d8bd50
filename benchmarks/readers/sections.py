"""A VRPLIB file with one depot, as a header and tables. Unlike the solver's reader, it takes sections of any name."""

from dataclasses import dataclass, field
from typing import Self

from solver import InputError
from solver.formats.benchmark import line_name, number, numbers
from solver.formats.records import at, entry
from solver.messages import Message
from solver.validation import quoted, require_choice, require_count, require_positive

Rows = list[list[float]]


@dataclass
class Sections:
    header: dict[str, str] = field(default_factory=dict)
    rows: dict[str, Rows] = field(default_factory=dict)

    @classmethod
    def parse(cls, text: str, kind: str) -> Self:
        """`kind` is the TYPE that the file must have."""
        file, section = cls(), None
        for line, row in enumerate(map(str.strip, text.splitlines()), 1):
            key, colon, value = (part.strip() for part in row.partition(":"))
            with at(line_name(line)):
                if key.endswith("_SECTION"):
                    section = file.rows.setdefault(key, [])
                elif colon:
                    file.header[key] = value
                elif row not in ("", "-1", "EOF"):
                    if section is None:
                        raise InputError(Message("{row} stands before any section", row=quoted(row)))
                    section.append(numbers(row.split(), 1))
        require_choice("TYPE", entry(file.header, "TYPE"), (kind,))
        require_choice("EDGE_WEIGHT_TYPE", entry(file.header, "EDGE_WEIGHT_TYPE"), ("EUC_2D",))
        if entry(file.rows, "DEPOT_SECTION") != [[1]]:
            raise InputError(Message("node 1 must be the only depot"))
        return file

    def number(self, key: str) -> float:
        word = entry(self.header, key)
        with at(key):
            return number(word)

    def count(self, key: str) -> int:
        require_count(key, count := self.number(key))
        require_positive(key, count)
        return int(count)

    def table(self, section: str, length: int, width: int) -> Rows:
        """The section's rows, without their numbering."""
        rows = entry(self.rows, section)
        if len(rows) != length or any(row[0] != n or len(row) != 1 + width for n, row in enumerate(rows, 1)):
            raise InputError(
                Message(
                    "{section} must have rows numbered 1 to {length}, each of {columns} numbers",
                    section=section,
                    length=length,
                    columns=1 + width,
                )
            )
        return [row[1:] for row in rows]

    def column(self, section: str, length: int, default: float | None = None) -> list[float]:
        if default is not None and section not in self.rows:
            return [default] * length
        return [value for (value,) in self.table(section, length, 1)]
