"""Toggle switches and push buttons. A click works them without taking the keyboard; Tab reaches them."""

from collections.abc import Sequence

from PySide6.QtCore import QPointF, QRectF, Qt, QTimer, Signal
from PySide6.QtGui import QColor, QKeyEvent, QMouseEvent, QPainter

from lmtrainer import theme
from lmtrainer.painting import drawing
from lmtrainer.painting.canvas import Canvas

_TITLE_SIZE, _LEGEND_SIZE, _LEGEND_HEIGHT = 13.5, 13, 14
_LEVER_REACH = 15
_RING_MARGIN = 6
_ECHO_MS = 280


class Control(Canvas):
    """Something on a panel that the crew works: named, explained and reachable by Tab."""

    def __init__(self, width: float, height: float, name: str, tip: str) -> None:
        super().__init__(width, height, background=None)
        self.setAccessibleName(name.replace("\n", " "))
        self.setAccessibleDescription(tip)
        self.setToolTip(tip)
        self.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        self.setCursor(Qt.CursorShape.PointingHandCursor)
        self._echo = QTimer(self, singleShot=True)
        self._echo.timeout.connect(self.update)

    @property
    def echoing(self) -> bool:
        return self._echo.isActive()

    def echo(self, milliseconds: int = _ECHO_MS) -> None:
        """Light up for a moment, to show that someone has just worked it."""
        self._echo.start(milliseconds)
        self.update()


class Ring(Canvas):
    """Shows a student which of a panel's controls is meant. It is hidden at first."""

    def __init__(self, panel: Canvas, control: Control) -> None:
        place = drawing.inset(panel.place_of(control), -_RING_MARGIN)
        super().__init__(place.width(), place.height(), background=None)
        panel.place(self, place.x(), place.y(), place.width(), place.height())
        self.setAttribute(Qt.WidgetAttribute.WA_TransparentForMouseEvents)
        self.hide()

    def paint_static(self, painter: QPainter) -> None:
        for colour, width in ((theme.CASE, 6), (theme.GOOD, 3.6)):
            drawing.outline(painter, drawing.inset(self.design, 3), colour, width, 8)


class ToggleSwitch(Control):
    """Two or three positions, top first. It emits `moved` and waits to be told with `set_position`."""

    moved = Signal(int)

    def __init__(
        self, title: str, positions: Sequence[str], tip: str, width: float = 84, height: float = 108
    ) -> None:
        super().__init__(width, height, title, tip)
        self.position = 0
        self._title = title
        self._positions = tuple(positions)
        self._pivot = QPointF(width / 2 - (14 if len(positions) == 3 else 0), height - 39)

    def set_position(self, position: int) -> None:
        if position != self.position:
            self.position = position
            self.update()

    def legend_rect(self, position: int) -> QRectF:
        """Where a position is lettered. A click there selects it."""
        x, y = self._pivot.x(), self._pivot.y()
        if len(self._positions) == 3 and position == 1:
            return QRectF(x + 15, y - _LEGEND_HEIGHT, self.design.width() - x - 16, 2 * _LEGEND_HEIGHT)
        top = y - 23 - _LEGEND_HEIGHT if position == 0 else y + 23
        return QRectF(1, top, 2 * x - 2, _LEGEND_HEIGHT)

    def paint_static(self, painter: QPainter) -> None:
        if self._pivot.y() > 50:
            title = QRectF(1, 0, self.design.width() - 2, self._pivot.y() - 39)
            drawing.legend(painter, title, self._title, _TITLE_SIZE)
        x, y = self._pivot.x(), self._pivot.y()
        nut = [(x + 13 * a, y + 11.3 * b) for a, b in ((1, 0), (0.5, 1), (-0.5, 1))]
        nut += [(2 * x - a, 2 * y - b) for a, b in nut]
        drawing.disc(painter, self._pivot + QPointF(0.5, 1), 14.5, QColor(0, 0, 0, 80))
        drawing.polygon(painter, nut, drawing.domed(self._pivot, 13, "#e4e6e8", "#55585c"))
        drawing.disc(painter, self._pivot, 8.5, drawing.domed(self._pivot, 8.5, "#8b8e92", "#222426"))
        drawing.disc(painter, self._pivot, 6, "#101112")

    def paint_live(self, painter: QPainter) -> None:
        for position, text in enumerate(self._positions):
            self._paint_legend(painter, self.legend_rect(position), text, position == self.position)
        self.paint_lever(painter)
        if self.echoing:
            drawing.outline(painter, drawing.inset(self.design, 1.5), theme.CAUTION, 2.5, 5)
        elif self.hasFocus():
            drawing.focus_ring(painter, self.design)

    def paint_lever(self, painter: QPainter) -> None:
        throw = 2 * self.position / (len(self._positions) - 1) - 1
        x, y = self._pivot.x(), self._pivot.y()
        tip = QPointF(x, y + _LEVER_REACH * throw)
        drawing.disc(painter, tip + QPointF(2, 3), 6.5, QColor(0, 0, 0, 80))
        shaft = ((x - 3.5, y), (x + 3.5, y), (x + 6, tip.y()), (x - 6, tip.y()))
        drawing.disc(painter, self._pivot, 3.5, "#a9acb0")
        drawing.polygon(painter, shaft, drawing.domed(tip, 14, "#f2f3f4", "#6d7075"))
        drawing.disc(painter, tip, 6.5, drawing.domed(tip, 6.5, "#ffffff", "#85888d"))

    def _paint_legend(self, painter: QPainter, rect: QRectF, text: str, selected: bool) -> None:
        if selected:
            plate = QRectF(0, 0, min(drawing.legend_width(text, _LEGEND_SIZE) + 8, rect.width()), 0)
            plate.setHeight(_LEGEND_HEIGHT * len(text.split("\n")))
            plate.moveCenter(rect.center())
            drawing.box(painter, plate, QColor(0, 0, 0, 120), 3)
        drawing.legend(painter, rect.adjusted(2, 0, -2, 0), text, _LEGEND_SIZE)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        """A click on a legend selects it; elsewhere it pushes the lever one position that way."""
        at = self.to_design(event.position())
        for position in range(len(self._positions)):
            if self.legend_rect(position).contains(at):
                self._move_to(position)
                return
        if len(self._positions) == 2:
            self._move_to(1 - self.position)
        else:
            self._move_to(self.position + (1 if at.y() > self._pivot.y() else -1))

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.isAutoRepeat():  # a held key throws the switch once
            event.ignore()
        elif event.key() == Qt.Key.Key_Up:
            self._move_to(self.position - 1)
        elif event.key() == Qt.Key.Key_Down:
            self._move_to(self.position + 1)
        elif event.key() == Qt.Key.Key_Space:
            self._move_to((self.position + 1) % len(self._positions))
        else:
            event.ignore()

    def _move_to(self, position: int) -> None:
        if position != self.position and 0 <= position < len(self._positions):
            self.moved.emit(position)


class PushButton(Control):
    """A black key with a white legend, which lights in `colour`. It emits `pressed` on the way down."""

    pressed = Signal()
    released = Signal()  # by the mouse

    def __init__(
        self,
        text: str,
        tip: str,
        width: float = 60,
        height: float = 40,
        *,
        size: float = 12,
        colour: str = theme.KEY_LIGHT,
        round_cap: bool = False,
    ) -> None:
        super().__init__(width, height, text, tip)
        self.lit = False
        self._text, self._size, self._colour = text, size, colour
        self._radius = min(width, height) / 2 if round_cap else 4
        self._down = False

    def set_lit(self, lit: bool) -> None:
        if lit != self.lit:
            self.lit = lit
            self.update()

    def paint_static(self, painter: QPainter) -> None:
        drawing.recess(painter, drawing.inset(self.design, 1.5), "#050505", self._radius)

    def paint_live(self, painter: QPainter) -> None:
        cap = drawing.inset(self.design, 3.8 if self._down else 2.8)
        face = QColor(theme.KEY_LIGHT if self.echoing else self._colour if self.lit else "#232426")
        drawing.box(painter, cap, drawing.shaded(cap, face.lighter(260), face.darker(220)), self._radius)
        top = drawing.inset(cap, 1)
        drawing.box(painter, top, drawing.shaded(top, face.lighter(125), face.darker(125)), self._radius)
        ink = "#000000" if face.lightness() > 150 else theme.LEGEND
        drawing.legend(painter, drawing.inset(top, 1.5), self._text, self._size, ink)
        if self.hasFocus():
            drawing.outline(painter, drawing.inset(self.design, 1.5), theme.ACCENT, 2.5, self._radius)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        if event.button() == Qt.MouseButton.LeftButton:
            self._down = True
            self.update()
            self.pressed.emit()

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        self._down = False
        self.update()
        self.released.emit()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() != Qt.Key.Key_Space:
            event.ignore()
        elif not event.isAutoRepeat():
            self.pressed.emit()
