"""Corrects the accelerometers' readings, and torques the gyros against their known drift (GSOP 5.6.13)."""

from collections.abc import Callable
from operator import add
from typing import Protocol

import numpy as np

from lmcore.basics.agenda import Agenda
from lmcore.computer.kernel.words import FULL_SCALE_COUNTS
from lmcore.geometry.rotations import ZERO, Triple, Vector, triple, vector
from lmcore.scenario.alignment import CompensationSection
from lmcore.units import MERU, STANDARD_GRAVITY
from lmcore.wiring.hardware import GYRO_PULSE, PIPA_PULSE, Hardware

TORQUING_ORDER = (1, 2, 0)
_COASTING_PERIOD_CS = 8193  # NBDONLY runs at the waitlist's longest delay
_PULSES_HELD_BACK = 2


class PlatformMode(Protocol):
    """What decides whether the gyros may be torqued."""

    @property
    def inertial(self) -> bool: ...

    @property
    def busy(self) -> bool: ...


class Compensation:
    def __init__(
        self, load: CompensationSection, imu: PlatformMode, hardware: Hardware, agenda: Agenda
    ) -> None:
        self.nbd = np.array(load.nbd_meru) * MERU  # rad/s
        self.adia = np.array(load.adia_meru_per_g) * MERU / STANDARD_GRAVITY  # rad per m/s
        self.adsra = np.array(load.adsra_meru_per_g) * MERU / STANDARD_GRAVITY
        self.pipa_bias = np.array(load.pipa_bias_cm_s2) / 100  # m/s²
        self.pipa_scale = np.array(load.pipa_scale_ppm) / 1e6
        self._imu, self._hardware, self._agenda = imu, hardware, agenda
        self._loaded = vector(0, 0, 0)  # pulses that the crew has added to the counters
        self.clear_counters()
        self.coasting = True  # DRIFTFLG: whether the gyros are compensated outside Average G
        self.reset()

    def start(self, on_surface: Callable[[], bool]) -> None:
        """Begins the periodic torquing, which on the surface allows for gravity."""
        self._agenda.every(
            _COASTING_PERIOD_CS, lambda: self._torque_gyros(on_surface()) if self.coasting else self.reset()
        )

    def resume(self) -> None:
        """NCOARSE: the platform is where it is to stay, so its drift counts from now."""
        self.coasting = True
        self.reset()

    def reset(self) -> None:
        """Forgets the drift so far, which a coarse alignment has made meaningless."""
        self._owed_sm = ZERO
        self._since_cs = self._agenda.now_cs
        self._velocity_sm = self.raw_velocity_sm()

    def raw_velocity_sm(self) -> Vector:
        """What the accelerometers have counted since the start, in m/s."""
        (x, y, z), (more_x, more_y, more_z) = self._hardware.read_pipas(), self._loaded.tolist()
        return vector((x + more_x) * PIPA_PULSE, (y + more_y) * PIPA_PULSE, (z + more_z) * PIPA_PULSE)

    @property
    def counters(self) -> tuple[float, ...]:
        """PIPAX, PIPAY and PIPAZ: the raw pulses since a program last took them."""
        pulses = vector(*self._hardware.peek_pipas()) + self._loaded - np.round(self._cleared_sm / PIPA_PULSE)
        return tuple(np.fmod(pulses, FULL_SCALE_COUNTS).tolist())

    @counters.setter
    def counters(self, pulses: tuple[float, ...]) -> None:
        self._loaded = self._loaded + pulses - self.counters

    def clear_counters(self) -> Vector:
        """Begins a reading. The answer is `raw_velocity_sm`."""
        self._cleared_sm = self.raw_velocity_sm()
        return self._cleared_sm

    def compensate(self, raw_delta_v_sm: Vector, seconds: float) -> Vector:
        """The corrected velocity change. The gyros are compensated up to now, acceleration terms included."""
        self.coasting = True  # AVGEND
        self._torque_gyros(accelerating=True)
        return self.corrected(raw_delta_v_sm, seconds)

    def corrected(self, raw_delta_v_sm: Vector, seconds: float) -> Vector:
        terms = zip(self.pipa_scale.tolist(), raw_delta_v_sm.tolist(), self.pipa_bias.tolist(), strict=True)
        return vector(*[(1.0 + scale) * raw - bias * seconds for scale, raw, bias in terms])

    def _irig_angles(self, delta_v_sm: Triple, seconds: float) -> Triple:
        """XIRIG, YIRIG and ZIRIG. The Z gyro's input axis is reversed, hence its odd signs."""
        x, y, z = delta_v_sm
        adsra, adia, nbd = self.adsra.tolist(), self.adia.tolist(), self.nbd.tolist()
        return (
            adsra[0] * y - adia[0] * x - nbd[0] * seconds,
            adsra[1] * z - adia[1] * y - nbd[1] * seconds,
            -adsra[2] * y - adia[2] * z + nbd[2] * seconds,
        )

    def _torque_gyros(self, accelerating: bool) -> None:
        seconds, owed_before, before_sm = (
            (self._agenda.now_cs - self._since_cs) / 100,
            self._owed_sm,
            self._velocity_sm,
        )
        self.reset()
        delta_v_sm = ZERO
        if accelerating:
            self._cleared_sm = self._velocity_sm
            delta_v_sm = triple(self.corrected(self._velocity_sm - before_sm, seconds))
        if not self._imu.inertial:
            return
        owed_sm = list(map(add, owed_before, self._irig_angles(delta_v_sm, seconds)))
        if max(map(abs, owed_sm)) / GYRO_PULSE >= _PULSES_HELD_BACK + 1 and not self._imu.busy:
            for axis in TORQUING_ORDER:
                if pulses := int(owed_sm[axis] / GYRO_PULSE):
                    self._hardware.torque_gyro(axis, pulses)
                    owed_sm[axis] -= pulses * GYRO_PULSE
        self._owed_sm = owed_sm[0], owed_sm[1], owed_sm[2]
