"""The view through the eyepiece, which the mouse and keys can magnify."""

import math
import time
from collections.abc import Iterator, Sequence

import numpy as np
from PySide6.QtCore import QPointF, QRectF, Qt, QTimer
from PySide6.QtGui import QColor, QImage, QKeyEvent, QMouseEvent, QPainter, QPaintEvent, QWheelEvent
from PySide6.QtWidgets import QWidget

from lmcore.geometry.eyepiece import AOT_FIELD_RADIUS, SPIRAL_PITCH
from lmcore.geometry.optics import COAS
from lmcore.geometry.rotations import Array, norm, triple, unit
from lmcore.snapshot.eyepiece import EyepieceSnapshot
from lmcore.training.coach.guidance import Guidance
from lmtrainer.instruments.aot.glass import EYECUP, glass_layer
from lmtrainer.instruments.aot.globes import Globes
from lmtrainer.instruments.aot.pointers import paint_guidance, paint_verdict
from lmtrainer.instruments.aot.sky import Aids, SkyPainter, point_sources
from lmtrainer.instruments.aot.viewport import Viewport
from lmtrainer.painting import drawing

MOST_ZOOM = 64.0
_CLOSE_LOOK_STEPS = 3
_VERDICT_MS = 4000
_UNSEEN_MOVE = 0.04  # pixels
_LATE_FRAME_S, _CATCH_UP_MS = 1 / 60, 50
_PAN_KEYS = {
    Qt.Key.Key_Left: (-1, 0),
    Qt.Key.Key_Right: (1, 0),
    Qt.Key.Key_Up: (0, 1),
    Qt.Key.Key_Down: (0, -1),
}
_TIP = (
    "The view through the telescope. Double-click a star, or roll the wheel over it, to magnify it.\n"
    "Drag to move a magnified view; right-click to see the whole field again.\n"
    "With the keyboard here: Page Up and Page Down zoom, the arrows move, Home shows the whole field."
)


class Eyepiece(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.aids = Aids()
        self.brightness = 0.8
        self.zoom = 1.0
        self.guidance = Guidance()
        self.verdict: bool | None = None  # for a moment after a mark or a reading: whether it was good
        self._verdict_fade = QTimer(self, interval=_VERDICT_MS, singleShot=True)
        self._verdict_fade.timeout.connect(self.show_verdict)
        self._focus = (0.0, 0.0)
        self._seen: EyepieceSnapshot | None = None
        self._painted: EyepieceSnapshot | None = None
        self._shown_s = 0.0
        self._catch_up = QTimer(self, interval=_CATCH_UP_MS, singleShot=True)  # runs while a frame is owed
        self._catch_up.timeout.connect(self.update)
        self._globes = Globes()
        self._image = QImage()
        self._dragged_from = QPointF()
        self.setAttribute(Qt.WidgetAttribute.WA_OpaquePaintEvent)
        self.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        self.setContextMenuPolicy(Qt.ContextMenuPolicy.PreventContextMenu)
        self.setAccessibleName("Eyepiece")
        self.setAccessibleDescription(_TIP)
        self.setToolTip(_TIP)

    def show_view(self, seen: EyepieceSnapshot) -> None:
        if self._seen and seen.detent != self._seen.detent:
            self._look(1, (0, 0))
        self._seen, last_s, self._shown_s = seen, self._shown_s, time.perf_counter()
        if self._painted is None or not self.isVisible() or _setting(self._painted) != _setting(seen):
            self.update()
        elif self._has_moved(self._painted, seen):
            late = self._shown_s - last_s > _LATE_FRAME_S
            if late and self.zoom == 1 and not self._catch_up.isActive():
                self._catch_up.start()  # on a slow computer the sky yields every other frame to the ball
            else:
                self.update()

    def set_guidance(self, guidance: Guidance) -> None:
        if guidance != self.guidance:
            self.guidance = guidance
            self.update()

    def show_verdict(self, good: bool | None = None) -> None:
        self.verdict = good
        if good is not None:
            self._verdict_fade.start()
        self.update()

    def step_zoom(self, steps: int) -> None:
        """Doubles or halves. From the whole field it closes on the star being sighted."""
        zoom = min(max(2.0 ** (round(math.log2(self.zoom)) + steps), 1), MOST_ZOOM)
        self._look(zoom, self._being_sighted() if self.zoom == 1 else self._focus)

    def look_closely(self, closely: bool) -> None:
        """Magnifies the star being sighted, or shows the whole field."""
        self._look(1, (0, 0))
        if closely:
            self.step_zoom(_CLOSE_LOOK_STEPS)

    def paintEvent(self, event: QPaintEvent) -> None:
        viewport = self._viewport()
        if (self._image.width(), self._image.height()) != (viewport.width, viewport.height):
            self._image = QImage(viewport.width, viewport.height, QImage.Format.Format_RGB32)
            self._image.fill(QColor(EYECUP))
        if seen := self._seen:
            glass, lettering = glass_layer(
                viewport, seen.detent, seen.reticle, self.brightness, seen.reticle_off_zero
            )
            SkyPainter(viewport, seen, self.aids, lettering).paint(self._image, self._globes)
            with QPainter(self._image) as painter:
                painter.drawImage(0, 0, glass)
                painter.setRenderHint(QPainter.RenderHint.Antialiasing)
                painter.translate(viewport.centre)
                painter.scale(viewport.unit, viewport.unit)
                paint_guidance(painter, viewport, seen, self.guidance)
                if self.verdict is not None:
                    paint_verdict(painter, viewport, self.verdict)
            self._painted = seen
            self._catch_up.stop()
        with QPainter(self) as painter:
            painter.save()
            painter.scale(1 / self.devicePixelRatioF(), 1 / self.devicePixelRatioF())
            painter.drawImage(0, 0, self._image)
            painter.restore()
            if self.hasFocus():
                drawing.focus_ring(painter, QRectF(self.rect()))

    def wheelEvent(self, event: QWheelEvent) -> None:
        """Zooms about the point under the mouse."""
        zoom = min(max(self.zoom * 2 ** (event.angleDelta().y() / 240), 1), MOST_ZOOM)
        point = self._field_point(event.position())
        right, up = point + (self._focus - point) * self.zoom / zoom
        self._look(zoom, (right, up))

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self._dragged_from = event.position()
        if event.button() == Qt.MouseButton.RightButton:
            self._look(1, (0, 0))

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        right, up = self._focus + self._field_point(self._dragged_from) - self._field_point(event.position())
        self._dragged_from = event.position()
        self._look(self.zoom, (right, up))

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        """Centres the brightest star by the mouse, or else that point, four times larger."""
        if self._seen is None or event.button() != Qt.MouseButton.LeftButton:
            return
        viewport, pixel = self._viewport(), self._pixel(event.position())
        stars = point_sources(viewport, self._seen)
        near = np.flatnonzero(np.hypot(*(stars.pixels - pixel).T) < 8 * viewport.unit)
        if len(near):
            pixel = stars.pixels[near[np.argmin(stars.magnitudes[near])]]
        right, up = viewport.field_points(pixel)
        self._look(min(4 * self.zoom, MOST_ZOOM), (right, up))

    def keyPressEvent(self, event: QKeyEvent) -> None:
        key = Qt.Key(event.key())
        if key in (Qt.Key.Key_PageUp, Qt.Key.Key_PageDown):
            self.step_zoom(1 if key == Qt.Key.Key_PageUp else -1)
        elif key == Qt.Key.Key_Home:
            self._look(1, (0, 0))
        elif key in _PAN_KEYS and self.zoom > 1:
            right, up = np.add(self._focus, np.multiply(_PAN_KEYS[key], self._field_radius / self.zoom / 8))
            self._look(self.zoom, (right, up))
        else:
            event.ignore()

    @property
    def _field_radius(self) -> float:
        return self._seen.field_radius() if self._seen else AOT_FIELD_RADIUS

    def _viewport(self) -> Viewport:
        width, height = (
            max(math.ceil(side * self.devicePixelRatioF()), 8) for side in (self.width(), self.height())
        )
        return Viewport(width, height, self._field_radius, self.zoom, self._focus)

    def _pixel(self, position: QPointF) -> Array:
        return np.array((position * self.devicePixelRatioF()).toTuple())

    def _field_point(self, position: QPointF) -> Array:
        return self._viewport().field_points(self._pixel(position))

    def _look(self, zoom: float, focus: tuple[float, float]) -> None:
        within = 0.0 if zoom == 1 else self._field_radius / max(math.hypot(*focus), self._field_radius)
        self.zoom, self._focus = zoom, (float(focus[0] * within), float(focus[1] * within))
        self.setCursor(Qt.CursorShape.OpenHandCursor if zoom > 1 else Qt.CursorShape.ArrowCursor)
        self.update()

    def _being_sighted(self) -> tuple[float, float]:
        """In flight the centre; on the surface the star pointed out, or the one nearest cursor or spiral."""
        seen = self._seen
        if seen is None or not seen.landed or seen.detent == COAS:
            return 0.0, 0.0
        if self.guidance.body is not None and (sought := seen.as_named(self.guidance.body)).visible:
            return sought.right, sought.up

        def from_reticle(code: int) -> float:
            place = seen.as_named(code)
            cursor, spiral = (abs(math.remainder(angle - seen.reticle, math.tau)) for angle in place.readings)
            return min(cursor * place.off_axis, spiral * SPIRAL_PITCH)

        codes = point_sources(self._viewport(), seen).codes
        if not codes.any():
            return 0.0, 0.0
        place = seen.as_named(min(codes[codes > 0].tolist(), key=from_reticle))
        return place.right, place.up

    def _has_moved(self, painted: EyepieceSnapshot, seen: EyepieceSnapshot) -> bool:
        """So that a still view is not painted again."""
        unseen = _UNSEEN_MOVE / self._viewport().pixels_per_radian
        return any(
            math.dist(*pair) > unseen for pair in zip(_bearings(painted), _bearings(seen), strict=True)
        )


def _setting(seen: EyepieceSnapshot) -> object:
    return seen.detent, seen.views_from_nb, seen.reticle, seen.landed, seen.misnamed, seen.epoch_s // 60


def _bearings(seen: EyepieceSnapshot) -> Iterator[Sequence[float]]:
    """All else that the picture depends on, in radians: the attitude, the Moon, and the CSM and its size."""
    yield from seen.nb_from_ref
    here = np.array(seen.position_ref)
    yield triple(unit(here))
    to_csm = np.array(seen.csm_position_ref or seen.position_ref) - here
    yield (*triple(unit(to_csm)), 10 / (10 + norm(to_csm)))
