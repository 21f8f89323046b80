"""Measures the trainer's speed and memory, and prints the table in docs/performance.md.

Run it with the Python of .venv, on a quiet machine. All of it takes about seven minutes.
"""

import argparse
import sys
from collections.abc import Callable
from functools import partial
from typing import NamedTuple

from benchmarks import beside, children, classroom, engine, ground, training
from lmcore.training.storage.marking import core_count


class Row(NamedTuple):
    name: str
    what: str
    unit: str
    least: float | None = None
    most: float | None = None

    def text(self, value: float) -> str:
        goal = f"≥ {self.least:,g}" if self.least else f"≤ {self.most:,g}" if self.most else ""
        missed = value < (self.least or value) or value > (self.most or value)
        number = f"{value:,.0f}" if value >= 100 else f"{value:.3g}"
        return f"| {self.what} | {number} {self.unit} | {goal}{' (missed)' if missed else ''} |"


class Case(NamedTuple):
    """One measurement, which gives a figure for each of its rows."""

    part: str
    name: str
    measure: Callable[[], dict[str, float]]
    rows: tuple[Row, ...]

    def chosen(self, names: list[str]) -> list[Row]:
        return [row for row in self.rows if not names or {self.part, self.name, row.name} & set(names)]


def _single(part: str, measure: Callable[[], float], row: Row) -> Case:
    return Case(part, row.name, lambda: {row.name: measure()}, (row,))


def _speed(flight: Callable[[], float], what: str, least: float) -> Case:
    return _single("engine", partial(engine.best, flight), Row(flight.__name__, what, "× real time", least))


def _window(name: str, *rows: Row) -> Case:
    return Case("window", name, partial(children.measure, name), rows)


def _frames(name: str, what: str) -> Row:
    return Row(f"{name}_frames_s", what, "frames/s", least=60)


_CASES = (
    _speed(engine.hold, "Attitude hold, no window", 2500),
    _speed(engine.tight_hold, "The same, light ascent stage, 0.3° deadband", 2500),
    _speed(engine.burn, "P40 burn, no window", 800),
    _speed(engine.descent, "A whole descent, no window", 600),
    _single(
        "engine",
        engine.recording_cost_percent,
        Row("recording", "Speed lost by recording the time series", "%", most=50),
    ),
    _single(
        "engine",
        engine.sweep_seconds,
        Row("sweep", "A sweep of 20 deadbands, ten minutes each", "s", most=10),
    ),
    _single(
        "engine",
        engine.memory_growth_kb,
        Row("growth", "Memory gained in ten simulated hours", "kB", most=1000),
    ),
    _window("first_frame", Row("first_frame_s", "First frame", "s", most=1.5)),
    _window(
        "cockpit",
        _frames("maneuver", "During a maneuver"),
        _frames("warp", "At 50× warp"),
        Row("warp_reached", "Warp reached", "×", least=49),
        Row("key_to_display_ms", "From a key to the frame that shows it", "ms", most=16.7),
        Row("paused_cpu_percent", "Paused", "% of a core", most=5),
        Row("memory_mb", "Peak memory of the cockpit", "MB", most=300),
    ),
    _window(
        "docks",
        _frames("docks", "With the phase plane and outside view"),
        Row("docks_memory_mb", "Peak memory with those two docks", "MB"),
    ),
    _window("played_figure", _frames("played_figure", "With a concept lesson's figure turning")),
    _window("cockpit_figure", _frames("cockpit_figure", "With that figure among the instruments")),
    _window(
        "landing",
        _frames("approach", "With the commander's window in the approach"),
        Row("approach_pixels", "Its picture then has", "pixels"),
        _frames("dust", "With the commander's window in the dust, among boulders"),
        Row("dust_pixels", "Its picture then has", "pixels"),
        Row("landing_memory_mb", "Peak memory in a landing", "MB"),
    ),
    _window(
        "undo",
        Row("undo_5_min_s", "Undo a step after 5 minutes", "s", most=0.2),
        Row("undo_50_min_s", "Undo a step after 50 minutes", "s", most=0.2),
    ),
    _window(
        "lectures",
        Row("scene_change_s", "A lecture's change of scene, the median", "s", most=0.3),
        Row("slowest_scene_change_s", "The slowest of them", "s", most=0.3),
    ),
    _single("training", training.rewind_seconds, Row("rewind", "Rewind in a 30-minute run", "s", most=3)),
    _single(
        "training",
        training.course_seconds,
        Row("course", "The demonstrator flies the whole course", "s", most=60),
    ),
    _single("ground", ground.pass_fit_seconds, Row("fit", "Fitting a radar pass", "s", most=0.2)),
    _single(
        "ground",
        ground.tenfold_ratio,
        Row("tenfold_fit", "Ten times the observations take", "× as long", most=12),
    ),
    Case(
        "classroom",
        "station",
        classroom.measure_class,
        (
            Row("station_cpu_percent", "A station with 30 seats flying", "% of a core", most=50),
            Row("tile_lag_s", "A tile behind its seat, at worst", "s", most=0.5),
            Row("wall_frames_s", "The wall", "frames/s", least=30),
        ),
    ),
    Case(
        "classroom",
        "reports",
        classroom.measure_reports,
        (
            Row("report_s", "A report of 30 runs", "s"),
            Row("tenfold_ratio", "One of 300 takes", "× as long", most=12),
            Row("report_cores", "And keeps busy", "cores", least=0.85 * core_count()),
        ),
    ),
)


def _list() -> None:
    print(f"{'Part':11}{'Case':16}Row")
    for case in _CASES:
        for row in case.rows:
            print(f"{case.part:11}{case.name:16}{row.name:25}{row.what}")


def _measure(names: list[str]) -> None:
    print("| What | Measured | Goal |\n|---|---|---|")
    for case in _CASES:
        if rows := case.chosen(names):
            figures = case.measure()
            print(*(row.text(figures[row.name]) for row in rows), sep="\n", flush=True)


def _compare(commit: str, names: list[str], rounds: int) -> None:
    cases = [case.name for case in _CASES if case.name in beside.CASES and case.chosen(names)]
    if not cases:
        sys.exit(f"--beside compares only {', '.join(beside.CASES)}")
    print(beside.HEADING.format(commit=commit[:7]))
    for row in beside.compare(commit, cases, rounds):
        print(row, flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--only", action="append", default=[], metavar="NAME", help="a part, case or row")
    parser.add_argument("--list", action="store_true", help="print those names and exit")
    parser.add_argument("--beside", metavar="COMMIT", help="compare with that commit, such as 521d80d")
    parser.add_argument("--rounds", type=int, default=9, help="of that comparison (default: 9)")
    arguments = parser.parse_args()
    for name in arguments.only:
        if not any(case.chosen([name]) for case in _CASES):
            parser.error(f"--only: there is no '{name}'; --list names them")
    if arguments.rounds < 1:
        parser.error("--rounds: give 1 or more")
    if arguments.list:
        _list()
    elif arguments.beside:
        _compare(beside.find_commit(arguments.beside), arguments.only, arguments.rounds)
    else:
        _measure(arguments.only)


if __name__ == "__main__":
    main()
