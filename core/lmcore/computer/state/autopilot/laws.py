"""How long to fire about one axis: TJETLAW for the LM alone (GSOP 3.4.2), and the docked law (3.4.3)."""

from lmcore.spacecraft.phase_plane import (
    DOCKED_INNER_RATE,
    DOCKED_LEAD,
    DOCKED_OUTER_RATE,
    ROUGH_ERROR,
    ROUGH_RATE,
    ROUGH_RETURN_RATE,
    HalfPlane,
    PhasePlane,
)
from lmcore.units import DEGREE

LONGEST_TIMED = 0.150  # a longer firing stays on until the next pass decides again
STAY_ON = 0.25
IMPULSE = 0.0078  # shorter than any real firing, which asks for the least impulse there is
DOCKED_FIRING = 5.12
_SHORTEST_WORTHWHILE = 0.020
_DOCKED_POWERED_TARGET = 0.102 * DEGREE


def firing_time(error: float, rate: float, plane: PhasePlane, firing: float) -> float:
    """TJETLAW. `firing` is what remains of the last TJET."""
    if rate > 0.0:
        sense, half = 1.0, plane.upper
    else:  # the lower half is turned over
        sense, half = -1.0, plane.lower
        error, rate, firing = -error, -rate, -firing
    if rate >= ROUGH_RATE or abs(error) >= ROUGH_ERROR:
        return sense * _rough_law(error, rate, half)
    energy = rate * rate * 0.5
    stop = error + energy / half.brake  # where braking now would end
    if stop >= half.fire_at:
        if stop >= half.fire_at + half.flat:  # zone 1
            return -sense * _time_to_reverse(stop, rate, half)
        return -sense * _time_to_stop(rate, half)  # zones 2 and 3
    beyond = error + energy / half.coast + half.coast_to
    if beyond <= 0.0:  # zone 5
        return sense * _time_to_coast(-beyond, rate, half)
    # Zone 4 coasts, but lets a firing finish, so that a wrong mass does not make the jets chatter.
    if firing >= 0.0:
        return 0.0
    if half.flat:
        return -sense * _time_to_stop(rate, half) if stop >= -half.fire_at else 0.0
    return -sense * _time_to_reverse(stop, rate, half) if stop > half.target else 0.0


def needs_couple(error: float, rate: float, plane: PhasePlane) -> bool:
    """Whether the error is too large to leave to one jet about U′ or V′ (GSOP 3.4.2.5)."""
    half = plane.upper if rate > 0 else plane.lower
    return _is_rough(error, rate) or abs(error) > half.fire_at + 3 * DEGREE


def needs_four_jets(error: float, rate: float, plane: PhasePlane, tjet: float) -> bool:
    """Whether a yaw firing of `tjet`, worked out for two jets, is to have four (GSOP 3.4.2.5)."""
    if abs(tjet) <= 0.160:
        return False
    half, ahead = (plane.upper, error) if rate > 0 else (plane.lower, -error)
    return _is_rough(error, rate) or ahead + rate * rate / (2 * half.brake) > half.fire_at + 4 * DEGREE


def _is_rough(error: float, rate: float) -> bool:
    return abs(error) >= ROUGH_ERROR or abs(rate) >= ROUGH_RATE


def _rough_law(error: float, rate: float, half: HalfPlane) -> float:
    if error >= ROUGH_ERROR:  # zone A
        return -_rough_time((rate + ROUGH_RETURN_RATE) / half.brake)
    if error > -ROUGH_ERROR:  # zones B and C
        return -STAY_ON if error + rate * rate / (2 * half.brake) > half.fire_at else 0.0
    if rate <= ROUGH_RETURN_RATE:  # zone D
        return _rough_time((ROUGH_RETURN_RATE - rate) / half.boost)
    return -_rough_time((rate - ROUGH_RETURN_RATE) / half.brake)


def _rough_time(time: float) -> float:
    return STAY_ON if time >= 4 else _worthwhile(time)


def _worthwhile(time: float) -> float:
    return time if time > _SHORTEST_WORTHWHILE else 0.0


def _time_to_stop(rate: float, half: HalfPlane) -> float:
    time = rate / half.brake
    if time > LONGEST_TIMED:
        return STAY_ON
    if time > half.impulse_time:
        return time
    return IMPULSE if rate else 0.0


def _time_to_reverse(stop: float, rate: float, half: HalfPlane) -> float:
    """To brake through zero rate onto the target parabola: t + sqrt(2 h), in two straight pieces."""
    time = rate / half.brake
    h = (stop - half.target) / (half.brake + half.brake**2 / half.coast_back)
    if time > LONGEST_TIMED or h >= (LONGEST_TIMED - time) ** 2 / 2:
        return STAY_ON
    if h <= 0.00125:
        return _worthwhile(time + h / 0.025)
    return time + h / 0.1 + 0.0375


def _time_to_coast(shortfall: float, rate: float, half: HalfPlane) -> float:
    """To speed up onto the edge of the coast zone: sqrt(t² + 2 h) - t, in two pieces."""
    time = rate / half.boost
    h = shortfall / (half.boost + half.boost**2 / half.coast)
    if h <= 0.05 * time + 0.00125:
        return _worthwhile(h / (time + 0.025))
    if h <= 0.15 * time + 0.01125:
        return (h + 0.00375) / (time + 0.1)
    return STAY_ON


def docked_firing_time(error: float, rate: float, firing: float, powered: bool, deadband: float) -> float:
    """The docked phase plane (Figs. 3.4-10, 3.4-12), before jet inhibition."""
    target = _DOCKED_POWERED_TARGET if powered else 0.0
    if (firing > 0 and rate < target) or (firing < 0 and rate > -target):
        return firing
    foreseen = error + DOCKED_LEAD * rate
    if rate > DOCKED_OUTER_RATE:
        return -DOCKED_FIRING
    if rate < -DOCKED_OUTER_RATE:
        return DOCKED_FIRING
    if foreseen >= deadband and rate > -DOCKED_INNER_RATE:
        return -DOCKED_FIRING
    if foreseen <= -deadband and rate <= DOCKED_INNER_RATE:
        return DOCKED_FIRING
    return 0.0
