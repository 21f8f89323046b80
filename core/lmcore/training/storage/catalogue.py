"""The shipped lessons, drills and scenarios, in the order of the course."""

import json
import os
import re
import tomllib
from functools import cache
from pathlib import Path
from typing import Any

from lmcore.basics.errors import InputError, suggestion
from lmcore.reading.documents import validate
from lmcore.reading.shipped import data_path
from lmcore.training.procedure.model import Heading, Kind
from lmcore.training.procedure.reader import Procedure, read_procedure
from lmcore.training.procedure.shelf import Shelf, shipped_parts
from lmcore.training.storage.run_file import SUFFIX

_HEADING_LINE = re.compile(rf"^({'|'.join(Heading.model_fields)}) = (.*)", re.MULTILINE)


@cache
def _shipped_paths() -> dict[str, Path]:
    paths = set(data_path("procedures").rglob("*.toml")) - set(shipped_parts().values())
    return {path.stem: path for path in sorted(paths)}


def _value(written: str) -> Any:
    """Most TOML values are also JSON, which is parsed ten times as fast."""
    try:
        return json.loads(written)
    except ValueError:
        return tomllib.loads(f"value = {written}")["value"]


def _read_for_listing(path: Path) -> Procedure:
    """The list of lessons is on the first screen, so it parses only the lines of each file's heading."""
    text = path.read_text("utf-8")
    lesson = text.partition("[lesson]\n")[2].partition("\n[")[0]
    given = {"title": path.stem} | {key: _value(written) for key, written in _HEADING_LINE.findall(lesson)}
    if "\n[[step]]" not in text:
        given["kind"] = Kind.SCENARIO
    return Procedure(path.stem, text, str(path), validate(Heading, given, str(path)), Shelf(path.parent))


@cache
def catalogue() -> tuple[Procedure, ...]:
    """Everything shipped: the course by each file's `order`, then the free flights."""
    procedures = map(_read_for_listing, _shipped_paths().values())
    return tuple(sorted(procedures, key=lambda p: (not p.graded, p.heading.order, p.name)))


def course() -> tuple[Procedure, ...]:
    return tuple(procedure for procedure in catalogue() if procedure.graded)


def shipped_procedure(name: str) -> Procedure | None:
    path = _shipped_paths().get(name.lower())
    return read_procedure(path) if path else None


def open_procedure(name_or_file: str | Path) -> Procedure:
    """The file if there is one, or else the shipped procedure of that name."""
    word, shipped = str(name_or_file), _shipped_paths()
    if not os.path.isfile(word) and word.lower() in shipped:  # noqa: PTH113 (never raises)
        return read_procedure(shipped[word.lower()])
    path = Path(word)
    if path.suffix.lower() == SUFFIX:
        raise InputError(
            f"{word}: a saved run will not do here; open it in the window, or give it to `report`"
        )
    if path.suffix or len(path.parts) > 1 or os.path.exists(word):  # noqa: PTH110 (likewise)
        return read_procedure(path)
    nearby = [file.name for file in Path().glob("*.toml") if file.stem.lower() == word.lower()]
    otherwise = "`lm-trainer list` names the lessons, and `lm-trainer --help` the commands"
    cure = f"did you mean '{nearby[0]}'?" if nearby else suggestion(word, shipped, otherwise)
    raise InputError(f"there is no lesson or file '{word[:80]}'; {cure}")
