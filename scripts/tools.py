"""The outside programs that the longer checks use."""

import shlex
import shutil
import subprocess
import sys
from pathlib import Path

_CURES = {
    "ld": "on Debian or Ubuntu, sudo apt install binutils",
    "micromamba": "it is one file, from the mamba project",
    "uv": "pip install uv",
    "wine": "on Debian or Ubuntu, sudo apt install --no-install-recommends wine wine64",
}


def require(*programs: str) -> None:
    if missing := [f"\n  {name}: {_CURES[name]}" for name in programs if not shutil.which(name)]:
        raise SystemExit(f"These programs are needed, and are not on the PATH:{''.join(missing)}")


def call(*command: str | Path) -> None:
    """Standard output is kept for what is being tested."""
    if subprocess.call(command, stdin=subprocess.DEVNULL, stdout=sys.stderr):
        raise SystemExit(f"This failed: {shlex.join(map(str, command))}")
