"""Precise coasting flight, in plain floats."""

import math
from dataclasses import replace

from lmcore.geometry.rotations import ZERO, Triple
from lmcore.sky.orbits.gravity import distant_pull, gravity
from lmcore.sky.orbits.state import StateVector

_STEP_ANGLE = 0.06  # radians of orbit: about a minute, and well under a metre of error a day
_LONGEST_MIDCOURSE_STEP_S = 4000.0  # DT/2MAX


def step(state: StateVector, dt: float, thrust_ref: Triple = ZERO) -> StateVector:
    """One step either way, of up to a minute in low orbit, under gravity and a steady thrust acceleration.

    This is Albrecht's sixth-order Runge-Kutta-Nyström formula, with its stages written out for speed.
    """
    body, pole = state.body, state.body.pole_ref(state.epoch_s)
    x, y, z = state.position_ref
    u, v, w = state.velocity_ref
    tx, ty, tz = thrust_ref
    places = state.places if state.in_midcourse else None
    dt2 = dt * dt

    def pull(t: float, sx: float, sy: float, sz: float) -> Triple:
        """The acceleration after `t`, on a path that the earlier stages have bent by `s`."""
        rx, ry, rz = x + t * u + dt2 * sx, y + t * v + dt2 * sy, z + t * w + dt2 * sz
        gx, gy, gz = gravity(rx, ry, rz, body, pole)
        if places:
            dx, dy, dz = distant_pull(rx, ry, rz, body, places, state.epoch_s + t)
            gx, gy, gz = gx + dx, gy + dy, gz + dz
        return gx + tx, gy + ty, gz + tz

    x1, y1, z1 = pull(0.0, 0.0, 0.0, 0.0)
    x2, y2, z2 = pull(0.25 * dt, 1 / 32 * x1, 1 / 32 * y1, 1 / 32 * z1)
    a, b = -1 / 24, 1 / 6
    x3, y3, z3 = pull(0.5 * dt, a * x1 + b * x2, a * y1 + b * y2, a * z1 + b * z2)
    a, b, c = 3 / 32, 1 / 8, 1 / 16
    x4, y4, z4 = pull(0.75 * dt, a * x1 + b * x2 + c * x3, a * y1 + b * y2 + c * y3, a * z1 + b * z2 + c * z3)
    b, c, d = 3 / 7, -1 / 14, 1 / 7
    x5, y5, z5 = pull(dt, b * x2 + c * x3 + d * x4, b * y2 + c * y3 + d * y4, b * z2 + c * z3 + d * z4)
    a, b, c, d = 7 / 90, 4 / 15, 1 / 15, 4 / 45
    px = a * x1 + b * x2 + c * x3 + d * x4
    py = a * y1 + b * y2 + c * y3 + d * y4
    pz = a * z1 + b * z2 + c * z3 + d * z4
    a, b, c, d, e = 7 / 90, 16 / 45, 2 / 15, 16 / 45, 7 / 90
    ax = a * x1 + b * x2 + c * x3 + d * x4 + e * x5
    ay = a * y1 + b * y2 + c * y3 + d * y4 + e * y5
    az = a * z1 + b * z2 + c * z3 + d * z4 + e * z5
    position = (x + dt * (u + dt * px), y + dt * (v + dt * py), z + dt * (w + dt * pz))
    velocity = (u + dt * ax, v + dt * ay, w + dt * az)
    end = StateVector(state.epoch_s + dt, position, velocity, body, state.places)
    return end.in_own_sphere() if places else end


def _longest_step(state: StateVector) -> float:
    r = max(math.hypot(*state.position_ref), 0.5 * state.body.radius)
    speed = max(math.hypot(*state.velocity_ref), math.sqrt(state.body.mu / r))
    seconds = _STEP_ANGLE * r / speed
    return min(seconds, _LONGEST_MIDCOURSE_STEP_S) if state.places else seconds


def coast(state: StateVector, epoch_s: float, most_steps: int) -> StateVector:
    """The state as far toward `epoch_s` as `most_steps` reach, for cutting long work into slices."""
    for _ in range(most_steps):
        remaining, longest = epoch_s - state.epoch_s, _longest_step(state)
        if remaining == 0:
            break
        if abs(remaining) <= longest:
            return replace(step(state, remaining), epoch_s=epoch_s)
        state = step(state, math.copysign(longest, remaining))
    return state


def propagate(state: StateVector, epoch_s: float) -> StateVector:
    """The state at an earlier or later time. A day in low orbit is some 1,300 steps."""
    if not math.isfinite(epoch_s):
        raise ValueError(f"cannot carry a state vector to the time {epoch_s}")
    while state.epoch_s != epoch_s:
        state = coast(state, epoch_s, 1000)
    return state
