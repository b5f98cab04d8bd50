"""The project file: a ZIP archive of JSON. `project.json` names the tables, streets and areas, each stored once."""

import hashlib
import io
import json
import zipfile
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import asdict, dataclass
from functools import lru_cache, partial
from pathlib import Path
from typing import Any

from geodata.gazetteer import Gazetteer
from geodata.scenario import BankSite, Household, Scenario, Settings, Source
from geodata.streets import Streets
from geodata.ties import with_ties_settled
from jemput.projects.migration import from_version_1
from jemput.projects.project import Kept, Project
from jemput.projects.records import (
    built,
    built_rows,
    built_settings,
    built_street_edits,
    built_turns,
    built_waiting,
    place_record,
    plan_record,
    waiting_record,
)
from solver.formats.plan_json import plan_from_json
from solver.formats.records import as_record, at, entry, list_entry, require_format
from solver.formats.text import parse_json
from solver.messages import InputError, Message
from solver.plan import Plan
from solver.validation import quoted, require_text

FORMAT, VERSION = "jemput-project", 2
SUFFIX = ".jemput"
INDEX = "project.json"
MOST_BYTES = 50 * 2**20
MOST_UNPACKED = 200 * 2**20
MOST_PARTS = 1_000


@dataclass(frozen=True)
class ProjectSummary:
    """What tells one saved project from another, read without its tables.

    Copies of the same work have the same `fingerprint`.
    """

    settings: Settings
    bank_source: Source
    resident_source: Source
    kept: int
    fingerprint: str


def project_bytes(project: Project) -> bytes:
    """The same project gives the same bytes. One too large to be opened again is refused."""
    parts: dict[str, bytes] = {}
    index = {
        "format": FORMAT,
        "version": VERSION,
        "scenario": _scenario_record(project.scenario, parts),
        "plan": None if project.plan is None else plan_record(project.plan),
        "locks": plan_record(project.locks),
        "named": [
            {
                "name": name,
                "scenario": _scenario_record(kept.scenario, parts),
                "plan": plan_record(kept.plan),
                "locks": plan_record(kept.locks),
            }
            for name, kept in project.kept.items()
        ],
    }
    parts = {INDEX: _json(index), **parts}
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w") as archive:
        for name, content in parts.items():
            archive.writestr(zipfile.ZipInfo(name), content, zipfile.ZIP_DEFLATED, compresslevel=1)
        _require_modest(archive)
    _require_small(buffer.getvalue())
    return buffer.getvalue()


def read_project(path: Path) -> Project:
    with path.open("rb") as file:
        return project_from_bytes(str(path), file.read(MOST_BYTES + 1))


def project_from_bytes(name: str, content: bytes) -> Project:
    """Raises InputError, naming the file, if it is damaged, too large or from a newer Jemput."""
    with at(name), _opened(content) as archive:
        index = archive.index()
        kept = {}
        for record in list_entry(index, "named"):
            require_text("name", title := entry(record, "name"))
            with at(title):
                locks = as_record(record).get("locks")
                kept[title] = Kept(
                    archive.scenario(entry(record, "scenario")),
                    plan_from_json(entry(record, "plan")),
                    Plan() if locks is None else plan_from_json(locks),
                )
        plan = entry(index, "plan")
        project = Project(
            scenario=archive.scenario(entry(index, "scenario")),
            plan=None if plan is None else plan_from_json(plan),
            locks=plan_from_json(entry(index, "locks")),
            kept=kept,
        )
        return from_version_1(project) if index["version"] == 1 else project


def read_summary(content: bytes) -> ProjectSummary:
    with _opened(content) as archive:
        index = archive.index()
    kept = [
        (entry(one, "name"), entry(one, "scenario"), _decisions(entry(one, "plan")))
        for one in list_entry(index, "named")
    ]
    # Tables are named by their content, so the index stands for the whole file.
    work = entry(index, "scenario"), _decisions(entry(index, "plan")), _decisions(entry(index, "locks")), kept
    fingerprint = hashlib.sha256(json.dumps(work, sort_keys=True).encode()).hexdigest()
    return ProjectSummary(**_choices(entry(index, "scenario")), kept=len(kept), fingerprint=fingerprint)


def _decisions(plan: object) -> list[object]:
    """A plan's record, without the account of how it was found."""
    keys = ("routes", "dropoffs", "dropoff_days", "unserved")
    return [] if plan is None else [as_record(plan).get(key) for key in keys]


def _scenario_record(scenario: Scenario, parts: dict[str, bytes]) -> dict[str, Any]:
    def part(kind: str, content: bytes) -> str:
        name = f"{kind}-{hashlib.sha256(content).hexdigest()[:16]}.json"
        parts[name] = content
        return name

    waiting = {kind: getattr(scenario, kind) for kind in ("waiting_banks", "waiting_residents")}
    return {
        **{kind: part(kind, _json(list(map(waiting_record, rows)))) for kind, rows in waiting.items() if rows},
        **({"areas": part("areas", _map_bytes(scenario.areas))} if scenario.areas else {}),
        **({"street_edits": list(map(asdict, scenario.street_edits))} if scenario.street_edits else {}),
        "banks": part("banks", _json([place_record(bank) for bank in scenario.banks])),
        "residents": part("residents", _resident_bytes(scenario.residents)),
        "streets": None if scenario.streets is None else part("streets", _map_bytes(scenario.streets)),
        "mix_turns": part("turns", _json(dict(scenario.mix_turns))) if scenario.mix_turns else None,
        "settings": asdict(scenario.settings),
        "bank_source": asdict(scenario.bank_source),
        "resident_source": asdict(scenario.resident_source),
    }


# These seldom change between one automatic save and the next.
@lru_cache(maxsize=8)
def _resident_bytes(residents: tuple[Household, ...]) -> bytes:
    return _json([place_record(resident) for resident in residents])


@lru_cache(maxsize=8)
def _map_bytes(streets_or_areas: Streets | Gazetteer) -> bytes:
    return streets_or_areas.to_bytes()


def _json(value: object) -> bytes:
    return json.dumps(value, separators=(",", ":"), default=_plain).encode()


def _plain(value: Any) -> Any:
    """A table editor leaves NumPy's numbers behind, and a fleet may be any mapping."""
    return value.item() if hasattr(value, "item") else dict(value)


def _choices(record: object) -> dict[str, Any]:
    sources = {key: built(Source, entry(record, key)) for key in ("bank_source", "resident_source")}
    return {"settings": built_settings(entry(record, "settings")), **sources}


class _Archive:
    def __init__(self, archive: zipfile.ZipFile) -> None:
        self._archive = archive
        self._parts: dict[tuple[str, str], Any] = {}

    def index(self) -> Any:
        if INDEX not in self._archive.namelist():
            raise InputError(Message("this is not a Jemput project (.jemput)"))
        require_format(index := self._json(INDEX), FORMAT, VERSION)
        return index

    def scenario(self, record: object) -> Scenario:
        optional: dict[str, Callable[[Any], Any]] = {
            "mix_turns": built_turns,
            "areas": Gazetteer.from_json,
            "waiting_banks": partial(built_waiting, BankSite),
            "waiting_residents": partial(built_waiting, Household),
        }
        scenario = Scenario(
            banks=self._part(record, "banks", partial(built_rows, BankSite)),
            residents=self._part(record, "residents", partial(built_rows, Household)),
            streets=None if entry(record, "streets") is None else self._part(record, "streets", Streets.from_json),
            street_edits=built_street_edits(record),
            **{
                kind: self._part(record, kind, build) for kind, build in optional.items() if as_record(record).get(kind)
            },
            **_choices(record),
        )
        return with_ties_settled(scenario)

    def _part(self, record: object, kind: str, build: Callable[[Any], Any]) -> Any:
        with at(kind):
            name = entry(record, kind)
            if name not in self._archive.namelist():
                raise InputError(Message("{key} is missing", key=quoted(name)))
            if (kind, name) not in self._parts:
                self._parts[kind, name] = build(self._json(name))
            return self._parts[kind, name]

    def _json(self, name: str) -> Any:
        with _damage_refused(), self._archive.open(name) as member:
            text = member.read(self._archive.getinfo(name).file_size + 1).decode("utf-8-sig")
        return parse_json(text)


@contextmanager
def _opened(content: bytes) -> Iterator[_Archive]:
    _require_small(content)
    if not content:
        raise InputError(Message("the file is empty"))
    if not content.startswith(b"PK"):
        raise InputError(Message("this is not a Jemput project (.jemput)"))
    with _damage_refused():
        archive = zipfile.ZipFile(io.BytesIO(content))
    with archive:
        _require_modest(archive)
        yield _Archive(archive)


@contextmanager
def _damage_refused() -> Iterator[None]:
    try:
        yield
    except Exception:  # zipfile and its decompressors raise a dozen kinds, by which byte is wrong.
        raise InputError(Message("the project file is damaged or cut short")) from None


def _require_small(content: bytes) -> None:
    if len(content) > MOST_BYTES:
        raise InputError(Message("the file is larger than the limit of {limit} MB", limit=MOST_BYTES // 2**20))


def _require_modest(archive: zipfile.ZipFile) -> None:
    parts = archive.infolist()
    if len(parts) > MOST_PARTS or sum(part.file_size for part in parts) > MOST_UNPACKED:
        raise InputError(
            Message(
                "the project holds more than the limit of {limit} MB unpacked, or of {parts} tables",
                limit=MOST_UNPACKED // 2**20,
                parts=MOST_PARTS,
            )
        )
    if any(part.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED) for part in parts):
        raise InputError(Message("the project file is damaged or cut short"))
