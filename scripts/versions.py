"""Tests the lowest and the newest versions of the libraries that pyproject.toml allows.

    python scripts/versions.py                      both ends, on tests that between them use every library
    python scripts/versions.py --end lowest tests   one end; other arguments go to pytest
    python scripts/versions.py --python PATH        with another Python, such as the newest

The environments stay in .versions_cache.
"""

import argparse
import subprocess
import sys
import tomllib

from environment import PYTHON, ROOT, VENV, on_screen
from tools import call, require

CACHE = ROOT / ".versions_cache"

_RESOLUTIONS = {"lowest": "lowest-direct", "newest": "highest"}
_TEST_LIBRARIES = ("hypothesis", "pandas", "pytest", "scipy")
_TESTS = {  # and the libraries that each is here for
    "tests/cli/test_plot_and_trace.py": "matplotlib, pandas",
    "tests/panels/test_plots.py": "pyqtgraph, matplotlib",
    "tests/panels/test_outside.py": "PyOpenGL",
    "tests/instruments/test_landing_cockpit.py": "PyOpenGL, numpy",
    "tests/instruments/test_cockpit.py": "PySide6",
    "tests/window/test_other_computers.py": "pyqtgraph with PySide6",
    "tests/window/test_settings.py": "PySide6, pydantic",
    "tests/cli/test_this_computer.py": "PySide6, PyOpenGL, pygame-ce, platformdirs",
    "tests/classroom/test_class.py": "websockets",
    "tests/classroom/test_strangers.py": "websockets",
    "tests/sky/test_ephemeris.py": "pyerfa",
    "tests/devices/test_gamepads.py": "pygame-ce",
    "tests/devices/test_sound.py": "pygame-ce",
    "tests/training/test_format.py": "pydantic",
    "tests/training/test_live_drills.py": "tomlkit",
    "tests/test_stored_formats.py": "pydantic",
}


def _requirements() -> list[str]:
    """Without the test extra's caps on the product's libraries, which a student's install does not have."""
    project = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]
    tools = [line for line in project["optional-dependencies"]["test"] if line.startswith(_TEST_LIBRARIES)]
    return [*project["dependencies"], *tools]


def _passes(end: str, base_python: str, pytest_arguments: list[str]) -> bool:
    print(f"== {end}", flush=True)
    python = CACHE / end / PYTHON.relative_to(VENV)
    call("uv", "venv", "--quiet", "--clear", "--python", base_python, CACHE / end)
    choice = ("--resolution", _RESOLUTIONS[end], "--only-binary", ":all:")
    call("uv", "pip", "install", "--python", python, *choice, *_requirements())
    return not subprocess.call(on_screen([str(python), "-m", "pytest", "-q", *pytest_arguments]), cwd=ROOT)


def main() -> int:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter, allow_abbrev=False
    )
    parser.add_argument("--end", choices=_RESOLUTIONS)
    parser.add_argument("--python", default=sys.executable, metavar="PATH")
    options, pytest_arguments = parser.parse_known_args()
    require("uv")
    ends = [options.end] if options.end else _RESOLUTIONS
    failed = [end for end in ends if not _passes(end, options.python, pytest_arguments or list(_TESTS))]
    if failed:
        print(f"Failed: {', '.join(failed)}")
    return 1 if failed else 0


if __name__ == "__main__":
    sys.exit(main())
