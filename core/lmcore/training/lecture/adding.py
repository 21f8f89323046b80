"""Adds a moment of a live run to a lecture, as its last scene."""

import os
import warnings
from collections.abc import Mapping
from contextlib import suppress
from itertools import count
from pathlib import Path
from typing import Any

import tomlkit

from lmcore.basics.errors import InputError
from lmcore.reading.code_pages import CodePageWarning
from lmcore.reading.documents import parse_toml
from lmcore.reading.files import read_text, write_atomically
from lmcore.reading.shipped import data_path
from lmcore.training.lecture.model import FORMAT
from lmcore.training.lecture.reader import Lecture, parse_lecture
from lmcore.training.results.toml_edits import key_in
from lmcore.training.run.log import Run
from lmcore.training.storage.logbook import file_name
from lmcore.training.storage.run_file import save_run


def is_shipped(path: Path) -> bool:
    return Path(os.path.realpath(path)).is_relative_to(data_path("lectures"))


def add_scene(path: Path, run: Run, title: str, keys: Mapping[str, Any]) -> Lecture:
    """The file is begun if there is none. Its text is only added to, so every comment stays.

    `keys` are those of a `[[scene]]`, but for its title and its state. If it is refused, nothing is changed.
    """
    if is_shipped(path):
        raise InputError(f"{path}: an upgrade would replace this shipped lecture; add to a copy of it")
    heading = {"format": FORMAT, "lecture": {"title": path.stem}}
    text = _text_to_add_to(path) if os.path.lexists(path) else tomlkit.dumps(heading)
    run_path = _free_name(path, title)
    state = {"run": run_path.relative_to(path.parent).as_posix(), "at_s": run.elapsed_cs / 100}
    spelt = key_in(parse_toml(text, str(path)), "scene")
    text = f"{text.rstrip()}\n\n[[{spelt}]]\n{_scene_text({'title': title} | state | dict(keys))}"
    with suppress(OSError):  # saving will say what is wrong
        run_path.parent.mkdir()
    try:
        save_run(run_path, run)
        lecture = parse_lecture(text, path)
        write_atomically(path, text)
    except InputError:
        for undo in (run_path.unlink, run_path.parent.rmdir):
            with suppress(OSError):
                undo()
        raise
    return lecture


def _text_to_add_to(path: Path) -> str:
    """Letters that were misread would be written back wrong, and their author's would be lost."""
    with warnings.catch_warnings(action="error", category=CodePageWarning):
        try:
            return read_text(path)
        except CodePageWarning as warning:
            raise InputError(f"{warning}. A scene can be added only to a file in UTF-8") from None


def _free_name(lecture: Path, title: str) -> Path:
    folder = lecture.parent / Path(file_name(lecture.stem, "runs")).stem
    names = (folder / file_name(title, str(number) * (number > 1)) for number in count(1))
    return next(name for name in names if not os.path.lexists(name))


def _scene_text(keys: Mapping[str, Any]) -> str:
    lines = (
        f"{key} = {_written(item).as_string()}\n" for key, item in keys.items() if item or key == "speed"
    )
    return "".join(lines)


def _written(item: Any) -> Any:
    if isinstance(item, Mapping):
        table = tomlkit.inline_table()
        table.update({key: _written(inner) for key, inner in item.items()})
        return table
    if isinstance(item, str):
        return tomlkit.string(item, multiline="\n" in item and '"' not in item)
    return tomlkit.item(list(item) if isinstance(item, tuple) else item)
