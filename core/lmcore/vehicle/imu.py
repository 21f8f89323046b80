"""The three-gimbal platform, its angle counters (CDUs) and its accelerometers (PIPAs).

Gimbal triples are outer, inner, middle. While inertial, the platform's orientation is the state and the
gimbals follow from it; in coarse align or cage it is the other way about.
"""

import math
from typing import NamedTuple

from lmcore.geometry.rotations import ZERO, Triple, limited, wrap
from lmcore.vehicle import quaternions
from lmcore.vehicle.imu_errors import ImuErrors
from lmcore.vehicle.quaternions import Quaternion, about, from_gimbals, inverse, product
from lmcore.vehicle.triples import added, along
from lmcore.wiring.hardware import CDU_COUNT, COARSE_ALIGN_RATE, GYRO_PULSE, GYRO_PULSES_PER_S, PIPA_PULSE

_TORQUING_RATE = GYRO_PULSE * GYRO_PULSES_PER_S
_FAST_DRIFT = 1e-4  # rad/s: a platform that turns faster would jump a CDU count if moved once a second


class ImuMode(NamedTuple):
    coarse_align: bool = False
    caged: bool = False
    powered: bool = True  # without power, friction holds the gimbals and the PIPAs are silent
    turning_on: bool = False  # from the power's coming until the computer ends the delay

    @property
    def driven_to_zero(self) -> bool:
        return self.powered and (self.caged or self.turning_on)


class Imu:
    """Every attribute is immutable, so that a shallow copy can be run ahead."""

    def __init__(self, sm_from_ref: Quaternion, errors: ImuErrors) -> None:
        self.sm_from_ref = sm_from_ref
        self.set_errors(errors)
        self.mode = ImuMode()
        self.counters_zeroed = False
        self.counter_errors = ZERO  # the CDUs less the gimbals
        self._held: Triple | None = None  # the gimbal angles, when the platform is not inertial
        self._to_go = ZERO
        self._torquing: tuple[tuple[int, float], ...] = ()  # axes and angles, in turn
        self._beyond_lock = False  # whether the middle gimbal is more than a quarter turn from zero
        self._velocity = ZERO  # measured since the start

    @property
    def inertial(self) -> bool:
        return self._held is None

    def set_errors(self, errors: ImuErrors) -> None:
        self.errors = errors
        self._drifts_fast = math.hypot(*errors.drift) > _FAST_DRIFT

    def is_moving(self) -> bool:
        """Whether the platform turns too fast to be brought up to date only once a second."""
        return self._held is not None or self._drifts_fast or self._torquing != ()

    def gimbals(self, ref_from_nb: Quaternion) -> Triple:
        """The true angles, not wrapped."""
        if self._held is not None:
            return self._held
        angles = quaternions.to_gimbals(product(self.sm_from_ref, ref_from_nb))
        if self._beyond_lock:
            return angles[0] + math.pi, angles[1] + math.pi, math.pi - angles[2]
        return angles

    def cdus(self, ref_from_nb: Quaternion) -> tuple[int, int, int]:
        if self.counters_zeroed:
            return 0, 0, 0
        outer, inner, middle = self.gimbals(ref_from_nb)
        errors = self.counter_errors
        return (
            math.floor((outer + errors[0]) / CDU_COUNT + 0.5) & 32767,
            math.floor((inner + errors[1]) / CDU_COUNT + 0.5) & 32767,
            math.floor((middle + errors[2]) / CDU_COUNT + 0.5) & 32767,
        )

    def attitude_at(self, gimbals: Triple) -> Quaternion:
        """Put the gimbals at these angles by turning the vehicle; its new `ref_from_nb`."""
        self._beyond_lock = math.cos(gimbals[2]) < -1e-9
        if self._held is not None:
            self._held = gimbals
        self._aim_cage()
        return product(inverse(self.sm_from_ref), from_gimbals(gimbals))

    def set_mode(self, ref_from_nb: Quaternion, mode: ImuMode) -> None:
        angles = self.gimbals(ref_from_nb)
        if mode.powered != self.mode.powered:
            mode = mode._replace(turning_on=mode.powered)
        if self.mode.driven_to_zero or not (mode.coarse_align and mode.powered):
            self._to_go = ZERO
        self.mode = mode
        self._beyond_lock = math.cos(angles[2]) < -1e-9
        self._held = None if mode == ImuMode() else angles
        self._aim_cage()

    def drive_gimbals(self, angles: Triple) -> None:
        if self.mode == ImuMode(coarse_align=True):
            self._to_go = added(self._to_go, angles)

    def zero_counters(self, on: bool) -> None:
        self.counters_zeroed = on
        if on:
            self.counter_errors = ZERO

    def slip_counters(self, angles: Triple) -> None:
        self.counter_errors = added(self.counter_errors, angles)

    def torque(self, axis: int, pulses: int) -> None:
        self._torquing += ((axis, pulses * GYRO_PULSE),)

    def turn_platform(self, turn_sm: Triple) -> None:
        """About its own axes. The gimbal servos undo it unless the platform is inertial."""
        if self._held is None:
            self.sm_from_ref = quaternions.normalized(product(inverse(about(*turn_sm)), self.sm_from_ref))

    def read_pipas(self) -> tuple[int, int, int]:
        x, y, z = self._velocity
        return round(x / PIPA_PULSE), round(y / PIPA_PULSE), round(z / PIPA_PULSE)

    def advance(self, dt: float, sensed_ref: Triple, ref_from_nb: Quaternion) -> None:
        """Move on by `dt`, in which the vehicle gained `sensed_ref` and came to `ref_from_nb`."""
        sensed_sm = quaternions.rotate(self.sm_from_ref, sensed_ref)
        if self.mode.powered:
            self._velocity = added(self._velocity, self.errors.measured(dt, sensed_sm))
        drift = self.errors.platform_turn(dt, sensed_sm)
        if drift != ZERO:
            self.turn_platform(drift)
        if self._torquing:
            self._run_torquing(dt * _TORQUING_RATE)
        if self._held is not None:
            most = dt * COARSE_ALIGN_RATE
            o, i, m = (limited(angle, most) for angle in self._to_go)
            self._held, self._to_go = added(self._held, (o, i, m)), added(self._to_go, (o, i, m), -1)
            self.sm_from_ref = quaternions.normalized(product(from_gimbals(self._held), inverse(ref_from_nb)))

    def _aim_cage(self) -> None:
        if self.mode.driven_to_zero and self._held is not None:
            self._to_go = -wrap(self._held[0]), -wrap(self._held[1]), -wrap(self._held[2])

    def _run_torquing(self, most: float) -> None:
        while self._torquing and most > 0:
            (axis, angle), later = self._torquing[0], self._torquing[1:]
            turn = limited(angle, most)
            self.turn_platform(along(axis, turn))
            self._torquing = later if turn == angle else ((axis, angle - turn), *later)
            most -= abs(turn)
