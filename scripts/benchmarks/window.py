"""Measures the real window at 1600x900 on software OpenGL, for scripts/benchmark.py.

A frame is counted when Qt has painted and flushed it. So that it can time any commit, `first_frame` uses
only what the first release had, and little is imported before it that a real launch would not import.
"""

import argparse
import json
import os
import sys
import time
from collections.abc import Callable
from pathlib import Path

from lmtrainer.cli.window import start_window

SIZE = (1600, 900)
SPAN_S = 5.0
_MANEUVER = "switch pgns-mode auto\nkeys V49E V25E +04000E +17000E +02000E P P\nwait 8"
_STEADY_TURN = "switch pgns-mode att-hold\nkeys V77E\naca 0 8 0\nwait 5"  # a maneuver is too brief at 50x
_BUSY_MINUTE = """switch pgns-mode att-hold
keys V16N20E
aca 0 10 0
wait 12
aca 0 -10 0
wait 12
aca 0 0 0
wait 33.2
"""
_ROUGH_GROUND = """format = 2
[terrain]
craters = 1
boulders = 1
boulder_field = [{ east_ft = -300, diameter_ft = 400 }]
"""
_IN_THE_DUST = 'start = "hover"\nprogram = 66\naltitude_ft = 45\nclimb_ft_s = -2\npitch_deg = 0'

Figures = dict[str, float]


class Bench:
    """The window as `lm-trainer` opens it, with the time of every frame."""

    def __init__(self, target: str | None) -> None:
        self.window = start_window(target, "practise", seed=0)
        self.window.resize(*SIZE)
        self.frames: list[float] = []
        self._watch_frames()

    def _watch_frames(self) -> None:
        from PySide6.QtCore import QEvent, QObject

        frames, snapshots = self.frames, [0]

        class FrameClock(QObject):
            def eventFilter(self, watched: QObject, event: QEvent) -> bool:
                if event.type() != QEvent.Type.UpdateRequest:
                    return False
                watched.event(event)
                if snapshots:  # a second painting of one snapshot is no new frame
                    snapshots.clear()
                    frames.append(time.time())
                return True

        self.window.flight.frame.connect(lambda: snapshots.append(0))
        self.window.installEventFilter(FrameClock(self.window))

    def run(self, seconds: float) -> None:
        from PySide6.QtCore import QEventLoop, QTimer

        loop = QEventLoop()
        QTimer.singleShot(round(1000 * seconds), loop.quit)
        loop.exec()

    def prepare(self, script: str) -> None:
        from lmcore.controls.language import parse_line

        for line in script.splitlines():
            for command in parse_line(line):
                self.window.flight.session.send(command)
        self.run(1.0)

    def load(self) -> tuple[float, float]:
        """Frames and processor seconds, each per second."""
        count, began_s, cpu_s = len(self.frames), time.perf_counter(), time.process_time()
        self.run(SPAN_S)
        span_s = time.perf_counter() - began_s
        return (len(self.frames) - count) / span_s, (time.process_time() - cpu_s) / span_s

    def frame_rate(self, name: str) -> Figures:
        rate, cpu = self.load()
        return {f"{name}_frames_s": rate, f"{name}_cpu_ms_frame": 1000 * cpu / rate}


def _peak_megabytes() -> float:
    if sys.platform == "win32":
        return float("nan")
    import resource

    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / (
        1e6 if sys.platform == "darwin" else 1e6 / 1024
    )


def first_frame() -> Figures:
    """From before the interpreter starts until the window, ball and all, is on the screen."""
    bench = Bench(None)
    from PySide6.QtCore import QCoreApplication

    while not bench.window.windowHandle().isExposed():  # Qt paints it all as it is exposed
        QCoreApplication.processEvents()
    if bench.window.cockpit.fdai_panel.fdai.ball.failure:
        raise SystemExit("there is no OpenGL 3.3 to measure")
    began_s = float(os.environ["BENCHMARK_BEGAN"])
    return {"first_frame_s": time.time() - began_s, "first_frame_cpu_s": time.process_time()}


def cockpit() -> Figures:
    bench = Bench("orbit")
    bench.prepare(_MANEUVER)
    figures = bench.frame_rate("maneuver") | {"key_to_display_ms": _key_delay_ms(bench)}
    bench.prepare(_STEADY_TURN)
    bench.window.flight.set_warp(50)
    flown_cs, began_s = bench.window.flight.session.elapsed_cs, time.perf_counter()
    figures |= bench.frame_rate("warp")
    figures["warp_reached"] = (
        (bench.window.flight.session.elapsed_cs - flown_cs) / 100 / (time.perf_counter() - began_s)
    )
    bench.window.flight.set_paused(True)
    bench.run(0.5)
    return figures | {"paused_cpu_percent": 100 * bench.load()[1], "memory_mb": _peak_megabytes()}


def _key_delay_ms(bench: Bench) -> float:
    """The median time from a digit's key going down to the end of the frame that shows it."""
    import statistics

    from PySide6.QtCore import QCoreApplication
    from PySide6.QtTest import QTest

    delays = []
    for digit in "123456789":
        QTest.keyClicks(bench.window, "v")
        bench.run(0.107)
        began_s, count = time.time(), len(bench.frames)
        QTest.keyClicks(bench.window, digit)
        while not bench.window.cockpit.dsky.shown.verb.startswith(digit):
            if time.time() > began_s + 0.2:  # the flash hid it
                break
            count = len(bench.frames)
            QCoreApplication.processEvents()
        while len(bench.frames) == count:
            QCoreApplication.processEvents()
        delays.append(bench.frames[-1] - began_s)
    return 1000 * statistics.median(delays)


def docks() -> Figures:
    bench = Bench("orbit")
    bench.run(0.3)
    for name in ("phase-plane", "outside"):
        bench.window.dock_area.open(name)
    bench.prepare(_MANEUVER)
    return bench.frame_rate("docks") | {"docks_memory_mb": _peak_megabytes()}


def played_figure() -> Figures:
    """The costliest one, with both of its plates moving."""
    bench = Bench("gimbals")
    bench.window.flight.set_paused(False)
    bench.prepare("aca 14 14 0")
    return bench.frame_rate("played_figure")


def cockpit_figure() -> Figures:
    bench = Bench("gimbal-lock")
    bench.window.flight.set_paused(False)
    bench.prepare("rates 1 2 0.5")  # its autopilot is off, and a view that stands still is not repainted
    if not bench.window.stage.frame.isVisible():
        raise SystemExit("that drill no longer shows a figure to measure")
    return bench.frame_rate("cockpit_figure")


def landing() -> Figures:
    """Through the pitch-over, and then low in the dust: the costliest view, among boulders."""
    import tempfile

    figures: Figures = {}
    for name, start in (("approach", 'start = "high-gate"'), ("dust", _IN_THE_DUST)):
        with tempfile.TemporaryDirectory() as folder:
            scenario = Path(folder, "landing.toml")
            scenario.write_text(f"{_ROUGH_GROUND}\n[descent]\n{start}\n", "utf-8")
            bench = Bench(str(scenario))
        bench.window.flight.set_paused(False)
        bench.run(4.0)  # the view finds how sharp it can afford to be
        view = bench.window.cockpit.panels["window"].view
        figures |= bench.frame_rate(name) | {f"{name}_pixels": view.sharpness.pixels}
        if view.failure or not bench.window.flight.session.snapshot().flight.thrust:
            raise SystemExit("there was no landing to measure")
        figures.setdefault("landing_memory_mb", _peak_megabytes())  # of one window
        bench.window.close()
    return figures


def undo() -> Figures:
    """From the menu's action to the frame that shows the step's start, after a slip in a new step."""
    from PySide6.QtCore import QCoreApplication

    figures = {}
    for minutes in (5, 50):
        bench = Bench("v49")
        window, flight = bench.window, bench.window.flight
        flight.set_paused(False)
        bench.prepare(f"{_BUSY_MINUTE * minutes}keys K V49E\nwait 2\nkeys V37E 51E")
        while window.runs.escort.work(30_000):  # as it would have, in the minutes that were skipped
            pass
        left, began_s = flight.session, time.time()
        window.menus.actions["Undo this step"].trigger()
        while flight.session is left:
            QCoreApplication.processEvents()
        count = len(bench.frames)
        while len(bench.frames) == count:
            QCoreApplication.processEvents()
        if flight.session.elapsed_cs < minutes * 6_000:
            raise SystemExit("undo went back too far to be measured")
        figures[f"undo_{minutes}_min_s"] = bench.frames[-1] - began_s
        window.close()
    return figures


def lectures() -> Figures:
    """From the clicker's key to the projector's new picture, for every scene, forward and back."""
    import statistics

    from PySide6.QtCore import QCoreApplication, Qt
    from PySide6.QtTest import QTest

    from lmcore.training.lecture.reader import shipped_lectures

    bench, delays = Bench("orbit"), []
    for path, _ in shipped_lectures().values():
        bench.window.runs.open_file(path)
        hall, projector = bench.window.lectures.hall, bench.window.satellites.projector
        assert hall and projector
        projector.showNormal()
        projector.resize(*SIZE)
        count = len(hall.player.lecture.scenes)
        for index in (*range(1, count), *range(count - 2, -1, -1)):
            bench.window.flight.set_paused(True)
            while not hall.player.ready(index):  # as it would be, after the first seconds of a scene
                bench.run(0.02)
            bench.run(1.0)
            key = Qt.Key.Key_PageDown if index > hall.player.index else Qt.Key.Key_PageUp
            began_s = time.perf_counter()
            QTest.keyClick(bench.window, key)
            QCoreApplication.processEvents()
            projector.repaint()
            delays.append(time.perf_counter() - began_s)
            if projector.scene is not hall.player.lecture.scenes[index]:
                raise SystemExit("the clicker's key did not change the scene")
    return {"scene_change_s": statistics.median(delays), "slowest_scene_change_s": max(delays)}


_CASES: dict[str, Callable[[], Figures]] = {
    case.__name__: case
    for case in (first_frame, cockpit, docks, played_figure, cockpit_figure, landing, undo, lectures)
}


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--case", choices=_CASES, required=True, help="run this, on the present display")
    print(json.dumps(_CASES[parser.parse_args().case]()))
