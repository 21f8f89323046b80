"""All the instruments, in their places."""

from collections.abc import Callable

from PySide6.QtCore import Qt
from PySide6.QtGui import QColor, QPainter, QPaintEvent, QResizeEvent

from lmcore.commands import Command
from lmcore.snapshot import Snapshot
from lmtrainer import theme
from lmtrainer.input.hand_controllers import HandControllers
from lmtrainer.input.keyboard import Keyboard
from lmtrainer.instruments.aot import AotPanel
from lmtrainer.instruments.canvas import Canvas
from lmtrainer.instruments.dsky.unit import Dsky
from lmtrainer.instruments.engine import EnginePanel
from lmtrainer.instruments.fdai.panel import FdaiPanel
from lmtrainer.instruments.sticks import ControllerPanel
from lmtrainer.instruments.switches import GuidancePanel, ThrusterPanel
from lmtrainer.window.scroller import Scroller

_LEAST_LEGIBLE_SCALE = 0.66
# Where each panel stands: x, y, width, height. A panel that is not listed is hidden.
_ARRANGEMENTS = {
    "whole": {
        "fdai_panel": (0, 0, 400, 482),
        "dsky": (400, 0, 420, 482),
        "guidance": (0, 482, 272, 318),
        "thrusters": (272, 482, 288, 318),
        "engine": (560, 482, 260, 318),
        "aot": (820, 0, 400, 560),
        "sticks": (820, 560, 400, 240),
    },
    "fdai": {
        "fdai_panel": (0, 0, 664, 800),
        "dsky": (664, 0, 556, 555),
        "guidance": (664, 555, 209, 245),
        "sticks": (873, 555, 347, 208),
    },
    "aot": {
        "fdai_panel": (0, 50, 317, 382),
        "dsky": (317, 50, 332, 382),
        "guidance": (0, 432, 272, 318),
        "sticks": (272, 432, 377, 226),
        "aot": (649, 0, 571, 800),
    },
}


class Cockpit(Canvas):
    def __init__(
        self, send: Callable[[Command], None], controllers: HandControllers, keyboard: Keyboard
    ) -> None:
        super().__init__(1220, 800)
        self.fdai_panel, self.dsky, self.aot = FdaiPanel(send), Dsky(send), AotPanel(send)
        self.guidance, self.thrusters, self.engine = (
            GuidancePanel(send),
            ThrusterPanel(send),
            EnginePanel(send),
        )
        self.sticks = ControllerPanel(controllers, keyboard)
        self._switch_panels = (self.guidance, self.thrusters, self.engine)
        self.arrange("whole")
        self.setAccessibleName("Cockpit")
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)

    def arrange(self, name: str) -> None:
        """Shows the "whole" cockpit, or the "fdai" or the "aot" large beside what it is flown with."""
        self.arrangement = name
        for part in _ARRANGEMENTS["whole"]:
            panel, place = getattr(self, part), _ARRANGEMENTS[name].get(part)
            if place:
                self.place(panel, *place)
            panel.setVisible(place is not None)

    def paintEvent(self, event: QPaintEvent) -> None:
        """Only margins show, and they are not worth a cached picture of this size."""
        with QPainter(self) as painter:
            painter.fillRect(event.rect(), QColor(theme.WINDOW))

    def set_aids_allowed(self, allowed: bool) -> None:
        self.fdai_panel.set_aids_allowed(allowed)
        self.aot.set_aids_allowed(allowed)

    def show_snapshot(self, snapshot: Snapshot) -> None:
        for instrument in (self.fdai_panel, self.dsky, self.aot, self.sticks, *self._switch_panels):
            instrument.show_snapshot(snapshot)

    def show_command(self, command: Command) -> None:
        for instrument in (self.dsky, self.aot, *self._switch_panels):
            instrument.show_command(command)


class CockpitView(Scroller):
    """Scales the cockpit to fit, but scrolls it rather than let docks squeeze it until it cannot be read."""

    def __init__(self, cockpit: Cockpit) -> None:
        super().__init__(cockpit)
        self._cockpit = cockpit
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setMinimumSize(480, 320)

    def resizeEvent(self, event: QResizeEvent) -> None:
        design = self._cockpit.design
        scale = min(_LEAST_LEGIBLE_SCALE, self.width() / design.width())
        self._cockpit.setMinimumHeight(round(scale * design.height()))
        super().resizeEvent(event)
