"""Tries the trainer on Windows' own Python and libraries, under Wine, from Linux.

    python scripts/wine.py                     the tests of the engine and the command line, and a screenshot
    python scripts/wine.py tests/cli -k run    only pytest, on those arguments
    python scripts/wine.py --trainer doctor    only `lm-trainer`, with those arguments

The downloads, about 1 GB unpacked, stay in .wine_cache.
"""

import os
import platform
import shutil
import subprocess
import sys
from pathlib import Path

from environment import ROOT, on_screen
from tools import call, require

CACHE = ROOT / ".wine_cache"
WINDOWS_PYTHON = CACHE / "python" / "python.exe"

_VERSION = "3.11"
_OLD_QT = "PySide6-Essentials<6.10"  # later ones need Windows' icuuc.dll, which Wine 8 lacks
_RANDOM_BYTES = (  # pydantic's core needs this one call, which Wine 8 has by another name
    "LIBRARY bcryptprimitives.dll\nEXPORTS\nProcessPrng = advapi32.SystemFunction036\n"
)
_LINUX_RUNS = CACHE / "runs"
_REPLAYED = ("manual-abort", "automatic-landing")  # the flights that most magnify a last bit
_WINE = {
    "LM_TRAINER_LINUX_RUNS": f"Z:{_LINUX_RUNS}",
    "WINEPREFIX": str(CACHE / "prefix"),
    "WINEDEBUG": "-all",
    # Microsoft's own mathematics; and no installers, menu entries or debugger
    "WINEDLLOVERRIDES": "ucrtbase=n,b;mscoree,mshtml,winemenubuilder.exe,winedbg.exe=",
    "LM_TRAINER_HOME": r"C:\lm-trainer",
}
_LINUX_ONLY = ("QT_QPA_PLATFORM", "LM_TRAINER_OWN_SCREEN", "PYTHONPATH", "PYTHONPYCACHEPREFIX")
_WINDOW_TESTS = (
    "figures",
    "input",
    "instruments",
    "panels",
    "session",
    "window",
    "classroom/test_windows.py",
)
_ENGINE_TESTS = ["tests", *(f"--ignore=tests/{name}" for name in _WINDOW_TESTS)]


def in_wine(*command: str | Path) -> list[str]:
    unset = [f"--unset={name}" for name in _LINUX_ONLY]
    return ["env", *unset, *(f"{name}={value}" for name, value in _WINE.items()), "wine", *map(str, command)]


def _install() -> None:
    folder = WINDOWS_PYTHON.parent
    if not WINDOWS_PYTHON.exists():
        channel = ("--override-channels", "--channel", "conda-forge")
        call(
            "micromamba",
            "create",
            "-qy",
            "-p",
            folder,
            "--platform",
            "win-64",
            *channel,
            f"python={_VERSION}",
        )
        shutil.rmtree(folder / "lib", ignore_errors=True)  # pip, misplaced, where it would hide Lib
    libraries = folder / "Lib" / "site-packages"
    call(
        *("uv", "pip", "install", "--quiet", "--python", sys.executable, "--target", libraries),
        *(
            "--python-platform",
            "x86_64-pc-windows-msvc",
            "--python-version",
            _VERSION,
            "--only-binary",
            ":all:",
        ),
        *("--requirement", ROOT / "pyproject.toml", "--extra", "test", _OLD_QT),
    )
    sources = [os.path.relpath(ROOT / name, libraries) for name in ("core", "app")]
    (libraries / "lm-trainer.pth").write_text("\n".join(sources), "utf-8")
    shutil.copy(ROOT / "scripts" / "wine_site.py", libraries / "sitecustomize.py")
    if not (library := folder / "bcryptprimitives.dll").exists():
        (exports := CACHE / "bcryptprimitives.def").write_text(_RANDOM_BYTES, "utf-8")
        call("ld", "-m", "i386pep", "--shared", "--entry=0", "-o", library, exports)
    if not Path(_WINE["WINEPREFIX"]).exists():
        call(*on_screen(in_wine("winecfg", "-v", "win10")))


def _save_runs() -> None:
    """On Linux, for tests/cli/test_on_windows.py to replay."""
    shutil.rmtree(_LINUX_RUNS, ignore_errors=True)
    _LINUX_RUNS.mkdir()
    trainer = ("uv", "run", "-q", "--no-project", "-p", sys.executable, "--with-editable", ROOT, "lm-trainer")
    for lesson in _REPLAYED:
        call(
            *trainer,
            "run",
            lesson,
            "--demo",
            "--json",
            "--seed",
            "3",
            "--save",
            _LINUX_RUNS / f"{lesson}.lmrun",
        )


def _python(*arguments: str) -> int:
    """Through pipes, since Python cannot start on a file that Wine hands it from Linux."""
    command = on_screen(in_wine(WINDOWS_PYTHON, *arguments))
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.STDOUT) as process:
        for piece in iter(lambda: os.read(process.stdout.fileno(), 4096) if process.stdout else b"", b""):
            sys.stdout.buffer.write(piece)
            sys.stdout.flush()
    return process.returncode


def main(arguments: list[str]) -> int:
    if (sys.platform, platform.machine()) != ("linux", "x86_64"):
        raise SystemExit("This needs Linux on x86-64. On Windows itself, run scripts/test.py.")
    require("wine", "ld", "micromamba", "uv")
    _install()
    if arguments[:1] == ["--trainer"]:
        return _python("-m", "lmtrainer", *arguments[1:])
    _save_runs()
    os.chdir(ROOT)
    return _python("-m", "pytest", "-q", *(arguments or _ENGINE_TESTS))


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
