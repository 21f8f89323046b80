"""Finds a file that another names, in or below that one's folder. A stranger's file reaches nothing else."""

import os
from contextlib import suppress
from pathlib import Path, PurePosixPath

from lmcore.basics.errors import InputError
from lmcore.reading.ordering import folded


def path_down(name: str, whose: str, cure: str) -> PurePosixPath:
    """The same on every system. `whose` is the owner of the folder, such as "drill"."""
    path = PurePosixPath(name.replace("\\", "/"))
    # Windows takes a colon for a drive, and drops the dots and spaces that end a name.
    climbs = any(not piece.strip(". ") for piece in path.parts)
    if path.is_absolute() or ":" in name or climbs or not name.isprintable():
        raise InputError(f"{name!r} is not a path down from the {whose}'s folder; {cure}")
    return path


def _as_spelt_there(folder: Path, name: str) -> Path:
    """Windows and macOS find a file in any letter case, so what was written on them must open elsewhere."""
    with suppress(OSError):
        if not os.path.lexists(folder / name):
            alike = [path for path in folder.iterdir() if folded(path.name) == folded(name)]
            if len(alike) == 1:
                return alike[0]
    return folder / name


def file_inside(folder: Path, name: str, whose: str, cure: str) -> Path:
    """Its real path, with any links followed."""
    named = folder
    for piece in path_down(name, whose, cure).parts:
        named = _as_spelt_there(named, piece)
    path = Path(os.path.realpath(named))
    if not path.is_relative_to(os.path.realpath(folder)):
        raise InputError(f"'{name}' is a link that leaves the {whose}'s folder; {cure}")
    if not os.path.isfile(path):  # noqa: PTH113 (never raises)
        raise InputError(f"there is no file '{named}'; {cure}")
    return path
