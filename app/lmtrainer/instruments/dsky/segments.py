"""The DSKY's electroluminescent characters, each in a cell 16 by 19."""

from functools import lru_cache

from PySide6.QtCore import QPointF, Qt
from PySide6.QtGui import QColor, QPainter, QPainterPath, QPen, QPolygonF

from lmtrainer import theme

CELL_WIDTH, CELL_HEIGHT = 16, 19

_LEAN = 0.15
_HALF_STROKE = 1.1
_GAP = 0.3
_LEFT, _RIGHT, _TOP, _MIDDLE, _BOTTOM = 3.4, 12.6, 1.2, 9.5, 17.8
_SEGMENTS = {  # a to g as usual; the rest make the sign
    "a": ((_LEFT, _TOP), (_RIGHT, _TOP)),
    "b": ((_RIGHT, _TOP), (_RIGHT, _MIDDLE)),
    "c": ((_RIGHT, _MIDDLE), (_RIGHT, _BOTTOM)),
    "d": ((_LEFT, _BOTTOM), (_RIGHT, _BOTTOM)),
    "e": ((_LEFT, _MIDDLE), (_LEFT, _BOTTOM)),
    "f": ((_LEFT, _TOP), (_LEFT, _MIDDLE)),
    "g": ((_LEFT, _MIDDLE), (_RIGHT, _MIDDLE)),
    "-": ((2.6, _MIDDLE), (14.4, _MIDDLE)),
    "^": ((8.5, 3.2), (8.5, 8.6)),
    "v": ((8.5, 10.4), (8.5, 15.8)),
}
_CHARACTERS = {
    "0": "abcdef",
    "1": "bc",
    "2": "abged",
    "3": "abgcd",
    "4": "fgbc",
    "5": "afgcd",
    "6": "afgecd",
    "7": "abc",
    "8": "abcdefg",
    "9": "abcdfg",
    "+": "-^v",
    "-": "-",
}


def _segment(name: str) -> QPolygonF:
    start, end = (complex(*point) for point in _SEGMENTS[name])
    along = (end - start) / abs(end - start)
    start, end = start + _GAP * along, end - _GAP * along
    point = _HALF_STROKE * along if name in "abcdefg" else 0  # a digit's segments are mitred
    side = 1j * _HALF_STROKE * along
    corners = (start, start + point + side, end - point + side, end, end - point - side, start + point - side)
    lean = _LEAN if name in "abcdefg" else 0
    return QPolygonF([QPointF(c.real + lean * (_MIDDLE - c.imag), c.imag) for c in (*corners, start)])


@lru_cache(maxsize=256)
def _outline(text: str) -> QPainterPath:
    path = QPainterPath()
    for column, character in enumerate(text):
        for name in _CHARACTERS.get(character, ""):
            path.addPolygon(_segment(name).translated(column * CELL_WIDTH, 0))
    return path


def paint_unlit(painter: QPainter, corner: QPointF, text: str) -> None:
    """The faint outline that dark segments have behind the glass."""
    painter.fillPath(_outline(text).translated(corner), QColor(255, 255, 255, 9))


def paint_lit(painter: QPainter, corner: QPointF, text: str) -> None:
    path = _outline(text).translated(corner)
    glow = QColor(theme.DISPLAY_GREEN)
    glow.setAlpha(42)
    painter.strokePath(path, QPen(glow, 1.7, j=Qt.PenJoinStyle.BevelJoin))
    painter.fillPath(path, QColor(theme.DISPLAY_GREEN))
