"""The sights' lines and planes in the navigation base, and the computer's reticle equations (GSOP 5.6.3.1).

The eyepiece is drawn from the optics without these equations, so that each checks the other.
"""

import math
from dataclasses import dataclass

from lmcore.geometry.rotations import Matrix, Vector, angle_between, cross, perpendicular, vector
from lmcore.units import DEGREE

FIELD_RADIUS = 30 * DEGREE
SPIRAL_TURN_PER_OFFSET = 12  # one turn of the spiral spans the field's radius
CENTRE_RADIUS = 0.5 * DEGREE  # nearer the axis than this, R59 predicts both readings as zero
FORWARD_DETENT = 2
COAS = 7  # its code, in place of a detent's


@dataclass(frozen=True)
class Sight:
    """Where a sight points. Azimuth runs from +Z toward +Y, and elevation toward +X."""

    azimuth: float
    elevation: float
    rotation: float = 0.0  # R_N, which undoes the turn of the AOT's star field; zero for the COAS

    @property
    def axis_nb(self) -> Vector:
        """u_OAN, the centre of the field (6.3.1)."""
        level = math.cos(self.elevation)
        return vector(
            math.sin(self.elevation), level * math.sin(self.azimuth), level * math.cos(self.azimuth)
        )

    @property
    def plane_normals_nb(self) -> tuple[Vector, Vector]:
        """u_XPN and u_YPN, normal to the planes of the X and Y lines at counter zero (6.3.2, 6.3.4)."""
        y_normal = vector(0, math.cos(self.azimuth), -math.sin(self.azimuth))
        x_normal = cross(y_normal, self.axis_nb)
        cos, sin = math.cos(self.rotation), math.sin(self.rotation)
        return cos * x_normal + sin * y_normal, cos * y_normal - sin * x_normal


def aot_sight(azimuth: float, elevation: float, forward_azimuth: float = 0.0) -> Sight:
    """An AOT detent, whose field is turned by its azimuth from the forward detent's (6.3.3)."""
    return Sight(azimuth, elevation, forward_azimuth - azimuth)


DETENTS = {
    detent: aot_sight(azimuth_deg * DEGREE, 45 * DEGREE)
    for detent, azimuth_deg in enumerate((-60, 0, 60, 120, 180, -120), start=1)
}
DETENT_NAMES = {1: "left", 2: "forward", 3: "right", 4: "right rear", 5: "rear", 6: "left rear"}


def star_from_marks(sight: Sight, sm_from_nb_at_x: Matrix, sm_from_nb_at_y: Matrix) -> Vector:
    """The line of sight in stable member axes, from the attitudes at an X and a Y mark (6.3.5, 6.3.6)."""
    x_normal, y_normal = sight.plane_normals_nb
    return perpendicular(sm_from_nb_at_x @ x_normal, sm_from_nb_at_y @ y_normal)


def star_from_reticle(sight: Sight, cursor: float, spiral: float) -> Vector:
    """The line of sight in the navigation base, from the two counter readings (6.3.8 to 6.3.10).

    6.3.8 needs a modulo that the GSOP omits. Equal readings mean the rim, unless both are zero.
    """
    if cursor == spiral == 0:
        return sight.axis_nb
    offset = ((spiral - cursor) % math.tau or math.tau) / SPIRAL_TURN_PER_OFFSET
    x_normal, y_normal = sight.plane_normals_nb
    outward = math.cos(cursor) * x_normal + math.sin(cursor) * y_normal
    return math.cos(offset) * sight.axis_nb + math.sin(offset) * outward


def reticle_angles(sight: Sight, star_nb: Vector) -> tuple[float, float]:
    """The cursor and spiral readings, 0 to 2 pi, of a star in the field (6.3.13, figure 6.3-3)."""
    x_normal, y_normal = sight.plane_normals_nb
    cursor = math.atan2(star_nb @ y_normal, star_nb @ x_normal)
    spiral = cursor + SPIRAL_TURN_PER_OFFSET * angle_between(sight.axis_nb, star_nb)
    return cursor % math.tau, spiral % math.tau


def acquire_star(star_nb: Vector) -> tuple[int, float, float] | None:
    """R59's prediction: the lowest detent that holds the star, with cursor and spiral (5.6.3.1.3)."""
    for detent, sight in DETENTS.items():
        offset = angle_between(sight.axis_nb, star_nb)
        if offset < CENTRE_RADIUS:
            return detent, 0.0, 0.0
        if offset < FIELD_RADIUS:
            return detent, *reticle_angles(sight, star_nb)
    return None
