"""Rendezvous radar antenna angles (GSOP 5.6.15 and 5.6.21), in radians.

At zero shaft and trunnion the antenna looks along +Z. The shaft turns it about +Y; the trunnion,
at zero shaft, about +X. The DSKY shows the trunnion with the opposite sign.
"""

import math
from typing import NamedTuple

from lmcore.geometry.rotations import Vector, vector, wrap
from lmcore.units import DEGREE


class AntennaAngles(NamedTuple):
    shaft: float
    trunnion: float


def boresight_nb(shaft: float, trunnion: float) -> Vector:
    """Where the antenna points (equation 6.15.1)."""
    across = math.cos(trunnion)
    return vector(math.sin(shaft) * across, -math.sin(trunnion), math.cos(shaft) * across)


def antenna_angles(direction_nb: Vector, mode: int = 1) -> AntennaAngles:
    """The angles, within ±pi, that point the antenna along a direction in mode 1 or 2 (equation 6.15.2)."""
    x, y, z = direction_nb.tolist()
    shaft, trunnion = math.atan2(x, z), -math.atan2(y, math.hypot(x, z))
    if mode == 1:
        return AntennaAngles(shaft, trunnion)
    return AntennaAngles(wrap(math.pi + shaft), wrap(math.pi - trunnion))


def antenna_mode(trunnion: float) -> int:
    """Mode 2 has the antenna turned over on its trunnion, to look along +X and behind."""
    return 1 if math.cos(trunnion) >= 0 else 2


def within_limits(angles: AntennaAngles, lowest_shaft_deg: float = -70) -> bool:
    """Whether the angles lie in their mode's coverage (Luminary 131, RRLIMCHK).

    V41 may send the shaft lower in mode 1, to stow the antenna.
    """
    shaft_deg, trunnion_deg = (wrap(angle) / DEGREE for angle in angles)
    if antenna_mode(angles.trunnion) == 1:
        return lowest_shaft_deg <= shaft_deg <= 59 and abs(trunnion_deg) <= 55
    return -139 <= shaft_deg <= -25 and abs(trunnion_deg) >= 125


def pointing_error(desired_nb: Vector, angles: AntennaAngles) -> AntennaAngles:
    """The turns toward `desired_nb`: equations 6.15.4 to 6.15.6 without their scale factor."""
    x, y, z = desired_nb.tolist()
    sin_s, cos_s = math.sin(angles.shaft), math.cos(angles.shaft)
    sin_t, cos_t = math.sin(angles.trunnion), math.cos(angles.trunnion)
    shaft = x * cos_s - z * sin_s
    trunnion = -(x * sin_t * sin_s + y * cos_t + z * sin_t * cos_s)
    return AntennaAngles(shaft if antenna_mode(angles.trunnion) == 1 else -shaft, trunnion)


def azimuth_elevation(direction_nb: Vector) -> tuple[float, float]:
    """V85's angles, 0 to 2 pi: out of the X-Z plane toward +Y, and from +Z about +Y (GSOP 5.6.21)."""
    x, y, z = direction_nb.tolist()
    in_plane = math.hypot(x, z)
    elevation = math.atan2(x, z) if in_plane > 1e-9 else math.pi / 2
    return math.atan2(y, in_plane) % math.tau, elevation % math.tau
