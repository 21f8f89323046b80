"""The Moon and the Earth as sunlit globes: a sharp limb filled with a coarse, smoothed texture."""

import math
from collections.abc import Callable

import numpy as np
from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QBrush, QImage, QPainter, QTransform

from lmcore.geometry.eyepiece import direction_at
from lmcore.geometry.rotations import Z_AXIS, Array, Matrix, Vector, angle_between, cross, triad
from lmcore.sky.visibility import Disc
from lmcore.units import DEGREE
from lmtrainer.instruments.aot.viewport import Viewport, polyline

# From surface normals (n, 3) and the sine of the Sun's height there (n, 1) to red, green and blue (n, 3).
Shader = Callable[[Array, Array], Array]

_MOON_TEXELS, _EARTH_TEXELS = 44, 96  # at most, along a side; the Earth is large only when magnified
_WAVES = np.random.default_rng(11).normal(size=(3, 16)) * np.geomspace(1, 9, 16)


def _mottling(normals: Array, fineness: float) -> Array:
    """An invented pattern, about -1 to 1, that shows the globe moving."""
    waves = np.sin((normals @ (fineness * _WAVES)).astype(np.float32) + np.arange(16, dtype=np.float32))
    return np.asarray(waves @ np.full((16, 1), 0.25, np.float32), np.float64)


def moon_shader(normals_ref: Array, sun_height: Array) -> Array:
    pattern = _mottling(normals_ref, 9)
    light = np.sqrt(np.clip(sun_height + 0.02 * pattern, 0, 1)) * (1 + 0.16 * pattern)
    return np.asarray((20, 21, 25) + light * (104, 101, 94))


def earth_shader(normals_ref: Array, sun_height: Array) -> Array:
    cloud = np.clip(0.4 + 0.55 * _mottling(normals_ref, 2.4), 0, 1)
    day = (45, 105, 205) + cloud * (200, 140, 40)
    return np.asarray((7, 10, 18) + np.sqrt(np.clip(1.5 * sun_height, 0, 1)) * day)


def paint_globe(
    painter: QPainter, viewport: Viewport, view_from_ref: Matrix, globe: Disc, sun_ref: Vector, shader: Shader
) -> None:
    outline = _outline(viewport, view_from_ref @ globe.direction_ref, globe.angular_radius)
    if outline is None:
        return
    limb = polyline(outline)
    bounds = limb.boundingRect().adjusted(-2, -2, 2, 2) & QRectF(0, 0, viewport.width, viewport.height)
    if bounds.isEmpty():
        return
    most = _MOON_TEXELS if shader is moon_shader else _EARTH_TEXELS
    texels = min(most, math.ceil(max(bounds.width(), bounds.height())))
    steps = (np.arange(texels) - 0.5) / (texels - 2)  # a texel overhangs each edge, since the brush tiles
    grid = np.meshgrid(bounds.left() + steps * bounds.width(), bounds.top() + steps * bounds.height())
    normals = _normals(viewport.directions(np.stack(grid, -1).reshape(-1, 2)) @ view_from_ref, globe)
    colours = np.clip(shader(normals, normals @ sun_ref[:, None]), 0, 255).astype(np.uint8)
    texture = QImage(colours.tobytes(), texels, texels, 3 * texels, QImage.Format.Format_RGB888)
    brush = QBrush(texture.convertToFormat(QImage.Format.Format_RGB32))
    across, down = bounds.width() / (texels - 2), bounds.height() / (texels - 2)
    brush.setTransform(QTransform(across, 0, 0, down, bounds.left() - across, bounds.top() - down))
    painter.setPen(Qt.PenStyle.NoPen)
    painter.setBrush(brush)
    painter.drawPolygon(limb)


def _outline(viewport: Viewport, centre_view: Vector, radius: float) -> Array | None:
    """A polygon that covers as much of the field as the globe does."""
    off_axis = angle_between(centre_view, Z_AXIS)
    if off_axis - radius > viewport.field_radius:
        return None
    along, sideways, _ = triad(centre_view, Z_AXIS)
    view_from_globe = np.array((sideways, cross(sideways, along), along))  # bearing zero is toward the axis
    if off_axis + radius < 150 * DEGREE:
        bearings = np.linspace(-math.pi, math.pi, round(min(12 + radius * viewport.pixels_per_radian, 91)))
        return viewport.pixels(direction_at(bearings, np.array(radius)) @ view_from_globe)
    # The far side of the limb passes behind the observer, where the projection tears. A sector will do.
    arc = direction_at(np.linspace(-70, 70, 47) * DEGREE, np.array(radius)) @ view_from_globe
    return viewport.pixels(np.vstack((arc, centre_view)))


def _normals(rays_ref: Array, globe: Disc) -> Array:
    """Where each ray meets a unit sphere. One that misses takes the limb."""
    distance = 1 / math.sin(globe.angular_radius)
    nearest = distance * (rays_ref @ globe.direction_ref[:, None])
    reach = nearest - np.sqrt(np.maximum(nearest**2 - distance**2 + 1, 0))
    normals: Array = reach * rays_ref - distance * globe.direction_ref
    return normals
