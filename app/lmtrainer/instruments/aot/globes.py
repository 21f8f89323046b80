"""The Moon and the Earth as sunlit globes: a sharp limb filled with a coarse, smoothed texture."""

import math
import random
from collections.abc import Callable
from functools import cache
from typing import NamedTuple

import numpy as np
from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QBrush, QImage, QPainter, QTransform

from lmcore.geometry.rotations import Array, Matrix, Vector
from lmcore.sky.visibility import Disc
from lmcore.units import DEGREE
from lmtrainer.instruments.aot.viewport import Viewport
from lmtrainer.painting.drawing import polyline

# From surface normals (n, 3) and the sine of the Sun's height there (n, 1) to red, green and blue (n, 3).
Shader = Callable[[Array, Array], Array]

_MOON_TEXELS, _EARTH_TEXELS = 44, 96  # at most, along a side; the Earth is large only when magnified
_SPARE_TEXELS, _UNSEEN_TEXELS = 2, 0.15  # room for the shading to slide, and how far it may be out of place
_SAME_SUN = math.cos(0.05 * DEGREE)
_LANDMARKS = np.array([(x, y) for x in (0.15, 0.5, 0.85) for y in (0.15, 0.5, 0.85)])  # on what is seen
_CHANCE = random.Random(11)  # numpy's would be loaded at launch for this alone
_WAVES = np.array([[_CHANCE.gauss(0, size) for size in np.geomspace(1, 9, 16)] for _ in range(3)])


def _mottling(normals: Array, fineness: float) -> Array:
    """An invented pattern, about -1 to 1, that shows the globe moving."""
    waves = np.sin((normals @ (fineness * _WAVES)).astype(np.float32) + np.arange(16, dtype=np.float32))
    return np.asarray(waves @ np.full((16, 1), 0.25, np.float32), np.float64)


def _moon_shader(normals_ref: Array, sun_height: Array) -> Array:
    pattern = _mottling(normals_ref, 9)
    light = np.sqrt(np.clip(sun_height + 0.02 * pattern, 0, 1)) * (1 + 0.16 * pattern)
    return np.asarray((20, 21, 25) + light * (104, 101, 94))


def _earth_shader(normals_ref: Array, sun_height: Array) -> Array:
    cloud = np.clip(0.4 + 0.55 * _mottling(normals_ref, 2.4), 0, 1)
    day = (45, 105, 205) + cloud * (200, 140, 40)
    return np.asarray((7, 10, 18) + np.sqrt(np.clip(1.5 * sun_height, 0, 1)) * day)


class _Surface(NamedTuple):
    """A globe's shading, as it lay on the screen when it was worked out."""

    viewport: Viewport
    sun_ref: Vector
    brush: QBrush
    bounds: QRectF
    texel: float  # pixels
    landmarks_ref: Array  # normals
    landmark_pixels: Array


class Globe:
    """The limb is exact in every frame. The shading slides with the ground, until it no longer fits."""

    def __init__(self, shader: Shader, most_texels: int) -> None:
        self._shader, self._most_texels = shader, most_texels
        self._surface: _Surface | None = None

    def paint(
        self, painter: QPainter, viewport: Viewport, view_from_ref: Matrix, disc: Disc, sun_ref: Vector
    ) -> None:
        outline = _outline(viewport, view_from_ref @ disc.direction_ref, disc.angular_radius)
        if outline is None:
            return
        limb = polyline(viewport.pixels(outline))
        bounds = limb.boundingRect().adjusted(-2, -2, 2, 2) & QRectF(0, 0, viewport.width, viewport.height)
        if bounds.isEmpty():
            return
        surface = self._surface
        kept = surface and surface.viewport == viewport and surface.sun_ref @ sun_ref > _SAME_SUN
        slide = _slide(surface, view_from_ref, disc) if surface and kept else None
        if surface is None or slide is None or not surface.bounds.translated(slide).contains(bounds):
            surface = self._surface = self._shaded(viewport, view_from_ref, disc, sun_ref, bounds)
            slide = QPointF()
        painter.setPen(Qt.PenStyle.NoPen)
        painter.setBrush(surface.brush)
        painter.setBrushOrigin(slide)
        painter.drawPolygon(limb)
        painter.setBrushOrigin(0, 0)

    def _shaded(
        self, viewport: Viewport, view_from_ref: Matrix, disc: Disc, sun_ref: Vector, seen: QRectF
    ) -> _Surface:
        side = max(seen.width(), seen.height())
        texel = max(side / self._most_texels, 1.0)
        spare = _SPARE_TEXELS * texel
        bounds = seen.adjusted(-spare, -spare, spare, spare)
        # One more texel overhangs each edge, since the brush tiles.
        left, top = bounds.left() - texel, bounds.top() - texel
        columns, rows = (math.ceil(span / texel) + 2 for span in (bounds.width(), bounds.height()))
        grid = np.meshgrid(left + texel * (np.arange(columns) + 0.5), top + texel * (np.arange(rows) + 0.5))
        pixels = np.vstack((np.stack(grid, -1).reshape(-1, 2), _LANDMARKS * seen.size().toTuple()))
        pixels[rows * columns :] += seen.topLeft().toTuple()
        normals, landmarks = np.split(
            _normals(viewport.directions(pixels) @ view_from_ref, disc), [rows * columns]
        )
        colours = np.clip(self._shader(normals, normals @ sun_ref[:, None]), 0, 255).astype(np.uint8)
        texture = QImage(colours.tobytes(), columns, rows, 3 * columns, QImage.Format.Format_RGB888)
        brush = QBrush(texture.convertToFormat(QImage.Format.Format_RGB32))
        brush.setTransform(QTransform(texel, 0, 0, texel, left, top))
        if (colours == colours[0]).all():  # it is night there
            brush = QBrush(texture.pixelColor(0, 0))
        places = _landmark_pixels(viewport, view_from_ref, disc, landmarks)
        return _Surface(viewport, sun_ref, brush, bounds, texel, landmarks, places)


class Globes:
    """The two of one eyepiece."""

    def __init__(self) -> None:
        self.moon, self.earth = Globe(_moon_shader, _MOON_TEXELS), Globe(_earth_shader, _EARTH_TEXELS)


def _landmark_pixels(viewport: Viewport, view_from_ref: Matrix, disc: Disc, normals_ref: Array) -> Array:
    rays_ref = normals_ref + disc.direction_ref / math.sin(disc.angular_radius)
    return viewport.pixels(rays_ref @ view_from_ref.T)


def _slide(surface: _Surface, view_from_ref: Matrix, disc: Disc) -> QPointF | None:
    """How far the ground has moved on the screen, or None if it has not all moved alike."""
    places = _landmark_pixels(surface.viewport, view_from_ref, disc, surface.landmarks_ref)
    across, down = (places - surface.landmark_pixels).T.tolist()
    if max(max(across) - min(across), max(down) - min(down)) > 2 * _UNSEEN_TEXELS * surface.texel:
        return None
    return QPointF(max(across) + min(across), max(down) + min(down)) / 2


@cache
def _arc(half_angle: float, corners: int) -> Array:
    """Rows of the sine and the cosine of a bearing, and 1."""
    bearings = np.linspace(-half_angle, half_angle, corners)
    return np.column_stack((np.sin(bearings), np.cos(bearings), np.ones(corners)))


def _outline(viewport: Viewport, centre_view: Vector, radius: float) -> Array | None:
    """The directions of a polygon that covers as much of the field as the globe does."""
    x, y, z = centre_view.tolist()
    off_axis, bearing = math.atan2(math.hypot(x, y), z), math.atan2(y, x)
    if off_axis - radius > viewport.field_radius:
        return None
    sine, cosine = math.sin(radius), math.cos(radius)
    right, up = sine * math.cos(bearing), sine * math.sin(bearing)
    sideways, inward = (up, -right, 0), (-z * right, -z * up, sine * math.sin(off_axis))
    view_from_arc = np.array((sideways, inward, (cosine * x, cosine * y, cosine * z)))
    if off_axis + radius < 150 * DEGREE:
        corners = round(min(12 + radius * viewport.pixels_per_radian, 91))
        return np.asarray(_arc(math.pi, corners) @ view_from_arc)
    # The far side of the limb passes behind the observer, where the projection tears. A sector will do.
    return np.vstack((_arc(70 * DEGREE, 47) @ view_from_arc, centre_view))


def _normals(rays_ref: Array, globe: Disc) -> Array:
    """Where each ray meets a unit sphere. One that misses takes the limb."""
    distance = 1 / math.sin(globe.angular_radius)
    nearest = distance * (rays_ref @ globe.direction_ref[:, None])
    reach = nearest - np.sqrt(np.maximum(nearest**2 - distance**2 + 1, 0))
    normals: Array = reach * rays_ref - distance * globe.direction_ref
    return normals
