"""Which column holds what: by its header, borne out by its cells, unless the user has said."""

import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field

from geodata.reading import choices, limits
from geodata.reading.amounts import KILOGRAMS, MINUTES, AmountColumn
from geodata.reading.area import in_indonesia, mirrors_java
from geodata.reading.coordinates import coordinate, is_short_link, pair_in
from geodata.reading.days.columns import days_of_header, mark_in, topic_of, with_unit
from geodata.reading.days.sets import Days
from geodata.reading.days.timetable import has_days, timetable_in
from geodata.reading.headers import ADDRESS_CELL, ADDRESS_PARTS, ROLES, RULES, Kind, Rule, header_words, rules_for
from geodata.reading.materials import material_columns
from geodata.reading.notes import excerpt
from geodata.reading.plus_codes import plus_code_in
from geodata.reading.sheet import sample_of
from geodata.reading.status import closures_among, opposite_columns, status_columns
from geodata.reading.table import Table, column_letter
from geodata.reading.times import TimeColumn
from geodata.reading.utm import zone_code
from geodata.reading.values import RuledOutError
from solver.messages import InputError, Message

_STAMP = re.compile(r"\d[:.]\d\d[:.](?!00|59)\d\d(?!\d)")
_FULL_DATE = re.compile(r"\d{4}-\d\d-\d\d|\d\d?[-/]\d\d?[-/]\d{2,4}|\b20\d\d\b")
_YEAR = re.compile(r"(19|20)\d\d")
# Under these, a column is taken even if no cell is understood, so that each row says what is wrong with it.
_PLAIN_WORDS = {"berat", "weight", "kg", "layanan", "service", "lat", "latitude", "lintang", "longitude", "bujur"}
_SERVICE_CELL = re.compile(r"(?i)(di ?)?jemput|pick|antar sendiri|setor sendiri|self|drop|fle[kx]")
_DAYS_ROLES = {"banks": "open_days", "residents": "possible_days"}
_SPANS = {"window": ("earliest", "latest"), "hours": ("opens", "closes")}


@dataclass
class Columns:
    """`sources` are the places to look for a row's position, best first: one column, or latitude and longitude.

    `by_day` are the columns that each stand for some weekdays. `parts` are the further columns of a field: the
    materials of `waste`, and the marks of `status` that mean closed.
    """

    roles: dict[str, int] = field(default_factory=dict)
    sources: list[tuple[int, ...]] = field(default_factory=list)
    rivals: dict[str, list[int]] = field(default_factory=dict)
    by_day: dict[int, Days] = field(default_factory=dict)
    parts: dict[str, list[int]] = field(default_factory=dict)


def choose_columns(table: Table, kind: Kind, wanted: Mapping[str, str | None]) -> Columns:
    return _Chooser(table, kind, wanted).choose()


class _Chooser:
    def __init__(self, table: Table, kind: Kind, wanted: Mapping[str, str | None]) -> None:
        self.table, self.kind = table, kind
        self.open_roles = [role for role in ROLES[kind] if role not in wanted]
        self.columns = Columns({role: _index(table, name) for role, name in wanted.items() if name})
        self.samples = [sample_of(table.rows, column) for column in range(len(table.headers))]
        self.taken = set(self.columns.roles.values())
        self.never_weeks = set[int]()  # Minggu beside Sabtu is a weekday, whatever its cells hold.

    def choose(self) -> Columns:
        roles = self.columns.roles
        self._find_positions()
        for span, ends in (
            *_SPANS.items(),
            ("rt_rw", ("rt", "rw")),
        ):  # The user's choice of one form rules out the other.
            barred = ends if span in roles else (span,) if any(end in roles for end in ends) else ()
            self.open_roles = [role for role in self.open_roles if role not in barred]
        if "waste" not in self.open_roles and "monthly_waste" in self.open_roles:
            self.open_roles.remove("monthly_waste")
        self._find_weekdays()
        self._find_status()
        self._find_materials()
        for rule in RULES:
            if rule.role in self.open_roles and rule.role not in (*roles, "lat", "lon", "position"):
                fitting = self._fitting(rule)
                if fitting:
                    self._take(rule.role, fitting[0])
                    self.columns.rivals[rule.role] = fitting[1:]
        if "waste" in self.columns.parts and not {"waste", "monthly_waste"} & roles.keys():
            roles["waste"] = self.columns.parts["waste"][0]
        self._part_spans()
        self._find_further_lines()
        self._find_by_cells("service", lambda cell: _SERVICE_CELL.match(cell) and choices.service(cell))
        self._find_by_cells("address", ADDRESS_CELL.search, least=0.5)
        self._find_name()
        return self.columns

    def _take(self, role: str, column: int) -> None:
        self.columns.roles[role] = column
        self.taken.add(column)

    def _free(self) -> list[int]:
        return [column for column in range(len(self.samples)) if column not in self.taken]

    def _share(self, column: int, test: Callable[[str], object]) -> float:
        def passes(cell: str) -> bool:
            try:
                return bool(test(cell))
            except RuledOutError:
                return True

        return sum(map(passes, self.samples[column])) / max(1, len(self.samples[column]))

    def _fitting(self, rule: Rule) -> list[int]:
        if rule.kind not in (None, self.kind):
            return []
        named = [column for column in self._free() if rule in rules_for(self.table.headers[column])]
        fitting = [column for column in named if self._bears_out(rule, column)]
        return sorted(fitting, key=lambda column: not self.samples[column])

    def _bears_out(self, rule: Rule, column: int) -> bool:
        cells, header = self.samples[column], self.table.headers[column]
        role, strict = rule.role, rule.unless is None
        if not cells:
            return strict and role not in ("id", "name")
        if role == "id":
            return len(set(cells)) > len(cells) / 2 or not rule.allows.isdisjoint({"urut"}) or header.lower() == "id"
        if role in ("earliest", "latest", "opens", "closes", *_SPANS):
            return self._holds_times(rule, column)
        if role in ("frequency", "weeks", *_DAYS_ROLES.values()):
            return self._holds_days(rule, column)
        if role in ADDRESS_PARTS or role in ("address", "placed_by"):
            return self._holds_address(rule, column)
        if role == "phone" and not strict:
            return self._share(column, re.compile(r"(?:\d[ -]?){7}").search) > 0.5
        if role == "service_time":
            clocks = self._share(column, re.compile(r"0?[6-9][.:][0-5]\d|1\d[.:][0-5]\d").match)
            is_length = header_words(header) & {"durasi", "duration", "lama", "menit", "min", "minutes"}
            return (bool(is_length) or clocks < 0.5) and self._share(column, AmountColumn(MINUTES).read) > 0
        typed = not header_words(header).isdisjoint({"tipe", "type", "jenis", "jemput", "dijemput", "pickup"})
        tests: dict[str, Callable[[str], object]] = {
            "lat": lambda cell: coordinate(cell) or pair_in(cell),
            "lon": lambda cell: coordinate(cell) or pair_in(cell),
            "zone": lambda cell: zone_code(cell) and ("utm" in header.lower() or re.match(r"4[6-9]|5[0-4]|32", cell)),
            "service": lambda cell: choices.service(cell, header) and (typed or cell not in ("1", "2", "3")),
            "waste": AmountColumn(KILOGRAMS).read,
            "monthly_waste": AmountColumn(KILOGRAMS).read,
            "capacity": AmountColumn(KILOGRAMS).read,
        }
        if role == "service" and self._share(column, re.compile(r"[4-9]|\d\d").match) > 0.5:
            return False
        if role not in tests or (strict and header_words(header) & _PLAIN_WORDS):
            return True
        return self._share(column, tests[role]) > (0 if strict else 0.5)

    def _holds_address(self, rule: Rule, column: int) -> bool:
        if rule.role == "placed_by":
            return self._share(column, choices.placed_by) > 0
        if rule.role == "hamlet" and self._share(column, re.compile(r"\d\d?|[IVX]+").fullmatch) > 0.5:
            return True
        if rule.role == "house" or (rule.role == "address" and "lokasi" not in rule.needs[0]):
            return True
        return self._share(column, _is_worded) > 0.5  # Statistical tables give areas' codes under the same headers.

    def _holds_times(self, rule: Rule, column: int) -> bool:
        """Forms and survey apps add the moments of filling in, under headers such as Waktu, start and end."""
        words = header_words(self.table.headers[column])
        if self._share(column, _STAMP.search) > 0.5:
            return False
        if rule.role not in _SPANS and self._share(column, _is_range) > 0.5:
            return False
        if rule.unless is None and words & {"jam", "pukul", "earliest", "latest", "opens", "closes", "window", "hours"}:
            return True
        if rule.needs[0] >= words and self._share(column, _YEAR.fullmatch) > 0.5:
            return False
        times = TimeColumn.of(self.samples[column], self.table.headers[column])
        read = (lambda cell: _has_hours(cell) or times.window(cell)) if rule.role in _SPANS else times.time
        return self._share(column, read) > (0 if rule.unless is None else 0.5)

    def _holds_days(self, rule: Rule, column: int) -> bool:
        """Under a header such as Jadwal, the cells say whether it holds days, frequencies or hours."""
        header = self.table.headers[column]
        words, topic = header_words(header), topic_of(rule.role, header)
        if column in self.never_weeks:
            return False
        if self.kind == "residents" and words <= {"tanggal", "tgl", "date"}:  # Likelier that of a past visit.
            return self._share(column, has_days) > 0.5 and not self._share(column, _FULL_DATE.search)
        if words & {"frekuensi", "frequency"} and rule.role == "frequency":
            return True
        if rule.unless is None and rule.role in _DAYS_ROLES.values():
            return self._share(column, _FULL_DATE.search) <= 0.5 or words != {"hari", "tanggal"}

        def fits(cell: str) -> bool:
            table = timetable_in(
                with_unit(cell, header)[0] if topic == "frequency" and not rule.unless else cell, topic
            )
            if topic == "frequency":
                return table is not None and table.interval is not None and not table.shifts
            if table is None:
                return topic == "days" and has_days(cell) and not _FULL_DATE.search(cell) and "jam" not in words
            return not table.shifts and not _FULL_DATE.search(cell)

        timed = not words.isdisjoint({"jadwal", "schedule", "jam", "waktu", "hours", "time", "operasional"})
        if not timed and words & {"hari", "day", "days"} and self._share(column, _has_hours) > 0.5:
            return True
        return self._share(column, fits) > 0.5

    def _find_weekdays(self) -> None:
        """A column for each weekday. One alone is likelier something else, such as Minggu for the week."""
        named = {column: days for column in self._free() if (days := days_of_header(self.table.headers[column]))}
        cells = [cell for column in named for cell in self.samples[column]]
        marks = sum(
            mark_in(cell) is not None or re.fullmatch(r"\d\d?[.:]\d\d(:00)?", cell) is not None for cell in cells
        )
        if len(set(named.values())) < 2:
            return
        self.never_weeks = set(named)
        if _DAYS_ROLES[self.kind] in self.open_roles and marks > len(cells) / 2:
            self.columns.by_day = named
            self.taken.update(named)

    def _find_status(self) -> None:
        if "status" not in self.open_roles:
            return
        self.open_roles.remove("status")
        headers, rows = self.table.headers, self.table.rows[: limits.PLACES["banks"]]
        samples = {
            column: self.samples[column] + closures_among(headers[column], (row.cell(column) for row in rows))
            for column in self._free()
        }
        if found := status_columns(headers, samples):
            self._take("status", found[0])
            opposite = self.columns.parts["status"] = opposite_columns(headers, samples, found[0])
            self.taken.update(opposite)
            self.columns.rivals["status"] = [c for c in found[1:] if c not in opposite and self.samples[c]]

    def _find_materials(self) -> None:
        if "waste" not in self.open_roles or "monthly_waste" in self.columns.roles:
            return
        parts, total = material_columns(self.table.headers, self.table.rows, self._free())
        if not parts:
            return
        self.open_roles.remove("waste")
        self.columns.parts["waste"] = parts
        self.taken.update(parts)
        if total is not None and not any(r.role == "monthly_waste" for r in rules_for(self.table.headers[total])):
            self._take("waste", total)

    def _find_further_lines(self) -> None:
        """Alamat 1, Alamat 2 and so on are one address. They take the parts that are joined with no label."""
        roles, headers = self.columns.roles, self.table.headers
        if "address" not in roles or "1" not in headers[first := roles["address"]]:
            return
        spare = [role for role in ("street", "hamlet", "city") if role in self.open_roles and role not in roles]
        for step, role in enumerate(spare, 1):
            if first + step in self._free() and headers[first + step] == headers[first].replace("1", str(step + 1)):
                self._take(role, first + step)

    def _part_spans(self) -> None:
        """One header, merged over two columns of single times."""
        roles = self.columns.roles
        for span, (start, end) in _SPANS.items():
            second = roles.get(span, -2) + 1
            if span in self.open_roles and second in self._free() and not self.table.headers[second]:
                time = TimeColumn.of(self.samples[second - 1] + self.samples[second]).time
                both = self._share(second, time) > 0.5 and self._share(second - 1, time) > 0.5
                if both and start not in roles and end not in roles:
                    roles[start] = roles.pop(span)
                    self._take(end, second)

    def _find_positions(self) -> None:
        roles, sources = self.columns.roles, self.columns.sources
        if "position" in roles:
            sources.append((roles["position"],))
        if "position" not in roles or "lat" in roles or "lon" in roles:
            lats, lons = self._axis("lat"), self._axis("lon")
            halves = [header_words(self.table.headers[column]) & {"ls", "lu", "selatan", "utara"} for column in lats]
            if len(lats) == 2 and all(halves) and halves[0] != halves[1]:  # A column for each side of the equator.
                lons = (lons * 2)[:2]
            sources += zip(lats, lons, strict=False)
        if not (sources and {"lat", "lon", "position"} & roles.keys()) and "position" in self.open_roles:
            used = {column for source in sources for column in source}
            whole = [column for column in self._free() if column not in used and self._holds_pairs(column)]
            sources += ((column,) for column in sorted(whole, key=lambda column: -self._share(column, pair_in)))
        readable = "position" in roles or any(len(one) == 2 or self._share(one[0], pair_in) for one in sources)
        if not readable and "lat" in self.open_roles and "lon" in self.open_roles:
            sources[:0] = self._unnamed_axes()
        self.taken.update(column for source in sources for column in source)
        self.taken -= {source[0] for source in sources if len(source) == 1 and self._is_address_with_codes(source[0])}

    def _has_plus_codes(self, column: int) -> bool:
        return any(plus_code_in(row.cell(column)) for row in self.table.rows)

    def _is_address_with_codes(self, column: int) -> bool:
        """Google starts an address with a plus code where the street has no numbers."""
        named = header_words(self.table.headers[column]) & {"alamat", "address"}
        return bool(named or self._share(column, ADDRESS_CELL.search) > 0.5) and self._has_plus_codes(column)

    def _axis(self, role: str) -> list[int]:
        if role not in self.open_roles:
            return [self.columns.roles[role]] if role in self.columns.roles else []
        named = [column for rule in RULES if rule.role == role for column in self._fitting(rule)]
        filled = [column for column in dict.fromkeys(named) if self.samples[column]]
        if self.kind == "residents":  # Their bank's position may stand beside their own.
            filled = [c for c in filled if not header_words(self.table.headers[c]) & {"bank", "bs", "tps"}] or filled
        # A map file's own geometry outranks fields that may be out of date.
        return sorted(filled, key=lambda column: self.table.sheet.headers is None or column > 1)

    def _holds_pairs(self, column: int) -> bool:
        """Two numbers in a cell can be anything, so without a telling header they must lie in Indonesia."""
        if any(rule.role == "position" for rule in rules_for(self.table.headers[column])):
            links = self._share(column, lambda cell: is_short_link(cell) or re.search(r"(?i)[./]maps\b", cell))
            return self._share(column, pair_in) > 0 or links > 0.5 or self._has_plus_codes(column)
        if self._share(column, plus_code_in) > 0.5 or self._is_address_with_codes(column):
            return True
        if self._share(column, lambda cell: is_short_link(cell, of_a_map=True) and " " not in cell) > 0.5:
            return True
        return self._share(column, _is_indonesian_pair) > (
            0 if self._share(column, lambda cell: "://" in cell) else 0.5
        )

    def _unnamed_axes(self) -> list[tuple[int, int]]:
        def columns_within(least: float, most: float) -> list[int]:
            def test(cell: str) -> bool:
                found = coordinate(cell) if re.search(r"[.,]\d{3}|°", cell) else None
                return found is not None and least <= found.value <= most

            return [column for column in self._free() if self._share(column, test) > 0.5]

        pairs = [(lat, lon) for lat in columns_within(-11.2, 9) for lon in columns_within(94.7, 141.1)]
        return sorted(pairs, key=lambda pair: abs(pair[0] - pair[1]))[:1]

    def _find_by_cells(self, role: str, test: Callable[[str], object], least: float = 0.8) -> None:
        if role in self.open_roles and role not in self.columns.roles:
            for column in self._free():
                if self._share(column, test) > least:
                    self._take(role, column)
                    return

    def _find_name(self) -> None:
        """With no header for it, the first column of varied words."""
        roles = self.columns.roles
        if "name" not in self.open_roles or "name" in roles:
            return
        spare = [roles["bank"]] if "bank" in roles and "bank" in self.open_roles else []
        units = ("rt", "rw", "rt_rw") if self.kind == "banks" else ()  # Many banks go by the name of their RW.
        address = [roles[role] for role in ("address", *ADDRESS_PARTS, *units) if role in roles]
        for column in spare + sorted(self._free() + address):
            cells = self.samples[column]
            if self._share(column, _is_worded) > 0.7 and len(set(cells)) > 0.7 * len(cells):
                self._take("name", column)
                if column in spare:
                    del roles["bank"]
                return


def _is_worded(cell: str) -> bool:
    return re.search(r"[^\W\d]{2}", cell) is not None and "://" not in cell


def _has_hours(cell: str) -> bool:
    table = timetable_in(cell) if has_days(cell) else None
    return table is not None and any(None not in shift.hours for shift in table.shifts)


def _is_range(cell: str) -> bool:
    if _has_hours(cell):
        return True
    window = TimeColumn.of([cell]).window(cell) if re.search(r"\d[.:]\d\d.+\d|^\d+ ?- ?\d+$", cell) else None
    return window is not None and None not in window.value


def _is_indonesian_pair(cell: str) -> bool:
    pair = pair_in(cell)
    if pair is None:
        return False
    point = pair.north.value, pair.east.value
    return bool(pair.zone) or in_indonesia(point) or in_indonesia(point[::-1]) or mirrors_java(point)


def _index(table: Table, name: str) -> int:
    """The column that the user means, by its header or else its letter."""
    letters = [column_letter(index) for index in range(len(table.labels))]
    if name in table.labels:
        return table.labels.index(name)
    for names in (table.labels, letters):
        lowered = [label.casefold() for label in names]
        if name.strip().casefold() in lowered:
            return lowered.index(name.strip().casefold())
    raise InputError(
        Message("it has no column “{name}”. Its columns are: {columns}.", name=name, columns=listed(table.labels))
    )


def listed(labels: list[str]) -> str:
    return ", ".join(excerpt(label, 40) for label in labels[:30]) + (", …" if len(labels) > 30 else "")
