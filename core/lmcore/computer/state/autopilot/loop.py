"""One pass of the running autopilot (GSOP Fig. 3.6-2): estimate, decide, and command the jets."""

from lmcore.computer.state.autopilot.channels import JetChannel, timed_changes
from lmcore.computer.state.autopilot.estimator import PERIOD, AxisEstimate
from lmcore.computer.state.autopilot.pitch_roll import PitchRollControl
from lmcore.computer.state.autopilot.state import ControlState
from lmcore.computer.state.autopilot.stick import RateCommand
from lmcore.computer.state.autopilot.yaw import YawControl
from lmcore.geometry.rotations import ZERO, Triple
from lmcore.wiring.hardware import Hardware


class ControlLoop:
    """Made anew whenever the autopilot leaves its idling mode."""

    def __init__(self, state: ControlState, hardware: Hardware, gimbals: Triple) -> None:
        """STARTDAP (GSOP 3.6.1.2): adopt the present attitude, and assume that the vehicle is at rest."""
        self._state, self._hardware = state, hardware
        state.axes.move_to(gimbals)
        state.hold_present_attitude()
        state.errors = [0.0, 0.0, 0.0]
        state.p, state.q, state.r = AxisEstimate(), AxisEstimate(), AxisEstimate()
        state.stick = RateCommand()
        state.trim.stop()
        self.yaw, self.pitch_roll = YawControl(state), PitchRollControl(state)
        self.channels = self.yaw.channel, self.pitch_roll.u, self.pitch_roll.v
        self._jets_on = False
        self._trim_drives = (0, 0)

    def run(self, gimbals: Triple, auto: bool) -> None:
        state, hardware = self._state, self._hardware
        state.this_pass += 1
        state.reference.advance()
        self._estimate(gimbals)
        state.find_errors()
        aca, ttca = hardware.aca, hardware.ttca
        self.yaw.run(auto, aca, ttca)
        self.pitch_roll.run(auto, aca, ttca[0])

        p, u, v = self.channels
        jets = p.jets | u.jets | v.jets
        if jets or self._jets_on:
            hardware.command_jets(jets, timed_changes(self.channels, jets))
            self._jets_on = jets != 0
        if state.powered or self._trim_drives != (0, 0):
            self._drive_trim()

    def _estimate(self, gimbals: Triple) -> None:
        state, axes = self._state, self._state.axes
        before, turned = axes.angles, ZERO
        if gimbals != before:  # in a limit cycle, most passes see no new count
            axes.move_to(gimbals)
            turned = axes.turned_from(before)
        turned_p, turned_q, turned_r = turned
        jets_p, jets_q, jets_r = self._jet_rate_changes() if self._jets_on else ZERO
        gains, powered = state.gains[state.docked], state.powered
        state.p.update(turned_p, jets_p, gains, False)
        state.q.update(turned_q, jets_q, gains, powered)
        state.r.update(turned_r, jets_r, gains, powered)
        if powered:
            if change := state.trim.pitch.start_pass():
                state.q.move_offset(change)
            if change := state.trim.roll.start_pass():
                state.r.move_offset(change)
        if state.stick.active:  # Eq. 3.4-2
            for axis, rate in enumerate(state.stick.rates):
                state.errors[axis] += turned[axis] - rate * PERIOD

    def _jet_rate_changes(self) -> Triple:
        """Eq. 3.3-15."""
        p, u, v = map(JetChannel.finish_period, self.channels)
        about_p, about_q, about_r = self._state.authority.one_jet_in_bits
        return about_p * p, about_q * (u - v), about_r * (u + v)

    def _drive_trim(self) -> None:
        trim = self._state.trim
        drives = -trim.pitch.sense, -trim.roll.sense  # raising the N48 reading gives a negative torque
        if drives != self._trim_drives:
            self._trim_drives = drives
            self._hardware.drive_trim(*drives)
