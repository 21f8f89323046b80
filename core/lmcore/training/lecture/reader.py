"""Reads a lecture, with the scenarios and saved runs that it names."""

import os
import re
from dataclasses import dataclass, replace
from functools import cache
from pathlib import Path, PurePosixPath
from typing import Any

from lmcore.basics.errors import InputError, naming, suggestion
from lmcore.reading.documents import check_format, parse_toml, validate
from lmcore.reading.files import decode_word, read_text
from lmcore.reading.inside import file_inside
from lmcore.reading.shipped import data_path
from lmcore.training.lecture.model import FORMAT, MOST_SCENES, Scene, Title
from lmcore.training.procedure import tables
from lmcore.training.procedure.overrides import overridden
from lmcore.training.procedure.reader import Procedure, read_procedure
from lmcore.training.procedure.shelf import Shelf
from lmcore.training.procedure.tables import Table, inner_table, lowered
from lmcore.training.run.log import Run
from lmcore.training.storage.catalogue import catalogue, shipped_procedure
from lmcore.training.storage.run_file import SUFFIX, is_run_file, load_run

_KEYS = ("format", "lecture", "scenarios", "scene")
_STAY_INSIDE = "put it in or below the lecture's folder, and name it such as runs/mine.lmrun"

Start = Procedure | Run | int  # a number is that of the scene whose end it is


@dataclass(frozen=True, eq=False)
class Lecture:
    """`starts` and `overlays` have an item for each scene."""

    path: Path
    title: str
    scenes: tuple[Scene, ...]
    starts: tuple[Start, ...]
    overlays: tuple[tuple[tuple[str, Run | int], ...], ...]  # each with its name in the legend

    def place(self, index: int) -> str:
        return f"{self.path}: scene[{index + 1}]"


@cache
def shipped_lectures() -> dict[str, tuple[Path, Title]]:
    """By name, in the order in which they are best given."""
    paths = data_path("lectures").glob("*.toml")
    found = [(path, _title(_table(read_text(path), path), path)) for path in paths]
    return {path.stem: (path, title) for path, title in sorted(found, key=lambda each: each[1].order)}


def lecture_path(name_or_file: str) -> Path | None:
    """The file, or the shipped one of that name; None if it is anything but a lecture."""
    path = Path(name_or_file)
    if not os.path.isfile(path):  # noqa: PTH113 (never raises)
        shipped = data_path("lectures").glob("*.toml")
        return next((each for each in shipped if each.stem == name_or_file.lower()), None)
    if is_run_file(path):
        return None
    text = read_text(path)
    if not re.search("lecture|scene", text, re.IGNORECASE):
        return None
    return path if lowered(parse_toml(text, str(path)), str(path)).keys() & {"lecture", "scene"} else None


def read_lecture(path: Path) -> Lecture:
    return parse_lecture(read_text(path), path)


def parse_lecture(text: str, path: Path) -> Lecture:
    """The files that it names are looked for beside `path`."""
    table = _table(text, path)
    given = table.get("scene", [])
    if not isinstance(given, list) or not 0 < len(given) <= MOST_SCENES:
        raise InputError(f"{path}: a lecture has 1 to {MOST_SCENES} scenes, each headed [[scene]]")
    sources = _Sources(
        path, lowered(inner_table(table, "scenarios", str(path), "[scenarios.name]"), str(path))
    )
    scenes, starts, overlays = [], [], []
    for index, item in enumerate(given):
        place = f"{path}: scene[{index + 1}]"
        scenes.append(scene := validate(Scene, item, place))
        with naming(place):
            starts.append(sources.start_of(scene))
            overlays.append(tuple(sources.overlay(name, scenes) for name in scene.overlay))
            sources.note(scene, index)
    return Lecture(path, _title(table, path).title, tuple(scenes), tuple(starts), tuple(overlays))


def _table(text: str, path: Path) -> Table:
    table = lowered(parse_toml(text, str(path)), str(path))
    if not table.keys() & {"lecture", "scene"}:
        raise InputError(f"{path}: this is not a lecture, which has [lecture] and [[scene]]; choose another")
    check_format(table, FORMAT, str(path))
    for key in table.keys() - set(_KEYS):
        raise InputError(f"{path}: unknown key '{key[:40]}'; {suggestion(key, _KEYS)}")
    return table


def _title(table: Table, path: Path) -> Title:
    title = validate(Title, inner_table(table, "lecture", str(path), "[lecture]"), f"{path}: lecture")
    return title.model_copy(update={"title": title.title or decode_word(path.stem)})


class _Sources:
    """What the scenes' names stand for. Each file is read once."""

    def __init__(self, path: Path, scenarios: dict[str, Any]) -> None:
        self._folder, self._scenarios = path.absolute().parent, scenarios
        self._earlier: dict[str, int] = {}
        self._runs: dict[Path, Run] = {}

    def note(self, scene: Scene, index: int) -> None:
        if scene.id in self._earlier:
            raise InputError(f"id: an earlier scene is also '{scene.id[:40]}'; rename one")
        if scene.id:
            self._earlier[scene.id] = index

    def start_of(self, scene: Scene) -> Start:
        if scene.follows:
            with naming("from"):
                return self._scene(scene.follows)
        if scene.run:
            with naming("run"):
                run = self._run(scene.run)
            if round(100 * (scene.to_s or scene.at_s)) > run.elapsed_cs:
                raise InputError(f"that run lasts only {run.elapsed_cs / 100:g} s; give an earlier time")
            return run
        with naming("scenario"):
            procedure = self._procedure(scene.scenario)
            if scene.changes:
                procedure = overridden(procedure, scene.changes)
            procedure.draw(scene.seed or 0)
        return procedure

    def overlay(self, name: str, scenes: list[Scene]) -> tuple[str, Run | int]:
        with naming("overlay"):
            if name.lower().endswith(SUFFIX):
                return PurePosixPath(name.replace("\\", "/")).stem, self._run(name)
            index = self._scene(name.lower())
            return scenes[index].title, index

    def _scene(self, name: str) -> int:
        if name not in self._earlier:
            cure = suggestion(name, self._earlier) if self._earlier else "give that id to one"
            raise InputError(f"no earlier scene has the id '{name[:40]}'; {cure}")
        return self._earlier[name]

    def _run(self, name: str) -> Run:
        path = self._file(name)
        if path not in self._runs:
            self._runs[path] = run = load_run(path)
            run.procedure.draw(run.seed)
        return self._runs[path]

    def _procedure(self, name: str) -> Procedure:
        if (own := self._scenarios.get(key := name.lower())) is not None:
            if not isinstance(own, dict):
                raise InputError(f"scenarios.{key}: should be a table, headed [scenarios.{key}]")
            bare = Procedure(key, f"format = {tables.FORMAT}", f"scenarios.{key}", shelf=Shelf(self._folder))
            return replace(overridden(bare, own), source=bare.source)
        if key.endswith(".toml"):
            return read_procedure(self._file(name))
        if shipped := shipped_procedure(key):
            return shipped
        known = [*self._scenarios, *(procedure.name for procedure in catalogue())]
        otherwise = f"define [scenarios.{key[:40]}], or name a shipped one or a .toml file"
        raise InputError(f"there is no scenario '{name[:40]}'; {suggestion(key, known, otherwise)}")

    def _file(self, name: str) -> Path:
        return file_inside(self._folder, name, "lecture", _STAY_INSIDE)
