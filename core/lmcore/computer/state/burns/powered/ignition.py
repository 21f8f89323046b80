"""P63's ignition algorithm (IGNALG): when to light the engine, and which way to point it."""

import math
from typing import NamedTuple

from lmcore.basics.constants import MOON_RADIUS
from lmcore.computer.state.burns.powered.belief import Belief
from lmcore.computer.state.burns.powered.descent import Descent
from lmcore.computer.state.burns.powered.loads import Loads
from lmcore.geometry.rotations import Matrix, Vector, cross, norm, perpendicular, unit, vector
from lmcore.sky.orbits import StateVector, propagate
from lmcore.units import FOOT

_PER_HEIGHT, _PER_SQUARED_OFFSET, _PER_SPEED_S = -0.617631, -7.55e-7 / FOOT, -410.0  # KIGNX, KIGNY, KIGNV
_TRIM_ACCELERATION = 0.350132708  # TRIMACCL, of the engine at its least thrust
_CONVERGED_S = 0.08  # DDUMCRIT
_MOST_PASSES, _GUIDANCE_PASSES = 40, 3
_LONGEST_MOVE_S = 3600.0


class Ignition(NamedTuple):
    throttle_up_epoch_s: float
    thrust_sm: Vector
    cross_range: float  # of the site, to the right of the orbit's plane
    converged: bool


def find_ignition(
    descent: Descent, loads: Loads, state: StateVector, refsmmat: Matrix, mass: float, throttle_up_s: float
) -> Ignition:
    """Slides the start of guidance along the orbit from `state`, until the range suits the speed."""
    state = _near_ignition(descent, loads, state, refsmmat)
    trim = vector(0, 0, 0)
    for _ in range(_MOST_PASSES):
        coasting = Belief.of(state, refsmmat)
        for _ in range(_GUIDANCE_PASSES):
            belief = coasting._replace(velocity=coasting.velocity + trim)
            thrust, _size = descent.quadratic(belief, loads.braking, mass)
            trim = unit(thrust) * _TRIM_ACCELERATION * throttle_up_s
        position, velocity = descent.in_frame(belief)
        up, right, forward = position.tolist()
        wanted = (
            loads.ignition_forward
            + _PER_SQUARED_OFFSET * right * right
            + _PER_HEIGHT * (up - loads.ignition_up)
            + _PER_SPEED_S * (norm(velocity) - loads.ignition_speed)
        )
        later_s = (wanted - forward) / max(float(velocity[2] - _PER_HEIGHT * velocity[0]), 1.0)
        if not _CONVERGED_S <= abs(later_s) < _LONGEST_MOVE_S:
            break
        state = propagate(state, state.epoch_s + later_s)
        descent.time_to_go_s += later_s
    cross_range = float(perpendicular(belief.velocity, belief.position) @ descent.sight(belief))
    converged = abs(later_s) < _CONVERGED_S
    return Ignition(state.epoch_s + later_s * converged, thrust, cross_range, converged)


def _near_ignition(descent: Descent, loads: Loads, state: StateVector, refsmmat: Matrix) -> StateVector:
    """Moves to the nearest pass over the site, so that a time of landing that is minutes out will do."""
    for _ in range(2):
        belief = Belief.of(state, refsmmat)
        site = belief.sm_from_moon @ descent.target_moon
        turning = cross(belief.up, belief.velocity) / belief.radius
        to_site = math.atan2(float(cross(belief.up, site) @ unit(turning)), float(belief.up @ site))
        short = loads.ignition_forward / max(belief.radius, MOON_RADIUS / 2)  # REFSMMAT may have shrunk it
        later_s = (to_site + short) / max(norm(turning), 1e-4)
        state = propagate(state, state.epoch_s + later_s)
    descent.turn_frame(Belief.of(state, refsmmat))
    return state
