"""What the burn programs remember."""

from lmcore.computer.kernel.clock import Clock
from lmcore.computer.kernel.subsystem import Subsystem
from lmcore.computer.state.burns.average_g import AverageG
from lmcore.computer.state.burns.targeting import Engine, Target
from lmcore.geometry.rotations import Vector, norm, vector
from lmcore.scenario.padload import PadLoad
from lmcore.units import FOOT
from lmcore.wiring.hardware import Hardware

PGNS_AND_AUTO = 0o203  # a checklist code of V50 N25


class Burns(Subsystem):
    def __init__(self, pad: PadLoad, hardware: Hardware, clock: Clock, average_g: AverageG) -> None:
        self._hardware, self._clock = hardware, clock
        self.average_g = average_g
        self.ignition_get_s = pad.navigation.ignition_get  # TIG, which N33 shows
        self.delta_v_lv = tuple(speed * FOOT for speed in pad.navigation.delta_v_ft_s)  # N81
        self.target = Target(pad.lm_state, vector(0, 0, 0))
        self.throttle_up_s = pad.navigation.throttle_up_s
        self.to_gain_ref = vector(0, 0, 0)  # VG
        self.speed_gained = 0.0  # DVTOTAL
        self.monitored_ref = vector(0, 0, 0)  # P47's sum
        self.middle_gimbal = 0.0  # P30's forecast
        self.engine_in_hand: Engine | None = None  # from the start of its countdown to its cutoff
        self.ignition_due = False  # IGNFLAG
        self.engine_enabled = False  # ASTNFLAG
        self.impulsive = False  # IMPULSW: the cutoff is to be timed, not steered to
        self.no_throttle = False  # NOTHROTL
        self._stopped_countdown_s: float | None = None

    @property
    def countdown_s(self) -> float:
        """The time from ignition, negative before it. It stands still after a cutoff."""
        if self._stopped_countdown_s is not None:
            return self._stopped_countdown_s
        return self._clock.get_s - self.ignition_get_s

    def stop_countdown(self) -> None:
        self._stopped_countdown_s = self.countdown_s

    def take_from_velocity_to_gain(self, sensed_ref: Vector) -> None:
        self.to_gain_ref = self.to_gain_ref - sensed_ref
        self.speed_gained += norm(sensed_ref)

    def add_to_monitored(self, sensed_ref: Vector) -> None:
        self.monitored_ref = self.monitored_ref + sensed_ref

    def stop_engine(self) -> None:
        self._hardware.command_engine(False)
        self._hardware.command_throttle(False)

    def halt(self) -> None:
        self.fresh_start()

    def fresh_start(self) -> None:
        self.ignition_due = self.engine_enabled = self.impulsive = self.no_throttle = False
        self.program_selected(0)

    def program_selected(self, number: int) -> None:
        self.average_g.stop()
        self.stop_engine()
        self._stopped_countdown_s = None
