"""Strokes that all instruments share: panels, legends, recesses and lamps. Lengths are design units."""

from collections.abc import Iterable
from functools import lru_cache
from typing import Any

import numpy as np
from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import (
    QBrush,
    QColor,
    QFont,
    QFontMetricsF,
    QLinearGradient,
    QPainter,
    QPen,
    QPolygonF,
    QRadialGradient,
)
from shiboken6 import VoidPtr

from lmcore.geometry.rotations import Array
from lmtrainer import theme

CENTRE = Qt.AlignmentFlag.AlignCenter
LEFT = Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignVCenter
RIGHT = Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter

_NO_PEN = QPen(Qt.PenStyle.NoPen)
_FONT_PIXELS = 32  # legends are set at one size and scaled, so their proportions never change
_LEGEND_FAMILIES = ["Futura", "Bahnschrift", "DejaVu Sans Condensed", "Arial"]


@lru_cache(maxsize=1)
def _legend_font() -> QFont:
    font = QFont()
    font.setFamilies(_LEGEND_FAMILIES)
    font.setPixelSize(_FONT_PIXELS)
    font.setBold(True)
    font.setHintingPreference(QFont.HintingPreference.PreferNoHinting)
    return font


@lru_cache(maxsize=1024)
def _line_width(line: str) -> float:
    return QFontMetricsF(_legend_font()).horizontalAdvance(line)


def legend_width(text: str, size: float) -> float:
    return max(map(_line_width, text.split("\n"))) * size / _FONT_PIXELS


def legend(
    painter: QPainter,
    rect: QRectF,
    text: str,
    size: float = 12,
    colour: str | QColor = theme.LEGEND,
    align: Qt.AlignmentFlag = CENTRE,
) -> None:
    """Lettering `size` high, centred vertically, and narrowed if it would overflow `rect`."""
    scale = size / _FONT_PIXELS
    squeeze = min(1.0, rect.width() / max(legend_width(text, size), 1e-6))
    lines = text.split("\n")
    painter.save()
    painter.setFont(_legend_font())
    painter.setPen(QColor(colour))
    painter.translate(rect.left(), rect.center().y())
    painter.scale(scale * squeeze, scale)
    for row, line in enumerate(lines):
        spare = rect.width() / (scale * squeeze) - _line_width(line)
        x = 0 if align == LEFT else spare if align == RIGHT else spare / 2
        painter.drawText(QPointF(x, (1.08 * (row - (len(lines) - 1) / 2) + 0.36) * _FONT_PIXELS), line)
    painter.restore()


def pen(colour: str | QColor, width: float, style: Qt.PenStyle = Qt.PenStyle.SolidLine) -> QPen:
    return QPen(QColor(colour), width, style, Qt.PenCapStyle.FlatCap)


def shaded(rect: QRectF, top: str | QColor, bottom: str | QColor) -> QBrush:
    """A brush lit from above."""
    gradient = QLinearGradient(rect.topLeft(), rect.bottomLeft())
    gradient.setColorAt(0, QColor(top))
    gradient.setColorAt(1, QColor(bottom))
    return QBrush(gradient)


def domed(centre: QPointF, radius: float, light: str | QColor, dark: str | QColor) -> QBrush:
    """A brush for something round, lit from the upper left."""
    gradient = QRadialGradient(centre - QPointF(0.35, 0.4) * radius, 1.45 * radius)
    gradient.setColorAt(0, QColor(light))
    gradient.setColorAt(1, QColor(dark))
    return QBrush(gradient)


@lru_cache(maxsize=256)
def _plain(colour: str) -> QBrush:
    return QBrush(QColor(colour))


def _fill_with(painter: QPainter, fill: str | QColor | QBrush) -> None:
    painter.setPen(_NO_PEN)
    painter.setBrush(_plain(fill) if isinstance(fill, str) else fill)


def box(painter: QPainter, rect: QRectF, fill: str | QColor | QBrush, radius: float = 0) -> None:
    _fill_with(painter, fill)
    painter.drawRoundedRect(rect, radius, radius)


def disc(painter: QPainter, centre: QPointF, radius: float, fill: str | QColor | QBrush) -> None:
    _fill_with(painter, fill)
    painter.drawEllipse(centre, radius, radius)


def polygon(painter: QPainter, points: Iterable[tuple[float, float]], fill: str | QColor | QBrush) -> None:
    _fill_with(painter, fill)
    painter.drawPolygon(QPolygonF([QPointF(x, y) for x, y in points]))


def polyline(pixels: Array) -> QPolygonF:
    """Its memory is filled at once: a `QPointF` for each corner would cost more than drawing it."""
    line, corners = QPolygonF(), np.asarray(pixels, np.float64).tobytes()
    if corners:
        line.resize(len(pixels))
        memory: Any = VoidPtr(line.data(), len(corners), True)  # type: ignore[call-arg, arg-type]
        memoryview(memory)[:] = corners
    return line


def outline(painter: QPainter, rect: QRectF, colour: str | QColor, width: float, radius: float = 0) -> None:
    painter.setPen(pen(colour, width))
    painter.setBrush(Qt.BrushStyle.NoBrush)
    painter.drawRoundedRect(rect, radius, radius)


def circle(painter: QPainter, centre: QPointF, radius: float, colour: str, width: float) -> None:
    painter.setPen(pen(colour, width))
    painter.setBrush(Qt.BrushStyle.NoBrush)
    painter.drawEllipse(centre, radius, radius)


def cross(painter: QPainter, centre: QPointF, arm: QPointF, stroke: QPen) -> None:
    """`arm` reaches from the centre to one of the four tips."""
    painter.setPen(stroke)
    for reach in (arm, QPointF(-arm.y(), arm.x())):
        painter.drawLine(centre - reach, centre + reach)


def inset(rect: QRectF, margin: float) -> QRectF:
    return rect.adjusted(margin, margin, -margin, -margin)


def corners(rect: QRectF) -> tuple[QPointF, ...]:
    return rect.topLeft(), rect.topRight(), rect.bottomLeft(), rect.bottomRight()


def screw(painter: QPainter, centre: QPointF, radius: float = 4) -> None:
    disc(painter, centre, radius + 0.8, QColor(0, 0, 0, 110))
    disc(painter, centre, radius, domed(centre, radius, "#b9bbbd", "#55575a"))
    cross(painter, centre, QPointF(0.55, 0.3) * radius, pen("#26282a", radius * 0.28))


def panel(painter: QPainter, rect: QRectF) -> None:
    """A painted plate with a bevel and a screw in each corner."""
    base = QColor(theme.PANEL)
    box(painter, inset(rect, 1.5), shaded(rect, base.lighter(135), base.darker(170)), 7)
    box(painter, inset(rect, 3), base, 6)
    for corner in corners(inset(rect, 11)):
        screw(painter, corner, 3.5)


def recess(painter: QPainter, rect: QRectF, colour: str = theme.CASE, radius: float = 4) -> None:
    """A window sunk into a panel."""
    box(painter, inset(rect, -1.5), shaded(rect, QColor(0, 0, 0, 150), QColor(255, 255, 255, 90)), radius + 1)
    box(painter, rect, colour, radius)


def dial(painter: QPainter, centre: QPointF, radius: float) -> None:
    """A round black face in a bright rim."""
    disc(painter, centre, radius + 2, domed(centre, radius, "#d0d3d6", "#3b3d40"))
    disc(painter, centre, radius, theme.CASE)


def bracket(painter: QPainter, rect: QRectF, title: str, size: float = 12) -> None:
    """The title of a group of switches, in a line that turns down at both ends."""
    legend(painter, inset(rect, 4), title, size)
    y, gap = rect.center().y(), legend_width(title, size) / 2 + 5
    painter.setPen(pen(theme.LEGEND, 1.2))
    for end, side in ((rect.left(), -1), (rect.right(), 1)):
        if gap < rect.width() / 2:
            start = rect.center().x() + side * gap
            painter.drawPolyline([QPointF(start, y), QPointF(end, y), QPointF(end, y + 6)])


def lamp(painter: QPainter, rect: QRectF, text: str, colour: str, lit: bool, size: float = 11) -> None:
    """An annunciator. Lit, it is far brighter as well as coloured."""
    if lit:
        glow = QRadialGradient(rect.center(), rect.width() * 0.6)
        glow.setColorAt(0, QColor(colour).lighter(135))
        glow.setColorAt(1, QColor(colour))
        box(painter, rect, QBrush(glow), 2.5)
    else:
        box(painter, rect, shaded(rect, "#8c928c", "#7b807b"), 2.5)
    legend(painter, inset(rect, 2), text, size, "#000000" if lit else "#2a2c2a")


def focus_ring(painter: QPainter, rect: QRectF) -> None:
    outline(painter, inset(rect, 1.5), theme.ACCENT, 2.5, 5)
