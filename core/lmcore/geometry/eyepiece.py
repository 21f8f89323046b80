"""What the eye sees in the AOT and the COAS, worked out from the optics.

The computer's inverse is in `optics`; the two share only the detent table, so that each checks the other.
A view frame has the components (right, up, ahead) as the observer sees them. A field point is
(right, up) in radians: it keeps a direction's bearing and its angle from the axis.
"""

import math

import numpy as np

from lmcore.geometry.rotations import X_AXIS, Y_AXIS, Z_AXIS, Array, Matrix, rotation
from lmcore.units import DEGREE

AOT_FIELD_RADIUS = 30 * DEGREE
COAS_FIELD_RADIUS = 7 * DEGREE
SPIRAL_PITCH = AOT_FIELD_RADIUS / math.tau  # one turn of the spiral reaches the rim
KNOB_STEP_DEG = 0.02


def aot_view_from_nb(azimuth: float, elevation: float) -> Matrix:
    """The head prism lifts the line of sight from +Z and swings about +X, over a fixed reticle.

    So the image turns clockwise in the eyepiece by as much as the head has swung to the right.
    """
    head = rotation(-azimuth * X_AXIS) @ rotation(elevation * Y_AXIS)
    ahead = head @ Z_AXIS
    image = rotation(-azimuth * ahead) @ head
    return np.array((image @ Y_AXIS, image @ X_AXIS, ahead))


def coas_view_from_nb() -> Matrix:
    """The COAS in the forward window looks along +Z with +X up."""
    return np.array((Y_AXIS, X_AXIS, Z_AXIS))


def project(directions_view: Array) -> Array:
    """Field points (..., 2) of directions (..., 3). Stars and reticle are both drawn through this."""
    sideways = directions_view[..., :2]
    sine = np.hypot(sideways[..., :1], sideways[..., 1:])
    off_axis = np.arctan2(sine, directions_view[..., 2:])
    points: Array = np.where(sine > 1e-12, sideways * (off_axis / np.maximum(sine, 1e-12)), off_axis * (0, 1))
    return points


def direction_at(bearing: Array, off_axis: Array) -> Array:
    """View-frame directions (..., 3) at bearings clockwise from the top of the field."""
    sine = np.sin(off_axis)
    parts = np.broadcast_arrays(sine * np.sin(bearing), sine * np.cos(bearing), np.cos(off_axis))
    return np.stack(parts, axis=-1)


def spiral_directions(reticle: float, wound: Array) -> Array:
    """Directions on the spiral, which winds outward counter-clockwise from the cursor through 0 to 2 pi."""
    return direction_at(reticle - wound, wound * SPIRAL_PITCH)


def reticle_readings(right: float, up: float) -> tuple[float, float]:
    """The counter readings, 0 to 2 pi, that put the cursor and then the spiral on a field point."""
    bearing = math.atan2(right, up)
    return bearing % math.tau, (bearing + math.hypot(right, up) / SPIRAL_PITCH) % math.tau
