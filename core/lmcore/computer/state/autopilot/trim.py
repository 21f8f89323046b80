"""The descent engine's trim gimbal: its attitude law, its nulling law, and their timers (GSOP 3.5)."""

import math
from math import trunc

from lmcore.computer.state.autopilot.estimator import PERIOD

_GAIN = 0.3  # assuming less jerk than there is makes up for switching up to 0.2 s late
_DAMPING = 0.4  # no overshoot, even if a dead jet has doubled the offset estimate
_LONG_DRIVE = 2.0
_LONG_DRIVE_PASSES = 25
_ATTITUDE_DRIVE_PASSES = 2
# Of each term of the switching function. Docked at 10 % thrust it is a dead zone of about 0.2°.
_SURFACE_BIT = 4 * math.pi**2 / 2**28


def _sign(value: float) -> int:
    return (value > 0) - (value < 0)


def attitude_drive(error: float, rate: float, offset: float, jerk: float) -> int:
    """The sign of the jerk that nulls error, rate and acceleration together soonest (Eqs. 3.5-1 to 3.5-3)."""
    k = _GAIN * jerk
    if k <= 0.0:
        return 0
    delta = -1.0 if rate + offset * abs(offset) / (2.0 * k) > 0.0 else 1.0
    base = offset * offset / (2.0 * k) - delta * rate
    bits = trunc(k * error / _SURFACE_BIT)
    bits += trunc(offset * (offset * offset / (3.0 * k) - delta * rate) / _SURFACE_BIT)
    if base > 0.0:
        bits -= trunc(delta * math.sqrt(k) * base**1.5 / _SURFACE_BIT)
    return -_sign(bits)


class GimbalDrive:
    """The pitch or the roll actuator. Senses are those of the change in angular acceleration."""

    __slots__ = ("_passes_left", "_wanted", "jerk", "sense")

    def __init__(self) -> None:
        self.jerk = 0.0
        self.sense = 0
        self._wanted = 0
        self._passes_left = 0

    def start_pass(self) -> float:
        """Apply the drive chosen on the last pass, run its timer, and give the change of offset it makes."""
        self.sense = self._wanted
        change = self.jerk * PERIOD * self.sense
        if self._passes_left:
            self._passes_left -= 1
        else:
            self.stop()
        return change

    def stop(self) -> None:
        self.sense = self._wanted = 0

    def steer(self, error: float, rate: float, offset: float) -> None:
        self._wanted = attitude_drive(error, rate, offset, self.jerk)
        self._passes_left = _ATTITUDE_DRIVE_PASSES
        # A reversal without a pause could trip the actuator's failure monitor.
        if self._wanted == -self.sense:
            self.sense = 0

    def null(self, offset: float) -> bool:
        """Drive towards the centre of gravity (Eq. 3.5-4). True if the thrust is already near it."""
        time = _DAMPING * abs(offset) / self.jerk if self.jerk > 0 else 0.0
        near = time < _LONG_DRIVE
        self._passes_left = int(time / PERIOD) if near else _LONG_DRIVE_PASSES
        self.sense = self._wanted = -_sign(offset) if self._passes_left else 0
        return near


class TrimGimbal:
    """Both actuators, and the flags that share control with the jets (GSOP 3.6.2.3)."""

    def __init__(self) -> None:
        self.pitch, self.roll = GimbalDrive(), GimbalDrive()
        self.usable = False  # there is thrust, from the descent engine, and ENG GMBL is enabled
        self.near_trim = False  # ALLOWGTS
        self.steering = False  # INGTS: the attitude law chose the present drives

    def null(self, pitch_offset: float, roll_offset: float) -> None:
        self.near_trim = all([self.pitch.null(pitch_offset), self.roll.null(roll_offset)])
        self.steering = False

    def stop(self) -> None:
        self.pitch.stop()
        self.roll.stop()
        self.near_trim = self.steering = False
