"""Platform orientations (GSOP 5.6.3.2, 5.6.3.4). A REFSMMAT is `sm_from_ref`: rows are platform axes."""

import math

import numpy as np

from lmcore.geometry.rotations import Matrix, Triple, Vector, cross, norm, perpendicular, triad, unit

_PARALLEL = 1e-4  # sine of the angle under which the thrust counts as radial


def preferred_orientation(thrust_ref: Vector, position_ref: Vector, velocity_ref: Vector) -> Matrix:
    """X along the thrust and Y level, for a burn (6.3.30)."""
    radial = norm(cross(unit(thrust_ref), unit(position_ref))) < _PARALLEL
    return triad(thrust_ref, velocity_ref if radial else position_ref)


def nominal_orientation(position_ref: Vector, velocity_ref: Vector) -> Matrix:
    """Local vertical: X up, Z forward along the orbit (6.3.31)."""
    return triad(position_ref, -velocity_ref)


def landing_site_orientation(site_ref: Vector, csm_position_ref: Vector, csm_velocity_ref: Vector) -> Matrix:
    """X up at the site, Z level and parallel to the CSM's orbit plane (6.3.32)."""
    x = unit(site_ref)
    z = -perpendicular(x, cross(csm_position_ref, csm_velocity_ref))
    return np.array((x, cross(z, x), z))


def frame_from_pairs(in_a: tuple[Vector, Vector], in_b: tuple[Vector, Vector]) -> Matrix:
    """AXISGEN: `a_from_b`, from two directions known in both frames, the first matched exactly (6.3.21)."""
    return triad(*in_a).T @ triad(*in_b)


def torquing_angles(desired_from_present: Matrix) -> Triple:
    """CALCGTA: the X, Y, Z angles that take the platform to new axes, about Y, then Z, then X (6.3.20)."""
    x, y, z = desired_from_present.tolist()
    about_y = math.atan2(-x[2], x[0])
    about_z = math.atan2(x[1], math.hypot(x[0], x[2]))
    sin_y, cos_y = math.sin(about_y), math.cos(about_y)
    about_x = math.atan2(sin_y * y[0] + cos_y * y[2], sin_y * z[0] + cos_y * z[2])
    return about_x, about_y, about_z
