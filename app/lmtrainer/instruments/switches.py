"""Toggles that are wired to the cabin's switches, and the panels that hold them."""

from collections.abc import Callable, Sequence

from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QPainter

from lmcore.controls.commands import Command, Switch
from lmcore.snapshot import Snapshot
from lmcore.wiring.panel import SWITCHES
from lmtrainer import theme
from lmtrainer.painting import drawing
from lmtrainer.painting.canvas import Canvas
from lmtrainer.painting.controls import ToggleSwitch

_SWITCH_ECHO_MS = 900

_MODE_TIP = (
    "AUTO: the computer may maneuver the LM.\nATT HOLD: it holds the attitude and obeys the ACA.\n"
    "OFF: the autopilot idles and fires no jets."
)
_CONTROL_TIP = "PGNS: the computer fires the jets.\nAGS: a plain backup does, obeying the controllers."
_LOWER_ROW = (
    ("imu-cage", "IMU\nCAGE", "ON drives the gimbals to zero. The platform's alignment is lost."),
    ("aca-prop", "ACA\nPROP", "DISABLE cuts off the ACA's rate commands."),
    ("ttca-transl", "TTCA\nTRANSL", "DISABLE cuts the TTCA off from the jets."),
)
_BREAKERS = (
    ("lgc-power", "Power to the computer and its DSKY. Pulled, it stops the clock and keeps the memory."),
    ("imu-standby", "Power to the platform's heaters. It stays in for the whole flight."),
    ("imu-power", "Power to the platform. Pulled, it loses the alignment; pushed in, it needs 90 s."),
    ("rcs-power", "Power to the jets' valves. Pulled, no jet can fire, whatever commands it."),
)

# As on panel 2: systems A and B side by side, each with quads 1 and 4 over quads 2 and 3.
_PAIR_ROWS = (
    ((1, 13, 15), (4, 2, 4), (1, 14, 16), (4, 1, 3)),
    ((2, 10, 11), (3, 5, 8), (2, 9, 12), (3, 6, 7)),
)


class PanelSwitch(ToggleSwitch):
    def __init__(
        self,
        send: Callable[[Command], None],
        name: str,
        title: str,
        tip: str,
        legends: Sequence[str] = (),
        width: float = 84,
        height: float = 108,
    ) -> None:
        self._name, self._words = name, SWITCHES[name].positions
        super().__init__(
            title, legends or [word.upper().replace("-", "\n") for word in self._words], tip, width, height
        )
        self.moved.connect(lambda position: send(Switch(name, self._words[position])))

    def show_snapshot(self, snapshot: Snapshot) -> None:
        self.set_position(self._words.index(snapshot.vehicle.switches[self._name]))


class Breaker(PanelSwitch):
    """A circuit breaker. Pulled out, it shows the white band on its stem."""

    _KNOB = QPointF(21, 37)

    def __init__(self, send: Callable[[Command], None], name: str, tip: str) -> None:
        super().__init__(send, name, SWITCHES[name].legend, tip, ("IN", "OUT"), 78, 57)

    def legend_rect(self, position: int) -> QRectF:
        return QRectF(38, 21 + 16 * position, 39, 15)

    def paint_static(self, painter: QPainter) -> None:
        drawing.legend(painter, QRectF(1, 4, 76, 15), self._title, 13)
        drawing.disc(painter, self._KNOB, 15.5, drawing.domed(self._KNOB, 15.5, "#c9cbce", "#4a4d51"))
        drawing.disc(painter, self._KNOB, 13, "#0c0d0e")

    def paint_lever(self, painter: QPainter) -> None:
        knob = self._KNOB + QPointF(0, -5 if self.position else 0)
        if self.position:
            drawing.disc(painter, self._KNOB + QPointF(0, 2), 12, "#f4f4f0")
        drawing.disc(painter, knob, 12, drawing.domed(knob, 12, "#5a5d62", "#141516"))
        drawing.circle(painter, knob, 8, "#0c0d0e", 1)


class SwitchPanel(Canvas):
    def __init__(self, send: Callable[[Command], None], width: float, height: float = 318) -> None:
        super().__init__(width, height)
        self.switches: dict[str, PanelSwitch] = {}
        self._send = send

    def add_switch(
        self,
        name: str,
        title: str,
        tip: str,
        x: float,
        y: float,
        width: float = 84,
        legends: Sequence[str] = (),
    ) -> None:
        switch = self.switches[name] = PanelSwitch(self._send, name, title, tip, legends, width)
        self.place(switch, x, y, width, switch.design.height())

    def show_snapshot(self, snapshot: Snapshot) -> None:
        for switch in self.switches.values():
            switch.show_snapshot(snapshot)

    def show_command(self, command: Command) -> None:
        if isinstance(command, Switch) and command.name in self.switches:
            self.switches[command.name].echo(_SWITCH_ECHO_MS)


class GuidancePanel(SwitchPanel):
    def __init__(self, send: Callable[[Command], None]) -> None:
        super().__init__(send, 348, 266)
        self.add_switch("pgns-mode", "MODE CONTROL\nPGNS", _MODE_TIP, 8, 34, 106)
        self.add_switch("guid-cont", "GUID\nCONT", _CONTROL_TIP, 114, 34, 72)
        scale = "The full scale of the FDAI's rate pointers."
        self.add_switch("rate-scale", "RATE\nSCALE", scale, 186, 34, 74, ("25°/SEC", "5°/SEC"))
        for column, (name, title, tip) in enumerate(_LOWER_ROW):
            self.add_switch(name, title, tip, (24, 113, 186)[column], 150, 74)
        for row, (name, tip) in enumerate(_BREAKERS):
            breaker = self.switches[name] = Breaker(send, name, tip)
            self.place(breaker, 262, 29 + 57 * row, breaker.design.width(), breaker.design.height())

    def toggle_mode(self) -> None:
        """To ATT HOLD, or from there to AUTO: an alignment goes to and fro between them."""
        holding = SWITCHES["pgns-mode"].positions[self.switches["pgns-mode"].position] == "att-hold"
        self._send(Switch("pgns-mode", "auto" if holding else "att-hold"))

    def paint_static(self, painter: QPainter) -> None:
        drawing.panel(painter, self.plate)
        drawing.bracket(painter, QRectF(20, 12, 232, 18), "GUIDANCE", 14)
        drawing.bracket(painter, QRectF(258, 12, 76, 18), "BREAKERS", 13)


class ThrusterPanel(SwitchPanel):
    def __init__(self, send: Callable[[Command], None]) -> None:
        super().__init__(send, 288)
        self._talkbacks: dict[str, QRectF] = {}
        self._failed: tuple[str, ...] = ()
        for row, pairs in enumerate(_PAIR_ROWS):
            for column, (quad, first, second) in enumerate(pairs):
                name, x, y = f"jets-{first}-{second}", 8 + 67 * column + 4 * (column // 2), 68 + 127 * row
                tip = (
                    f"Jets {first} and {second}: system {'AB'[column // 2]}, quad {quad}.\n"
                    "DISABLE shuts them off and tells the autopilot to use others.\n"
                    "The flag above shows FAIL when one of them has failed."
                )
                self.add_switch(name, f"QUAD {quad}\n{first}, {second}", tip, x, y, 67)
                self._talkbacks[name] = QRectF(x + 15.5, y - 14, 36, 13)

    def show_snapshot(self, snapshot: Snapshot) -> None:
        super().show_snapshot(snapshot)
        if snapshot.vehicle.failed_pairs != self._failed:
            self._failed = snapshot.vehicle.failed_pairs
            self.update()

    def paint_static(self, painter: QPainter) -> None:
        drawing.panel(painter, self.plate)
        drawing.bracket(painter, QRectF(20, 14, 248, 18), "LGC THRUSTER PAIR CMDS", 14)
        drawing.bracket(painter, QRectF(16, 33, 118, 16), "SYSTEM A", 13)
        drawing.bracket(painter, QRectF(154, 33, 118, 16), "SYSTEM B", 13)
        for window in self._talkbacks.values():
            drawing.box(painter, drawing.inset(window, -1.5), theme.CASE, 2)
            drawing.box(painter, window, "#9a9c9c", 1)

    def paint_live(self, painter: QPainter) -> None:
        for name in self._failed:
            drawing.box(painter, self._talkbacks[name], theme.WARNING_RED, 1.5)
            drawing.legend(painter, self._talkbacks[name], "FAIL", 12)
