"""A person at the real window, who has only its keys and the mouse."""

from PySide6.QtCore import QPointF, Qt
from PySide6.QtGui import QGuiApplication
from PySide6.QtTest import QTest

from lmcore.wiring.panel import SWITCHES

LEFT_BUTTON = Qt.MouseButton.LeftButton
NO_MODIFIER = Qt.KeyboardModifier.NoModifier


def point_on(canvas, design_point):
    return canvas.pixels_from_design().map(QPointF(design_point)).toPoint()


class Student:
    def __init__(self, window):
        self.window, self.flight, self.cockpit = window, window.flight, window.cockpit
        self.lesson = window.side.lesson

    @property
    def session(self):
        return self.flight.session

    @property
    def vehicle(self):
        return self.session.snapshot().vehicle

    @property
    def display(self):
        """What the DSKY's widget shows while its flash is lit, such as `F V06 N22`."""
        self.cockpit.dsky.set_flash_clock(0)
        self.cockpit.dsky.show_snapshot(self.session.snapshot())
        shown = self.cockpit.dsky.shown
        return f"{'F ' * shown.flash}V{shown.verb} N{shown.noun}"

    def wait(self, seconds):
        self.flight.pass_time(seconds / self.flight.warp)

    def wait_for(self, display, most_s=300):
        for _ in range(most_s):
            if self.display == display:
                return
            self.wait(1)
        raise AssertionError(f"{display} never came; the DSKY shows {self.display}")

    def type(self, text):
        for character in text.replace(" ", "").lower():
            QTest.keyClicks(self.window.focusWidget(), character)
            self.wait(0.4)

    def tap(self, key, modifier=NO_MODIFIER):
        QTest.keyClick(self.window.focusWidget(), key, modifier)

    def take_keyboard(self, qtbot):
        """Windows calls a window active before Qt has its focus, whose coming lets go of held keys."""
        handle = self.window.windowHandle()
        qtbot.waitUntil(lambda: self.window.activateWindow() or QGuiApplication.focusWindow() is handle)

    def hold(self, key):
        QTest.keyPress(self.window.focusWidget(), key)

    def lift(self, key):
        QTest.keyRelease(self.window.focusWidget(), key)

    def click(self, widget):
        assert widget.isVisible()
        QTest.mouseClick(widget, LEFT_BUTTON)
        self.flight.publish()

    def click_keys(self, names):
        for name in names.replace(" ", ""):
            QTest.mouseClick(self.cockpit.dsky.keys[name], LEFT_BUTTON)
            self.wait(0.4)

    def press_button(self, name):
        """One of the lesson's."""
        self.lesson.refresh()
        self.click(self.lesson.buttons[name])

    def switch(self, name):
        cockpit = self.cockpit
        return (
            cockpit.guidance.switches
            | cockpit.thrusters.switches
            | cockpit.engine.switches
            | cockpit.sticks.switches
        )[name]

    def flip(self, name, position):
        switch = self.switch(name)
        legend = switch.legend_rect(SWITCHES[name].positions.index(position))
        QTest.mouseClick(switch, LEFT_BUTTON, pos=point_on(switch, legend.center()))
        self.flight.publish()

    def choose(self, menu_item):
        action = self.window.menus.actions[menu_item]
        assert action.isEnabled()
        action.trigger()
        self.flight.publish()

    def sent(self, kind):
        return [entry.deed for entry in self.session.log if isinstance(entry.deed, kind)]
