"""What the yaw logic and the pitch and roll logic share from pass to pass."""

from collections.abc import Callable

from lmcore.computer.state.autopilot.authority import Regime, control_authority, skewed_planes, yaw_planes
from lmcore.computer.state.autopilot.estimator import DOCKED_GAINS, LM_GAINS, AxisEstimate
from lmcore.computer.state.autopilot.policies import ABOUT_U, ABOUT_V
from lmcore.computer.state.autopilot.reference import GimbalAxes, Reference
from lmcore.computer.state.autopilot.settings import Settings
from lmcore.computer.state.autopilot.stick import RateCommand, breakout_rate
from lmcore.computer.state.autopilot.trim import TrimGimbal
from lmcore.geometry.rotations import ZERO
from lmcore.spacecraft.phase_plane import DOCKED_DEADBAND


class ControlState:
    def __init__(self, settings: Settings, alarm: Callable[[int], None]) -> None:
        self.alarm = alarm

        # Set by the crew and the programs, and kept through idling and restarts.
        self.configure(settings)
        self.deadband = settings.deadband
        self.docked_deadband = DOCKED_DEADBAND
        self.gains = {False: LM_GAINS, True: DOCKED_GAINS}  # by whether docked
        self.override_inhibited = False  # the ACA does nothing in AUTO
        self.minimum_impulse = False  # V76
        self.spare_jets = False  # V65
        self.ullage = False
        self.powered = False
        self.disabled = 0  # jets
        self.prefers_7_and_15 = False  # AORBSFLG: the two yaw couples take turns

        self.this_pass = 0
        self.axes = GimbalAxes(ZERO)
        self.reference = Reference()
        self.following = ZERO  # the attitude error from the reference, lag angles included
        self._compared, self._found = (ZERO, ZERO, ZERO), ZERO  # it is worked out only when it can differ
        self.errors = [0.0, 0.0, 0.0]  # those being controlled, which are not the above in manual modes
        self.p, self.q, self.r = AxisEstimate(), AxisEstimate(), AxisEstimate()
        self.stick = RateCommand()
        self.trim = TrimGimbal()
        self.authority = control_authority(settings.configuration, 0.0, 0.0)
        self.shape_planes()

    def configure(self, settings: Settings) -> None:
        self.set_flags(settings)
        self.stick_rate = settings.stick_rate
        self.breakout = breakout_rate(settings.docked)

    def set_flags(self, settings: Settings) -> None:
        """DAPBOOLS alone, without the stick's words that V48 works out from it."""
        self.settings = settings
        self.docked, self.on_ascent_stage = settings.docked, settings.configuration == "ascent"

    def find_errors(self) -> None:
        desired, lag = self.reference.angles, self.reference.lag
        compared = self.axes.angles, desired, lag
        if compared != self._compared:
            p, q, r = self.axes.error_from(desired)
            self._compared, self._found = compared, (p + lag[0], q + lag[1], r + lag[2])
        self.following = self._found

    def forget_offsets(self) -> None:
        self.q.forget_offset()
        self.r.forget_offset()

    def hold_present_attitude(self) -> None:
        self.reference.hold(self.axes.angles)
        self.following = ZERO

    def shape_planes(self) -> None:
        """The second half of 1/ACCS. Until it runs again the planes stay as they are."""
        regime = Regime(self.deadband, not self.powered, self.trim.near_trim)
        u_offset, v_offset = self.authority.skewed(self.q.offset, self.r.offset)
        one_jet = self.authority.one_jet_skewed
        self.yaw_planes = yaw_planes(regime, self.authority.one_jet[0])
        self.u_planes = skewed_planes(regime, one_jet, u_offset, self._usable(ABOUT_U))
        self.v_planes = skewed_planes(regime, one_jet, v_offset, self._usable(ABOUT_V))

    def _usable(self, couples: dict[int, int]) -> tuple[int, int]:
        return (couples[1] & ~self.disabled).bit_count(), (couples[-1] & ~self.disabled).bit_count()
