"""The Moon and the Earth as centres of attraction, with their zonal harmonics, and the pull of the
other body and the Sun (GSOP 5.2.2.3).
"""

import math
from dataclasses import dataclass
from functools import lru_cache

from lmcore.basics import constants
from lmcore.geometry.rotations import Triple, triple
from lmcore.sky.moon import moon_from_ref
from lmcore.sky.places import Places
from lmcore.units import DAY

SPHERE_OF_INFLUENCE = 64_373_760.0  # the Moon's; RSPHERE in the Luminary listing
_SUN_MU = 1.32712440e20


@dataclass(frozen=True, slots=True)
class CentralBody:
    name: str
    mu: float
    radius: float
    j2: float = 0.0
    j3: float = 0.0
    j4: float = 0.0

    @property
    def midcourse_radius(self) -> float:
        """Below this the other bodies' pull is less than the harmonics that are left out (MIDFLAG)."""
        return self.radius + 800_000.0

    def pole_ref(self, epoch_s: float) -> Triple:
        """The spin axis. The Moon's moves 5 arcseconds a day, so that day's is close enough."""
        return _lunar_pole_ref(epoch_s // DAY) if self.name == "Moon" else (0.0, 0.0, 1.0)


MOON = CentralBody("Moon", constants.MOON_MU, constants.MOON_RADIUS, constants.MOON_J2, constants.MOON_J3)
EARTH = CentralBody(
    "Earth",
    constants.EARTH_MU,
    constants.EARTH_RADIUS,
    constants.EARTH_J2,
    constants.EARTH_J3,
    constants.EARTH_J4,
)


@lru_cache(maxsize=64)
def _lunar_pole_ref(day: float) -> Triple:
    return triple(moon_from_ref((day + 0.5) * DAY)[2])


def gravity(x: float, y: float, z: float, body: CentralBody, pole_ref: Triple) -> Triple:
    """Acceleration at a position. It falls to zero within half the radius, so no state is singular."""
    r = math.sqrt(x * x + y * y + z * z)
    if r < 0.5 * body.radius:
        scale = -8 * body.mu / body.radius**3
        return scale * x, scale * y, scale * z
    px, py, pz = pole_ref
    s = (x * px + y * py + z * pz) / r  # sine of the latitude
    # Derivatives of the Legendre polynomials, by their recurrence.
    p2, p3 = 3.0 * s, 7.5 * s * s - 1.5
    p4 = (7.0 * s * p3 - 4.0 * p2) / 3.0
    p5 = (9.0 * s * p4 - 5.0 * p3) * 0.25
    ratio = body.radius / r
    j2, j3, j4 = body.j2, body.j3 * ratio, body.j4 * ratio * ratio
    central = body.mu / (r * r)
    zonal = central * ratio * ratio
    radial = (zonal * (j2 * p3 + j3 * p4 + j4 * p5) - central) / r
    polar = zonal * (j2 * p2 + j3 * p3 + j4 * p4)
    return radial * x - polar * px, radial * y - polar * py, radial * z - polar * pz


def distant_pull(x: float, y: float, z: float, body: CentralBody, places: Places, epoch_s: float) -> Triple:
    """What the Sun and the other body do to a vehicle, less what they do to its central body."""
    mx, my, mz = places.moon_ref(epoch_s)
    sx, sy, sz = places.sun_ref(epoch_s)
    if body == MOON:
        pullers = (EARTH.mu, -mx, -my, -mz), (_SUN_MU, sx - mx, sy - my, sz - mz)
    else:
        pullers = (MOON.mu, mx, my, mz), (_SUN_MU, sx, sy, sz)
    ax = ay = az = 0.0
    for mu, px, py, pz in pullers:
        dx, dy, dz = px - x, py - y, pz - z
        on_vehicle = mu / max(math.hypot(dx, dy, dz), MOON.radius) ** 3
        on_centre = mu / math.hypot(px, py, pz) ** 3
        ax += on_vehicle * dx - on_centre * px
        ay += on_vehicle * dy - on_centre * py
        az += on_vehicle * dz - on_centre * pz
    return ax, ay, az
