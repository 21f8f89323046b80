"""An instructor's folder of drills, as chapters of the course."""

import os
from collections import deque
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

from lmcore.basics.errors import InputError
from lmcore.reading.files import decode_word
from lmcore.reading.litter import is_litter
from lmcore.reading.ordering import natural_key
from lmcore.training.procedure.model import Heading
from lmcore.training.procedure.reader import Procedure, read_procedure
from lmcore.training.procedure.shelf import is_local
from lmcore.training.storage.catalogue import catalogue

MOST_FILES, MOST_FOLDERS = 200, 500  # someone will choose their whole home folder
_NO_ORDER = Heading().order
_tried: dict[Path, Procedure] = {}


class Damaged(NamedTuple):
    name: str
    problem: str


@dataclass(frozen=True)
class Chapter:
    title: str
    procedures: tuple[Procedure, ...] = ()
    damaged: tuple[Damaged, ...] = ()


def read_course(folder: Path) -> list[Chapter]:
    """The folder, and then each subfolder that has drills. Never raises: what is wrong is in `damaged`."""
    name = decode_word(folder.absolute().name or str(folder))
    chapters: dict[tuple[str, ...], Chapter] = {}
    waiting, seen, room, cut_short = deque([folder]), set(), MOST_FILES, False
    while waiting and not cut_short:  # the nearest first, so that a limit leaves out only the deepest
        if (real := os.path.realpath(here := waiting.popleft())) in seen:
            continue
        seen.add(real)
        steps = here.relative_to(folder).parts
        title = " / ".join((name, *map(decode_word, steps)))
        try:
            paths = sorted(here.iterdir(), key=lambda path: (natural_key(path.stem), path.name))
        except (OSError, ValueError) as error:
            problem = f"{here}: cannot be read ({getattr(error, 'strerror', error)}); is its disk connected?"
            chapters[steps] = Chapter(title, damaged=(Damaged("The folder", decode_word(problem)),))
            continue
        paths = [path for path in paths if not is_litter(path.name)]
        folders = dict.fromkeys(filter(os.path.isdir, paths))
        files = [p for p in paths if p not in folders and p.name.lower().endswith((".toml", ".toml.txt"))]
        if (chapter := _chapter(title, files[:room])).procedures or chapter.damaged:
            chapters[steps] = chapter
        waiting += folders
        room -= len(files)
        cut_short = room < 0 or (len(seen) >= MOST_FOLDERS and bool(waiting))
    found = [chapters[steps] for steps in sorted(chapters, key=lambda steps: [*map(natural_key, steps)])]
    if cut_short:
        limits = f"only {MOST_FILES} files and {MOST_FOLDERS} folders are read"
        rest = Damaged("The rest", f"{name}: {limits}; choose the folder that has the drills")
        return [*found, Chapter(name, damaged=(rest,))]
    empty = Damaged("No drills", f"{name}: this folder holds no drills; their names end in .toml")
    return found or [Chapter(name, damaged=(empty,))]


def read_courses(folders: Iterable[Path]) -> list[Chapter]:
    """A folder that lies within another is listed once, where it first comes."""
    chapters: dict[object, Chapter] = {}
    for chapter in (chapter for folder in folders for chapter in read_course(folder)):
        sources = (*(p.source for p in chapter.procedures), *(d.problem for d in chapter.damaged))
        chapters.setdefault(sources, chapter)
    return list(chapters.values())


def _chapter(title: str, files: list[Path]) -> Chapter:
    procedures, damaged = [], []
    for path in files:
        try:
            if procedure := _sound_drill(path):
                procedures.append(procedure)
        except InputError as error:
            damaged.append(Damaged(decode_word(path.name), decode_word(str(error))))
    return Chapter(title, tuple(sorted(procedures, key=_order)), tuple(damaged))


def _read(path: Path) -> Procedure:
    if path.suffix.lower() == ".txt":
        raise InputError(f"{path}: an editor has added .txt to its name; rename it {path.stem}")
    if not os.path.isfile(path):  # noqa: PTH113 (never raises; and reading a pipe would never end)
        raise InputError(f"{path}: this is a broken link, or no ordinary file; replace it with the drill")
    return read_procedure(path)


def _unchanged(known: Procedure, fresh: Procedure) -> bool:
    own_parts = known.table.get("parts", {})
    beside = (key for key in known.parts if is_local(key) and key not in own_parts)
    return known.text == fresh.text and all(
        fresh.shelf.text_of(key) == known.parts[key].text for key in beside
    )


def _sound_drill(path: Path) -> Procedure | None:
    """None for a part. A drill is read each time, but tried out again only when it or a part has changed."""
    procedure = _read(path)
    with suppress(InputError):  # a part has gone, which the drawing will say better
        if path in _tried and _unchanged(_tried[path], procedure):
            return _tried[path]
    if procedure.is_part:
        return None
    procedure.draw(0)
    _tried[path] = procedure
    return procedure


def _order(procedure: Procedure) -> float:
    """A drill that began as a shipped lesson keeps that one's `order`, which is not the instructor's."""
    heading = procedure.heading
    shipped = {(p.heading.chapter, p.heading.order) for p in catalogue() if p.heading.chapter}
    return _NO_ORDER if (heading.chapter, heading.order) in shipped else heading.order
