"""The radars' switches and meters, and a picture of where the antenna points."""

import math
from collections.abc import Callable

from PySide6.QtCore import QLineF, QPointF, QRectF, QSize
from PySide6.QtGui import QFocusEvent, QHideEvent, QKeyEvent, QMouseEvent, QPainter

from lmcore.controls.commands import Command, Switch
from lmcore.geometry.radar import AntennaAngles, antenna_mode
from lmcore.geometry.rotations import wrap
from lmcore.snapshot import Snapshot
from lmcore.snapshot.radar import RadarSnapshot
from lmcore.units import DEGREE, FOOT, NAUTICAL_MILE
from lmtrainer import theme
from lmtrainer.instruments.switches import SwitchPanel
from lmtrainer.painting import drawing
from lmtrainer.painting.angles import degrees_0_to_360
from lmtrainer.painting.controls import PushButton

_METERS = QRectF(16, 30, 430, 196)
_MAP = QRectF(22, 36, 186, 186)
_MAP_SPAN_DEG = 164
_SHAFT_COVERAGE_DEG = {1: (-70, 59), 2: (-49, 65)}  # about +Z and +X
_SIGNAL = QRectF(224, 166, 216, 14)
_READOUTS = ("TRUNNION", "SHAFT", "RANGE", "RANGE RATE")
_SLEW_KEYS = {"up": ("UP", 1, 0), "left": ("LEFT", 0, 1), "right": ("RIGHT", 2, 1), "down": ("DOWN", 1, 2)}


class _SlewButton(PushButton):
    """Slews the antenna for as long as it is held."""

    def __init__(self, send: Callable[[Command], None], direction: str, text: str) -> None:
        super().__init__(
            text, f"Hold to turn the antenna {direction}. RNDZ RADAR must be at SLEW.", 56, 40, size=14
        )
        self._send, self._direction, self._held = send, direction, False
        self.setAccessibleName(f"Slew {direction}")
        self.pressed.connect(lambda: self._hold(True))

    def _hold(self, held: bool) -> None:
        if held != self._held:
            self._held = held
            self._send(Switch("rr-slew", self._direction if held else "off"))

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        super().mouseReleaseEvent(event)
        self._hold(False)

    def keyReleaseEvent(self, event: QKeyEvent) -> None:
        if not event.isAutoRepeat():
            self._hold(False)
        event.ignore()

    def focusOutEvent(self, event: QFocusEvent) -> None:
        super().focusOutEvent(event)
        self._hold(False)

    def hideEvent(self, event: QHideEvent) -> None:
        self._hold(False)


class RadarPanel(SwitchPanel):
    def __init__(self, send: Callable[[Command], None]) -> None:
        super().__init__(send, 960, 240)
        self._radar = RadarSnapshot(AntennaAngles(0, 0), 0, None, False)
        self.setAccessibleName("Radars")
        mode = (
            "LGC: the computer points the antenna (V41 N72).\nSLEW: the slew buttons do.\n"
            "AUTO TRACK: it locks on to a CSM within 2° of where it points, and follows it."
        )
        self.add_switch("rr-mode", "RNDZ RADAR", mode, 456, 8, 108)
        self.add_switch("rr-slew-rate", "SLEW RATE", "HI is 7° a second, LO 1.33°.", 456, 122)
        test = "Feeds a radar a known false target, which V63 displays. Leave it OFF to find the CSM."
        self.add_switch("radar-test", "RADAR TEST", test, 820, 8, 108)
        antenna = "The landing radar antenna's position, which N66 shows. At AUTO, V59 turns it to HOVER's."
        self.add_switch("ldg-ant", "LDG ANT", antenna, 820, 122)
        self.slew_buttons = {way: _SlewButton(send, way, text) for way, (text, *_) in _SLEW_KEYS.items()}
        for way, (_, column, row) in _SLEW_KEYS.items():
            self.place(self.slew_buttons[way], 598 + 58 * column, 70 + 42 * row, 56, 40)

    def minimumSizeHint(self) -> QSize:
        return QSize(640, 160)

    def show_snapshot(self, snapshot: Snapshot) -> None:
        super().show_snapshot(snapshot)
        for way, button in self.slew_buttons.items():
            button.set_lit(snapshot.vehicle.switches["rr-slew"] == way)
        if snapshot.radar != self._radar:
            self._radar = snapshot.radar
            self.update_part(_METERS)

    def readouts(self) -> dict[str, str]:
        """The angles are the antenna's own, in N72's senses."""
        shaft, trunnion = self._radar.antenna
        echo = self._radar.echo
        ranges = (f"{echo[0] / NAUTICAL_MILE:.2f} nmi", f"{echo[1] / FOOT:+.0f} ft/s") if echo else ("—", "—")
        angles = (f"{degrees_0_to_360(angle):05.1f}°" for angle in (-trunnion, shaft))
        return dict(zip(_READOUTS, (*angles, *ranges), strict=True))

    def paint_static(self, painter: QPainter) -> None:
        drawing.panel(painter, self.plate)
        drawing.bracket(painter, QRectF(22, 12, 418, 16), "RENDEZVOUS RADAR ANTENNA", 14)
        drawing.bracket(painter, QRectF(598, 40, 172, 16), "SLEW", 14)
        drawing.recess(painter, _MAP)
        for row, name in enumerate(_READOUTS):
            drawing.legend(painter, QRectF(224, 37 + 28 * row, 92, 23), name, 13.5, align=drawing.LEFT)
            drawing.recess(painter, self._readout(row))
        drawing.legend(painter, _SIGNAL.translated(0, -16), "SIGNAL STRENGTH", 13, align=drawing.LEFT)
        drawing.recess(painter, _SIGNAL, radius=2)

    def paint_live(self, painter: QPainter) -> None:
        for row, text in enumerate(self.readouts().values()):
            window = self._readout(row).adjusted(6, 0, -6, 0)
            drawing.legend(painter, window, text, 15, theme.DISPLAY_GREEN, drawing.RIGHT)
        bar = drawing.inset(_SIGNAL, 2)
        bar.setWidth(bar.width() * self._radar.signal)
        drawing.box(painter, bar, theme.NEEDLE)
        locked = self._radar.echo is not None
        drawing.lamp(painter, QRectF(224, 190, 104, 32), "NO TRACK", theme.CAUTION, not locked, 13)
        state = "SELF TEST" if self._radar.self_test else "LOCKED ON" if locked else ""
        drawing.legend(painter, QRectF(336, 190, 104, 32), state, 13)
        self._paint_map(painter)

    def _paint_map(self, painter: QPainter) -> None:
        """The antenna within its mode's coverage, as seen from behind it."""
        shaft, trunnion = self._radar.antenna
        mode = antenna_mode(trunnion)
        right, up = (-trunnion, shaft) if mode == 1 else (wrap(trunnion - math.pi), wrap(shaft + math.pi / 2))
        lowest, highest = _SHAFT_COVERAGE_DEG[mode]
        drawing.outline(painter, QRectF(_on_map(-55, highest), _on_map(55, lowest)), theme.MUTED, 1)
        painter.setPen(drawing.pen(theme.BORDER, 1))
        painter.drawLines(
            [QLineF(_on_map(-55, 0), _on_map(55, 0)), QLineF(_on_map(0, lowest), _on_map(0, highest))]
        )
        caption = QRectF(_MAP.left(), _MAP.top() + 2, _MAP.width(), 14)
        drawing.legend(painter, caption, f"MODE {mode}, about {'+Z' if mode == 1 else '+X'}", 13, theme.TEXT)
        spot = _on_map(right / DEGREE, up / DEGREE)
        drawing.outline(painter, QRectF(spot.x() - 6, spot.y() - 6, 12, 12), theme.NEEDLE, 2, 6)
        drawing.disc(painter, spot, 1.5, theme.NEEDLE)

    @staticmethod
    def _readout(row: int) -> QRectF:
        return QRectF(320, 37 + 28 * row, 120, 23)


def _on_map(right_deg: float, up_deg: float) -> QPointF:
    right, up = (min(max(angle / _MAP_SPAN_DEG, -0.46), 0.46) for angle in (right_deg, up_deg))
    return _MAP.center() + QPointF(right, -up) * _MAP.width()
