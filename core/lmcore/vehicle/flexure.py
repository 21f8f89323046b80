"""Docked bending and propellant slosh, as oscillations of the navigation base about the rigid attitude.

Each is a mode in pitch and in roll: angle'' + 2 zeta omega angle' + omega² angle = gain × acceleration.
"""

import cmath
import math
from typing import NamedTuple

from lmcore.geometry.rotations import Triple


class Mode(NamedTuple):
    frequency_hz: float
    damping_ratio: float
    gain: float
    pitch: complex = 0j  # the angle is the real part; the rate is that of the pole times this
    roll: complex = 0j

    @property
    def pole(self) -> complex:
        zeta = self.damping_ratio
        return math.tau * self.frequency_hz * complex(-zeta, math.sqrt(1 - zeta * zeta))

    def after(self, dt: float, acceleration: Triple) -> "Mode":
        """The exact response to a constant angular acceleration of the rigid body."""
        pole = self.pole
        decay = cmath.exp(pole * dt)
        forced = self.gain * (decay - 1) / (pole * 1j * pole.imag)
        pitch, roll = (
            self.pitch * decay + forced * acceleration[1],
            self.roll * decay + forced * acceleration[2],
        )
        return Mode(self.frequency_hz, self.damping_ratio, self.gain, pitch, roll)


# The LM is the light end of the stack, so it bends at many times the stack's own acceleration.
BENDING = Mode(frequency_hz=2.0, damping_ratio=0.005, gain=12.0)
SLOSH = Mode(frequency_hz=0.5, damping_ratio=0.01, gain=0.25)  # the frequency is that of GSOP 3.3.2.3


def swung(modes: tuple[Mode, ...], dt: float, acceleration: Triple) -> tuple[Mode, ...]:
    return tuple([mode.after(dt, acceleration) for mode in modes])


def deflection(modes: tuple[Mode, ...]) -> Triple:
    pitch = roll = 0.0
    for mode in modes:
        pitch += mode.pitch.real
        roll += mode.roll.real
    return 0.0, pitch, roll


def deflection_rate(modes: tuple[Mode, ...]) -> Triple:
    return (
        0.0,
        sum((mode.pole * mode.pitch).real for mode in modes),
        sum((mode.pole * mode.roll).real for mode in modes),
    )
