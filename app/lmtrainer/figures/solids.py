"""The LM and the platform as solids, seen without perspective from behind, above and to the right."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cache

import numpy as np
from PySide6.QtCore import QPointF, Qt
from PySide6.QtGui import QBrush, QColor, QPainter

from lmcore.geometry.rotations import X_AXIS, Z_AXIS, Array, Matrix, cross, unit, vector
from lmtrainer.figures.figure import CENTRE

_AHEAD = unit(vector(-0.36, -0.5, 0.8))
_RIGHT = unit(cross(_AHEAD, X_AXIS))
VIEW: Matrix = np.array((_RIGHT, -cross(_RIGHT, _AHEAD), _AHEAD))  # to right, down and away; X is up
_AWAY_AND_TO_LIGHT = np.array((Z_AXIS, unit(vector(-0.45, -0.7, -0.55))))


def on_plate(points_view: Array, scale: float) -> list[QPointF]:
    x, y = CENTRE.x(), CENTRE.y()
    return [QPointF(x + scale * right, y + scale * down) for right, down, _ in points_view.tolist()]


def along(axis_view: Sequence[float], scale: float, *reaches: float) -> list[QPointF]:
    """Points on an axis through the middle of the plate."""
    x, y, right, down = CENTRE.x(), CENTRE.y(), scale * axis_view[0], scale * axis_view[1]
    return [QPointF(x + reach * right, y + reach * down) for reach in reaches]


@dataclass(frozen=True, eq=False)
class Solid:
    """A convex one."""

    corners: Array
    faces: tuple[tuple[int, ...], ...]
    normals: Array
    colour: str

    def paint(self, painter: QPainter, view_from_solid: Matrix, scale: float) -> None:
        points = on_plate(self.corners @ view_from_solid.T, scale)
        facings = self.normals @ (_AWAY_AND_TO_LIGHT @ view_from_solid).T
        painter.setPen(Qt.PenStyle.NoPen)
        for face, (away, lit) in zip(self.faces, facings.tolist(), strict=True):
            if away < 0:
                painter.setBrush(_shade(self.colour, round(165 - 65 * lit)))
                painter.drawConvexPolygon([points[corner] for corner in face])


@cache
def _shade(colour: str, darkness: int) -> QBrush:
    return QBrush(QColor(colour).darker(darkness))


def prism(sides: int, bottom: tuple[float, float], top: tuple[float, float], colour: str) -> Solid:
    """About X. Each end is its height and its radius."""
    angles = [(n + 0.5) * math.tau / sides for n in range(sides)]
    corners = np.array([(x, r * math.cos(a), r * math.sin(a)) for x, r in (bottom, top) for a in angles])
    walls = [(n, (n + 1) % sides, (n + 1) % sides + sides, n + sides) for n in range(sides)]
    faces = (*walls, tuple(reversed(range(sides))), tuple(range(sides, 2 * sides)))
    normals = [unit(cross(corners[b] - corners[a], corners[c] - corners[a])) for a, b, c, *_ in faces]
    return Solid(corners, faces, np.array(normals), colour)


@cache
def cube(half: float, colour: str) -> Solid:
    return prism(4, (-half, half * math.sqrt(2)), (half, half * math.sqrt(2)), colour)


def cube_edges(half: float) -> Iterable[Array]:
    """The nine that can be seen of one that is not turned, as view points."""
    corners = cube(half, "").corners @ VIEW.T
    hidden = int(corners[:, 2].argmax())
    for n in range(4):
        for pair in ([n, (n + 1) % 4], [n + 4, (n + 1) % 4 + 4], [n, n + 4]):
            if hidden not in pair:
                yield corners[pair]
