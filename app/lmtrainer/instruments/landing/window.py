"""The commander's window, with the LM pilot's latest call beneath it."""

import math
import time
from collections.abc import Generator
from contextlib import suppress

from PySide6.QtCore import QRect, QSize, Qt, QTimer
from PySide6.QtGui import QImage, QPainter, QPixmap, QResizeEvent
from PySide6.QtOpenGL import QOpenGLFramebufferObject

from lmcore.snapshot import Snapshot
from lmtrainer import theme
from lmtrainer.feeds.callouts import Call, Callouts
from lmtrainer.instruments.landing import glass, hover_aids
from lmtrainer.instruments.landing.daylight import Daylight, dust, paint_earth
from lmtrainer.instruments.landing.sharpness import Sharpness
from lmtrainer.instruments.landing.viewpoint import Lens, Outlook, Viewpoint
from lmtrainer.painting import drawing
from lmtrainer.painting.canvas import Canvas
from lmtrainer.painting.opengl import GlWidget, OpenGlError, is_software

_MOST_PIXELS = 3_000_000  # a picture within this is drawn at twice its size, to smooth its edges
_SETTLING_MS = 350
_LEAP_S = 20.0  # more than any frame flies
_CALL_SHARE = 0.075  # of the height


class WindowView(GlWidget):
    blends = False

    def __init__(self) -> None:
        super().__init__()
        self.aided = True
        self._snapshot: Snapshot | None = None
        self._daylight: Daylight | None = None
        self._eye: Viewpoint | None = None
        self._look: object = None
        self._pixels = QImage()
        self._glass: QPixmap | None = None
        self._lettered: tuple[list[str], QPixmap] | None = None  # the glass, with the aids' figures
        self._begun_s = self._ended_s = -math.inf  # of the latest picture
        self._moving = self._leapt = False
        self.sharpness = Sharpness()
        self._settling = QTimer(self, singleShot=True, interval=_SETTLING_MS)
        self._settling.timeout.connect(self._settle)
        self.setAccessibleName("The view from the commander's window")
        self.setToolTip(
            "The commander's window. In P64, find the angle of N64's first register on the scale:\n"
            "the ground behind that mark is where the computer is taking you."
        )

    @property
    def lens(self) -> Lens:
        return Lens(self.width(), self.height())

    @property
    def prospect(self) -> hover_aids.Prospect | None:
        snapshot = self._snapshot
        if self.aided and self._eye and snapshot and snapshot.guidance.program in (66, 67):
            return None if snapshot.flight.standing else hover_aids.Prospect.of(snapshot, self._eye)
        return None

    def show_snapshot(self, snapshot: Snapshot) -> None:
        flight = snapshot.flight
        at_rest = flight.standing and not flight.thrust
        time_s = snapshot.get_s // 60 if at_rest else snapshot.get_s
        look = (
            at_rest,
            time_s,
            snapshot.vehicle.gimbals if not at_rest else None,
            flight.terrain,
            flight.touchdown,
        )
        if before := self._snapshot:
            follows = before.flight.terrain == flight.terrain and 0 <= snapshot.get_s - before.get_s < _LEAP_S
            self._leapt |= not follows
        self._snapshot = snapshot
        if look != self._look:
            self._look = look
            self.redraw()

    def foresee(self, snapshot: Snapshot, widest: QSize) -> Generator[None, None, object]:
        """Prints the ground that will be seen then, which is slow. It is kept while the result is held."""
        if self._target is None:
            self.grab()  # which finds whether OpenGL works
        if self.failure is None:
            with suppress(OpenGlError):  # painting tells of it
                eye, lens = Viewpoint.of(snapshot.flight), Lens(widest.width(), max(widest.height(), 1))
                return (yield from self._scenery.foresee(eye, Daylight.of(snapshot).sun_site, lens))
        return None

    def initialize_gl(self) -> None:
        from lmtrainer.instruments.landing.scenery import shared_scenery  # PyOpenGL may find no library

        self._scenery, self._software = shared_scenery(), is_software()

    def picture_size(self, pixels: QSize) -> QSize:
        area, now_s = pixels.width() * pixels.height(), time.perf_counter()
        moving = self._moving and now_s - self._ended_s < _SETTLING_MS / 1000
        leapt, self._leapt = self._leapt, False
        self._moving, self.may_lag = True, self._software and moving and not leapt
        gap_s, self._begun_s = now_s - self._begun_s, now_s
        if leapt and self._software:  # another scene is shown first, and smoothed afterwards
            self._settling.start()
            return pixels
        if not self.may_lag:
            return pixels * 2 if 4 * area < _MOST_PIXELS else pixels
        self._settling.start()
        self.sharpness.note(gap_s, area)
        return (pixels * math.sqrt(self.sharpness.pixels / area)).expandedTo(QSize(1, 1))

    def _settle(self) -> None:
        self._moving = False
        self.redraw()

    def paint_gl(self, width: int, height: int) -> None:
        if not (snapshot := self._snapshot):
            self._scenery.draw(None, width, height)
            return
        flight = snapshot.flight
        self._daylight, self._eye = Daylight.of(snapshot), Viewpoint.of(flight)
        with_legs = flight.has_gear or flight.standing
        outlook = Outlook(self._eye, self._daylight.sun_site, with_legs, dust(flight), snapshot.get_s)
        self._scenery.draw(outlook, width, height)

    def read_picture(self, target: QOpenGLFramebufferObject) -> QImage:
        if self._pixels.size() != target.size():
            self._pixels = QImage(target.size(), QImage.Format.Format_RGB32)
        target.bind()
        self._scenery.read(self._pixels)
        return self._pixels

    def paint_overlay(self, painter: QPainter) -> None:
        self._ended_s = time.perf_counter()
        if self._eye and self._daylight:
            paint_earth(painter, self.lens, self._eye, self._daylight)
        prospect = self.prospect
        if prospect and self._eye:
            hover_aids.paint_marks(painter, self.lens, self._eye, prospect)
        painter.drawPixmap(0, 0, self._lettered_glass(prospect.lines if prospect else []))
        guidance = self._snapshot.guidance if self._snapshot else None
        if self.aided and guidance and guidance.program == 64 and guidance.look_angle is not None:
            glass.paint_pointer(painter, self.lens, guidance.look_angle)

    def _lettered_glass(self, lines: list[str]) -> QPixmap:
        ratio = self.devicePixelRatioF()
        if self._glass is None or self._glass.size() != self.size() * ratio:
            self._glass, self._lettered = self._painted_glass(ratio), None
        if not lines:
            return self._glass
        if self._lettered is None or self._lettered[0] != lines:
            self._lettered = lines, self._glass.copy()
            with QPainter(self._lettered[1]) as painter:
                hover_aids.paint_figures(painter, self.lens, lines)
        return self._lettered[1]

    def _painted_glass(self, ratio: float) -> QPixmap:
        art = QPixmap(self.size() * ratio)
        art.setDevicePixelRatio(ratio)
        art.fill(Qt.GlobalColor.transparent)
        with QPainter(art) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            glass.paint_scale(painter, self.lens)
            glass.paint_frame(painter, self.lens)
        return art


class CallStrip(Canvas):
    def __init__(self) -> None:
        super().__init__(330, 26, theme.BASE)
        self.call: Call | None = None
        self.setAccessibleName("The LM pilot's calls")

    def show_call(self, call: Call | None) -> None:
        if call != self.call:
            self.call = call
            self.setAccessibleDescription(call.words if call else "")
            self.update()

    def paint_live(self, painter: QPainter) -> None:
        if call := self.call:
            words, ink = (f"{call.words}!", theme.CAUTION) if call.urgent else (call.words, theme.TEXT)
            drawing.legend(painter, drawing.inset(self.plate, 4), words, 17, ink)


class CommandersWindow(Canvas):
    """It draws to whatever shape it is given."""

    def __init__(self) -> None:
        super().__init__(400, 400)
        self.view, self.strip = WindowView(), CallStrip()
        self._callouts = Callouts()
        self.view.setParent(self)
        self.strip.setParent(self)
        self.setAccessibleName("Commander's window")

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        sill = self.height() - max(round(_CALL_SHARE * self.height()), 24)
        self.view.setGeometry(QRect(0, 0, self.width(), max(sill, 1)))
        self.strip.setGeometry(QRect(0, sill, self.width(), self.height() - sill))

    def foresee(self, snapshot: Snapshot, widest: QSize) -> Generator[None, None, object]:
        return self.view.foresee(snapshot, widest)

    def set_aids_allowed(self, allowed: bool) -> None:
        self.view.aided = allowed
        self.view.update()

    def show_snapshot(self, snapshot: Snapshot) -> None:
        self.view.show_snapshot(snapshot)
        self._callouts.listen(snapshot)
        self.strip.show_call(self._callouts.standing)
