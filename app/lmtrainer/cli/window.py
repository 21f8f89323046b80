"""`lm-trainer [NAME or FILE]` and `lm-trainer screenshot`."""

from __future__ import annotations

import argparse
import gc
import os
import re
import subprocess
import sys
from importlib import import_module
from pathlib import Path
from typing import TYPE_CHECKING

from lmcore.basics.errors import InputError
from lmtrainer import display
from lmtrainer.cli.haste import hurried_imports, with_roomy_stack
from lmtrainer.cli.haste.pyside import import_pyside
from lmtrainer.cli.shell import Subparsers, complain, refuse_to_overwrite, telling_of_misread_files
from lmtrainer.dock_table import DOCKS

if TYPE_CHECKING:
    from lmtrainer.window.main import MainWindow

_SMALLEST, _LARGEST = (800, 480), (7680, 4320)
_LATEST_S = 36_000


def add_commands(subparsers: Subparsers) -> None:
    window = subparsers.add_parser("open", help="open the window (the default)")
    window.add_argument("target", nargs="?", metavar="NAME_OR_FILE", help="a lesson, scenario or saved run")
    window.add_argument("--mode", choices=("watch", "practise", "test"), type=str.lower, default="practise")
    window.add_argument("--seed", type=int, help="the same seed gives a lesson the same figures")
    window.add_argument(
        "--dsky-server",
        nargs="?",
        const="localhost",
        metavar="[ADDRESS:]PORT",
        help="serve the DSKY to yaDSKY or home-built hardware; loopback unless an address is given",
    )
    window.set_defaults(run=_open)

    picture = subparsers.add_parser("screenshot", help="save a picture of the window")
    picture.add_argument("target", metavar="NAME_OR_FILE")
    picture.add_argument("--out", required=True, type=Path, metavar="F.png")
    picture.add_argument("--size", default="1600x900", metavar="WIDTHxHEIGHT")
    picture.add_argument("--at", type=float, default=0.0, metavar="SECONDS", help="into the demonstration")
    picture.add_argument("--seed", type=int, default=0)
    docks = [dock.name for dock in DOCKS]
    picture.add_argument("--dock", action="append", default=[], choices=docks, help="open this dock too")
    picture.set_defaults(run=_screenshot)


def import_libraries() -> None:
    """The engine first: PySide slows the making of every class after it."""
    import_module("lmcore.training.run.session")
    import_module("lmcore.training.measures").all_measures()
    try:
        import_pyside()
    except ImportError as error:
        raise InputError(f"{display.CANNOT_START}\n({error})") from None


@with_roomy_stack
def start_window(
    target: str | None, mode: str, seed: int | None, dsky_server: str | None = None
) -> MainWindow:
    with hurried_imports():
        import_libraries()
        from lmcore.training.run.log import Mode
        from lmtrainer.window.launch import open_window

        window = open_window(target, Mode(mode), seed, dsky_server)
        gc.freeze()  # all this lives for ever
    return window


def _open(arguments: argparse.Namespace) -> int:
    misread: list[str] = []
    with telling_of_misread_files(misread.append):
        window = start_window(arguments.target, arguments.mode, arguments.seed, arguments.dsky_server)
    from PySide6.QtCore import QTimer

    from lmtrainer.window.launch import run_until_closed

    def tell(text: str) -> None:
        """Later, since a lesson that is being opened clears the notices."""
        QTimer.singleShot(0, window, lambda: window.side.notify(text))

    for text in misread:
        tell(text)
    with telling_of_misread_files(tell):
        return run_until_closed(window)


def _size(text: str) -> tuple[int, int]:
    match = re.fullmatch(r"(\d{1,5})[xX×](\d{1,5})", text.strip())
    width, height = map(int, match.groups()) if match else (0, 0)
    if not (_SMALLEST[0] <= width <= _LARGEST[0] and _SMALLEST[1] <= height <= _LARGEST[1]):
        limits = " to ".join(f"{w}x{h}" for w, h in (_SMALLEST, _LARGEST))
        raise InputError(f"--size: '{text[:40]}' will not do; give one such as 1600x900, from {limits}")
    return width, height


def _screenshot(arguments: argparse.Namespace) -> int:
    size = _size(arguments.size)
    refuse_to_overwrite(arguments.out, [arguments.target])
    if not 0 <= arguments.at <= _LATEST_S:
        raise InputError(f"--at: {arguments.at} is out of range; give 0 to {_LATEST_S} seconds")
    if not display.has_opengl_display():
        if display.can_start_virtual_display():
            return _screenshot_on_virtual_display(arguments, size)
        complain("warning: there is no display and no Xvfb, which OpenGL needs; install xvfb")
        os.environ["QT_QPA_PLATFORM"] = "offscreen"
    import_libraries()
    from lmtrainer.window.photograph import photograph

    if not photograph(arguments.target, arguments.out, size, arguments.at, arguments.seed, arguments.dock):
        complain("warning: there is no OpenGL 3.3, so the picture lacks the ball; update the graphics driver")
    return 0


def _screenshot_on_virtual_display(arguments: argparse.Namespace, size: tuple[int, int]) -> int:
    """In a child process, since Qt cannot outlive its screen."""
    options = [f"--{name}={getattr(arguments, name)}" for name in ("out", "size", "at", "seed")]
    options += [f"--dock={name}" for name in arguments.dock]
    with display.virtual_display(*size) as environment:
        command = [sys.executable, "-m", "lmtrainer", "screenshot", *options, "--", arguments.target]
        return subprocess.run(command, env=environment, check=False).returncode
