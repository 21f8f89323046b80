"""Installs what the checks need, then runs them all. With arguments, it runs only pytest, on those."""

from __future__ import annotations

import os
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor

from environment import PYTHON, ROOT, on_screen, prepare

STATIC_CHECKS = {
    "ruff check": [str(PYTHON), "-m", "ruff", "check", "."],
    "ruff format": [str(PYTHON), "-m", "ruff", "format", "--check", "."],
    "mypy": [str(PYTHON), "-m", "mypy"],
    "import-linter": [str(PYTHON.with_stem("lint-imports"))],
}
# Only on Linux has each worker a screen of its own. On one screen they would take each other's focus.
SHARED_OUT = ["-n", "2", "--dist", "worksteal"] if sys.platform == "linux" else []


def _kept_output(command: list[str]) -> subprocess.CompletedProcess[bytes]:
    return subprocess.run(command, cwd=ROOT, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, check=False)


def main(pytest_arguments: list[str]) -> int:
    os.environ.pop("PYTHONDONTWRITEBYTECODE", None)  # or each process that a test starts compiles everything
    prepare("test", virtual_screen=True)
    pytest = [str(PYTHON), "-m", "pytest", "-q", *(pytest_arguments or SHARED_OUT)]
    with ThreadPoolExecutor(1) as beside_pytest:
        results = beside_pytest.map(_kept_output, () if pytest_arguments else STATIC_CHECKS.values())
        print("== pytest", flush=True)
        failed = ["pytest"] if subprocess.call(on_screen(pytest), cwd=ROOT) else []
        for name, result in zip(STATIC_CHECKS, results, strict=False):
            print(f"== {name}", flush=True)
            sys.stdout.buffer.write(result.stdout)
            sys.stdout.flush()
            if result.returncode:
                failed.append(name)
    if failed:
        print(f"Failed: {', '.join(failed)}")
    return 1 if failed else 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
