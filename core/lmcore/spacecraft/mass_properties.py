"""Inertia and engine moment arm as functions of mass: the fits of GSOP Tables 3.3-1 and 3.3-2."""

import math
from typing import Literal, NamedTuple, TypeAlias

from lmcore.geometry.rotations import Triple
from lmcore.units import DEGREE, FOOT, POUND_FORCE

Configuration: TypeAlias = Literal["ascent", "descent", "docked"]

YAW_TORQUE = 500 * FOOT * POUND_FORCE  # of one jet about P, N m
PITCH_ROLL_TORQUE = 550 * FOOT * POUND_FORCE  # of one jet about Q, and about R
TRIM_GIMBAL_RATE = 0.2 * DEGREE

# The fits hold between these masses, in kg, and diverge not far below them (GSOP 3.6.1.5).
LIGHTEST_ASCENT = 2200.0
LIGHTEST_DESCENT = 6560.0
HEAVIEST_DESCENT = 16700.0
LIGHTEST_CSM = 4096.0
HEAVIEST_CSM = 45000.0

_MASS_SCALE = 2.0**16
_ACCELERATION_SCALE = math.pi / 4
# a, b and c of a / (mass + c) + b, for P, Q and R.
_ONE_JET_ACCELERATIONS = {
    "ascent": (
        (0.0065443852, 0.000032, -0.006923),
        (0.0035784354, 0.162862, 0.002588),
        (0.0056946631, 0.009312, -0.023608),
    ),
    "descent": (
        (0.0071756944, 0.0, 0.0460844),
        (0.0014551624, 0.0183742, -0.0605832),
        (0.0008936540, 0.0226132, -0.0680959),
    ),
}
_ENGINE_ARM = (0.0197118964, 0.1937973, -0.0735453)
_DOCKED_ENGINE_ARM = (-0.37142, 0.75704, 0.20096, 0.41179, -0.63117, 0.13564)
_DOCKED_INERTIA = (-0.03709, -0.17670, 0.19518, 0.02569, 0.06974, -0.00529)
_DOCKED_YAW_ACCELERATION = 21.4e3 * DEGREE  # times the total mass (3.3-9A)


class MassProperties(NamedTuple):
    inertia: Triple  # about P, Q and R, kg m²
    engine_arm: float  # from the descent engine's pivot to the centre of gravity, m; zero once staged


def mass_properties(configuration: Configuration, lm_mass: float, csm_mass: float = 0.0) -> MassProperties:
    """Masses are in kg. One outside the range of the fits is taken at the nearest end of that range."""
    lightest = LIGHTEST_ASCENT if configuration == "ascent" else LIGHTEST_DESCENT
    if not lightest <= lm_mass <= HEAVIEST_DESCENT:
        lm_mass = min(max(lm_mass, lightest), HEAVIEST_DESCENT)
    if configuration == "docked":
        return _docked(lm_mass, min(max(csm_mass, LIGHTEST_CSM), HEAVIEST_CSM))
    fit_p, fit_q, fit_r = _ONE_JET_ACCELERATIONS[configuration]
    p = _ACCELERATION_SCALE * _hyperbola(fit_p, lm_mass)
    q = _ACCELERATION_SCALE * _hyperbola(fit_q, lm_mass)
    r = _ACCELERATION_SCALE * _hyperbola(fit_r, lm_mass)
    arm = 8 * FOOT * _hyperbola(_ENGINE_ARM, lm_mass) if configuration == "descent" else 0.0
    return MassProperties((YAW_TORQUE / p, PITCH_ROLL_TORQUE / q, PITCH_ROLL_TORQUE / r), arm)


def _docked(lm_mass: float, csm_mass: float) -> MassProperties:
    about_p = YAW_TORQUE * (lm_mass + csm_mass) / _DOCKED_YAW_ACCELERATION
    across = 2**38 / 1e4 * _quadratic(_DOCKED_INERTIA, csm_mass, lm_mass)
    arm = 4 * math.pi / 100 * _quadratic(_DOCKED_ENGINE_ARM, csm_mass, lm_mass) / TRIM_GIMBAL_RATE
    return MassProperties((about_p, across, across), arm)


def _hyperbola(fit: Triple, mass: float) -> float:
    a, b, c = fit
    return a / (mass / _MASS_SCALE + c) + b


def _quadratic(fit: tuple[float, ...], csm_mass: float, lm_mass: float) -> float:
    a, b, c, d, e, f = fit
    x, y = csm_mass / _MASS_SCALE, lm_mass / _MASS_SCALE
    return a * x * x + b * y * y + c * x * y + d * x + e * y + f
