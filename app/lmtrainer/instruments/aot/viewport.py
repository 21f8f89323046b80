"""Which part of the field is on the screen, and at what scale."""

from dataclasses import dataclass

import numpy as np
from PySide6.QtCore import QPointF

from lmcore.geometry.eyepiece import direction_at, project
from lmcore.geometry.rotations import Array

_DESIGN_HEIGHT = 356
_DESIGN_RADIUS = 172


@dataclass(frozen=True)
class Viewport:
    """A round window on the field. Screen positions are device pixels, with y down."""

    width: int
    height: int
    field_radius: float
    zoom: float
    focus: tuple[float, float]  # the field point in the middle of the window

    @property
    def unit(self) -> float:
        """Pixels in a design unit, which sizes lines and lettering."""
        return min(self.width, self.height) / _DESIGN_HEIGHT

    @property
    def radius(self) -> float:
        return _DESIGN_RADIUS * self.unit

    @property
    def centre(self) -> QPointF:
        return QPointF(self.width / 2, self.height / 2)

    @property
    def pixels_per_radian(self) -> float:
        return self.radius * self.zoom / self.field_radius

    def pixels(self, directions_view: Array) -> Array:
        """Where directions (..., 3) fall. Everything in the eyepiece is placed by this."""
        scale = self.pixels_per_radian
        middle = (self.width / 2, self.height / 2)
        placed: Array = (project(directions_view) - self.focus) * (scale, -scale) + middle
        return placed

    def field_points(self, pixels: Array) -> Array:
        scale = self.pixels_per_radian
        points: Array = (pixels - (self.width / 2, self.height / 2)) / (scale, -scale) + self.focus
        return points

    def directions(self, pixels: Array) -> Array:
        right, up = np.moveaxis(self.field_points(pixels), -1, 0)
        return direction_at(np.arctan2(right, up), np.hypot(right, up))

    def from_centre(self, pixels: Array) -> Array:
        """Distances from the middle of the window, in window radii."""
        across = np.hypot(pixels[..., 0] - self.width / 2, pixels[..., 1] - self.height / 2)
        return np.asarray(across / self.radius)
