"""The main engine of the stage in use, and the descent engine's trim gimbals."""

import math

from lmcore.basics import constants
from lmcore.geometry.rotations import limited
from lmcore.spacecraft.mass_properties import TRIM_GIMBAL_RATE
from lmcore.units import DEGREE

TRIM_TRAVEL = 6 * DEGREE  # either side of the X axis; N48 reads from the negative stop
_BUILD_UP_S = {True: 0.3, False: 0.1}  # time constants, descent and ascent
_SETTLED = 1.0  # N


class Engine:
    """Thrust follows `demand` with a first-order lag, or at once if `ideal`."""

    def __init__(self, descent: bool, propellant: float, ideal: bool) -> None:
        self.descent = descent
        self.propellant = propellant  # kg
        self.demand = 0.0  # N
        self.thrust = 0.0
        self._ideal = ideal
        self._exhaust_velocity = constants.DPS_EXHAUST_VELOCITY if descent else constants.APS_EXHAUST_VELOCITY
        # As a time constant, the computer's tail-off allowance gives just the impulse that it allows for.
        self._tail_off_s = constants.DPS_TAIL_OFF_S if descent else constants.APS_TAIL_OFF_S

    def set_demand(self, thrust: float) -> None:
        self.demand = thrust if self.propellant else 0.0
        if self._ideal:
            self.thrust = self.demand

    def burn(self, dt: float) -> tuple[float, float]:
        """Run for `dt`; the mean thrust over that time and the mass burnt."""
        mean, gap = self.demand, self.thrust - self.demand
        if gap:
            lag = _BUILD_UP_S[self.descent] if self.demand else self._tail_off_s
            change = gap * math.expm1(-dt / lag)
            mean -= change * lag / dt
            self.thrust = self.thrust + change if abs(gap + change) > _SETTLED else self.demand
        burnt = mean * dt / self._exhaust_velocity
        if burnt >= self.propellant:
            burnt = self.propellant
            mean = burnt * self._exhaust_velocity / dt
            self.demand = self.thrust = 0.0
        self.propellant -= burnt
        return mean, burnt


class TrimGimbals:
    """Pitch and roll, from the X axis. A positive angle tilts the thrust toward -Z (pitch) or +Y (roll)."""

    def __init__(self, angles: tuple[float, float], balanced: tuple[float, float]) -> None:
        self.angles = angles
        self.balanced = balanced  # the angles that put the thrust through the centre of gravity
        self.drive = (0, 0)  # the sense in which each is really moving

    def move(self, dt: float) -> tuple[float, float]:
        """Run the drives for `dt`; the angles half way through."""
        (pitch, roll), (pitch_sense, roll_sense) = self.angles, self.drive
        travel = TRIM_GIMBAL_RATE * (dt * 0.5)
        by_pitch, by_roll = travel * pitch_sense, travel * roll_sense
        pitch += by_pitch
        roll += by_roll
        if abs(pitch) + travel > TRIM_TRAVEL or abs(roll) + travel > TRIM_TRAVEL:
            self.displace(by_pitch, by_roll)
            pitch, roll = self.angles
            self.displace(by_pitch, by_roll)
        else:
            self.angles = pitch + by_pitch, roll + by_roll
        return pitch, roll

    def displace(self, pitch: float, roll: float) -> None:
        """As far as the stops allow."""
        self.angles = (
            limited(self.angles[0] + pitch, TRIM_TRAVEL),
            limited(self.angles[1] + roll, TRIM_TRAVEL),
        )
