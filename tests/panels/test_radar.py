import pytest
from PySide6.QtCore import Qt

from crew import fly, start
from lmtrainer.panels.radar import RadarPanel


@pytest.fixture
def simulation():
    return start(switches={"rr-mode": "slew"})


@pytest.fixture
def panel(qtbot, simulation):
    panel = RadarPanel(simulation.apply)
    qtbot.addWidget(panel)
    panel.show()
    return panel


def test_the_antenna_slews_only_while_a_button_is_held(panel, simulation, qtbot):
    qtbot.mousePress(panel.slew_buttons["right"], Qt.LeftButton)
    fly(simulation, "wait 2")
    qtbot.mouseRelease(panel.slew_buttons["right"], Qt.LeftButton)
    qtbot.keyPress(panel.slew_buttons["down"], Qt.Key_Space)
    fly(simulation, "wait 1")
    panel.hide()
    fly(simulation, "wait 5")
    panel.show_snapshot(simulation.snapshot())
    assert panel.readouts() == {"TRUNNION": "014.0°", "SHAFT": "353.0°", "RANGE": "—", "RANGE RATE": "—"}


def test_the_self_test_shows_on_the_meters(panel, simulation):
    before = panel.grab().toImage()
    fly(simulation, "switch radar-test rndz", "wait 5")
    panel.show_snapshot(simulation.snapshot())
    assert [panel.readouts()[name] for name in ("RANGE", "RANGE RATE")] == ["195.50 nmi", "-495 ft/s"]
    assert panel.grab().toImage() != before
