"""The autopilot as the rest of the computer sees it: when it runs, and what programs can ask of it."""

from dataclasses import replace

from lmcore.basics.agenda import Agenda
from lmcore.basics.constants import APS_EXHAUST_VELOCITY, DPS_EXHAUST_VELOCITY
from lmcore.computer.kernel.alarms import Alarms
from lmcore.computer.kernel.subsystem import Subsystem
from lmcore.computer.state.autopilot import needles
from lmcore.computer.state.autopilot.authority import control_authority
from lmcore.computer.state.autopilot.channels import JetChannel
from lmcore.computer.state.autopilot.loop import ControlLoop
from lmcore.computer.state.autopilot.monitor import PairMonitor
from lmcore.computer.state.autopilot.report import autopilot_snapshot
from lmcore.computer.state.autopilot.settings import FRESH_SETTINGS, Masses, Settings
from lmcore.computer.state.autopilot.state import ControlState
from lmcore.computer.state.imu.imu import Imu
from lmcore.controls.malfunctions import Malfunction
from lmcore.geometry.rotations import Triple
from lmcore.scenario.padload import PadLoad
from lmcore.snapshot.autopilot import AutopilotSnapshot, Mode, NeedleMode
from lmcore.spacecraft.mass_properties import Configuration
from lmcore.units import DEGREE, POUND
from lmcore.wiring.hardware import Hardware

_PASS_CS = 10
_MONITOR_CS = 50


class Autopilot(Subsystem):
    def __init__(self, pad: PadLoad, hardware: Hardware, imu: Imu, alarms: Alarms, agenda: Agenda) -> None:
        self._hardware, self._imu, self._alarms = hardware, imu, alarms
        load = pad.autopilot
        settings = (
            Settings.from_word(int(load.n46, 8)) if load.n46 else Settings(pad.configuration, 1, 0, 1, 2)
        )
        self.masses = Masses(
            pad.lm_mass_kg if load.lm_mass_lb is None else load.lm_mass_lb * POUND,
            pad.csm_mass_kg if load.csm_mass_lb is None else load.csm_mass_lb * POUND,
        )
        self.needles_show_rates = self.needles_show_total = False  # NEED2FLG and NEEDLFLG
        self.engine_trim = tuple(trim * DEGREE for trim in load.trim_deg)  # pitch and roll, which N48 shows
        self.settings_shown: tuple[float, ...] = (settings.word, 0)  # N46, which counts only within V48
        self.restarts = 0
        self.state = ControlState(settings, alarms.raise_alarm)
        self.state.minimum_impulse = load.minimum_impulse
        self._loop: ControlLoop | None = None  # None while idling
        self._monitor = PairMonitor()
        self._under_ags = False
        self._sensed_acceleration = 0.0
        self._own_deadbands: dict[int, float] = {}  # the scenario's, by the digit of N46 that it stands for
        if load.deadband_deg:
            self.state.docked_deadband = load.deadband_deg * DEGREE
            self._own_deadbands[settings.deadband_digit] = load.deadband_deg * DEGREE
        self.configure(settings)
        self.restore_deadband()
        agenda.every(_PASS_CS, self._run_pass)
        agenda.every(_MONITOR_CS, self._watch_thruster_pairs)

    # What programs read

    @property
    def settings(self) -> Settings:
        return self.state.settings

    @property
    def staged(self) -> bool:
        return self.state.on_ascent_stage

    @property
    def mass(self) -> float:
        """Of the LM, and of the CSM too if docked."""
        return self.masses.total

    @property
    def gimbals(self) -> Triple:
        return self._imu.gimbals()

    @property
    def desired_gimbals(self) -> Triple:
        return self.state.reference.angles

    @property
    def running(self) -> bool:
        return self._loop is not None

    @property
    def mode(self) -> Mode:
        state = self.state
        if self._loop is None:
            return "idle"
        if state.minimum_impulse and not self.in_auto:
            return "minimum impulse"
        if state.stick.active:
            return "x-axis override" if self.in_auto else "rate command"
        return "automatic steering" if state.reference.step else "attitude hold"

    @property
    def channels(self) -> tuple[JetChannel, ...]:
        """P, U′ and V′; none while idling."""
        return self._loop.channels if self._loop else ()

    @property
    def in_auto(self) -> bool:
        return self._hardware.switches["pgns-mode"] == "auto"

    @property
    def in_pgns_auto(self) -> bool:
        return self.in_auto and self._hardware.switches["guid-cont"] == "pgns"

    # Settings

    @property
    def needle_mode(self) -> NeedleMode:
        if self.needles_show_rates:
            return "rates"
        return "total error" if self.needles_show_total else "following error"

    @needle_mode.setter
    def needle_mode(self, mode: NeedleMode) -> None:
        self.needles_show_rates = mode == "rates"
        if mode != "rates":
            self.needles_show_total = mode == "total error"

    def configure(self, settings: Settings) -> None:
        """The deadband and the control authority follow only with `restore_deadband`."""
        self.state.configure(settings)
        self.masses.add_up(settings.docked)

    def set_staged(self) -> None:
        self.state.configure(replace(self.settings, configuration="ascent"))
        self.adapt()

    def land(self) -> None:
        """P68: from here on the LM is an ascent stage, and its jets must not fight the Moon's rotation."""
        self.set_staged()
        self.select_minimum_impulse()
        self.hold_present_attitude()
        self.set_deadband(5 * DEGREE)

    def set_deadband(self, deadband: float) -> None:
        self.state.deadband = deadband
        self.adapt()

    def restore_deadband(self) -> None:
        if self.settings.deadband_digit not in self._own_deadbands:  # the crew has chosen another
            self._own_deadbands.clear()
        self.set_deadband(self._own_deadbands.get(self.settings.deadband_digit, self.settings.deadband))

    def select_minimum_impulse(self) -> None:
        self.state.minimum_impulse = True

    def select_rate_command(self) -> None:
        self.state.minimum_impulse = False
        self.hold_present_attitude()

    def spare_jets(self, spare: bool) -> None:
        """Whether descent-engine burns are to leave pitch and roll to the trim gimbal."""
        self.state.spare_jets = spare

    def corrupt_load(self, malfunction: Malfunction) -> None:
        """The instructor's wrong LM mass, with the stage that goes with it so that no limit undoes it."""
        self.masses.load(malfunction.amount * POUND, self.masses.csm)
        stage: Configuration = "descent" if self.masses.heavier_than_empty("descent") else "ascent"
        self.configure(self.settings if self.settings.docked else replace(self.settings, configuration=stage))
        self.adapt()

    # The reference attitude

    def hold_attitude(self, gimbals: Triple) -> None:
        self.state.reference.hold(gimbals)

    def hold_present_attitude(self) -> None:
        self.hold_attitude(self.gimbals)

    def stop_rates(self) -> None:
        self.state.reference.stop()

    def maneuver(self, start: Triple, end: Triple, seconds: float, rates: Triple) -> None:
        """One of KALCMANU's cycles: from gimbal angles `start` to `end`, turning at these body rates."""
        self.state.reference.maneuver(start, end, seconds, rates, self.state.authority.one_jet)

    def steer(self, gimbals: Triple, seconds: float) -> None:
        """One cycle of powered steering: from the present reference to these gimbal angles."""
        self.state.reference.steer(gimbals, seconds, self.state.authority.one_jet)

    # Burns

    def set_ullage(self, on: bool) -> None:
        self.state.ullage = on

    def use_other_system(self) -> None:
        """Swap fuel systems A and B for X translation, as a second try at ullage does."""
        self.state.configure(replace(self.settings, translation_digit=self.settings.translation_digit ^ 1))

    def start_powered_flight(self) -> None:
        self.state.powered, self.state.minimum_impulse = True, False

    def end_powered_flight(self) -> None:
        state = self.state
        state.powered = state.trim.usable = False
        state.trim.stop()
        state.forget_offsets()
        self.stop_rates()
        self.restore_deadband()

    def sense_burn(self, delta_v: float, seconds: float, thrusting: bool) -> None:
        """The speed sensed in one Average G cycle, and the thrust monitor's verdict (GSOP 3.6.1.4)."""
        exhaust_velocity = APS_EXHAUST_VELOCITY if self.staged else DPS_EXHAUST_VELOCITY
        self.masses.total *= 1 - delta_v / exhaust_velocity  # Eq. 3.6-1
        self._sensed_acceleration = delta_v / seconds
        enabled = self._hardware.switches["eng-gmbl"] == "enable"
        self.state.trim.usable = thrusting and enabled and self.state.powered and not self.staged
        self.adapt()

    def drive_trim(self, pitch: int, roll: int) -> None:
        """R03's timed drive. An idling autopilot keeps the gimbal drives off, this one included."""
        if self._loop:
            self._hardware.drive_trim(pitch, roll)

    def adapt(self) -> None:
        """1/ACCS (GSOP 3.6.1.5)."""
        state, trim, masses = self.state, self.state.trim, self.masses
        masses.limit(state.settings.configuration)
        state.authority = control_authority(state.settings.configuration, masses.lm, masses.csm)
        thrust = masses.total * self._sensed_acceleration
        pitch, roll = state.authority.jerk_per_thrust
        trim.pitch.jerk, trim.roll.jerk = thrust * pitch, thrust * roll
        if not (trim.usable and self._loop):
            trim.near_trim = trim.steering = False
        elif not trim.steering:
            trim.null(state.q.offset, state.r.offset)
        state.shape_planes()

    # Running

    def _run_pass(self) -> None:
        """The readiness checks of Fig. 3.6-1, then the pass itself."""
        hardware, imu = self._hardware, self._imu
        mode = hardware.switches["pgns-mode"]
        if mode == "off" or not imu.usable:
            self._idle()
            return
        # Under AGS the autopilot carries on unheard, so it starts afresh when it gets the jets back.
        was_under_ags, self._under_ags = self._under_ags, hardware.switches["guid-cont"] == "ags"
        if was_under_ags and not self._under_ags:
            self._idle()
        if self._loop is None:
            self._loop = ControlLoop(self.state, hardware, imu.gimbals())
            imu.error_counters = True
            return
        self._loop.run(imu.gimbals(), mode == "auto")
        if self.state.this_pass & 1:
            hardware.needles = self._needles()

    def _idle(self) -> None:
        if self._loop:
            self._loop = None
            self._hardware.command_jets(0)
            self._hardware.drive_trim(0, 0)

    def _needles(self) -> Triple:
        state = self.state
        if self.needles_show_rates:
            return needles.deflections((state.p.rate, state.q.rate, state.r.rate), needles.RATE_STEP)
        errors = state.axes.turned_from(self._imu.target_gimbals) if self.needles_show_total else state.errors
        return needles.deflections(errors, needles.ANGLE_STEP)

    def _watch_thruster_pairs(self) -> None:
        disabled = self._monitor.look(self._hardware.switches, self.state.disabled)
        if disabled != self.state.disabled:
            self.state.disabled = disabled
            self.adapt()

    def program_selected(self, number: int) -> None:
        self.state.override_inhibited = False
        self.set_ullage(False)
        self.end_powered_flight()

    def restart(self) -> None:
        self.restarts += 1
        self._idle()
        self.state.forget_offsets()
        self.adapt()

    def fresh_start(self) -> None:
        self._idle()
        settings = replace(FRESH_SETTINGS, configuration="ascent") if self.staged else FRESH_SETTINGS
        self.state = ControlState(settings, self._alarms.raise_alarm)
        self.needles_show_rates = self.needles_show_total = False
        self._monitor = PairMonitor()
        self._own_deadbands.clear()
        self.masses.fresh_start()
        self.adapt()

    def lamps(self) -> tuple[str, ...]:
        pulsing = self.state.minimum_impulse and not self.in_auto
        return ("NO DAP",) if self._loop is None or pulsing else ()

    def snapshot(self) -> AutopilotSnapshot:
        return autopilot_snapshot(self.state, self._loop, self.masses, self.mode, self.needle_mode)
