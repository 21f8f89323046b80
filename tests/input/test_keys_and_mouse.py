import random
import sys
from dataclasses import astuple

import pytest
from PySide6.QtCore import QEvent, QPoint, QPointF, Qt
from PySide6.QtGui import QKeyEvent
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QAbstractButton, QApplication, QLineEdit, QWidget

from lmcore.controls.commands import Aca, Key, Switch, Ttca
from lmcore.training.run.follower import Follower
from lmcore.wiring.panel import SWITCHES
from lmcore.wiring.switches import PANEL_SWITCHES
from lmtrainer.input.keyboard_bindings import ACTIONS
from lmtrainer.painting.controls import Control
from lmtrainer.window.dialogs.keys import KeysDialog
from student import LEFT_BUTTON, NO_MODIFIER, point_on

K = Qt.Key
CENTRED = ((0, 0, 0), (0, 0, 0))


def sticks(student):
    return student.vehicle.aca, student.vehicle.ttca


def test_all_19_keys_work_from_the_keyboard_and_by_mouse_and_light(sit):
    student, names = sit(), "VNECPKR+-0123456789"
    student.type(names)
    assert all(student.cockpit.dsky.keys[name].echoing for name in names)
    student.click_keys(names)
    for key in (K.Key_Return, K.Key_Enter, K.Key_Backspace, K.Key_Equal):
        student.tap(key)
    assert student.sent(Key) == [Key(name) for name in names + names + "EEC+"]


def test_no_two_actions_share_a_default_key():
    keys = [key for action in ACTIONS.values() for key in action.defaults]
    assert len(keys) == len(set(keys))


def test_a_key_is_on_the_dsky_in_the_next_frame(sit):
    student = sit()
    student.tap(K.Key_V)
    student.tap(K.Key_3)
    student.flight.publish()
    assert student.cockpit.dsky.shown.verb == "3 "


def test_every_switch_goes_to_every_position_by_mouse_and_by_keyboard(sit):
    student = sit()
    for name in PANEL_SWITCHES:
        positions = SWITCHES[name].positions
        for position in positions:
            student.flip(name, position)
            assert student.vehicle.switches[name] == position
        QTest.keyClick(student.switch(name), K.Key_Up)
        assert student.sent(Switch)[-1] == Switch(name, positions[-2])
    assert not student.sent(Aca)


def test_each_flight_key_deflects_its_axis_gently_until_released(sit):
    student = sit()
    expected = {
        K.Key_A: Aca(14, 0, 0),  # positive yaw is to the left
        K.Key_D: Aca(-14, 0, 0),
        K.Key_Up: Aca(0, 14, 0),
        K.Key_Down: Aca(0, -14, 0),
        K.Key_Right: Aca(0, 0, 14),
        K.Key_Left: Aca(0, 0, -14),
        K.Key_U: Ttca(1, 0, 0),
        K.Key_O: Ttca(-1, 0, 0),
        K.Key_L: Ttca(0, 1, 0),
        K.Key_J: Ttca(0, -1, 0),
        K.Key_I: Ttca(0, 0, 1),
        K.Key_M: Ttca(0, 0, -1),
    }
    for key, command in expected.items():
        student.hold(key)
        student.wait(0.5)
        assert sticks(student)[isinstance(command, Ttca)] == astuple(command)
        student.lift(key)
        assert sticks(student) == CENTRED


def test_keys_give_pulse_gentle_and_full_deflection(sit):
    student = sit()
    student.hold(K.Key_Up)
    counts = []
    for change in (
        lambda: student.hold(K.Key_Shift),
        lambda: student.lift(K.Key_Shift),
        lambda: student.tap(K.Key_G),
    ):
        change()
        counts.append(student.vehicle.aca[1])
    assert counts == [42, 14, 3]


def test_the_quickest_tap_still_fires_one_minimum_impulse(sit):
    student = sit()
    student.type("V76E")
    student.wait(0.03)
    before = student.vehicle.jet_on_s
    student.tap(K.Key_A)
    for _ in range(20):
        student.wait(0.016)
    assert sticks(student) == CENTRED
    fired_s = [now - then for now, then in zip(student.vehicle.jet_on_s, before, strict=True) if now > then]
    assert len(fired_s) == 2 and all(0.013 < each < 0.02 for each in fired_s)


def test_a_key_whose_symbol_changes_with_shift_is_still_released(sit):
    student = sit()
    student.window.keyboard.bindings.bind("yaw +", [","])
    codes = {"win32": (51, 0, 0), "darwin": (0, 43, 0x100)}.get(sys.platform, (59, 0, 0))  # the comma's key
    for kind, key, aca in ((QEvent.Type.KeyPress, K.Key_Comma, 14), (QEvent.Type.KeyRelease, K.Key_Less, 0)):
        QApplication.sendEvent(student.cockpit, QKeyEvent(kind, key, NO_MODIFIER, *codes))
        student.wait(0.2)
        assert student.vehicle.aca[0] == aca


def grab_pitch_and_roll(student, right, up):
    stick = student.cockpit.sticks.pitch_roll
    QTest.mousePress(stick, LEFT_BUTTON, pos=point_on(stick, stick.design.center() + QPointF(right, -up)))
    return stick


def test_dragging_the_aca_deflects_it_in_proportion_and_it_springs_back(sit):
    student = sit()
    stick = grab_pitch_and_roll(student, 3, 24)
    assert student.vehicle.aca == (0, pytest.approx(22, abs=2), 0)
    QTest.mouseMove(stick, QPoint(-500, stick.height() // 2))
    student.wait(0.2)
    assert student.vehicle.aca == (0, 0, -42)
    QTest.mouseRelease(stick, LEFT_BUTTON)
    student.wait(0.2)
    assert sticks(student) == CENTRED


def another_window_comes_up(student, qtbot):
    other = QLineEdit()
    qtbot.addWidget(other)
    other.show()
    other.activateWindow()
    qtbot.waitUntil(lambda: not student.window.isActiveWindow())


def a_menu_opens(student, qtbot):
    student.window.menus.view.popup(QPoint(20, 20))
    student.wait(0.02)
    student.window.menus.view.close()


def the_run_is_rewound(student, qtbot):
    student.flight.replace(Follower(student.session.run().until(50)).finish(), paused=True)


@pytest.mark.parametrize("interruption", [another_window_comes_up, a_menu_opens, the_run_is_rewound])
def test_losing_the_keyboard_centres_both_controllers(sit, qtbot, interruption):
    student = sit()
    student.take_keyboard(qtbot)
    student.hold(K.Key_A)
    student.hold(K.Key_U)
    stick = grab_pitch_and_roll(student, 0, 60)
    student.wait(1)
    assert sticks(student) == ((14, 42, 0), (1, 0, 0))
    interruption(student, qtbot)
    assert sticks(student) == CENTRED
    QTest.mouseRelease(stick, LEFT_BUTTON)


def test_flying_by_hand_ends_time_warp(sit):
    student = sit()
    student.click(student.window.clock_bar.warps[50])
    student.flight.pass_time(0.1)
    assert student.session.elapsed_cs == 500
    student.tap(K.Key_Up)
    assert student.flight.warp == 1


def test_f1_lists_every_key_and_a_rebound_key_is_kept_for_the_next_launch(sit):
    student = sit()
    assert student.window.menus.actions["Keys"].shortcut().toString() == "F1"
    student.choose("Keys")
    dialog = student.window.findChild(KeysDialog)
    assert dialog.rows.keys() == ACTIONS.keys()
    row = dialog.rows["dsky P"]
    row.treeWidget().setCurrentItem(row)
    for key in (K.Key_Return, K.Key_F1, K.Key_X):
        QTest.keyClick(row.treeWidget(), key)
    assert "no longer MARK X" in dialog.advice.text()
    assert (row.text(1), dialog.rows["mark x"].text(1)) == ("X", "(none)")
    dialog.reject()
    student.window.close()

    student = sit()
    student.type("PX")
    assert [entry.deed for entry in student.session.log] == [Key("P")]


def test_every_control_has_a_name_and_a_tooltip(sit):
    window = sit("v48").window
    for control in window.findChildren(Control):
        assert control.accessibleName() and control.toolTip()
    for button in window.side.lesson.buttons.values():
        assert isinstance(button, QAbstractButton) and button.toolTip()


@pytest.mark.parametrize(("target", "seed"), [("orbit", 1), ("v49", 2)])
def test_a_storm_of_input_raises_nothing_leaves_nothing_deflected_and_replays_exactly(sit, target, seed):
    student, rng = sit(target), random.Random(seed)
    window, cockpit = student.window, student.cockpit
    keys = [K(ord(c)) for c in "ABCDEFGIJKLMNOPQRSTUVWXYZ0123456789+-[],. "]
    keys += [K.Key_Up, K.Key_Down, K.Key_Left, K.Key_Right, K.Key_Shift, K.Key_Home, K.Key_End, K.Key_PageUp]
    widgets = [*cockpit.findChildren(QWidget), *window.clock_bar.warps.values()]
    widgets += [student.lesson.buttons[name] for name in ("hint", "show", "play", "step", "take over")]
    for _ in range(500):
        roll = rng.random()
        if roll < 0.55:
            rng.choice((student.tap, student.tap, student.hold, student.lift))(rng.choice(keys))
        elif roll < 0.85:
            widget = rng.choice(widgets)
            place = QPoint(rng.randrange(1, widget.width()), rng.randrange(1, widget.height()))
            QTest.mousePress(widget, LEFT_BUTTON, pos=place)
            QTest.mouseMove(widget, place + QPoint(rng.randint(-90, 90), rng.randint(-90, 90)))
            student.wait(0.05)
            QTest.mouseRelease(widget, LEFT_BUTTON, pos=place)
        elif roll < 0.86:
            window.resize(rng.randint(800, 1400), rng.randint(500, 800))
            window.grab()
        else:
            student.wait(rng.uniform(0, 2))
    student.flight.take_over()
    for key in keys:
        student.lift(key)
    student.wait(0.2)
    assert sticks(student) == CENTRED
    assert len(student.session.log) > 100
    assert (
        Follower(student.session.run()).finish().snapshot().as_json() == student.session.snapshot().as_json()
    )


def test_one_key_moves_the_mode_switch_between_att_hold_and_auto(sit):
    student = sit("v49")
    student.type("hhh")
    assert [command.position for command in student.sent(Switch)] == ["att-hold", "auto", "att-hold"]


def test_the_reticle_keys_turn_ten_times_as_far_with_shift(sit):
    student = sit()
    student.type("}}[>>,")
    assert student.cockpit.aot.counter.digits == "01938"


def test_the_hard_stop_is_reached_only_on_purpose(sit):
    student = sit()
    student.hold(K.Key_Up)
    student.hold(K.Key_Slash)  # a stray key in a turn
    assert student.vehicle.aca == (0, 14, 0)
    for key in (K.Key_Up, K.Key_Slash):
        student.lift(key)
    student.hold(K.Key_Slash)
    student.hold(K.Key_Left)
    student.wait(0.2)
    assert student.vehicle.aca == (0, 0, -57)
    student.window.let_go()
    stick, right = student.cockpit.sticks.pitch_roll, Qt.MouseButton.RightButton
    for grabbed_at, counts in ((QPointF(0, -60), 0), (QPointF(), 57)):
        QTest.mousePress(stick, right, pos=point_on(stick, stick.design.center() + grabbed_at))
        QTest.mouseMove(stick, QPoint(stick.width() // 2, -20))
        assert student.vehicle.aca == (0, counts, 0)
        QTest.mouseRelease(stick, right)
        student.wait(0.2)
    grab_pitch_and_roll(student, 0, 60)
    assert student.vehicle.aca == (0, 42, 0)
