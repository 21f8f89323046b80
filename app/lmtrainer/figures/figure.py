"""What every figure is made of: two plates, and the buttons of a concept lesson."""

from collections.abc import Callable, Hashable, Iterable, Sequence
from dataclasses import dataclass

from PySide6.QtCore import QPointF, QRectF, QSize, Qt, QTimer
from PySide6.QtGui import (
    QColor,
    QFocusEvent,
    QHideEvent,
    QKeyEvent,
    QMouseEvent,
    QPainter,
    QPaintEvent,
    QResizeEvent,
)
from PySide6.QtWidgets import QWidget

from lmcore.controls.commands import Command
from lmcore.snapshot import Snapshot
from lmtrainer import theme
from lmtrainer.figures.buttons import BUTTON_HEIGHT, FigureButton
from lmtrainer.figures.strokes import LETTERING, SPACE, label
from lmtrainer.input.hand_controllers import HandControllers
from lmtrainer.instruments.sticks import SOURCE
from lmtrainer.painting import drawing
from lmtrainer.painting.canvas import Canvas

WIDTH, HEIGHT = 500, 570
CENTRE = QPointF(250, 268)  # of the picture, between the title and the words
_PICTURE = QRectF(0, 44, WIDTH, 448)
_WORDS = QRectF(0, 497, WIDTH, HEIGHT - 497)
_LONGEST_WAIT_MS = 60  # for a plate's turn, since frames stop when time does
_ARROWS = {
    Qt.Key.Key_Left: QPointF(-8, 0),
    Qt.Key.Key_Right: QPointF(8, 0),
    Qt.Key.Key_Up: QPointF(0, -8),
    Qt.Key.Key_Down: QPointF(0, 8),
}
_GAP = 10
_LEAST_SCALE = 0.44  # at which the lettering can be read


@dataclass(frozen=True)
class Hands:
    """How a figure is moved: by the commands that the cockpit's own controls send."""

    send: Callable[[Command], None]
    controllers: HandControllers

    def do(self, commands: Iterable[Command]) -> None:
        for command in commands:
            self.send(command)

    def deflect(self, **axes: int) -> None:
        self.controllers.deflect(SOURCE, **axes)


class Plate(Canvas):
    """A titled picture with two lines of words beneath. `since` is the run's first snapshot."""

    def __init__(self, title: str, since: Snapshot, hands: Hands | None = None) -> None:
        super().__init__(WIDTH, HEIGHT, SPACE)
        self.since = self.snapshot = since
        self.hands = hands
        self._title = title
        self._shown: Hashable = None
        self._words = ("", "")
        self._dragging = False
        self.pointer = QPointF(CENTRE)  # the keyboard's
        self._repainting = QTimer(self, singleShot=True, interval=_LONGEST_WAIT_MS)
        self._repainting.timeout.connect(self._repaint_picture)
        self.setAccessibleName(title)
        if hands:
            self.setCursor(Qt.CursorShape.OpenHandCursor)
            self.setFocusPolicy(Qt.FocusPolicy.TabFocus)

    def read(self, snapshot: Snapshot) -> Hashable:
        """Takes what it needs, and gives something that changes whenever the picture visibly does."""
        raise NotImplementedError

    def words(self) -> tuple[str, str]:
        """What the picture shows now, large; and a note on it."""
        raise NotImplementedError

    def paint_backdrop(self, painter: QPainter) -> None:
        """What never moves."""

    def paint_picture(self, painter: QPainter) -> None:
        raise NotImplementedError

    def grab_at(self, at: QPointF) -> bool:
        """A press, if the plate has hands. True if it begins a drag."""
        return True

    def drag_to(self, at: QPointF) -> None: ...

    def drop(self) -> None: ...

    def show_snapshot(self, snapshot: Snapshot, its_turn: bool = True) -> None:
        """Plates that no hand moves are repainted in turn, each at every second frame."""
        self.snapshot = snapshot
        shown, before = self.read(snapshot), self._shown
        self._shown, waiting = shown, self._repainting.isActive()
        if (shown != before or waiting) and (self.hands or its_turn):
            self._repaint_picture()
        elif shown != before and not waiting:
            self._repainting.start()
        if (words := self.words()) != self._words:
            self._words = words
            self.setAccessibleDescription(". ".join(words))
            self.update_part(_WORDS)

    def _repaint_picture(self) -> None:
        self._repainting.stop()
        self.update_part(_PICTURE)

    def paint_static(self, painter: QPainter) -> None:
        drawing.legend(painter, QRectF(10, 6, WIDTH - 20, 36), self._title, 25, theme.MUTED)
        painter.save()
        painter.setClipRect(_PICTURE)
        self.paint_backdrop(painter)
        painter.restore()

    def paint_live(self, painter: QPainter) -> None:
        if self.needs_paint(drawing.inset(_WORDS, 10)):
            drawing.legend(painter, QRectF(8, 497, WIDTH - 16, 36), self._words[0], 28, theme.TEXT)
            drawing.legend(painter, QRectF(8, 534, WIDTH - 16, 28), self._words[1], LETTERING, theme.MUTED)
        painter.setClipRect(_PICTURE)
        painter.save()
        self.paint_picture(painter)
        painter.restore()
        if self.hasFocus():
            drawing.focus_ring(painter, _PICTURE)
            drawing.cross(painter, self.pointer, QPointF(16, 0), drawing.pen(theme.TEXT, 3))
            label(
                painter,
                QPointF(WIDTH / 2, 66),
                f"Arrows move; Space {'lets go' if self._dragging else 'grips'}",
            )

    def mousePressEvent(self, event: QMouseEvent) -> None:
        if self.hands and event.button() == Qt.MouseButton.LeftButton:
            self._dragging = self.grab_at(self.to_design(event.position()))

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        if self._dragging:
            self.drag_to(self.to_design(event.position()))

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        if event.button() == Qt.MouseButton.LeftButton:
            self.let_go()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if step := _ARROWS.get(Qt.Key(event.key())):
            if _PICTURE.contains(self.pointer + step):
                self.pointer += step
            if self._dragging:
                self.drag_to(self.pointer)
        elif event.key() != Qt.Key.Key_Space:
            event.ignore()
        elif self._dragging and not event.isAutoRepeat():
            self.let_go()
        elif not event.isAutoRepeat():
            self._dragging = self.grab_at(QPointF(self.pointer))
        self.update()

    def focusOutEvent(self, event: QFocusEvent) -> None:
        self.let_go()
        super().focusOutEvent(event)

    def let_go(self) -> None:
        if self._dragging:
            self._dragging = False
            self.drop()


Parts = tuple[Sequence[Plate], Sequence[FigureButton]]  # a figure without hands has no buttons


class Figure(QWidget):
    """Its plates stand side by side or stacked, whichever is larger. A cramped one has only the first."""

    def __init__(self, name: str, plates: Sequence[Plate], buttons: Sequence[FigureButton]) -> None:
        super().__init__()
        self.name, self.plates = name, tuple(plates)
        self.buttons = {button.accessibleName(): button for button in buttons}
        self._frames = 0
        self.setAccessibleName(f"Figure: {name}")
        self.setAttribute(Qt.WidgetAttribute.WA_OpaquePaintEvent)
        for child in (*plates, *buttons):
            child.setParent(self)

    def show_snapshot(self, snapshot: Snapshot) -> None:
        self._frames += 1
        for number, plate in enumerate(self.plates):
            plate.show_snapshot(snapshot, its_turn=(self._frames + number) % 2 == 0)
        for button in self.buttons.values():
            button.show_snapshot(snapshot)

    def sizeHint(self) -> QSize:
        return QSize(2 * WIDTH, HEIGHT)

    def places(self, size: QSize) -> dict[Canvas, QRectF]:
        count, strip = len(self.plates), (BUTTON_HEIGHT + 2 * _GAP) * bool(self.buttons)
        scale, columns, rows = max(
            (min(size.width() / (WIDTH * across), size.height() / (HEIGHT * down + strip)), across, down)
            for across, down in ((count, 1), (1, count))
        )
        alone = min(size.width() / WIDTH, size.height() / HEIGHT)
        if scale < _LEAST_SCALE and alone > 1.3 * scale and not self.buttons:
            scale, columns, rows = alone, 1, 1
        width, height = size.width() / columns, HEIGHT * scale
        top = (size.height() - rows * height - strip * scale) / 2
        places: dict[Canvas, QRectF] = {
            plate: QRectF(
                (n % columns + 0.5) * width - WIDTH * scale / 2,
                top + n // columns * height,
                WIDTH * scale,
                height,
            )
            for n, plate in enumerate(self.plates[: columns * rows])
        }
        wanted = sum(button.design.width() + _GAP for button in self.buttons.values()) + _GAP
        fit = min(scale, size.width() / wanted)
        left = (size.width() - fit * wanted) / 2 + fit * _GAP
        for button in self.buttons.values():
            span = fit * button.design.width()
            places[button] = QRectF(left, top + rows * height + _GAP * scale, span, fit * BUTTON_HEIGHT)
            left += span + fit * _GAP
        return places

    def resizeEvent(self, event: QResizeEvent) -> None:
        places = self.places(self.size())
        for plate in self.plates:
            plate.setVisible(plate in places)
        for child, place in places.items():
            child.setGeometry(place.toRect())

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            painter.fillRect(event.rect(), QColor(SPACE))

    def hideEvent(self, event: QHideEvent) -> None:
        """A step may take the figure away under a finger, whose release would then never come."""
        for plate in self.plates:
            plate.let_go()
        for button in self.buttons.values():
            button.let_go()
