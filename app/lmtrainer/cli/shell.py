"""What the commands share of the shell around them: its parser, its streams, and the files on its line."""

import argparse
import glob
import io
import os
import sys
import warnings
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any, TypeAlias

from lmcore.basics.errors import InputError
from lmcore.reading.code_pages import CodePageWarning
from lmcore.reading.litter import is_litter
from lmcore.reading.ordering import natural_key

Subparsers: TypeAlias = "argparse._SubParsersAction[argparse.ArgumentParser]"

STANDARD_INPUT = "standard input"


def prepare_streams() -> None:
    """A stream may be closed, as under pythonw, or in a code page that lacks a degree sign."""
    for name, mode in (("stdin", "r"), ("stdout", "w"), ("stderr", "w")):
        if getattr(sys, name) is None:
            setattr(sys, name, Path(os.devnull).open(mode, encoding="utf-8"))  # noqa: SIM115
        with suppress(AttributeError, io.UnsupportedOperation):
            getattr(sys, name).reconfigure(encoding="utf-8" if mode == "w" else None, errors="replace")


@contextmanager
def telling_of_misread_files(tell: Callable[[str], object]) -> Iterator[None]:
    with warnings.catch_warnings():
        show_other = warnings.showwarning

        def show(message: Warning | str, category: type[Warning], *details: Any, **more: Any) -> None:
            if issubclass(category, CodePageWarning):
                tell(str(message))
            else:
                show_other(message, category, *details, **more)

        warnings.simplefilter("default", CodePageWarning)
        warnings.showwarning = show
        yield


def _plain(text: str) -> str:
    """Without a stranger's control characters."""
    return "".join(c if c.isprintable() or c == "\n" else " " for c in text)


def say(text: str) -> None:
    print(_plain(text))


def complain(text: object) -> None:
    print(_plain(f"lm-trainer: {text}"), file=sys.stderr)


def expanded(word: str) -> list[str]:
    """Windows leaves wildcards to us."""
    matches = [] if os.path.lexists(word) else sorted(glob.glob(word), key=natural_key)  # noqa: PTH207
    return [match for match in matches if not is_litter(Path(match).name)] or matches or [word]


def named_files(words: Iterable[str], wanted: Callable[[Path], bool], what: str) -> list[str]:
    """A folder stands for the `wanted` files in it."""
    files: list[str] = []
    for word in words:
        if not os.path.isdir(word):  # noqa: PTH112 (never raises)
            files += expanded(word)
        elif found := [str(p) for p in Path(word).glob("*") if not is_litter(p.name) and wanted(p)]:
            files += sorted(found, key=natural_key)
        else:
            raise InputError(f"{word}: this folder holds no {what}; name the files, or another folder")
    return files


def refuse_to_overwrite(output: Path, inputs: Iterable[str | Path]) -> None:
    for path in inputs:
        with suppress(OSError):  # one of the two does not exist
            if output.is_file() and output.samefile(path):
                raise InputError(f"{output}, which is an input, would be overwritten; choose another name")
