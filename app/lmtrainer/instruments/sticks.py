"""The two hand controllers, seen from above. They show whoever flies them, and the mouse drags them."""

from functools import partial

from PySide6.QtCore import QLineF, QPointF, QRectF, Qt, Signal
from PySide6.QtGui import QColor, QHideEvent, QMouseEvent, QPainter

from lmcore.snapshot import Snapshot
from lmcore.wiring.hardware import ACA_HARD_STOP_COUNTS, ACA_PULSE_COUNTS, ACA_SOFT_STOP_COUNTS
from lmtrainer import theme
from lmtrainer.input.hand_controllers import HandControllers
from lmtrainer.input.keyboard import LEVELS, Keyboard
from lmtrainer.instruments.switches import SwitchPanel
from lmtrainer.painting import drawing
from lmtrainer.painting.controls import Control, ToggleSwitch

SOURCE = "mouse"

_WIDTH = 144
_TRAVEL = 42
_TTCA_SWITCH_POINT = 0.5
_HARD_STOP = ACA_HARD_STOP_COUNTS / ACA_SOFT_STOP_COUNTS
_LEFT, _RIGHT = Qt.MouseButton.LeftButton, Qt.MouseButton.RightButton
_BLANK_CAPS = ("", "", "", "")


class Stick(Control):
    """A grip that springs back to the centre. `dragged` gives right and up, each -1 to 1."""

    dragged = Signal(float, float)
    gripped = Signal(bool)  # whether it is now held by the right button

    def __init__(self, name: str, tip: str, ends: tuple[str, ...]) -> None:
        """`ends` are the legends at left and right and, if it moves two ways, at top and bottom."""
        self._two_way = len(ends) == 4
        super().__init__(_WIDTH, _WIDTH if self._two_way else 42, name, tip)
        self.position = (0.0, 0.0)
        self._ends = ends
        self._caps: tuple[str, ...] = _BLANK_CAPS
        self._dragging = False
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)  # it has keys of its own
        self.setCursor(Qt.CursorShape.OpenHandCursor)
        self.setContextMenuPolicy(Qt.ContextMenuPolicy.PreventContextMenu)

    def set_position(self, right: float, up: float) -> None:
        if (right, up) != self.position:
            self.position = (right, up)
            self.update()

    def set_key_caps(self, caps: tuple[str, ...]) -> None:
        self._caps = caps
        self.redraw_static()

    def let_go(self) -> None:
        self._dragging = False

    def paint_static(self, painter: QPainter) -> None:
        drawing.recess(painter, drawing.inset(self.design, 2), "#1b1c1e", 12)
        painter.translate(self.design.center())
        if self._two_way:
            for radius, shade in ((33, "#2c2e31"), (28, "#151617"), (23, "#2c2e31"), (18, "#151617")):
                drawing.disc(painter, QPointF(), radius, shade)  # the rubber boot
        else:
            drawing.box(painter, QRectF(-22, -3, 44, 6), "#000000", 3)
        reach = 50 if self._two_way else 44
        places = (QPointF(-reach, 0), QPointF(reach, 0), QPointF(0, -52), QPointF(0, 52))
        for place, text, cap in zip(places, self._ends, self._caps, strict=False):
            width = 130 if place.y() else 2 * (69 - reach)
            drawing.legend(painter, QRectF(place.x() - width / 2, place.y() - 15, width, 14), text, 12.5)
            drawing.legend(painter, QRectF(place.x() - 19, place.y(), 38, 14), cap, 14, theme.ACCENT)

    def paint_live(self, painter: QPainter) -> None:
        painter.translate(self.design.center())
        right, up = (max(-1.0, min(1.0, part)) for part in self.position)
        grip, radius = QPointF(right, -up) * _TRAVEL, 17 if self._two_way else 13
        painter.setPen(drawing.pen("#8d9094", 9 if self._two_way else 4))
        painter.drawLine(QLineF(QPointF(), grip))
        drawing.disc(painter, grip + QPointF(2, 3), radius, QColor(0, 0, 0, 110))
        light = "#ffe9a8" if right or up else "#d5d7da"
        if max(map(abs, self.position)) >= _HARD_STOP:
            light = theme.WARNING_RED
        drawing.disc(painter, grip, radius, drawing.domed(grip, radius, light, "#3b3d40"))

    def mousePressEvent(self, event: QMouseEvent) -> None:
        if self._dragging or event.button() not in (_LEFT, _RIGHT):
            return
        offset = self.to_design(event.position()) - self.design.center()
        by_the_grip = offset.manhattanLength() < _TRAVEL / 2  # so that a click at the rim is no hardover
        self._dragging = event.button() == _LEFT or by_the_grip
        self.gripped.emit(event.button() == _RIGHT and by_the_grip)
        self.mouseMoveEvent(event)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        offset = (self.to_design(event.position()) - self.design.center()) / _TRAVEL
        right, up = (max(-1.0, min(1.0, part)) * self._dragging for part in (offset.x(), -offset.y()))
        self.dragged.emit(right, up if self._two_way else 0.0)

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        self._spring_back()

    def hideEvent(self, event: QHideEvent) -> None:
        self._spring_back()

    def _spring_back(self) -> None:
        self.let_go()
        self.dragged.emit(0.0, 0.0)
        self.gripped.emit(False)


def _counts(deflection: float) -> int:
    """With a detent wide enough that a drag along one axis leaves the other alone."""
    beyond = (abs(deflection) - 0.15) / 0.85
    counts = round(ACA_PULSE_COUNTS + beyond * (ACA_SOFT_STOP_COUNTS - ACA_PULSE_COUNTS)) if beyond > 0 else 0
    return counts if deflection > 0 else -counts


def _switched(deflection: float) -> int:
    return (deflection > _TTCA_SWITCH_POINT) - (deflection < -_TTCA_SWITCH_POINT)


class ControllerPanel(SwitchPanel):
    def __init__(self, controllers: HandControllers, keyboard: Keyboard) -> None:
        super().__init__(controllers.send, 400, 240)
        self._keyboard = keyboard
        turn = (
            "ACA: turns the LM. Drag the grip, or hold the keys shown in blue; Shift gives full stick.\n"
            "For the hard stop, drag the grip with the right button, or hold the hardover key (F1) first."
        )
        move = "TTCA: moves the LM without turning it. Drag the grip, or hold the keys shown in blue."
        self.pitch_roll = Stick("ACA pitch and roll", turn, ("ROLL", "ROLL", "PITCH UP", "PITCH DOWN"))
        self.yaw = Stick("ACA yaw", turn, ("YAW L", "YAW R"))
        self.up_side = Stick("TTCA up and sideways", move, ("LEFT", "RIGHT", "UP +X", "DOWN"))
        self.fore_aft = Stick("TTCA forward and aft", move, ("AFT", "FWD"))
        self.level = ToggleSwitch(
            "ACA\nKEYS",
            [level.upper() for level in LEVELS],
            "How far a key moves the ACA: to the soft stop, a third of the way, or just to the pulse switch.",
            width=86,
        )
        for stick, x, y in (
            (self.pitch_roll, 12, 35),
            (self.yaw, 12, 180),
            (self.up_side, 244, 35),
            (self.fore_aft, 244, 180),
        ):
            self.place(stick, x, y, stick.design.width(), stick.design.height())
        self.place(self.level, 157, 9, 86, 108)
        hardover = (
            "ENABLE: at its hard stop the ACA fires four jets directly, with no help from the computer."
        )
        self.add_switch("aca-4-jet", "ACA/\n4 JET", hardover, 157, 124, 86)
        self._connect(controllers)
        self.show_key_caps()

    def _connect(self, controllers: HandControllers) -> None:
        def deflect(**axes: int) -> None:
            controllers.deflect(SOURCE, **axes)

        self.pitch_roll.dragged.connect(lambda right, up: deflect(pitch=_counts(up), roll=_counts(right)))
        self.yaw.dragged.connect(lambda right, _: deflect(yaw=_counts(-right)))
        self.up_side.dragged.connect(lambda right, up: deflect(x=_switched(up), y=_switched(right)))
        self.fore_aft.dragged.connect(lambda right, _: deflect(z=_switched(right)))
        for stick in (self.pitch_roll, self.yaw):
            stick.gripped.connect(partial(controllers.press_through, SOURCE))
        self.level.moved.connect(lambda position: self._keyboard.set_level(list(LEVELS)[position]))
        self._keyboard.level_changed.connect(self._show_level)
        self._keyboard.bindings.layout.changed.connect(self.show_key_caps)
        self._show_level(self._keyboard.level)

    def _show_level(self, level: str) -> None:
        self.level.set_position(list(LEVELS).index(level))

    def show_key_caps(self) -> None:
        for stick, actions in (
            (self.pitch_roll, ("roll -", "roll +", "pitch +", "pitch -")),
            (self.yaw, ("yaw +", "yaw -")),
            (self.up_side, ("y -", "y +", "x +", "x -")),
            (self.fore_aft, ("z -", "z +")),
        ):
            stick.set_key_caps(tuple(map(self._keyboard.bindings.cap, actions)))

    def let_go(self) -> None:
        for stick in (self.pitch_roll, self.yaw, self.up_side, self.fore_aft):
            stick.let_go()

    def show_snapshot(self, snapshot: Snapshot) -> None:
        super().show_snapshot(snapshot)
        yaw, pitch, roll = (counts / ACA_SOFT_STOP_COUNTS for counts in snapshot.vehicle.aca)
        x, y, z = snapshot.vehicle.ttca
        self.pitch_roll.set_position(roll, pitch)
        self.yaw.set_position(-yaw, 0)
        self.up_side.set_position(y, x)
        self.fore_aft.set_position(z, 0)

    def paint_static(self, painter: QPainter) -> None:
        drawing.panel(painter, self.plate)
        drawing.bracket(painter, QRectF(20, 13, 130, 18), "ACA: ROTATE", 14)
        drawing.bracket(painter, QRectF(250, 13, 130, 18), "TTCA: MOVE", 14)
        drawing.legend(painter, QRectF(22, 223, 124, 13), "SHIFT: FULL STICK", 12)
