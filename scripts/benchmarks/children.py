"""Runs each case of window.py in a process of its own, on a virtual screen where Xvfb exists."""

import json
import os
import statistics
import subprocess
import sys
import tempfile
import time
from contextlib import AbstractContextManager, nullcontext

from benchmarks import window
from benchmarks.window import SIZE, Figures
from lmtrainer import display


def screen() -> AbstractContextManager[dict[str, str]]:
    """The environment for a child that is to draw."""
    virtual = display.can_start_virtual_display()
    return display.virtual_display(*SIZE) if virtual else nullcontext(dict(os.environ))


def measure(case: str) -> Figures:
    """Its figures, by names that end in their units. The first frame is the median of five launches."""
    with screen() as environment:
        runs = [in_child(case, environment) for _ in range(5 if case == "first_frame" else 1)]
    return {name: statistics.median(run[name] for run in runs) for name in runs[0]}


def in_child(case: str, environment: dict[str, str]) -> Figures:
    with tempfile.TemporaryDirectory() as home:
        own = {"LM_TRAINER_HOME": home, "LIBGL_ALWAYS_SOFTWARE": "1", "BENCHMARK_BEGAN": repr(time.time())}
        own["PYTHONDONTWRITEBYTECODE"] = ""  # an installed package is compiled
        command = [sys.executable, window.__file__, "--case", case]
        figures: Figures = json.loads(
            subprocess.check_output(command, env=environment | own).splitlines()[-1]
        )
    return figures
