"""1/ACCS: what the jets and trim gimbal can do, and the resulting phase planes (GSOP 3.3.1, 3.4.2.4)."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from math import trunc
from typing import NamedTuple

from lmcore.computer.state.autopilot.resolution import NUDGE, RATE_BIT, truncated
from lmcore.geometry.rotations import Triple
from lmcore.spacecraft.mass_properties import (
    PITCH_ROLL_TORQUE,
    TRIM_GIMBAL_RATE,
    YAW_TORQUE,
    Configuration,
    mass_properties,
)
from lmcore.spacecraft.phase_plane import HalfPlane, PhasePlane
from lmcore.units import DEGREE

LEAST_ACCELERATION = math.pi / 128  # a_min
_MOST_SKEW = 0.42265  # keeps U′ and V′ within 15° of U and V
_NOTICEABLE_OFFSET = 0.1 * DEGREE
_FLAT = 0.8 * DEGREE
_IMPULSE_TIME = 0.0175


@dataclass(slots=True)
class Authority:
    one_jet: Triple  # angular acceleration about P, Q and R
    one_jet_in_bits: Triple  # the same, as the estimator gets it
    coeff_q: float  # always negative
    coeff_r: float
    jerk_per_thrust: tuple[float, float]  # of the pitch and roll gimbal drives, rad/s³ per newton

    def skewed(self, q: float, r: float) -> tuple[float, float]:
        """The U′ and V′ components of an error, rate or acceleration (GSOP 3.4.1.1)."""
        q *= self.coeff_q
        r *= self.coeff_r
        return r - q, r + q

    def skewed_in_bits(self, q: float, r: float, bit: float) -> tuple[float, float]:
        """As the jet laws get them. Truncation widens the deadband a little, and hides the slowest drift."""
        per_bit = NUDGE / bit
        q, r = trunc(q * self.coeff_q * per_bit), trunc(r * self.coeff_r * per_bit)
        return (r - q) * bit, (r + q) * bit

    @property
    def one_jet_skewed(self) -> float:
        """The acceleration of one U jet about U′, which is also that of one V jet about V′."""
        return self.skewed(self.one_jet[1], self.one_jet[2])[0]


def control_authority(configuration: Configuration, lm_mass: float, csm_mass: float) -> Authority:
    (about_p, about_q, about_r), arm = mass_properties(configuration, lm_mass, csm_mass)
    # The docked autopilot assumes the yaw torque about every axis (Eq. 3.3-8).
    torque = YAW_TORQUE if configuration == "docked" else PITCH_ROLL_TORQUE
    q, r = torque / about_q, torque / about_r
    skew = min(1 - min(q, r) / max(q, r), _MOST_SKEW)
    larger = math.sqrt(0.5) * (1 + skew / 2)
    smaller = larger * (1 - skew)
    coeff_q, coeff_r = (-smaller, larger) if q > r else (-larger, smaller)
    p, sweep = YAW_TORQUE / about_p, arm * TRIM_GIMBAL_RATE
    in_bits = truncated(p, RATE_BIT), truncated(q, RATE_BIT), truncated(r, RATE_BIT)
    return Authority((p, q, r), in_bits, coeff_q, coeff_r, (sweep / about_q, sweep / about_r))


class Regime(NamedTuple):
    """What the phase planes of all three axes have in common."""

    deadband: float
    drifting: bool
    gimbal_steers: bool  # the trim gimbal's attitude law is allowed


@dataclass
class AxisPlanes:
    couple: PhasePlane  # for two jets
    shape_single: Callable[[], PhasePlane]
    weak_sense: int  # the sense of torque in which one jet cannot beat the offset, or zero

    @cached_property
    def single(self) -> PhasePlane:
        """For one jet, which is preferred only during X translation and ascent burns."""
        return self.shape_single()


def yaw_planes(regime: Regime, one_jet: float) -> AxisPlanes:
    plane = _plane(regime, 0.0, 2 * one_jet, 2 * one_jet)
    return AxisPlanes(plane, lambda: plane, 0)


def skewed_planes(regime: Regime, one_jet: float, offset: float, usable: tuple[int, int]) -> AxisPlanes:
    """The planes of U′ or V′. `usable` counts the enabled jets of positive and of negative torque."""
    couples, singles, weak_sense = [], [], 0
    for sense, jets in zip((1, -1), usable, strict=True):
        single = one_jet + sense * offset
        couple = single + one_jet if jets == 2 else single
        if single <= LEAST_ACCELERATION:
            single, weak_sense = couple, sense
        couples.append(couple)
        singles.append(single)
    return AxisPlanes(_plane(regime, offset, *couples), lambda: _plane(regime, offset, *singles), weak_sense)


def _plane(regime: Regime, offset: float, positive: float, negative: float) -> PhasePlane:
    positive, negative = max(positive, LEAST_ACCELERATION), max(negative, LEAST_ACCELERATION)
    return PhasePlane(_half(regime, offset, negative, positive), _half(regime, -offset, positive, negative))


def _half(regime: Regime, offset: float, brake: float, boost: float) -> HalfPlane:
    deadband, drifting, gimbal_steers = regime
    if drifting or gimbal_steers:
        fire_at, target, coast_to, flat = deadband, deadband, deadband + _FLAT, _FLAT
    else:
        db1, db3, db4 = _powered_intercepts(offset)
        fire_at, target, coast_to, flat = deadband * db1, deadband * db3, deadband * db4, 0.0
    impulse_time = _IMPULSE_TIME if drifting else 0.0
    return HalfPlane(
        fire_at, coast_to, target, brake, boost, _coast(-offset), _coast(offset), flat, impulse_time
    )


def _coast(offset: float) -> float:
    return 1.125 * offset if offset > LEAST_ACCELERATION else LEAST_ACCELERATION


def _powered_intercepts(offset: float) -> Triple:
    """DB1, DB3 and DB4 in deadbands (Table 3.4-4). They keep the average error small under an offset."""
    if offset > LEAST_ACCELERATION:
        return max(1 - offset / (11.25 * DEGREE), -0.5), -0.75, 2.0
    if offset < -LEAST_ACCELERATION:
        return 2.0, 2.0, -0.75
    if offset > _NOTICEABLE_OFFSET:
        return 1.0, 0.5, 1.0
    if offset < -_NOTICEABLE_OFFSET:
        return 1.0, 1.0, 0.5
    return 1.0, 1.0, 1.0
