"""The vertical jets and the trim gimbal: rotation about Q and R, and X translation (GSOP 3.6.2)."""

from lmcore.computer.state.autopilot.authority import LEAST_ACCELERATION, AxisPlanes
from lmcore.computer.state.autopilot.channels import MINIMUM_IMPULSE, JetChannel
from lmcore.computer.state.autopilot.laws import firing_time, needs_couple
from lmcore.computer.state.autopilot.policies import (
    ABOUT_U,
    ABOUT_V,
    ALONG_X,
    ANY,
    NO_PITCH_ROLL_JETS,
    NO_X_JETS,
    SYSTEMS,
    vertical_jets,
)
from lmcore.computer.state.autopilot.resolution import RATE_BIT
from lmcore.computer.state.autopilot.state import ControlState
from lmcore.computer.state.autopilot.stick import Counts, pulse_sense
from lmcore.wiring.hardware import CDU_COUNT

_DOCKED_IMPULSE = 0.060
_DOCKED_LOCKOUT_PASSES = 10
_TIMER_LATENCY = 0.0018  # on an emulator the flight software's 13.75 ms impulse measures 15.5
_U_JETS = ABOUT_U[1] | ABOUT_U[-1]
_JETS, _GIMBAL_IF_QUIET, _GIMBAL = range(3)  # which control system has the next pass (COTROLER)


class SkewedChannel(JetChannel):
    """The U or the V jets."""

    def __init__(self, couples: dict[int, int]) -> None:
        super().__init__(_DOCKED_LOCKOUT_PASSES, _TIMER_LATENCY)
        self.couples = couples


class PitchRollControl:
    def __init__(self, state: ControlState) -> None:
        self._state = state
        self.u, self.v = SkewedChannel(ABOUT_U), SkewedChannel(ABOUT_V)
        self._turn = _JETS
        self._x_sense = 0  # of the thrust preferred in single-jet rotations; zero prefers couples
        self._pulsed = False

    def run(self, automatic: bool, aca: Counts, ttca_x: int) -> None:
        state = self._state
        by_stick = state.stick.active and not automatic
        if not by_stick:
            _, state.errors[1], state.errors[2] = state.following
        if state.trim.usable and self._gimbal_has_the_pass():
            self._steer_gimbal()
            return
        self._turn = _GIMBAL_IF_QUIET
        if ttca_x or state.ullage or self._x_sense or (state.powered and state.on_ascent_stage):
            self._translate(ttca_x or int(state.ullage))
        if not automatic:
            if state.minimum_impulse:
                self._pulse(pulse_sense(aca[1]), pulse_sense(aca[2]))
                return
            self._turn, state.trim.steering = _JETS, False  # in ATT HOLD the gimbal only nulls
        if by_stick:
            self._command_rates()
        else:
            _, q, r = state.reference.rates
            self._follow(state.q.rate - q, state.r.rate - r)

    def _gimbal_has_the_pass(self) -> bool:
        state, trim = self._state, self._state.trim
        if self._turn != _GIMBAL_IF_QUIET or not trim.near_trim:
            return self._turn == _GIMBAL
        jets_on = self.u.jets or self.v.jets
        if jets_on and trim.steering:
            trim.null(state.q.offset, state.r.offset)
        return not jets_on

    def _steer_gimbal(self) -> None:
        state, trim = self._state, self._state.trim
        self._turn, trim.steering = _JETS, True
        self.u.skip = self.v.skip = False
        _, q, r = state.reference.rates
        trim.pitch.steer(state.errors[1], state.q.rate - q, state.q.offset)
        trim.roll.steer(state.errors[2], state.r.rate - r, state.r.offset)

    def _translate(self, sense: int) -> None:
        state, jets = self._state, 0
        if sense:
            preferred = ANY if state.settings.four_jets else SYSTEMS[state.settings.system]
            jets = vertical_jets(ALONG_X[sense], preferred, state.disabled)
            if not jets:
                state.alarm(NO_X_JETS)
        self._x_sense = sense or int(state.powered and state.on_ascent_stage)
        self.u.translation, self.v.translation = jets & _U_JETS, jets & ~_U_JETS

    def _pulse(self, pitch: int, roll: int) -> None:
        state, u, v = self._state, self.u, self.v
        state.hold_present_attitude()
        state.errors[1] = state.errors[2] = u.error = v.error = 0.0
        u.rate, v.rate = state.authority.skewed(state.q.rate, state.r.rate)
        length = 0.0 if self._pulsed else _DOCKED_IMPULSE if state.docked else MINIMUM_IMPULSE
        self._pulsed = bool(pitch or roll)
        for channel, sense in ((u, pitch or roll), (v, -pitch or roll)):
            channel.skip = False
            self._fire(channel, sense * length, SYSTEMS[state.settings.system])

    def _command_rates(self) -> None:
        state, stick = self._state, self._state.stick
        if not stick.deflected:
            stick.just_deflected = False
        most = state.stick_rate
        change = max(stick.command(1, most), stick.command(2, most))
        q, r = state.q.rate - stick.rates[1], state.r.rate - stick.rates[2]
        state.hold_present_attitude()
        u, v = state.authority.skewed(q, r)
        worst, breakout = max(abs(u), abs(v)), state.breakout
        if not stick.pitch_roll.applies(change, worst, breakout, state.this_pass):
            self._follow(q, r)
            return
        state.errors[1] = state.errors[2] = 0.0
        for channel, rate, planes in ((self.u, u, state.u_planes), (self.v, v, state.v_planes)):
            channel.error, channel.rate, channel.single = 0.0, rate, False
            half = planes.couple.upper if rate > 0 else planes.couple.lower
            tjet = -rate / (LEAST_ACCELERATION if state.docked else half.brake)
            if channel.skip:
                channel.skip = False
            else:  # an axis that is near its rate waits for the other
                self._fire(channel, 0.0 if abs(rate) <= breakout < worst else tjet, ANY)

    def _follow(self, q_rate: float, r_rate: float) -> None:
        state, u, v = self._state, self.u, self.v
        u.error, v.error = state.authority.skewed_in_bits(state.errors[1], state.errors[2], CDU_COUNT)
        u.rate, v.rate = state.authority.skewed_in_bits(q_rate, r_rate, RATE_BIT)
        self._follow_axis(u, state.u_planes)
        self._follow_axis(v, state.v_planes)

    def _follow_axis(self, channel: SkewedChannel, planes: AxisPlanes) -> None:
        state = self._state
        if channel.skip:
            channel.skip = False
        elif state.docked:
            if state.trim.usable:
                self._turn = _GIMBAL
            tjet = channel.docked_firing_time(state.powered, state.this_pass, state.docked_deadband)
            self._fire(channel, tjet, ANY)
        else:
            error, rate = channel.error, channel.rate
            channel.single = single = self._x_sense != 0 and not needs_couple(error, rate, planes.couple)
            if tjet := firing_time(error, rate, planes.single if single else planes.couple, channel.tjet):
                one_jet = single and tjet * planes.weak_sense <= 0
                self._fire(channel, tjet, ALONG_X[self._x_sense] if one_jet else ANY)
            else:
                channel.coast()

    def _fire(self, channel: SkewedChannel, tjet: float, preferred: int) -> None:
        state = self._state
        if not tjet or (state.spare_jets and state.powered and not state.on_ascent_stage):
            channel.coast()
            return
        if abs(tjet) < MINIMUM_IMPULSE:  # one jet, and not one that opposes a translation
            coin = 1 if state.this_pass.bit_count() % 2 else -1
            preferred = ALONG_X[self._x_sense or coin]
        if jets := vertical_jets(channel.couples[1 if tjet > 0 else -1], preferred, state.disabled):
            channel.fire(tjet, jets)
        else:
            state.alarm(NO_PITCH_ROLL_JETS)
            channel.coast()
