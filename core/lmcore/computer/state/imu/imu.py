"""The platform's mode and believed orientation, and the monitor that watches them (T4RUPT)."""

import math
from collections.abc import Iterator
from contextlib import contextmanager
from itertools import compress

import numpy as np

from lmcore.basics.agenda import Agenda, Timer
from lmcore.basics.journal import Journal
from lmcore.computer.kernel.alarms import Alarms
from lmcore.computer.kernel.clock import Clock
from lmcore.computer.kernel.subsystem import Subsystem
from lmcore.computer.state.imu.compensation import Compensation
from lmcore.computer.state.imu.turn_on import TurnOn
from lmcore.geometry.gimbals import nb_from_sm
from lmcore.geometry.rotations import ZERO, Matrix, Triple, wrap
from lmcore.scenario.padload import PadLoad
from lmcore.wiring.hardware import CDU_COUNT, Hardware

GIMBAL_LOCK_WARNING = math.radians(70)
GIMBAL_LOCK = math.radians(85)
IMU_FAILED, ICDU_FAILED, BOTH_FAILED = 0o7777, 0o3777, 0o13777
OFF_WHILE_IN_USE = 0o214
CDU_ZERO_CS = 1060
_CDU_ZERO_PULSE_CS = 30
_MONITOR_CS = 50
_FAILURE_IGNORED_CS = 512  # after coarse align
_FAILURE_ALARMS = {(True, False): IMU_FAILED, (False, True): ICDU_FAILED, (True, True): BOTH_FAILED}


class Imu(Subsystem):
    def __init__(
        self, pad: PadLoad, hardware: Hardware, clock: Clock, alarms: Alarms, agenda: Agenda, journal: Journal
    ) -> None:
        self._hardware, self._alarms, self._agenda, self._journal = hardware, alarms, agenda, journal
        self._clock = clock
        self.refsmmat: Matrix = pad.refsmmat  # keeps its value when it is not known to be right
        self.aligned = pad.aligned  # REFSMFLG
        self.preferred: Matrix = np.eye(3)
        self.preferred_stored = False  # PFRATFLG
        self.target_gimbals: tuple[float, ...] = ZERO  # THETAD, which N22 shows
        self.coarse = False
        self.error_counters = False  # on from a coarse align or the autopilot's start, until a zero or a cage
        self.powered = True  # as last read, like the next two
        self.caged = False  # by its switch
        self.too_cold = False
        self.in_use = False  # IMUSE: a program has asked for the platform since the last V37
        self.near_lock = False
        self.failures = (False, False)  # of the IMU and the ICDUs, as last reported
        self.discretes = (False, False)  # as last read
        self._recovering = False  # zeroing after a cage, a turn-on or a fresh start
        self._testing_lamps = False
        self._users = 0
        self._zeroing: Timer | None = None
        self._settling: Timer | None = None  # after coarse align, while an IMU failure is ignored
        self.turn_on = TurnOn(hardware, alarms, agenda, self._cage_for_turn_on, self._recover)
        self.compensation = Compensation(pad.alignment.compensation, self, hardware, agenda)
        agenda.every(_MONITOR_CS, self._monitor)

    def gimbals(self) -> Triple:
        """Outer, inner and middle as the CDUs read them, 0 to 2 pi."""
        outer, inner, middle = self._hardware.read_cdus()
        return outer * CDU_COUNT, inner * CDU_COUNT, middle * CDU_COUNT

    def nb_from_sm(self) -> Matrix:
        return nb_from_sm(self.gimbals())

    def nb_from_ref(self) -> Matrix:
        return self.nb_from_sm() @ self.refsmmat

    def set_refsmmat(self, refsmmat: Matrix) -> None:
        """Takes this as the platform's orientation, now known."""
        self.refsmmat, self.aligned = refsmmat, True
        self._journal.record("refsmmat", "The computer took a new platform orientation")

    def lose_orientation(self) -> None:
        """RNDREFDR."""
        self.aligned = self.compensation.coasting = False

    @property
    def zeroing(self) -> bool:
        return self._zeroing is not None

    @property
    def inertial(self) -> bool:
        """And watched by a computer that is running."""
        return self.powered and self._clock.running and not (self.coarse or self.caged)

    @property
    def usable(self) -> bool:
        """By the autopilot."""
        return self.inertial and not self._zeroing

    @property
    def held(self) -> bool:
        """At zero, by the cage switch or a turn-on."""
        return self.caged or self.turn_on.caging

    @property
    def initializing(self) -> bool:
        """Caged, or zeroing after that or after a fresh start. It ignores V40 to V42."""
        return self.held or self._recovering

    @property
    def refuses_programs(self) -> bool:
        return self.initializing

    @property
    def busy(self) -> bool:
        """Zeroing, aligning or torquing for a program or a verb."""
        return (self.zeroing and not self._recovering) or self._users > 0

    @contextmanager
    def moving(self) -> Iterator[None]:
        self._users += 1
        try:
            yield
        finally:
            self._users -= 1

    def set_coarse(self, on: bool) -> None:
        if on:
            self.lose_orientation()
            self.error_counters = True
        elif self.coarse:
            if self._settling:
                self._settling.cancel()
            self._settling = self._agenda.after(_FAILURE_IGNORED_CS, self._end_settling)
        self.coarse = on
        self._hardware.set_coarse_align(on)

    def start_cdu_zero(self) -> None:
        """Leaves coarse align, and has the counters find the gimbals afresh. It takes `CDU_ZERO_CS`."""
        agenda, hardware = self._agenda, self._hardware
        if self._zeroing:
            self._zeroing.cancel()
        self._zeroing = agenda.after(CDU_ZERO_CS, self._end_cdu_zero)
        self.set_coarse(False)
        self.error_counters = False
        hardware.set_cdu_zero(True)
        agenda.after(_CDU_ZERO_PULSE_CS, lambda: hardware.set_cdu_zero(False))

    def _end_cdu_zero(self) -> None:
        if self._recovering and not self.compensation.coasting:  # ISSUP
            self.compensation.resume()
        self._zeroing, self._recovering, self.turn_on.completing = None, False, False
        self._report_failures()

    def _end_settling(self) -> None:
        self._settling = None
        if self.usable and self.discretes[0]:
            self._report_failures()

    def _cage_for_turn_on(self) -> None:
        """CAGESUB."""
        self._journal.record("imu-on", "The IMU was switched on, and is caged for 90 s")
        self._stop_zeroing()
        self.coarse = True
        self._hardware.set_coarse_align(True)
        self._hardware.set_cdu_zero(True)

    def _stop_zeroing(self) -> None:
        if self._zeroing:
            self._zeroing.cancel()
        self._zeroing, self._recovering = None, False

    def _recover(self) -> None:
        self._recovering = True
        self.start_cdu_zero()

    def _monitor(self) -> None:
        if not self._clock.running:
            return
        hardware = self._hardware
        self.too_cold = hardware.imu_too_cold
        self.turn_on.look()
        if self.caged != (hardware.switches["imu-cage"] == "on"):
            self._follow_cage()
        if self.powered != (hardware.switches["imu-power"] == "on"):
            self._follow_power()
        middle = abs(wrap(hardware.read_cdus()[2] * CDU_COUNT))
        if self.near_lock != (middle > GIMBAL_LOCK_WARNING):
            self.near_lock = not self.near_lock
            if self.near_lock:
                self._journal.record("gimbal-lock-warning", "The middle gimbal passed 70°")
        if middle > GIMBAL_LOCK and not (self.coarse or self.caged):
            self._journal.record("gimbal-lock", "Gimbal lock: the alignment is lost")
            self.set_coarse(True)
        if self.discretes != (discretes := (hardware.imu_failed, hardware.icdu_failed)):
            self.discretes = discretes
            self._report_failures()

    def _follow_cage(self) -> None:
        self.caged = not self.caged
        if self.caged:
            self._journal.record("cage", "The IMU was caged: the alignment is lost")
            self.lose_orientation()
            self._hardware.command_engine(False)  # IMUCAGE
        if self.turn_on.caging:
            return
        if self.caged:
            self.set_coarse(False)
        else:
            self._recover()

    def _follow_power(self) -> None:
        """IMUOP."""
        self.powered = not self.powered
        if not self.powered:
            self._journal.record("cage", "The IMU was switched off: the alignment is lost")
            self.lose_orientation()
            if self.in_use:
                self._alarms.raise_alarm(OFF_WHILE_IN_USE)
            self.in_use = False

    def _report_failures(self) -> None:
        """SETISSW. Between its calls the ISS lamp stands, even if the failure has come to be ignored."""
        heeded = self.powered and self._clock.running and not (self.held or self.zeroing)
        imu, icdu = (failed and heeded for failed in self.discretes)
        self.failures = (imu and not (self.coarse or self._settling), icdu)
        if any(self.failures):
            self._alarms.raise_alarm(_FAILURE_ALARMS[self.failures])
        self._hardware.warn("ISS", any(self.failures) or self._testing_lamps)

    def test_lamps(self, on: bool) -> None:
        """At its end the failures are read afresh, so one that stands is reported again (TSTLTS3)."""
        self._testing_lamps = on
        if on:
            self._hardware.warn("ISS", True)
        else:
            self._report_failures()

    def program_selected(self, number: int) -> None:
        """V37 cuts short the wait of a V40 N20, as it ends every timed task."""
        self.in_use = False
        if self.zeroing and not self._recovering:
            self._stop_zeroing()
            self._report_failures()

    def halt(self) -> None:
        self.turn_on.forget()
        self._stop_zeroing()
        self.discretes = (False, False)
        self._report_failures()

    def restart(self) -> None:
        self.turn_on.forget()
        self.turn_on.look()
        if any(self.failures):
            self._report_failures()

    def fresh_start(self) -> None:
        self.preferred_stored = self.in_use = self.compensation.coasting = False
        self.turn_on.forget()
        self.turn_on.look()
        if self.powered and not (self.held or (self.coarse and self.near_lock)):
            self._recover()
            self._report_failures()
        self.compensation.reset()

    def lamps(self) -> tuple[str, ...]:
        lit = self.coarse or self.caged, self.near_lock, self.too_cold, any(self.failures)
        return tuple(compress(("NO ATT", "GIMBAL LOCK", "TEMP", "ISS"), lit))
