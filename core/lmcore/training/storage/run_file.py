"""Saved runs: JSON that holds the texts of the procedure and its parts, the seed, the log and the ending."""

import json
from dataclasses import dataclass
from functools import lru_cache
from pathlib import Path
from typing import Annotated, Any, Literal

from pydantic import Field

from lmcore.basics.errors import InputError, naming
from lmcore.controls.commands import Wait
from lmcore.controls.language import LONGEST_RUN_S, parse_line
from lmcore.reading.documents import Section, check_format, validate
from lmcore.reading.files import MEGABYTE, MOST_BYTES, read_text, write_atomically
from lmcore.reading.json_files import parse_json_table
from lmcore.training.procedure.reader import Procedure
from lmcore.training.procedure.shelf import Shelf
from lmcore.training.procedure.tables import MOST_ITEMS
from lmcore.training.run.assists import Assist
from lmcore.training.run.ending import Ending
from lmcore.training.run.log import Actor, Arm, Deed, Disarm, Entry, Mode, Request, Run

FORMAT = 2
SUFFIX = ".lmrun"
MOST_RUN_BYTES = 50 * MEGABYTE
_NAMED_AS_RUNS = tuple(SUFFIX + added for added in ("", ".txt", ".json", ".rtf"))  # by a browser or an editor
_KIND = "lm-trainer run"
_REQUESTS = {request.value: request for request in Request}

_Elapsed = Annotated[int, Field(ge=0, le=LONGEST_RUN_S * 100)]


class _RunFile(Section):
    format: int
    kind: Literal["lm-trainer run"]
    name: Annotated[str, Field(max_length=300)]
    seed: int
    mode: Mode
    student: Annotated[str, Field(max_length=1_000)]
    elapsed_cs: _Elapsed
    ending: Ending | None = None
    quantised: bool = False
    assists: tuple[Assist, ...] | None = None
    flags: Annotated[tuple[Annotated[str, Field(max_length=1_000)], ...], Field(max_length=20)] = ()
    seat: Annotated[int, Field(ge=0, lt=2**31)] = 0
    procedure: Annotated[str, Field(max_length=MOST_BYTES)]
    parts: dict[str, Annotated[str, Field(max_length=MOST_BYTES)]] = Field(default_factory=dict)
    log: list[tuple[_Elapsed, Actor, Any]]


def stored_deed(deed: Deed) -> Any:
    if isinstance(deed, Arm):
        return {"arm": deed.model_dump()}
    return {"disarm": deed.number} if isinstance(deed, Disarm) else str(deed)


def read_deed(stored: Any) -> Deed:
    match stored:
        case str() if stored in _REQUESTS:
            return _REQUESTS[stored]
        case str() if len(commands := parse_line(stored)) == 1 and not isinstance(commands[0], Wait):
            return commands[0]
        case {"arm": dict(table)}:
            arming = validate(Arm, table, "arm")
            arming.fault()
            return arming
        case {"disarm": int(number)}:
            return Disarm(number)
    raise InputError(f"{str(stored)[:40]!r} is not one command")


def save_run(path: Path, run: Run) -> None:
    head = {
        "format": FORMAT,
        "kind": _KIND,
        "name": run.procedure.name,
        "seed": run.seed,
        "mode": run.mode,
        "student": run.student[:1_000],
        "elapsed_cs": run.elapsed_cs,
        "ending": run.ending.model_dump() if run.ending else None,
        "quantised": run.quantised,
        "assists": None if run.assists is None else [assist.model_dump() for assist in run.assists],
        **({"flags": run.flags[:20]} if run.flags else {}),
        **({"seat": run.seat} if run.seat else {}),
        "procedure": run.procedure.text,
        "parts": {key: part.text for key, part in run.procedure.parts.items()},
    }
    lines = [f"{json.dumps(key)}: {json.dumps(value)}," for key, value in head.items()]
    log = ",\n".join(json.dumps([e.elapsed_cs, e.actor, stored_deed(e.deed)]) for e in run.entries)
    write_atomically(path, "\n".join(("{", *lines, '"log": [', log, "]", "}\n")))


def _read(path: Path) -> _RunFile:
    source = str(path)
    table = parse_json_table(read_text(path, MOST_RUN_BYTES), source, "a saved run")
    check_format(table, FORMAT, source)
    if "log" not in table:
        raise InputError(f"{source}: this is not a saved run; use one that lm-trainer wrote")
    return validate(_RunFile, table, source)


@dataclass(frozen=True)
class RunSummary:
    """What a list shows of a saved run, without flying it."""

    name: str
    title: str
    student: str
    mode: Mode
    elapsed_cs: int
    ending: Ending | None
    assists: tuple[Assist, ...]

    @property
    def finished_cs(self) -> int | None:
        return self.ending.finished_cs if self.ending else None


@lru_cache(maxsize=200)
def _title(name: str, text: str) -> str:
    return Procedure(name, text, "procedure").heading.title


def read_summary(path: Path) -> RunSummary:
    file = _read(path)
    with naming(str(path)):
        title = _title(file.name, file.procedure)
    return RunSummary(
        file.name, title, file.student, file.mode, file.elapsed_cs, file.ending, file.assists or ()
    )


def load_run(path: Path) -> Run:
    source, file = str(path), _read(path)
    entries: list[Entry] = []
    for number, (elapsed_cs, actor, stored) in enumerate(file.log, 1):
        try:
            if not (entries[-1].elapsed_cs if entries else 0) <= elapsed_cs <= file.elapsed_cs:
                raise InputError("its time is out of order")
            entries.append(Entry(elapsed_cs, actor, read_deed(stored)))
        except InputError as error:
            raise InputError(
                f"{source}: log[{number}]: {error}. The file is damaged; use another copy"
            ) from None
    if sum(isinstance(entry.deed, Arm) for entry in entries) > 10 * MOST_ITEMS["malfunction"]:
        raise InputError(
            f"{source}: log: too many malfunctions are armed. The file is damaged; use another copy"
        )
    shelf = Shelf(carried=file.parts, sealed=True)
    procedure = Procedure(file.name, file.procedure, f"{source}: procedure", shelf=shelf)
    return Run(
        procedure,
        file.seed,
        file.mode,
        file.student,
        file.elapsed_cs,
        tuple(entries),
        file.ending,
        file.assists,
        file.quantised,
        file.flags,
        file.seat,
    )


def is_run_file(path: Path) -> bool:
    """Whether `path` is named as a saved run, or begins like one. A pipe is not looked into."""
    if path.name.lower().endswith(_NAMED_AS_RUNS):
        return True
    try:
        if not path.is_file():
            return False
        with path.open("rb") as file:
            head = file.read(400).replace(b"\0", b"").lstrip(b"\xef\xbb\xbf\xff\xfe \t\r\n")
    except (OSError, ValueError):
        return False
    return head.startswith(b"{") and _KIND.encode() in head
