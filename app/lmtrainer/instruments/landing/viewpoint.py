"""Where the commander's eye is, and where things fall on the glass.

The `local` frame has its origin at the eye and its third axis straight up. The `view` frame is right, up
and ahead. A place on the map is metres east and north of the site, as `Terrain` has it.
"""

import math
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from lmcore.geometry.rotations import Y_AXIS, Array, Matrix, Triple, Vector, triad, vector
from lmcore.sky.terrain import Terrain
from lmcore.snapshot.flight import FlightSnapshot
from lmcore.units import DEGREE

EYE_NB = vector(5.1, -0.55, 1.4)  # from the footpads
_AXIS_BELOW_Z = 27 * DEGREE
_HALF_HEIGHT = math.tan(39 * DEGREE)  # so the view runs from 12° above the Z axis to 66° below it
_SIN, _COS = math.sin(_AXIS_BELOW_Z), math.cos(_AXIS_BELOW_Z)
VIEW_FROM_NB = np.array(((0, 1, 0), (_COS, 0, _SIN), (-_SIN, 0, _COS)))

# The real window is a triangle with its point down. This one is wider, to spare the screen.
WINDOW_CORNERS = ((0.014, 0.016), (0.986, 0.016), (0.986, 0.42), (0.75, 0.988), (0.40, 0.988), (0.014, 0.40))
_CORNER_RAYS = np.array([(2.06 * x - 1.03, 1.03 - 2.06 * y, 1) for x, y in WINDOW_CORNERS])
_BORDER = np.linspace(_CORNER_RAYS, np.roll(_CORNER_RAYS, 1, axis=0), 7)[1:].reshape(-1, 3)
_SKYLINE_MARGIN = 0.25  # radians: a crater's wall, and the gap between two of the border's rays


class Lens(NamedTuple):
    """A view of this many pixels. A wider one shows more to the sides."""

    width: float
    height: float

    @property
    def focal_length(self) -> float:
        return self.height / (2 * _HALF_HEIGHT)

    @property
    def half_extent(self) -> Vector:
        """The ray through the top right corner."""
        return vector(_HALF_HEIGHT * self.width / self.height, _HALF_HEIGHT, 1)

    def pixels(self, directions_nb: Array) -> Array:
        """Of rows of directions. There are none if any is behind the glass."""
        view = directions_nb @ VIEW_FROM_NB.T
        if view[:, 2].min() <= 1e-6:
            return np.zeros((0, 2))
        offsets = view[:, :2] / view[:, 2:] * (self.focal_length, -self.focal_length)
        return np.asarray(offsets + np.array((self.width / 2, self.height / 2)))

    def pixel(self, direction_nb: Vector) -> list[float] | None:
        return next(iter(self.pixels(direction_nb[None]).tolist()), None)

    def mark(self, below: float, aside: float = 0.0) -> tuple[float, float]:
        """The place on the landing-point scale that is `below` the Z axis and `aside` to the right."""
        depth = math.cos(below - _AXIS_BELOW_Z)
        right, down = math.tan(aside) / depth, math.tan(below - _AXIS_BELOW_Z)
        return self.width / 2 + self.focal_length * right, self.height / 2 + self.focal_length * down


class Wedge(NamedTuple):
    """The ground that may be in view. Bearings are anticlockwise from the local frame's first axis."""

    middle: float
    half_width: float
    nearest: float  # from the point beneath the eye


@dataclass(frozen=True)
class Viewpoint:
    terrain: Terrain
    east: float
    north: float
    height: float  # above the site's sphere
    clearance: float  # above the ground beneath
    local_from_site: Matrix
    nb_from_local: Matrix

    @classmethod
    def of(cls, flight: FlightSnapshot) -> "Viewpoint":
        terrain = flight.terrain
        eye_moon = flight.position_moon + EYE_NB @ flight.nb_from_moon
        east, north, height = terrain.place(eye_moon)
        up, west, south = triad(terrain.site_from_moon @ eye_moon, Y_AXIS)
        local_from_site = np.array((-west, -south, up))
        ground = terrain.height(east, north)
        clearance = max(height - ground, 1.5)  # a wreck's eye stays above the ground
        nb_from_local = flight.nb_from_site @ local_from_site.T
        return cls(terrain, east, north, ground + clearance, clearance, local_from_site, nb_from_local)

    @property
    def view_from_local(self) -> Matrix:
        view: Matrix = VIEW_FROM_NB @ self.nb_from_local
        return view

    @property
    def horizon_dip(self) -> float:
        radius = self.terrain.radius
        return math.acos(radius / (radius + max(self.height, self.clearance)))

    def wedge(self, lens: Lens) -> Wedge | None:
        """None when the window shows only sky."""
        view, extent = self.view_from_local, lens.half_extent
        right, up, ahead = -view[:, 2] / extent
        if max(abs(right), abs(up)) < 1.1 * ahead:
            return Wedge(0.0, math.pi, 0.0)
        rays = (_BORDER * extent) @ view
        dips = np.arctan2(-rays[:, 2], np.hypot(rays[:, 0], rays[:, 1]))
        low = rays[dips > self.horizon_dip - _SKYLINE_MARGIN]
        if not len(low):
            return None
        headings = low[:, 0] + 1j * low[:, 1]
        mean = complex((headings / abs(headings)).sum())
        bearings = np.angle(headings * mean.conjugate())
        least, most = float(bearings.min()), float(bearings.max())
        nearest = 0.7 * self.clearance / math.tan(max(float(dips.max()), 0.3))
        return Wedge(math.atan2(mean.imag, mean.real) + (least + most) / 2, (most - least) / 2, nearest)


class Outlook(NamedTuple):
    eye: Viewpoint
    sun_site: Triple
    with_legs: bool
    dust: float  # 0 to 1
    time_s: float
