"""Where the text of a part is found: among the shipped ones, in the drill's folder, or in a saved run."""

import os
from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cache
from pathlib import Path, PurePosixPath
from typing import Any

from lmcore.basics.errors import InputError, suggestion
from lmcore.reading.files import read_text
from lmcore.reading.inside import file_inside, path_down
from lmcore.reading.shipped import data_path

_LONGEST_NAME = 200
_STAY_INSIDE = "put the part in or below this file's folder, and name it such as parts/mine.toml"


@cache
def shipped_parts() -> dict[str, Path]:
    return {path.stem: path for path in sorted(data_path("procedures", "parts").glob("*.toml"))}


def is_local(key: str) -> bool:
    return key.lower().endswith(".toml")


def part_key(name: Any, includer: str) -> str:
    """A shipped part's name, or a local one's path from the drill's folder, alike on every system.

    `includer` is the key of the part that names it, or nothing for the drill itself.
    """
    if not isinstance(name, str) or not name.strip() or len(name) > _LONGEST_NAME or not name.isprintable():
        raise InputError('should be the name of a shipped part, such as "p52", or a file, as "mine.toml"')
    name = name.strip().replace("\\", "/")
    if "{" in name:
        raise InputError("the name cannot hold a value; write an include for each, and choose with 'only'")
    path = path_down(name, "drill", _STAY_INSIDE)
    return str(PurePosixPath(includer).parent / path) if is_local(name) else name.lower()


@dataclass(frozen=True)
class Shelf:
    """The parts within a procedure's reach. A saved run's is `sealed`: it has only those that it carries."""

    folder: Path | None = None
    carried: Mapping[str, str] = field(default_factory=dict)
    sealed: bool = False

    def text_of(self, key: str) -> str:
        if key in self.carried:
            return self.carried[key]
        if self.sealed:
            raise InputError(f"the run does not carry the part '{key}'. It is damaged; use another copy")
        if is_local(key):
            return self._read_local(key)
        if key not in shipped_parts():
            cure = f"`lm-trainer list --parts` names them, and a file of your own is written '{key}.toml'"
            if not (self.folder and os.path.isfile(self.folder / f"{key}.toml")):  # noqa: PTH113 (never raises)
                cure = suggestion(key, shipped_parts(), cure)
            raise InputError(f"there is no shipped part '{key}'; {cure}")
        return read_text(shipped_parts()[key])

    def _read_local(self, key: str) -> str:
        if self.folder is None:
            raise InputError(f"there is no folder in which to find '{key}'; save the drill beside it")
        return read_text(file_inside(self.folder, key, "drill", _STAY_INSIDE))
