from PySide6.QtCore import Qt
from PySide6.QtTest import QTest

from lmcore.controls.commands import ProHeld
from student import LEFT_BUTTON


def test_pro_held_by_key_or_by_mouse_changes_standby_and_a_tap_does_not(sit, qtbot):
    student = sit()
    student.take_keyboard(qtbot)
    power, pro = student.session.simulation.computer.power, student.cockpit.dsky.keys["P"]
    student.type("V37E06E P")
    student.click_keys("P")
    assert student.sent(ProHeld) == []
    student.hold(Qt.Key.Key_P)
    qtbot.waitUntil(lambda: power.pro_held)
    student.wait(2)
    student.lift(Qt.Key.Key_P)
    assert (power.standby, power.pro_held) == (True, False)
    QTest.mousePress(pro, LEFT_BUTTON)
    qtbot.waitUntil(lambda: power.pro_held)
    student.wait(2)
    QTest.mouseRelease(pro, LEFT_BUTTON)
    assert (student.display, power.pro_held) == ("F V37 N  ", False)
