"""The cockpit fills the window with what the lesson needs, and leads the student to the rest."""

import numpy as np
import pytest
from PySide6.QtCore import QPoint, QRect, QSize
from PySide6.QtWidgets import QApplication, QWidget

from lmcore.controls.commands import AotDetent
from lmcore.training.run.log import Mode
from lmcore.training.storage.catalogue import open_procedure
from lmtrainer.session.opening import new_session

ARM = """
[[step]]
line = "Key V16 N36 E"
done = { step_s = { min = 100 } }
hints = ["{hint}"]
[[goal]]
title = "Thrift"
measure = "propellant_lb"
max = 5
"""


def settle():
    for _ in range(3):
        QApplication.processEvents()


def in_view(widget):
    settle()
    return widget.visibleRegion().boundingRect().size() == widget.size()


def drawn(student):
    """Where each instrument in view has its drawing, leaving out the bare plate around it."""
    view = student.window.cockpit_view.viewport()
    figure = student.window.stage.frame.figure
    plates = {plate.accessibleName(): plate for plate in figure.plates} if figure else {}
    return {
        name: panel.to_pixels(panel.design).translated(panel.mapTo(view, QPoint()))
        for name, panel in (student.cockpit.panels | plates).items()
        if in_view(panel)
    }


def area(rect):
    return rect.width() * rect.height()


def take(student, name):
    student.flight.replace(new_session(open_procedure(name), Mode.PRACTISE, 0), paused=True)


def test_the_instruments_fill_the_height_and_the_one_in_use_is_largest(sit):
    student = sit()
    student.window.setUpdatesEnabled(False)
    lessons = {"dsky-basics": "dsky", "fdai": "fdai", "p52": "aot", "orbit": None}
    for name, largest in lessons.items():
        take(student, name)
        for size in ((1280, 720), (1920, 1080), (1440, 900)):
            student.window.resize(*size)
            places, view = drawn(student), student.window.cockpit_view.viewport()
            covered = np.zeros((view.height(), view.width()), int)
            for rect in places.values():
                covered[rect.top() + 1 : rect.bottom(), rect.left() + 1 : rect.right()] += 1
            assert covered.max() == 1, "none overlap"
            assert np.mean(~covered.any(axis=1)) <= 0.08 and covered.mean() > 0.85, (name, size)
            assert view.height() > 0.85 * student.window.height()  # Windows keeps it within the screen
            assert largest in (None, max(places, key=lambda each: area(places[each]))), (name, size)
            assert {"dsky", "fdai"} <= places.keys()
            assert ("sticks" in places) == (name != "dsky-basics")
            switches = places.keys() & {"guidance", "engine", "thrusters", "sticks"}
            assert all(area(places[each]) < area(places["dsky"]) for each in switches), (name, size)
            scales = (student.cockpit.panels[each].pixels_from_design().m11() for each in switches)
            assert all(13 * scale > 7.2 for scale in scales), "pixels of lettering"


def test_a_huge_dsky_does_not_squeeze_the_controllers_that_the_lesson_needs(sit):
    student = sit("translation")
    student.window.resize(1280, 720)
    places = drawn(student)
    assert min(area(places[name]) for name in ("sticks", "guidance")) > 190**2
    assert max(places, key=lambda each: area(places[each])) == "dsky"


def test_a_figure_is_tiled_among_the_instruments(sit):
    student, figure = sit("v49"), QWidget()
    before = drawn(student)
    student.cockpit.show_figure(figure)
    beside = drawn(student)
    assert in_view(figure) and "dsky" in beside
    assert figure.width() >= 220 <= figure.height() and beside.keys() >= {"fdai", "guidance"}
    assert not any(figure.geometry().intersects(rect) for rect in beside.values())
    student.cockpit.show_figure(None)
    assert drawn(student) == before and figure.isHidden()


def test_an_arrow_leads_to_a_named_control_that_is_scrolled_away_and_the_view_comes_back(sit):
    student = sit(ARM.replace("{hint}", "Any key"))
    cockpit, arrow = student.cockpit, student.window.cockpit_view.arrow
    assert in_view(cockpit.dsky) and not in_view(cockpit.aot) and not arrow.isVisible()
    cockpit.point_out("Press MARK X")
    assert in_view(arrow) and arrow.text() == "▼ MARK X is below"
    arrow.click()
    assert in_view(cockpit.aot.buttons["MARK X"]) and not arrow.isVisible()
    cockpit.point_out("Press MASTER ALARM")
    assert arrow.text() == "▲ MASTER ALARM is above"
    cockpit.point_out("")
    assert in_view(cockpit.dsky) and not arrow.isVisible()


def test_a_step_opens_the_dock_that_it_needs_and_the_student_may_close_it(sit):
    student = sit(ARM.replace("{hint}", "RNDZ RADAR to LGC"))
    radar = student.window.dock_area.docks["radar"]
    student.press_button("begin")
    assert not radar.isVisible()
    student.press_button("hint")
    student.wait(1)
    assert radar.isVisible() and student.window.dock_area.open_names() == ()
    radar.close()
    student.wait(1)
    assert not radar.isVisible()


@pytest.mark.parametrize("name", ["star-chart", "ground-site"])
def test_a_large_dock_opens_inside_a_small_window_with_the_width_that_it_needs(sit, name):
    student = sit("dsky-basics")
    window = student.window
    window.dock_area.open(name)
    dock = window.dock_area.docks[name]
    assert in_view(dock.content) and dock.width() >= dock.entry.beside and not dock.isFloating()
    assert in_view(student.cockpit.dsky)
    assert window.rect() == QRect(QPoint(), QSize(1280, 720))
    dock.close()
    assert in_view(student.cockpit.dsky)


def test_on_wayland_a_dock_left_floating_comes_home_and_cannot_be_floated(sit, monkeypatch):
    monkeypatch.setattr(QApplication, "platformName", lambda: "wayland-egl")
    area = sit().window.dock_area
    radar = area.docks["radar"]
    radar.setFloating(True)  # as a layout saved under X11 would
    area.open("radar")
    assert not radar.isFloating() and not radar.features() & radar.DockWidgetFeature.DockWidgetFloatable


def test_a_needed_panel_that_did_not_fit_comes_into_view_when_a_step_names_its_control(sit):
    student = sit("stuck-jet")
    student.window.dock_area.open("ground-star")
    student.window.resize(1100, 600)
    cockpit = student.cockpit
    assert not in_view(cockpit.engine)
    cockpit.point_out("ENG ARM to OFF")
    assert in_view(cockpit.engine) and in_view(cockpit.dsky)


def test_a_desk_that_a_step_opened_stays_through_an_undo_and_gets_its_own_height(sit):
    student = sit(
        '[[step]]\nline = "On the Star vector desk, wait"\ndone = { aot_detent = 3 }\n'
        '[[step]]\nline = "Go on"\ndone = { aot_detent = 5 }\n'
    )
    area = student.window.dock_area
    student.flight.send(AotDetent(3))
    student.wait(1)
    student.flight.replace(student.session, paused=True)
    assert area.docks["ground-star"].isVisible()
    heights = []
    for name in ("where-am-i", "finding-the-csm", "where-am-i"):
        take(student, name)
        settle()
        heights.append(area.docks["ground-track"].height())
    assert abs(heights[0] - heights[2]) <= 1  # the rounding goes by the font
    assert heights[2] > 1.2 * area.docks["radar"].height()
