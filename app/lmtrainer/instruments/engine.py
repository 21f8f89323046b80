"""The main engine's switches, START and STOP, the throttle, and gauges of thrust and propellant."""

from collections.abc import Callable
from functools import partial

from PySide6.QtCore import QLineF, QRectF, Qt
from PySide6.QtGui import QMouseEvent, QPainter, QPainterPath

from lmcore.controls.commands import Button, Command, Throttle
from lmcore.snapshot import Snapshot
from lmtrainer import theme
from lmtrainer.instruments.switches import SwitchPanel
from lmtrainer.painting import drawing
from lmtrainer.painting.controls import Control, PushButton

_LEAST_PERCENT, _FULL_PERCENT = 10, 100
_SLOT = QRectF(30, 26, 6, 84)
_ARM_GUARD = QRectF(13, 44, 84, 120)
_GAUGES = {
    name: QRectF(146 + 28 * column, 198, 14, 84) for column, name in enumerate(("THR", "ENG", "A", "B"))
}


class ThrottleLever(Control):
    def __init__(self, send: Callable[[Command], None]) -> None:
        tip = "The descent engine's throttle, 10 to 100 %. It rules with THR CONT at MAN."
        super().__init__(66, 132, "Throttle", tip)
        self._send = send
        self._percent = _LEAST_PERCENT
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)  # it has keys of its own

    def set_percent(self, percent: int) -> None:
        if percent != self._percent:
            self._percent = percent
            self.update()

    def nudge(self, percent: int) -> None:
        wanted = max(_LEAST_PERCENT, min(_FULL_PERCENT, self._percent + percent))
        if wanted != self._percent:
            self.set_percent(wanted)
            self._send(Throttle(wanted))

    def paint_static(self, painter: QPainter) -> None:
        drawing.legend(painter, QRectF(4, 1, 56, 14), "THROTTLE", 12)
        drawing.recess(painter, _SLOT, "#050505", 3)
        painter.setPen(drawing.pen(theme.LEGEND, 1))
        for percent in range(_LEAST_PERCENT, _FULL_PERCENT + 1, 10):
            painter.drawLine(QLineF(19, _height_of(percent), 25, _height_of(percent)))

    def paint_live(self, painter: QPainter) -> None:
        grip = QRectF(14, _height_of(self._percent) - 6, 38, 12)
        drawing.box(painter, grip, drawing.shaded(grip, "#55585c", "#0c0c0d"), 3)
        drawing.box(painter, QRectF(16, grip.center().y() - 0.7, 34, 1.4), theme.LEGEND)
        drawing.legend(painter, QRectF(0, 117, 66, 14), f"{self._percent} %", 13)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self.mouseMoveEvent(event)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        share = (_SLOT.bottom() - self.to_design(event.position()).y()) / _SLOT.height()
        self.nudge(round(_LEAST_PERCENT + share * (_FULL_PERCENT - _LEAST_PERCENT)) - self._percent)


def _height_of(percent: int) -> float:
    return _SLOT.bottom() - _SLOT.height() * (percent - _LEAST_PERCENT) / (_FULL_PERCENT - _LEAST_PERCENT)


class EnginePanel(SwitchPanel):
    def __init__(self, send: Callable[[Command], None]) -> None:
        super().__init__(send, 260)
        self._percents = (0,) * len(_GAUGES)
        self.setToolTip(
            "Gauges, in per cent: THR is thrust, and ENG the engine's propellant.\n"
            "RCS A and B are the propellant of the jets' two systems. If one falls alone, it leaks."
        )
        self.add_switch("eng-arm", "ENG\nARM", "Arms the ascent or the descent engine.", 19, 50, 72)
        self.add_switch(
            "thr-cont", "THR\nCONT", "AUTO: the computer throttles. MAN: the lever does.", 100, 50, 74
        )
        gimbal = "ENABLE lets the autopilot steer by tilting the descent engine."
        self.add_switch("eng-gmbl", "ENG\nGMBL", gimbal, 174, 50, 74)
        stop = "Stops the engine, and keeps it from starting. Press again to release it."
        self.stop = PushButton("STOP", stop, 60, 60, size=14, colour=theme.WARNING_RED, round_cap=True)
        start = "Lights the armed engine by hand. It burns until STOP."
        self.start = PushButton("START", start, 60, 60, size=14, colour=theme.WARNING_RED, round_cap=True)
        for name, button, y in (("engine-stop", self.stop, 176), ("engine-start", self.start, 240)):
            button.pressed.connect(partial(send, Button(name)))
            self.place(button, 14, y, 60, 60)
        self.throttle = ThrottleLever(send)
        self.place(self.throttle, 75, 172, 66, 132)

    def show_snapshot(self, snapshot: Snapshot) -> None:
        super().show_snapshot(snapshot)
        vehicle = snapshot.vehicle
        self.stop.set_lit(vehicle.engine_stop_lit)
        self.start.set_lit(vehicle.engine_start_lit)
        self.throttle.set_percent(round(vehicle.throttle_percent))
        fractions = vehicle.thrust_fraction, vehicle.main_fraction, *vehicle.rcs_fractions
        percents = tuple(round(100 * fraction) for fraction in fractions)
        if percents != self._percents:
            self._percents = percents
            self.update_part(QRectF(136, 194, 120, 112))

    def paint_static(self, painter: QPainter) -> None:
        drawing.panel(painter, self.plate)
        drawing.bracket(painter, QRectF(20, 14, 220, 18), "ENGINE", 14)
        _paint_hazard_border(painter, _ARM_GUARD)
        for name, gauge in _GAUGES.items():
            drawing.legend(painter, QRectF(gauge.center().x() - 12, 181, 24, 14), name, 12)
            drawing.recess(painter, gauge, radius=2)
        drawing.legend(painter, QRectF(_GAUGES["A"].x(), 167, 42, 14), "RCS", 12)

    def paint_live(self, painter: QPainter) -> None:
        for gauge, percent in zip(_GAUGES.values(), self._percents, strict=True):
            bar = drawing.inset(gauge, 3)
            bar.setTop(bar.bottom() - bar.height() * max(0, min(percent, 100)) / 100)
            drawing.box(painter, bar, theme.READOUT)
            drawing.legend(painter, QRectF(gauge.center().x() - 13, 289, 26, 14), f"{percent}", 12.5)


def _paint_hazard_border(painter: QPainter, rect: QRectF) -> None:
    painter.save()
    border = QPainterPath()
    border.addRoundedRect(rect, 4, 4)
    painter.setClipPath(border)
    drawing.box(painter, drawing.inset(rect, 0.5), theme.CAUTION, 4)
    painter.setPen(drawing.pen("#111111", 4.5))
    for x in range(round(rect.left() - rect.height()), round(rect.right()), 13):
        painter.drawLine(QLineF(x - 5, rect.bottom() + 5, x + rect.height() + 5, rect.top() - 5))
    painter.restore()
    drawing.box(painter, drawing.inset(rect, 5), theme.PANEL, 2)
