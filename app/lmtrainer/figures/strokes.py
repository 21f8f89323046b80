"""The ink of the figures. What is true is solid gold, and what is believed or was before is dashed blue."""

import math
from collections.abc import Iterable
from functools import cache, lru_cache

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QBrush, QColor, QImage, QPainter, QPainterPath, QPen, QRadialGradient

from lmcore.geometry.rotations import Array
from lmtrainer import theme
from lmtrainer.painting import drawing

SPACE = "#0c1018"
FIELD = "#131b2b"
GRID = "#36425a"
TRUE = "#ffd166"
BELIEVED = "#6ec1ff"
MARK = "#ff8fb8"
FLAME = "#ff9d42"
LETTERING = 22  # the smallest, in a plate 500 wide


def tinted(colour: str, alpha: int) -> QColor:
    tint = QColor(colour)
    tint.setAlpha(alpha)
    return tint


@cache
def _pen(colour: str | int, width: float, dashed: bool) -> QPen:
    stroke = drawing.pen(colour if isinstance(colour, str) else QColor.fromRgba(colour), width)
    if dashed:
        stroke.setDashPattern([2.6, 1.8])
    return stroke


def _take_pen(painter: QPainter, colour: str | QColor, width: float, dashed: bool = False) -> None:
    painter.setPen(_pen(colour if isinstance(colour, str) else colour.rgba(), width, dashed))


def ink(painter: QPainter, colour: str | QColor, width: float, dashed: bool = False) -> None:
    _take_pen(painter, colour, width, dashed)
    painter.setBrush(Qt.BrushStyle.NoBrush)


def line(
    painter: QPainter, points: Iterable[QPointF], colour: str | QColor, width: float, dashed: bool = False
) -> None:
    _take_pen(painter, colour, width, dashed)
    if len(corners := list(points)) == 2:
        painter.drawLine(*corners)  # Qt has a quicker way with a straight one
    else:
        painter.drawPolyline(corners)


def curve(painter: QPainter, points: Array, colour: str, width: float) -> None:
    """As `line`, through the rows of an array."""
    path = QPainterPath()
    path.addPolygon(drawing.polyline(points))
    painter.strokePath(path, _pen(colour, width, False))


def ring(
    painter: QPainter,
    centre: QPointF,
    radius: float,
    colour: str | QColor,
    width: float,
    dashed: bool = False,
) -> None:
    ink(painter, colour, width, dashed)
    painter.drawEllipse(centre, radius, radius)


def arrow(
    painter: QPainter, start: QPointF, tip: QPointF, colour: str, width: float, dashed: bool = False
) -> None:
    reach = tip - start
    if (length := math.hypot(reach.x(), reach.y())) < 1:
        return
    along = reach * (min(3.6 * width, length) / length)
    base, across = tip - along, QPointF(-along.y(), along.x()) * 0.48
    line(painter, (start, base), colour, width, dashed)
    drawing.polygon(painter, ((p.x(), p.y()) for p in (tip, base + across, base - across)), colour)


def label(
    painter: QPainter, at: QPointF, text: str, colour: str = theme.TEXT, size: float = LETTERING
) -> None:
    """Centred on a point but kept inside the plate, on a dark patch so that lines do not cross it out."""
    pixels_from_plate = painter.deviceTransform()
    scale = pixels_from_plate.m11()
    patch = _patch(text, colour, size, scale)
    width, height = patch.width() / scale, patch.height() / scale
    corner = pixels_from_plate.map(QPointF(min(max(at.x() - width / 2, 2), 498 - width), at.y() - height / 2))
    corner = pixels_from_plate.inverted()[0].map(QPointF(corner.toPoint()))  # on a whole pixel, to stay sharp
    painter.drawImage(QRectF(corner.x(), corner.y(), width, height), patch)


@lru_cache(maxsize=32)
def _patch(text: str, colour: str, size: float, scale: float) -> QImage:
    place = QRectF(0, 0, drawing.legend_width(text, size) + 10, size * (1.08 * text.count("\n") + 1.2))
    width, height = math.ceil(scale * place.width()), math.ceil(scale * place.height())
    patch = QImage(width, height, QImage.Format.Format_ARGB32_Premultiplied)
    patch.fill(0)
    with QPainter(patch) as painter:
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        painter.scale(scale, scale)
        drawing.box(painter, place, tinted(SPACE, 170), 6)
        drawing.legend(painter, place, text, size, colour)
    return patch


def glow(painter: QPainter, at: QPointF, radius: float, colour: str) -> None:
    light = QRadialGradient(at, radius)
    light.setColorAt(0, tinted(colour, 150))
    light.setColorAt(1, tinted(colour, 0))
    drawing.disc(painter, at, radius, QBrush(light))


def star(painter: QPainter, at: QPointF, radius: float, colour: str = TRUE) -> None:
    glow(painter, at, 1.7 * radius, colour)
    tips = (at + polar(radius * (0.42 if n % 2 else 1), n * math.tau / 10) for n in range(10))
    drawing.polygon(painter, ((tip.x(), tip.y()) for tip in tips), colour)


def saltire(painter: QPainter, at: QPointF, arm: float = 13) -> None:
    """Where a sighting puts a star."""
    for colour, width in ((SPACE, 8), (MARK, 4.5)):
        drawing.cross(painter, at, QPointF(arm, arm), drawing.pen(colour, width))


def flame(painter: QPainter, root: QPointF, reach: QPointF, width: float) -> None:
    across = QPointF(-reach.y(), reach.x()) * (width / 2 / math.hypot(reach.x(), reach.y()))
    for share, colour in ((1.0, FLAME), (0.55, "#fff3d0")):
        belly, side = root + reach * 0.25 * share, across * share
        points = (root + side * 0.7, belly + side, root + reach * share, belly - side, root - side * 0.7)
        drawing.polygon(painter, ((p.x(), p.y()) for p in points), colour)


def lander(painter: QPainter) -> None:
    """A small LM, upright at the origin."""
    drawing.disc(painter, QPointF(0, -9), 11, "#e4e8ee")
    drawing.box(painter, QRectF(-13, -1, 26, 12), "#c08a4a", 2)
    for side in (-1, 1):
        line(painter, (QPointF(side * 11, 4), QPointF(side * 20, 20)), "#e4e8ee", 3)


def bar(painter: QPainter, rect: QRectF, share: float, colour: str) -> None:
    drawing.box(painter, rect, FIELD, 5)
    filled = QRectF(rect)
    filled.setWidth(rect.width() * min(max(share, 0), 1))
    drawing.box(painter, filled, colour, 5)


def polar(radius: float, bearing: float) -> QPointF:
    """An offset, at a bearing clockwise from the top."""
    return QPointF(radius * math.sin(bearing), -radius * math.cos(bearing))


def bearing_of(offset: QPointF) -> float:
    return math.atan2(offset.x(), -offset.y())


def distance(a: QPointF, b: QPointF) -> float:
    return math.hypot(a.x() - b.x(), a.y() - b.y())
