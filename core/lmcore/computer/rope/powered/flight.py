"""A descent or an ascent from its countdown on: the cycle that navigates and guides, and the aborts."""

from collections.abc import Callable
from dataclasses import replace

from lmcore.computer.computer import Computer
from lmcore.computer.kernel.requests import Routine
from lmcore.computer.rope.burns.engine_run import (
    POWERED_DEADBAND,
    STEERING_DELAY_S,
    STEERING_ENDS_S,
    EngineRun,
    Phase,
)
from lmcore.computer.rope.powered.aborts import abort_ascent
from lmcore.computer.rope.powered.landing import Landing
from lmcore.computer.rope.powered.overload import Overload
from lmcore.computer.rope.powered.radar import read_radar
from lmcore.computer.state.burns.average_g import AVERAGE_G_CYCLE_S
from lmcore.computer.state.burns.powered.ascent import Ascent
from lmcore.computer.state.burns.powered.belief import Belief
from lmcore.computer.state.burns.targeting import APS, DPS
from lmcore.geometry.rotations import Vector, norm, vector

_LEAST_ASCENDING = 3.56  # MINABDV: the velocity sensed in a cycle, a tenth more than when standing
_FOUR_JETS = 2  # in N46's second digit


class PoweredFlight(EngineRun):
    """`displays` is the crew's side, which an abort starts afresh."""

    def __init__(
        self, computer: Computer, displays: Callable[[Computer, "PoweredFlight"], Routine[None]]
    ) -> None:
        self._powered = powered = computer.powered
        super().__init__(computer, DPS if powered.descent else APS)
        self._displays = displays
        self._landing = powered.descent and Landing(computer, powered.descent, self._after, self._steer)
        self._overload = Overload(computer)
        self._sensed_sm = vector(0, 0, 0)
        powered.flight, computer.burns.engine_in_hand = self, self._engine
        computer.burns.speed_gained = 0.0

    def end(self) -> None:
        self.abandon()
        self._computer.burns.engine_in_hand = None

    def join(self, program: int, burnt_s: float) -> None:
        """Takes up a descent that is under way, as a scenario may ask."""
        computer, powered = self._computer, self._powered
        computer.burns.average_g.start(computer.navigation.lm.stored, self.cycle)
        computer.hardware.command_engine(True)
        computer.autopilot.start_powered_flight()
        computer.autopilot.set_deadband(POWERED_DEADBAND)
        self._burn()
        self._cycle_is_whole = True
        powered.ignition_cs = computer.agenda.now_cs - round(burnt_s * 100)
        computer.burns.ignition_get_s -= burnt_s
        if self._landing:
            self._landing.take_over(self._believe(), program)

    # The sequence

    def decline(self) -> None:
        """P63 only asks again."""
        if not self._landing:
            super().decline()

    def _reach_ignition_time(self) -> None:
        """The throttle-up keeps to the planned time, even if the crew's PRO comes late."""
        if self._landing and self._powered.program == 63:
            self._powered.throttled_up = False
            self._after(self._computer.burns.throttle_up_s, self._landing.throttle_up)
        super()._reach_ignition_time()

    def _burn(self) -> None:
        computer, powered = self._computer, self._powered
        if powered.ignition_cs is None:
            powered.ignition_cs, powered.aborts_allowed = computer.agenda.now_cs, self._landing is not None
            computer.burns.ignition_get_s = computer.clock.get_s
        if powered.program == 70:
            computer.hardware.command_throttle(True)
        self.watch()

    def _shut_down(self) -> None:
        super()._shut_down()
        self._powered.throttle.flat_out = False

    def cut_off(self) -> None:
        super().cut_off()
        self._computer.burns.engine_in_hand = None
        if self._powered.ascent:
            self._powered.ascent.trimming = True

    # The aborts

    def abort(self, program: int) -> None:
        computer, powered, autopilot = self._computer, self._powered, self._computer.autopilot
        self.abandon()
        if powered.ascent:  # P71 takes up P70's targets, with half its acceleration
            powered.ascent.use_ascent_engine()
            powered.ascent.time_to_go_s *= 2
            powered.ascent.trimming = False
        else:
            burnt_s = (computer.agenda.now_cs - (powered.ignition_cs or 0)) / 100
            powered.ascent = abort_ascent(computer, program, self._believe(), burnt_s)
        self._landing = powered.radar = None
        powered.program, powered.aborts_allowed = program, program == 70
        powered.radar_permitted = powered.redesignating = autopilot.state.override_inhibited = False
        self._engine = computer.burns.engine_in_hand = DPS if program == 70 else APS
        if program == 71:
            autopilot.set_staged()
            autopilot.state.trim.usable = False
            self._steering.thrust_offset = 0.0, 0.0
        use_four_jets(computer)
        autopilot.start_powered_flight()
        autopilot.set_deadband(POWERED_DEADBAND)
        autopilot.stop_rates()
        computer.hardware.command_engine(True)
        self._burn()
        computer.executive.take_over(program, self._displays(computer, self))

    # Each cycle of Average G

    def _believe(self) -> Belief:
        computer = self._computer
        return Belief.of(computer.navigation.lm.stored, computer.imu.refsmmat)

    def cycle(self, sensed_ref: Vector) -> None:
        computer, powered = self._computer, self._powered
        computer.burns.speed_gained += norm(sensed_ref)
        self._sensed_sm = computer.imu.refsmmat @ sensed_ref
        belief = self._believe()
        if powered.radar:
            belief = read_radar(computer, powered.radar, belief)
        powered.show(belief, self._sensed_sm / AVERAGE_G_CYCLE_S)
        thrusting = self._finds_thrust(sensed_ref)
        if powered.ignition_cs is None:
            return
        self._overload.cycle()
        powered.watch_controls()
        if self._landing:
            self._landing.cycle(belief, self._sensed_sm, thrusting)
        elif powered.ascent:
            self._ascend(powered.ascent, belief, thrusting)

    def _ascend(self, ascent: Ascent, belief: Belief, thrusting: bool) -> None:
        computer, sensed = self._computer, norm(self._sensed_sm)
        if not ascent.trimming:
            if sensed < _LEAST_ASCENDING or not (thrusting or self.phase is Phase.TIMED):
                computer.autopilot.stop_rates()
                return
            computer.navigation.on_surface = False
            ascent.weigh(sensed)
        thrust = ascent.thrust(belief)
        computer.burns.to_gain_ref = ascent.to_gain_sm @ computer.imu.refsmmat
        if ascent.trimming:
            return
        if thrusting:
            self._expect_cutoff_in(ascent.time_to_go_s)
            if ascent.time_to_go_s < STEERING_ENDS_S:
                self._time_cutoff(ascent.time_to_go_s)
        direction, window = ascent.attitude(belief, thrust, computer.imu.nb_from_sm()[0])
        computer.autopilot.state.override_inhibited = window is not None
        self._steer(direction, window)

    def _steer(self, thrust_sm: Vector, window_sm: Vector | None) -> None:
        sensed_sm = self._sensed_sm
        self._after(STEERING_DELAY_S, lambda: self._steering.aim(thrust_sm, sensed_sm, window_sm))


def use_four_jets(computer: Computer) -> None:
    state = computer.autopilot.state
    state.set_flags(replace(state.settings, translation_digit=state.settings.translation_digit | _FOUR_JETS))
