"""A folder of saved runs, from which nothing is deleted to make room."""

import re
import time
import uuid
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

from lmcore.basics.errors import InputError
from lmcore.reading.litter import is_litter
from lmcore.training.run.log import Run
from lmcore.training.storage.run_file import SUFFIX, RunSummary, read_summary, save_run

_DEVICE = re.compile(r"con|prn|aux|nul|(com|lpt)\d", re.IGNORECASE)  # to Windows, with any ending


@dataclass(frozen=True)
class Page:
    """One run of the logbook. A damaged file has a `problem` in place of its `run`."""

    path: Path
    written_s: float  # since the epoch
    run: RunSummary | None
    problem: str = ""


def file_name(*words: str, suffix: str = SUFFIX) -> str:
    """From a user's words, and legal on every system."""
    plain = (re.sub(r"[^\w -]+", "-", word)[:40].strip(" -") for word in words)
    stem = "-".join(filter(None, plain)) or "run"
    return stem + "-" * bool(_DEVICE.fullmatch(stem)) + suffix


def new_path(folder: Path, lesson: str = "") -> Path:
    return folder / file_name(time.strftime("%Y%m%d-%H%M%S"), lesson, uuid.uuid4().hex[:6])


def keep(folder: Path, run: Run) -> Path:
    """Saves the run under a name of its own."""
    with suppress(OSError):  # saving will say what is wrong
        folder.mkdir(exist_ok=True)
    save_run(path := new_path(folder, run.procedure.name), run)
    return path


def runs_in(folder: Path) -> list[Path]:
    return [path for path in folder.glob("*") if path.suffix.lower() == SUFFIX and not is_litter(path.name)]


def latest_first(paths: Iterable[Path]) -> list[Path]:
    return sorted(paths, key=lambda path: (_written_s(path), path.name), reverse=True)


def pages(paths: Iterable[Path]) -> list[Page]:
    """The latest first."""
    return [_page(path) for path in latest_first(paths)]


def _written_s(path: Path) -> float:
    try:
        return path.stat().st_mtime
    except OSError:  # another window has taken it
        return 0.0


def _page(path: Path) -> Page:
    try:
        return Page(path, _written_s(path), read_summary(path))
    except InputError as error:
        return Page(path, _written_s(path), None, str(error))
