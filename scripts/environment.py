"""Prepares what run.py and test.py need: a virtual environment and, on Linux, Qt's system libraries."""

from __future__ import annotations  # so that an old Python gets as far as being told so

import ctypes
import hashlib
import importlib.util
import os
import shutil
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
VENV = ROOT / ".venv"
PYTHON = VENV / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
_PIP_INSTALL = [str(PYTHON), "-m", "pip", "install", "--quiet", "--disable-pip-version-check"]

_LIBRARIES = {  # shared library: its Debian package
    "libGL.so.1": "libgl1",
    "libEGL.so.1": "libegl1",
    "libglib-2.0.so.0": "libglib2.0-0",
    "libdbus-1.so.3": "libdbus-1-3",
    "libgssapi_krb5.so.2": "libgssapi-krb5-2",
    "libfontconfig.so.1": "libfontconfig1",
    "libX11-xcb.so.1": "libx11-xcb1",
    "libxkbcommon-x11.so.0": "libxkbcommon-x11-0",
    "libxcb-cursor.so.0": "libxcb-cursor0",
    "libxcb-icccm.so.4": "libxcb-icccm4",
    "libxcb-image.so.0": "libxcb-image0",
    "libxcb-keysyms.so.1": "libxcb-keysyms1",
    "libxcb-randr.so.0": "libxcb-randr0",
    "libxcb-render-util.so.0": "libxcb-render-util0",
    "libxcb-shape.so.0": "libxcb-shape0",
    "libxcb-sync.so.1": "libxcb-sync1",
    "libxcb-xfixes.so.0": "libxcb-xfixes0",
}
_TYPING_TOOLS = {"setxkbmap": "x11-xkb-utils", "xdotool": "xdotool"}
_SOFTWARE_OPENGL = ("libgl1-mesa-dri", "libglx-mesa0")


def prepare(extra: str = "", virtual_screen: bool = False) -> None:
    """Makes or reuses .venv, with the project and this extra installed in it."""
    if sys.hexversion < 0x030B0000:
        raise SystemExit(f"lm-trainer needs Python 3.11 or later; this is {sys.version.split()[0]}.")
    if sys.platform == "linux":
        _install_system_packages(_missing_packages(virtual_screen))
    if not _works([str(PYTHON), "-c", "import pip"]):
        _call(
            [sys.executable, "-m", "venv", "--clear", str(VENV)],
            "On Debian or Ubuntu: apt-get install python3-venv",
        )
    wanted = hashlib.sha256((ROOT / "pyproject.toml").read_bytes() + os.fsencode(ROOT)).hexdigest()
    stamp = VENV / f"installed-{extra or 'run'}"
    if not (stamp.exists() and stamp.read_text() == wanted):
        _tell("Installing lm-trainer into .venv; the first time takes a minute or two.")
        if not (extra and _install_with_uv(f".[{extra}]")):
            target = f".[{extra}]" if extra else "."
            _call([*_PIP_INSTALL, "--editable", target], "Check the network, and try again.")
        # An editable install has no bytecode. Failing to write it only slows the launch.
        _works([str(PYTHON), "-m", "compileall", "-q", str(ROOT / "core"), str(ROOT / "app")])
        for done in (stamp, VENV / "installed-run"):
            done.write_text(wanted)


def _install_with_uv(target: str) -> bool:
    """It takes a fifth of pip's time over the tests' many packages, but knows nothing of pip's mirrors."""
    install = [str(PYTHON), "-m", "uv", "pip", "install", "--directory", str(ROOT), "--editable", target]
    return _works([*_PIP_INSTALL, "uv"]) and _works(install)


def _tell(text: str) -> None:
    """Standard output is kept for the trainer, whose JSON a script may be reading."""
    print(text, file=sys.stderr, flush=True)


def _works(command: list[str]) -> bool:
    try:
        return subprocess.run(command, capture_output=True, check=False).returncode == 0
    except OSError:
        return False


def _call(command: list[str], cure: str) -> None:
    if subprocess.run(command, cwd=ROOT, stdin=subprocess.DEVNULL, stdout=sys.stderr, check=False).returncode:
        raise SystemExit(f"This failed: {' '.join(command)}\n{cure}")


def _loads(library: str) -> bool:
    try:
        ctypes.CDLL(library)
    except OSError:
        return False
    return True


def _missing_packages(virtual_screen: bool) -> list[str]:
    missing = [package for library, package in _LIBRARIES.items() if not _loads(library)]
    if "libgl1" in missing or (virtual_screen and not _loads("libGLX_mesa.so.0")):
        missing += _SOFTWARE_OPENGL
    if not any(Path("/usr/share/fonts").rglob("*.[ot]t[fc]")):
        missing.append("fonts-dejavu-core")
    if not importlib.util.find_spec("ensurepip"):  # Debian ships it apart
        missing.append(f"python3.{sys.version_info.minor}-venv")
    if virtual_screen and not (shutil.which("xvfb-run") and shutil.which("xauth")):
        missing += ["xvfb", "xauth"]
    if virtual_screen:  # the tests type on other keyboard layouts
        missing += [package for tool, package in _TYPING_TOOLS.items() if not shutil.which(tool)]
    return missing


def _install_system_packages(packages: list[str]) -> None:
    """Installs them when run as root on a Debian-like system, and otherwise prints the line that does."""
    if not packages:
        return
    install = ["apt-get", "install", "-y", "--no-install-recommends", *packages]
    if not (shutil.which("apt-get") and sys.platform == "linux" and os.geteuid() == 0):
        _tell(f"Some system packages are missing. On Debian or Ubuntu, run:\n  sudo {' '.join(install)}")
        return
    _tell(f"Installing system packages: {' '.join(packages)}")
    os.environ["DEBIAN_FRONTEND"] = "noninteractive"
    subprocess.run(["apt-get", "update", "-qq"], stdin=subprocess.DEVNULL, stdout=sys.stderr, check=False)
    _call([*install, "-qq"], "Install those packages, and try again.")


def on_screen(command: list[str]) -> list[str]:
    """`command` on a virtual screen if there can be one, since a desktop would take the keyboard's focus."""
    if sys.platform != "linux":
        return command
    if shutil.which("xvfb-run") and shutil.which("xauth"):
        screen = ["xvfb-run", "--auto-servernum", "--server-args=-screen 0 3840x2160x24"]
        return [*screen, "env", "QT_QPA_PLATFORM=xcb", "LM_TRAINER_OWN_SCREEN=1", *command]
    if not (os.environ.get("DISPLAY") or os.environ.get("WAYLAND_DISPLAY")):
        raise SystemExit("There is no display and no Xvfb. Install the packages named above, and try again.")
    return command
