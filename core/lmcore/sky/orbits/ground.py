"""The ground beneath a vehicle, and a vehicle standing on it (GSOP 5.5.3)."""

import math

from lmcore import constants
from lmcore.geometry.rotations import Vector, cross, triple, wrap
from lmcore.sky.moon import moon_from_ref, moon_spin_ref, site_coordinates, site_position_ref
from lmcore.sky.orbits.gravity import EARTH
from lmcore.sky.orbits.state import StateVector

_GREENWICH_AT_EPOCH = math.radians(278.877)  # A_Z0: sidereal time at 1969 July 1.0, from the 1970.0 equinox


def site_state(site_moon: Vector, epoch_s: float) -> StateVector:
    """A place on the Moon, carried round by its turning."""
    position = site_position_ref(site_moon, epoch_s)
    return StateVector(epoch_s, triple(position), triple(cross(moon_spin_ref(epoch_s), position)))


def point_below(state: StateVector) -> tuple[float, float]:
    """Latitude, which is geodetic on the Earth, and east longitude within ±pi."""
    if state.body != EARTH:
        return site_coordinates(moon_from_ref(state.epoch_s) @ state.r)[:2]
    x, y, z = state.position_ref
    flattening = (constants.EARTH_POLAR_RADIUS / constants.EARTH_EQUATORIAL_RADIUS) ** 2
    greenwich = _GREENWICH_AT_EPOCH + constants.EARTH_RATE * state.epoch_s
    return math.atan2(z, flattening * math.hypot(x, y)), wrap(math.atan2(y, x) - greenwich)
