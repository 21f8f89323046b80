"""What hides a body from the LM: the Moon, the Earth, and the Sun's glare."""

import math
from dataclasses import dataclass
from typing import Self

import numpy as np
from numpy.typing import NDArray

from lmcore.basics.constants import EARTH_RADIUS, MOON_RADIUS
from lmcore.geometry.rotations import Array, Vector, norm, unit
from lmcore.sky.ephemeris import earth_position_ref, sun_direction_ref
from lmcore.sky.real_ephemeris import REAL
from lmcore.sky.stars import EARTH_CODE, MOON_CODE, NAVIGATION_STARS, SUN_CODE
from lmcore.units import DEGREE

SUN_ANGULAR_RADIUS = 0.267 * DEGREE

# The faintest magnitude that shows at an angle from the Sun. The figures are the trainer's own.
_GLARE_ANGLES = np.radians((4.0, 10.0, 20.0, 40.0))
_GLARE_LIMITS = np.array((-5.0, -1.0, 2.5, 6.5))
_CLEAR_OF_GLARE, _FAINTEST = math.cos(_GLARE_ANGLES[-1]), float(_GLARE_LIMITS[-1])


@dataclass(frozen=True, eq=False)
class Disc:
    direction_ref: Vector
    angular_radius: float
    distance: float = math.inf

    @property
    def is_small(self) -> bool:
        """A body in the sky, rather than the ground below."""
        return self.angular_radius < 5 * DEGREE

    def covers(self, directions_ref: Array) -> NDArray[np.bool_]:
        return directions_ref @ self.direction_ref > math.cos(self.angular_radius)


@dataclass(frozen=True, eq=False)
class Surroundings:
    sun: Disc
    earth: Disc
    moon: Disc

    @classmethod
    def seen_from(cls, position_ref: Vector, epoch_s: float, landed: bool, real: bool = False) -> Self:
        """With the Sun and the Earth where they `real`ly were, or else where the computer's series says."""
        if real:
            to_earth = -position_ref - REAL.moon_ref(epoch_s)
            sun_ref = unit(to_earth + REAL.sun_ref(epoch_s))
        else:
            to_earth, sun_ref = earth_position_ref(epoch_s) - position_ref, sun_direction_ref(epoch_s)
        earth_m, moon_m = norm(to_earth), norm(position_ref)
        moon_radius = math.pi / 2 if landed and moon_m < earth_m else angular_radius(MOON_RADIUS, moon_m)
        return cls(
            Disc(sun_ref, SUN_ANGULAR_RADIUS),
            Disc(unit(to_earth), angular_radius(EARTH_RADIUS, earth_m), earth_m),
            Disc(-unit(position_ref), moon_radius, moon_m),
        )

    def direction_ref(self, code: int) -> Vector:
        """To the star, Sun, Earth or Moon with this N70 code."""
        return (NAVIGATION_STARS.get(code) or self._disc(code)).direction_ref

    def eclipsed_by(self, code: int) -> str | None:
        """The name of the nearer globe that covers the centre of the Sun, the Earth or the Moon."""
        far = self._disc(code)
        for name, near in ("Moon", self.moon), ("Earth", self.earth):
            if near.distance < far.distance and near.covers(far.direction_ref):
                return name
        return None

    def _disc(self, code: int) -> Disc:
        return {SUN_CODE: self.sun, EARTH_CODE: self.earth, MOON_CODE: self.moon}[code]

    @property
    def sun_is_up(self) -> bool:
        return not (self.moon.covers(self.sun.direction_ref) or self.earth.covers(self.sun.direction_ref))

    def limiting_magnitude(self, directions_ref: Array) -> Array:
        """The faintest star that the Sun's glare leaves visible in each direction."""
        from_sun = np.arccos(np.clip(directions_ref @ self.sun.direction_ref, -1, 1))
        angles = from_sun if self.sun_is_up else np.full_like(from_sun, math.pi)
        return np.asarray(np.interp(angles, _GLARE_ANGLES, _GLARE_LIMITS))

    def hidden_by(self, direction_ref: Vector, magnitude: float) -> str | None:
        """The name of what hides a star (Moon, Earth or Sun), or None."""
        if self.moon.covers(direction_ref):
            return "Moon"
        if self.earth.covers(direction_ref):
            return "Earth"
        if magnitude <= _FAINTEST and direction_ref @ self.sun.direction_ref < _CLEAR_OF_GLARE:
            return None
        return "Sun" if magnitude > self.limiting_magnitude(direction_ref) else None


def angular_radius(radius: float, distance: float) -> float:
    return math.asin(radius / max(distance, radius))


def moon_between(observer_ref: Vector, target_ref: Vector) -> bool:
    """Whether the Moon blocks a line of sight. The observer may stand below the mean radius."""
    sight = target_ref - observer_ref
    to_lowest = -float(observer_ref @ sight) / max(float(sight @ sight), 1e-9)
    return 0 < to_lowest < 1 and norm(observer_ref + to_lowest * sight) < MOON_RADIUS
