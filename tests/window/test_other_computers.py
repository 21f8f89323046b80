"""What differs from one computer to the next: its screen, and the versions of its libraries."""

import os
import tomllib
from pathlib import Path
from types import SimpleNamespace

import pytest
from packaging.requirements import Requirement
from PySide6.QtCore import QSize

from crew import start
from lmtrainer.devices.sdl import load_pygame
from lmtrainer.panels.plots.phase_plane import PhasePlanes
from lmtrainer.session.feeding import dock_feed

TITLE_BAR, TASK_BAR = 40, 48


@pytest.mark.parametrize(("width", "height"), [(1280, 720), (1366, 768), (1600, 900), (1920, 1080)])
def test_the_first_window_fits_the_screen(sit, monkeypatch, width, height):
    window, room, states = sit("v49").window, QSize(width, height - TASK_BAR), []
    monkeypatch.setattr(window, "screen", lambda: SimpleNamespace(availableSize=lambda: room))
    monkeypatch.setattr(window, "setWindowState", states.append)
    window.saved_layout.restore_frame()
    needed = window.minimumSizeHint() if states else window.size()  # maximised, it gets what there is
    assert needed.width() <= width and needed.height() + TITLE_BAR <= room.height()
    assert [state.name for state in states] == ["WindowMaximized"] * (height < 1080)


@pytest.mark.parametrize(
    ("library", "version"), [("PyOpenGL", "3.1.7"), ("PyOpenGL", "3.1.10"), ("PySide6-Essentials", "6.9.1")]
)
def test_a_version_known_to_fail_is_not_allowed(library, version):
    project = tomllib.loads((Path(__file__).parents[2] / "pyproject.toml").read_text("utf-8"))["project"]
    ranges = {need.name: need.specifier for need in map(Requirement, project["dependencies"])}
    assert version not in ranges[library]


def test_this_qt_really_paints_a_plots_curves(qtbot):
    qtbot.addWidget(dock := PhasePlanes())
    dock.resize(950, 260)
    dock.show()
    dock.attach(dock_feed(simulation := start()))
    simulation.run("switch pgns-mode auto\nwait 3")
    dock.show_snapshot(simulation.snapshot())
    chart = dock.charts["p"]
    chart.view.grab()  # which settles its layout
    drawn = chart.view.grab().toImage()
    for item in chart.plot.items:
        item.setVisible(item.isVisible() and not hasattr(item, "getPath"))
    assert chart.view.grab().toImage() != drawn


def test_sdl_is_told_to_watch_for_joysticks_in_a_thread_of_its_own(monkeypatch):
    monkeypatch.delenv("SDL_JOYSTICK_THREAD", raising=False)
    load_pygame.__wrapped__()
    assert os.environ["SDL_JOYSTICK_THREAD"] == "1"
