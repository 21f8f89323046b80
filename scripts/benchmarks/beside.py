"""Measures the checkout and an earlier commit in turns, so that both meet the same machine."""

import io
import os
import statistics
import subprocess
import sys
import tempfile
import zipfile
from collections.abc import Callable, Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

from benchmarks import children, engine, window

HEADING = "| What | {commit} | Now | Gain | Its range | Goal |\n|---|---|---|---|---|---|"
_CHECKOUT = Path(__file__).resolve().parents[2]
_BASELINE = "521d80d"  # release 1.0.0, which the goals are set against

Environment = dict[str, str]


class Comparison(NamedTuple):
    figure: str
    what: str
    unit: str
    goal_percent: float | None = None

    def row(self, pairs: Sequence[tuple[float, float]], with_goal: bool) -> str:
        """Each pair is the commit's figure and then the checkout's."""
        sign, word = (-1, "sooner") if self.unit == "s" else (1, "faster")
        gains = [100 * sign * (now / then - 1) for then, now in pairs]
        gain, goal = statistics.median(gains), ""
        if with_goal and self.goal_percent:
            goal = f"≥ {self.goal_percent:g}{' (missed)' if gain < self.goal_percent else ''}"
        digits = ".2f" if self.unit == "s" else ",.0f"
        then, now = (f"{statistics.median(side):{digits}} {self.unit}" for side in zip(*pairs, strict=True))
        spread = f"{min(gains):.0f} to {max(gains):.0f}"
        return f"| {self.what} | {then} | {now} | {gain:.1f} % {word} | {spread} | {goal} |"


def _fly(case: str, environment: Environment) -> window.Figures:
    return {case: float(subprocess.check_output([sys.executable, engine.__file__, case], env=environment))}


CASES: dict[str, tuple[Callable[[str, Environment], window.Figures], list[Comparison]]] = {
    "hold": (_fly, [Comparison("hold", "Attitude hold, no window", "× real time", 15)]),
    "burn": (_fly, [Comparison("burn", "P40 burn, no window", "× real time", 30)]),
    "first_frame": (
        children.in_child,
        [
            Comparison("first_frame_s", "First frame", "s", 20),
            Comparison("first_frame_cpu_s", "The same in processor time", "s"),
        ],
    ),
}


def _git(*words: str) -> bytes:
    try:
        return subprocess.run(["git", "-C", _CHECKOUT, *words], capture_output=True, check=True).stdout
    except FileNotFoundError:
        raise SystemExit("--beside needs git; install it") from None
    except subprocess.CalledProcessError as error:
        reason = error.stderr.decode(errors="replace").strip()
        raise SystemExit(f"--beside needs a clone that has that commit in its history ({reason})") from None


def find_commit(name: str) -> str:
    return _git("rev-parse", "--verify", "--end-of-options", f"{name}^{{commit}}").decode().strip()


def _using(tree: Path, screen: Environment) -> Environment:
    """The environment in which that tree's source is imported, and compiled as an installed one is."""
    source = [tree / "core", tree / "app"]
    if not (source[0] / "lmcore" / "api.py").is_file():  # or the installed one would be measured unnoticed
        raise SystemExit("that commit is too early to be measured; give 521d80d or a later one")
    return screen | {"PYTHONPATH": os.pathsep.join(map(str, source)), "PYTHONDONTWRITEBYTECODE": ""}


def compare(commit: str, cases: Sequence[str], rounds: int) -> Iterator[str]:
    """The rows of the table under `HEADING`."""
    with tempfile.TemporaryDirectory() as folder, children.screen() as screen:
        zipfile.ZipFile(io.BytesIO(_git("archive", "--format=zip", commit))).extractall(folder)
        sides = [_using(tree, screen) for tree in (Path(folder), _CHECKOUT)]
        for case in cases:
            measure, comparisons = CASES[case]
            results: list[list[window.Figures]] = [[], []]
            for turn in range(1 + rounds):
                for side in (0, 1) if turn % 2 else (1, 0):
                    results[side].append(measure(case, sides[side]))
            turns = list(zip(*results, strict=True))[1:]  # the first compiled the bytecode and the shaders
            for each in comparisons:
                pairs = [(then[each.figure], now[each.figure]) for then, now in turns]
                yield each.row(pairs, with_goal=commit.startswith(_BASELINE))
