"""The LM's inertias and engine moment arm as functions of mass (GSOP Tables 3.3-1 and 3.3-2).

The computer evaluates these fits at the mass it was told, and the vehicle at its true mass.
"""

import math
from typing import NamedTuple

from lmcore.geometry.rotations import Triple
from lmcore.units import DEGREE, FOOT, POUND_FORCE

JET_THRUST = 100 * POUND_FORCE
YAW_JET_TORQUE = JET_THRUST * 5.0 * FOOT
PITCH_ROLL_JET_TORQUE = JET_THRUST * 5.5 * FOOT
TRIM_GIMBAL_RATE = 0.2 * DEGREE

_MASS_SCALE = 65536.0
_ASCENT_FITS = (
    (0.0065443852, 0.000032, -0.006923),
    (0.0035784354, 0.162862, 0.002588),
    (0.0056946631, 0.009312, -0.023608),
)
_DESCENT_FITS = (
    (0.0071756944, 0.0, 0.0460844),
    (0.0014551624, 0.0183742, -0.0605832),
    (0.0008936540, 0.0226132, -0.0680959),
)
_ENGINE_ARM_FIT = (0.0197118964, 0.1937973, -0.0735453)
_DOCKED_ARM_FIT = (-0.37142, 0.75704, 0.20096, 0.41179, -0.63117, 0.13564)
_DOCKED_INERTIA_FIT = (-0.03709, -0.17670, 0.19518, 0.02569, 0.06974, -0.00529)
_DOCKED_YAW_CONSTANT = 21.4e3 * DEGREE  # kg rad/s², eq. 3.3-9A


class MassProperties(NamedTuple):
    inertia: Triple  # about X, Y and Z, kg m²
    engine_arm: float  # from the descent engine's pivot to the centre of gravity, m; zero in ascent


def _hyperbola(fit: Triple, mass: float) -> float:
    a, b, c = fit
    return a / (mass / _MASS_SCALE + c) + b


def _polynomial(fit: tuple[float, ...], csm_mass: float, lm_mass: float) -> float:
    a, b, c, d, e, f = fit
    x, y = csm_mass / _MASS_SCALE, lm_mass / _MASS_SCALE
    return a * x * x + b * y * y + c * x * y + d * x + e * y + f


def _inertia(fits: tuple[Triple, Triple, Triple], mass: float) -> Triple:
    p, q, r = (_hyperbola(fit, mass) * math.pi / 4 for fit in fits)
    return YAW_JET_TORQUE / p, PITCH_ROLL_JET_TORQUE / q, PITCH_ROLL_JET_TORQUE / r


def ascent_stage(mass: float) -> MassProperties:
    """The ascent stage alone, from 2,200 kg up."""
    return MassProperties(_inertia(_ASCENT_FITS, mass), 0.0)


def both_stages(mass: float) -> MassProperties:
    """The LM with its descent stage, from 6,500 kg up."""
    return MassProperties(_inertia(_DESCENT_FITS, mass), 8 * FOOT * _hyperbola(_ENGINE_ARM_FIT, mass))


def docked_stack(lm_mass: float, csm_mass: float) -> MassProperties:
    """Both stages with the CSM, taken as symmetric about X."""
    yaw = YAW_JET_TORQUE * (lm_mass + csm_mass) / _DOCKED_YAW_CONSTANT
    across = 2**38 / 1e4 * _polynomial(_DOCKED_INERTIA_FIT, csm_mass, lm_mass)
    arm = 4 * math.pi / 100 * _polynomial(_DOCKED_ARM_FIT, csm_mass, lm_mass) / TRIM_GIMBAL_RATE
    return MassProperties((yaw, across, across), arm)
