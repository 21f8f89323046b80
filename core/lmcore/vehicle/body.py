"""A rigid body with principal axes X, Y and Z, which obeys Euler's equations."""

import math

from lmcore.geometry.rotations import ZERO, Triple
from lmcore.vehicle.quaternions import Quaternion

FASTEST_RATE = math.tau  # about any axis, rad/s: it bounds the work that a runaway tumble can cause
_LARGEST_TURN = 0.01  # in one step, rad: holds angular momentum to a few parts in a million


class RigidBody:
    def __init__(self, ref_from_body: Quaternion, inertia: Triple) -> None:
        self.ref_from_body = ref_from_body
        self.rates: Triple = ZERO
        self.set_inertia(inertia)

    def set_inertia(self, inertia: Triple) -> None:
        """The rates are kept: burnt propellant takes its own angular momentum with it."""
        self.inertia = ix, iy, iz = inertia
        self._coupling = (iy - iz) / ix, (iz - ix) / iy, (ix - iy) / iz

    def carry(self, rates: Triple) -> None:
        """Turn steadily with the ground, until `set_inertia` frees the body."""
        self.rates, self._coupling = rates, ZERO

    def acceleration(self, torque: Triple) -> Triple:
        ix, iy, iz = self.inertia
        return torque[0] / ix, torque[1] / iy, torque[2] / iz

    def turn(self, dt: float, acceleration: Triple) -> None:
        """Move on by `dt` under a constant torque, given as the `acceleration` it makes at rest."""
        p, q, r = self.rates
        ap, aq, ar = acceleration
        kp, kq, kr = self._coupling
        w, x, y, z = self.ref_from_body
        turn = math.hypot(p + ap * dt, q + aq * dt, r + ar * dt) * dt
        steps = 1
        if turn > _LARGEST_TURN:
            steps += int(turn / _LARGEST_TURN)
            dt /= steps
        half = dt * 0.5
        while steps:  # the midpoint rule, with the quaternion product written out for speed
            steps -= 1
            mp, mq, mr = (
                p + (ap + kp * q * r) * half,
                q + (aq + kq * r * p) * half,
                r + (ar + kr * p * q) * half,
            )
            p += (ap + kp * mq * mr) * dt
            q += (aq + kq * mr * mp) * dt
            r += (ar + kr * mp * mq) * dt
            squared = (mp * mp + mq * mq + mr * mr) * half * half
            cosine, sine = 1.0 - squared * (0.5 - squared / 24.0), half * (1.0 - squared / 6.0)
            a, b, c = mp * sine, mq * sine, mr * sine
            w, x, y, z = (
                w * cosine - x * a - y * b - z * c,
                x * cosine + w * a + y * c - z * b,
                y * cosine + w * b + z * a - x * c,
                z * cosine + w * c + x * b - y * a,
            )
        self.ref_from_body = w, x, y, z
        self.rates = p, q, r

    def limit_rates(self) -> bool:
        """Hold the rates to `FASTEST_RATE`; whether they were beyond it."""
        p, q, r = self.rates
        excess = max(abs(p), abs(q), abs(r)) / FASTEST_RATE
        if excess > 1:
            self.rates = p / excess, q / excess, r / excess
        return excess > 1
