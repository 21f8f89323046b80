"""Finds a screen for the window, or starts a virtual one. Imports no Qt."""

import os
import shutil
import subprocess
import sys
from collections.abc import Iterator
from contextlib import contextmanager

from lmcore.basics.errors import InputError

_LINUX_CURE = (
    "On Debian or Ubuntu: sudo apt install libgl1 libegl1 libgl1-mesa-dri libglx-mesa0 libxkbcommon-x11-0 "
    "libxcb-cursor0 libxcb-icccm4 libxcb-keysyms1 libxcb-shape0 libxcb-image0 libxcb-render-util0 "
    "libdbus-1-3 libfontconfig1 libglib2.0-0 libgssapi-krb5-2 fonts-dejavu-core"
)
_OTHER_CURE = "Start it from a desktop, and try: python -m pip install --force-reinstall PySide6-Essentials"
CANNOT_START = "the window cannot start: Qt could not reach the screen, or a system library is missing. " + (
    _LINUX_CURE if sys.platform == "linux" else _OTHER_CURE
)
NO_DISPLAY = (
    "there is no display to open the window on. Start it from a desktop, "
    "or use `lm-trainer console` or `lm-trainer screenshot`, which need none"
)


def has_opengl_display() -> bool:
    """Qt's offscreen platform does not count: it gives no OpenGL."""
    named = bool(os.environ.get("DISPLAY") or os.environ.get("WAYLAND_DISPLAY"))
    return (named or sys.platform in ("win32", "darwin")) and os.environ.get("QT_QPA_PLATFORM") != "offscreen"


def has_display() -> bool:
    return has_opengl_display() or bool(os.environ.get("QT_QPA_PLATFORM"))


def can_start_virtual_display() -> bool:
    return shutil.which("Xvfb") is not None


@contextmanager
def virtual_display(width: int, height: int) -> Iterator[dict[str, str]]:
    """Runs Xvfb, and gives the environment for a child process that is to draw on it."""
    command = ["Xvfb", "-displayfd", "1", "-screen", "0", f"{width}x{height}x24", "-nolisten", "tcp"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, text=True) as server:
        try:
            number = server.stdout.readline().strip() if server.stdout else ""
            if not number.isdigit():
                raise InputError("Xvfb would not start; run it by hand to see why, or use a desktop")
            screen = {"DISPLAY": f":{number}", "QT_QPA_PLATFORM": "xcb"}
            yield os.environ | screen | {"PYTHONPATH": os.pathsep.join(sys.path)}
        finally:
            server.terminate()
