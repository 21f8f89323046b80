"""What the radar routines remember, who has the antenna, and the radar monitor (R25)."""

from __future__ import annotations

from typing import TYPE_CHECKING

from lmcore.computer.radar.antenna import Antenna
from lmcore.computer.radar.powered import designate_in_burn
from lmcore.computer.radar.readings import Readings
from lmcore.computer.requests import Routine
from lmcore.computer.subsystem import Subsystem
from lmcore.computer.tasks import Task
from lmcore.geometry.radar import within_limits
from lmcore.scenario.padload import PadLoad
from lmcore.wiring.radar import RadarHardware

if TYPE_CHECKING:
    from lmcore.computer.computer import Computer

_ZEROING_CS = 1000
_ASCENT_ENGINE_PROGRAM = 42


class Radar(Subsystem):
    def __init__(self, computer: Computer, pad: PadLoad, hardware: RadarHardware) -> None:
        super().__init__(computer)
        self.hardware = hardware
        self.antenna = Antenna(hardware)
        self.readings = Readings(computer, hardware)
        self.spurious_test: Task | None = None  # R77
        self.designating_in_burn = False  # R29
        self.continuous = False  # V41's continuous designation, which V44 ends
        self.limits_monitored = True
        self.repositioning = False
        self._r29_enabled = pad.radar.designate_in_burn
        self._steering: Task | None = None
        self._in_auto = hardware.auto_mode
        self._zeroed_cs = 0
        hardware.watch(self._monitor)

    @property
    def zeroing(self) -> bool:
        return self.computer.agenda.now_cs < self._zeroed_cs

    @property
    def steering(self) -> bool:
        return self._steering is not None and self._steering.alive

    def zero_cdus(self) -> None:
        self.hardware.zero_cdus()
        self._zeroed_cs = self.computer.agenda.now_cs + _ZEROING_CS

    def steer(self, routine: Routine[None]) -> None:
        """Gives the antenna to a routine, taking it from any other."""
        self.stop_steering()
        self._steering = self.computer.executive.start_job(routine, ends_with_program=False)

    def stop_steering(self) -> None:
        if self._steering:
            self._steering.stop()
        self._steering, self.continuous, self.repositioning = None, False, False
        self.antenna.stop()

    def resume_monitoring(self) -> None:
        self.limits_monitored = True
        self.computer.agenda.after(100, self._monitor)

    def stop_spurious_test(self) -> None:
        if self.spurious_test:
            self.spurious_test.stop()
        self.spurious_test = None

    def program_selected(self, number: int) -> None:
        if not self.repositioning:
            self.stop_steering()
        if number == _ASCENT_ENGINE_PROGRAM and self._r29_enabled:
            # Selecting a program ends the jobs that began before it, so this one begins just after.
            self.computer.agenda.after(0, self._enable_r29)

    def reset(self) -> None:
        """The next bad sample lights its lamp again."""
        self.readings.failed.clear()

    def restart(self) -> None:
        self.stop_spurious_test()
        if not self.designating_in_burn:
            self.stop_steering()

    def fresh_start(self) -> None:
        self.restart()
        self.hardware.enable_tracking(False)
        self.limits_monitored = True
        self.reset()

    def lamps(self) -> tuple[str, ...]:
        return tuple(sorted(self.readings.failed))

    def _enable_r29(self) -> None:
        if self.computer.executive.program == _ASCENT_ENGINE_PROGRAM:
            self.computer.executive.start_job(designate_in_burn(self.computer))

    def _monitor(self) -> None:
        """Zeroes the CDUs when the switch comes to LGC, and brings back an antenna beyond its limits."""
        if self.hardware.auto_mode != self._in_auto:
            self._in_auto = self.hardware.auto_mode
            if self.continuous or self.repositioning:
                self.stop_steering()
            if self._in_auto:
                self.zero_cdus()
                self.computer.agenda.after(_ZEROING_CS, self._monitor)
        excused = self.zeroing or self.steering or self.designating_in_burn or not self.limits_monitored
        if self._in_auto and not excused and not within_limits(self.antenna.angles):
            self.hardware.enable_tracking(False)
            self.computer.journal.record("radar", "The antenna passed its limits and is being brought back")
            self.steer(self._reposition())

    def _reposition(self) -> Routine[None]:
        self.repositioning = True
        yield from self.antenna.reposition()
        self.repositioning = False
