"""Paints the AOT's reticle and the COAS's, through the same projection as the stars."""

import math

import numpy as np
from PySide6.QtCore import QLineF, QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPainterPath

from lmcore.geometry.eyepiece import AOT_FIELD_RADIUS, direction_at, spiral_directions
from lmcore.geometry.rotations import Array
from lmcore.units import DEGREE
from lmtrainer.instruments.aot.viewport import Viewport
from lmtrainer.painting import drawing
from lmtrainer.painting.drawing import polyline

AOT_RED, COAS_GREEN = "#ff3b2a", "#c8e63c"
_HALF_GAP = 2.6  # of a doubled line, in design units at any zoom, so that a star fits between
_COAS_RING = 5 * DEGREE


def paint_aot_reticle(painter: QPainter, viewport: Viewport, reticle: float, colour: QColor) -> list[QRectF]:
    """At zero the X line is level and the cursor, the doubled half of the Y line, points up.

    It returns the places of its lettering.
    """
    samples = np.linspace(0, 1, round(160 * viewport.zoom**0.8))
    right, down, left, cursor = (
        viewport.pixels(direction_at(np.array(reticle + quarter * math.pi / 2), samples * AOT_FIELD_RADIUS))
        for quarter in (1, 2, 3, 0)
    )
    spiral = viewport.pixels(spiral_directions(reticle, samples * math.tau))
    painter.setPen(drawing.pen(colour, _line_width(viewport)))
    for arm in (right, down, left):
        painter.drawPolyline(polyline(arm[[0, -1]]))
    for side in (-1, 1):
        shift = side * _HALF_GAP * viewport.unit
        painter.drawPolyline(polyline(_beside(cursor[[0, -1]], shift)))
        near = np.flatnonzero(viewport.from_centre(spiral) < 1.4)
        for run in np.split(_beside(spiral, shift)[near], np.flatnonzero(np.diff(near) > 1) + 1):
            painter.drawPolyline(polyline(run))
    names = (right, "X", 0.92), (left, "X", 0.92), (down, "Y", 0.92), (cursor, "Y CURSOR", 0.76)
    return [
        _name_line(painter, viewport, line, name, colour, reach)
        for line, name, reach in (*names, (spiral, "SPIRAL", 0.62))
    ]


def paint_coas_reticle(painter: QPainter, viewport: Viewport, colour: QColor) -> None:
    """A cross with a tick for each degree, in a ring of dashes 10 degrees of bearing apart."""
    quarters, ring = (np.linspace(0, math.tau, count, endpoint=False) for count in (4, 36))
    strokes = [
        direction_at(quarters[:, None], np.array((0, _COAS_RING))),
        direction_at(ring[:, None], _COAS_RING * np.array((1.04, 1.14))),
    ]
    for degrees in range(1, 6):
        half_tick = math.atan2(0.18, degrees) * np.array((-1, 1))
        strokes.append(
            direction_at(quarters[:, None] + half_tick, np.array(math.hypot(0.18, degrees) * DEGREE))
        )
    painter.setPen(drawing.pen(colour, _line_width(viewport)))
    painter.drawLines([QLineF(*ends) for ends in viewport.pixels(np.vstack(strokes)).reshape(-1, 4).tolist()])
    for quarter, name in zip(quarters, "YXYX", strict=True):
        arm = viewport.pixels(direction_at(np.array(quarter), np.linspace(0, viewport.field_radius, 400)))
        _name_line(painter, viewport, arm, name, colour, 0.9)


def paint_field_stop(painter: QPainter, viewport: Viewport, colour: str) -> None:
    """Covers what is outside the field's rim, which a zoom can bring into the window."""
    bearing = math.atan2(*viewport.focus) + np.linspace(-1, 1, 121) ** 3 * math.pi  # finest by the window
    stop = QPainterPath()
    stop.setFillRule(Qt.FillRule.OddEvenFill)
    stop.addPolygon(polyline(viewport.pixels(direction_at(bearing, np.array(viewport.field_radius)))))
    stop.addRect(0, 0, viewport.width, viewport.height)
    painter.fillPath(stop, QColor(colour))


def _line_width(viewport: Viewport) -> float:
    return 1.0 if viewport.unit < 1.5 else 0.9 * viewport.unit  # one pixel takes Qt's fast path


def _beside(line: Array, distance: float) -> Array:
    """A line parallel to this one."""
    along = np.gradient(line, axis=0)
    shifted: Array = line + distance * along[:, ::-1] * (-1, 1) / np.hypot(*along.T)[:, None]
    return shifted


def _name_line(
    painter: QPainter, viewport: Viewport, line: Array, name: str, colour: QColor, reach: float
) -> QRectF:
    """Letters a line's name beside its last point within `reach` window radii of the middle."""
    inside = np.flatnonzero(viewport.from_centre(line[:-1]) < reach)
    if not len(inside):
        return QRectF()
    size = 11 * viewport.unit
    label = QRectF(0, 0, drawing.legend_width(name, size) + 1, size)
    piece = line[inside[-1] : inside[-1] + 2]
    sideways = _beside(piece, 1)[0] - piece[0]
    clearance = np.abs(sideways) @ (label.width(), label.height()) / 2 + 0.5 * size
    x, y = piece[0] + clearance * sideways
    label.translate(x - label.width() / 2, y - size / 2)
    drawing.legend(painter, label, name, size, colour)
    return label
