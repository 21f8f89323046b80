"""What is between the eye and the Moon: the window's frame, and the landing-point scale on its glass."""

import math

from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPainterPath

from lmcore.geometry.rotations import Triple
from lmcore.units import DEGREE
from lmtrainer import theme
from lmtrainer.instruments.landing.viewpoint import WINDOW_CORNERS, Lens
from lmtrainer.painting import drawing

SCALE_DEG = range(-10, 65, 2)
_SCALE_INK, _EDGE_INK = QColor("#ffd257"), QColor(0, 0, 0, 150)
_SLANTING = ((2, 3), (4, 5))
_OVERLAP = 0.03  # of the ground behind the frame, since the picture may be stretched


def _lettering_size(lens: Lens) -> float:
    return max(lens.height / 36, 10.5)


def _opening(lens: Lens) -> QPainterPath:
    corners = [QPointF(x * lens.width, y * lens.height) for x, y in WINDOW_CORNERS]
    path = QPainterPath()
    for index, corner in enumerate(corners):
        sides = [QLineF(corner, corners[(index + step) % len(corners)]) for step in (-1, 1)]
        start, end = (side.pointAt(min(0.07 * lens.height / side.length(), 0.5)) for side in sides)
        (path.lineTo if index else path.moveTo)(start)
        path.quadTo(corner, end)
    path.closeSubpath()
    return path


def slanting_sides() -> list[Triple]:
    """Left and right. Across and down, x and y run from -1 to 1, and a x + b y + c < 0 behind the frame."""
    sides = []
    for ends in reversed(_SLANTING):
        (x0, y0), (x1, y1) = ((2 * x - 1, 2 * y - 1) for x, y in (WINDOW_CORNERS[end] for end in ends))
        sides.append((y0 - y1, x1 - x0, x0 * y1 - x1 * y0 + _OVERLAP))
    return sides


def paint_frame(painter: QPainter, lens: Lens) -> None:
    whole, opening, unit = QRectF(0, 0, *lens), _opening(lens), lens.height / 100
    wall = QPainterPath()
    wall.addRect(whole)
    wall.addPath(opening)
    painter.fillPath(wall, drawing.shaded(whole, "#34373b", "#1d1f22"))
    painter.save()
    painter.setClipPath(wall)
    painter.setBrush(Qt.BrushStyle.NoBrush)
    for ink, width in (("#121314", 9.6), ("#5b5e62", 9), ("#474a4e", 8.4), ("#26282a", 3)):
        painter.setPen(drawing.pen(ink, width * unit))
        painter.drawPath(opening)
    painter.restore()
    painter.strokePath(opening, drawing.pen("#08090a", 1.1 * unit))
    for first, second in _SLANTING:
        edge = QLineF(
            *(
                QPointF(x * lens.width, y * lens.height)
                for x, y in (WINDOW_CORNERS[first], WINDOW_CORNERS[second])
            )
        )
        outward = edge.normalVector().unitVector()
        for step in range(1, 8):
            drawing.screw(
                painter, edge.pointAt(step / 8) + QPointF(outward.dx(), outward.dy()) * 2.9 * unit, 0.6 * unit
            )


def _paint_lines(painter: QPainter, lines: list[QLineF], colour: QColor, width: float) -> None:
    for ink, thickness in ((_EDGE_INK, width + 1.4), (colour, width)):
        painter.setPen(drawing.pen(ink, thickness))
        painter.drawLines(lines)


def _letter(painter: QPainter, left: QPointF, text: str, size: float, colour: QColor) -> None:
    place = QRectF(left.x(), left.y() - size, 12 * size, 2 * size)
    drawing.legend(painter, place.translated(1, 1), text, size, QColor(0, 0, 0, 220), drawing.LEFT)
    drawing.legend(painter, place, text, size, colour, drawing.LEFT)


def paint_scale(painter: QPainter, lens: Lens) -> None:
    """A tick every 2° below the Z axis, and two bars with a tick every 5° to each side."""
    size = _lettering_size(lens)

    def mark(below_deg: float, aside_deg: float = 0) -> QPointF:
        return QPointF(*lens.mark(below_deg * DEGREE, aside_deg * DEGREE))

    lines = [QLineF(mark(SCALE_DEG[0]), mark(SCALE_DEG[-1]))]
    for angle in SCALE_DEG:
        arm = QPointF(size * (0.32 if angle % 10 else 0.75), 0)
        lines.append(QLineF(mark(angle) - arm, mark(angle) + arm))
    for angle in (0, 50):
        arm = QPointF(0, 0.32 * size)
        lines.append(QLineF(mark(angle, -10), mark(angle, 10)))
        lines += [QLineF(mark(angle, aside) - arm, mark(angle, aside) + arm) for aside in (-10, -5, 5, 10)]
    _paint_lines(painter, lines, _SCALE_INK, max(size / 13, 1))
    for angle in range(0, SCALE_DEG[-1], 10):
        start = mark(angle) + QPointF(size, 0) if angle % 50 else mark(angle, 10) + QPointF(size / 2, 0)
        _letter(painter, start, f"{angle}", size, _SCALE_INK)


def paint_pointer(painter: QPainter, lens: Lens, look_angle: float) -> None:
    """Brackets round the computer's angle on the scale. Below the scale's end they become an arrow."""
    size, ink = _lettering_size(lens), QColor(theme.GOOD)
    if look_angle < SCALE_DEG[0] * DEGREE:
        return
    beyond = look_angle > SCALE_DEG[-1] * DEGREE
    x, y = lens.mark(min(look_angle, SCALE_DEG[-1] * DEGREE))
    lines = []
    for side in (-size, size):
        if beyond:
            lines.append(QLineF(x + side, y - size, x, y))
        else:
            lines += [QLineF(x + 1.3 * side, y, x + 0.6 * side, y + rise * size) for rise in (-0.7, 0.7)]
    _paint_lines(painter, lines, ink, size / 7)
    text = f"{math.degrees(look_angle):.0f}°"
    left = x - 1.8 * size - drawing.legend_width(text, 1.15 * size)
    y -= size * beyond
    tag = QRectF(QPointF(left - 0.3 * size, y - 0.8 * size), QPointF(x - 1.5 * size, y + 0.8 * size))
    drawing.box(painter, tag, _EDGE_INK, 0.3 * size)
    _letter(painter, QPointF(left, y), text, 1.15 * size, ink)
