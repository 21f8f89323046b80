"""The four bright planets from mean orbital elements, good to about 0.2 degrees in the Apollo years."""

import math
from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple

from lmcore.geometry.rotations import X_AXIS, Z_AXIS, Vector, angle_between, norm, rotation, unit, vector
from lmcore.units import DAY, DEGREE

_J2000_S = 11_141.5 * DAY
_CENTURY_S = 36_525 * DAY
# Back to the equinox of 1970.0 along the ecliptic, then up to the equator.
_REF_FROM_ECLIPTIC = rotation(23.4432 * DEGREE * X_AXIS) @ rotation(-0.4191 * DEGREE * Z_AXIS)


class _Elements(NamedTuple):
    """At J2000, in astronomical units and degrees (E. M. Standish, JPL)."""

    axis: float
    eccentricity: float
    inclination: float
    node: float
    perihelion: float
    longitude: float
    longitude_per_century: float


_EARTH = _Elements(1.000003, 0.016711, 0.0, 0.0, 102.9377, 100.4646, 35999.3724)
# With each, its magnitude at 1 AU from both Sun and observer, and its fading for a degree of phase.
_PLANETS = {
    "Venus": (_Elements(0.723336, 0.006777, 3.3947, 76.6798, 131.6025, 181.9791, 58517.8154), -4.4, 0.013),
    "Mars": (_Elements(1.523710, 0.093394, 1.8497, 49.5595, -23.9436, -4.5534, 19140.3027), -1.5, 0.016),
    "Jupiter": (_Elements(5.202887, 0.048386, 1.3044, 100.4739, 14.7285, 34.3964, 3034.7461), -9.4, 0.005),
    "Saturn": (_Elements(9.536676, 0.053862, 2.4860, 113.6624, 92.5989, 49.9542, 1222.4936), -9.4, 0.04),
}


@dataclass(frozen=True, eq=False)
class Planet:
    name: str
    magnitude: float
    direction_ref: Vector


def planets(epoch_s: float) -> tuple[Planet, ...]:
    """Venus, Mars, Jupiter and Saturn. They move in steps of a minute, each under 0.001 degrees."""
    return _planets_at(60 * round(epoch_s / 60))


@lru_cache(maxsize=2)
def _planets_at(epoch_s: int) -> tuple[Planet, ...]:
    earth = _from_sun(_EARTH, epoch_s)
    found = []
    for name, (elements, absolute, fading) in _PLANETS.items():
        planet = _from_sun(elements, epoch_s)
        sight = planet - earth
        dimming = 5 * math.log10(norm(planet) * norm(sight)) + fading * angle_between(planet, sight) / DEGREE
        found.append(Planet(name, absolute + dimming, unit(_REF_FROM_ECLIPTIC @ sight)))
    return tuple(found)


def _from_sun(orbit: _Elements, epoch_s: float) -> Vector:
    longitude = orbit.longitude + orbit.longitude_per_century * (epoch_s - _J2000_S) / _CENTURY_S
    mean = eccentric = (longitude - orbit.perihelion) * DEGREE
    for _ in range(6):
        eccentric = mean + orbit.eccentricity * math.sin(eccentric)
    in_plane = orbit.axis * vector(
        math.cos(eccentric) - orbit.eccentricity,
        math.sqrt(1 - orbit.eccentricity**2) * math.sin(eccentric),
        0.0,
    )
    return (
        rotation(orbit.node * DEGREE * Z_AXIS)
        @ rotation(orbit.inclination * DEGREE * X_AXIS)
        @ rotation((orbit.perihelion - orbit.node) * DEGREE * Z_AXIS)
        @ in_plane
    )
