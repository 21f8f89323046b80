"""What the autopilot believes and is doing, and the switching curves of its phase planes."""

import math
from dataclasses import dataclass
from functools import lru_cache
from typing import Literal, NamedTuple, TypeAlias

from lmcore.geometry.rotations import Triple
from lmcore.spacecraft.mass_properties import Configuration
from lmcore.spacecraft.phase_plane import (
    DOCKED_DEADBAND,
    DOCKED_INNER_RATE,
    DOCKED_LEAD,
    DOCKED_OUTER_RATE,
    ROUGH_ERROR,
    ROUGH_RATE,
    ROUGH_RETURN_RATE,
    HalfPlane,
    PhasePlane,
)

Mode: TypeAlias = Literal[
    "idle", "attitude hold", "automatic steering", "rate command", "x-axis override", "minimum impulse"
]
NeedleMode: TypeAlias = Literal["rates", "following error", "total error"]  # V60, V61, V62
GimbalLaw: TypeAlias = Literal["off", "nulling", "attitude"]
Point: TypeAlias = tuple[float, float]  # error, rate

_PARABOLA_POINTS = 48
_FAR_RATE = math.radians(45)  # the estimator's limit


class ControlAxis(NamedTuple):
    """P, U′ or V′ as the control law last saw it."""

    name: str
    error: float  # actual minus desired
    rate: float  # estimated minus desired
    firing: int  # the sense of the torque commanded, or zero
    plane: PhasePlane | None  # None under the docked law


@dataclass(frozen=True, slots=True)
class AutopilotSnapshot:
    """The autopilot after its latest pass. Triples are about P, Q and R unless they are gimbal angles."""

    mode: Mode
    n46: str  # the five digits in effect
    configuration: Configuration
    lm_mass: float
    csm_mass: float
    deadband: float  # in use, which a program may have chosen
    minimum_impulse: bool  # V76, even while AUTO ignores it
    spare_jets: bool  # V65
    needle_mode: NeedleMode
    powered: bool
    ullage: bool
    disabled_jets: tuple[int, ...]
    reference: Triple  # desired gimbal angles
    errors: Triple  # actual minus desired
    rates: Triple  # estimated
    offsets: tuple[float, float]  # estimated offset acceleration about Q and R
    gimbal_law: GimbalLaw
    axes: tuple[ControlAxis, ...]


class Curve(NamedTuple):
    """A line in the phase plane.

    On leaving the coast zone the jets brake at a `fire` curve, and drive the vehicle back at a `coast` curve.
    Past a `reverse` curve braking goes on through zero rate. A `limit` marks another law or a rate limit.
    """

    kind: Literal["fire", "coast", "reverse", "limit"]
    points: tuple[Point, ...]


@lru_cache(maxsize=16)
def switching_curves(plane: PhasePlane | None, docked_deadband: float = DOCKED_DEADBAND) -> tuple[Curve, ...]:
    """The curves of a `ControlAxis.plane`, in radians and rad/s."""
    upper, lower = (_half_curves(half) for half in plane) if plane else (_docked_curves(docked_deadband),) * 2
    return (*upper, *(Curve(kind, tuple((-e, -rate) for e, rate in points)) for kind, points in lower))


def _half_curves(half: HalfPlane) -> list[Curve]:
    fine_range = (
        (-ROUGH_ERROR, 0.0),
        (-ROUGH_ERROR, ROUGH_RATE),
        (ROUGH_ERROR, ROUGH_RATE),
        (ROUGH_ERROR, 0.0),
    )
    curves = [
        Curve("fire", _parabola(half.fire_at, half.brake, _FAR_RATE)),
        Curve("coast", _parabola(-half.coast_to, half.coast, ROUGH_RATE)),
        Curve("limit", fine_range),
        Curve("limit", ((-math.pi, ROUGH_RETURN_RATE), (-ROUGH_ERROR, ROUGH_RETURN_RATE))),
    ]
    if half.flat:
        curves.append(Curve("reverse", _parabola(half.fire_at + half.flat, half.brake, ROUGH_RATE)))
    return curves


def _parabola(intercept: float, deceleration: float, most_rate: float) -> tuple[Point, ...]:
    """The states that stop at `intercept`, as far as FINELAW reaches. Points crowd near zero rate."""
    reach = max(intercept + ROUGH_ERROR, 0.0)  # none, if a deadband wider than FINELAW's range was loaded
    top = min(math.sqrt(2 * deceleration * reach), most_rate)
    rates = (top * (n / _PARABOLA_POINTS) ** 2 for n in range(_PARABOLA_POINTS + 1))
    return tuple((intercept - rate * rate / (2 * deceleration), rate) for rate in rates)


def _docked_curves(deadband: float) -> list[Curve]:
    inner, outer = -DOCKED_INNER_RATE, DOCKED_OUTER_RATE
    slope = tuple((deadband - DOCKED_LEAD * rate, rate) for rate in (outer, inner))
    return [
        Curve("fire", slope),
        Curve("limit", ((-math.pi, outer), slope[0])),
        Curve("limit", (slope[1], (math.pi, inner))),
    ]
