"""The whole simulated LM, which takes the crew's and the instructor's commands."""

from collections.abc import Callable

from lmcore.basics.agenda import Agenda, Timer
from lmcore.basics.journal import Journal
from lmcore.controls import commands
from lmcore.controls.malfunctions import Malfunction
from lmcore.geometry.rotations import Triple
from lmcore.reading.ranges import seeded
from lmcore.scenario import Scenario
from lmcore.sky.orbits import MOON
from lmcore.snapshot.flight import FlightSnapshot
from lmcore.snapshot.vehicle import VehicleSnapshot
from lmcore.units import DEGREE
from lmcore.vehicle.aot import Aot
from lmcore.vehicle.assembly import assemble, stage
from lmcore.vehicle.backup import BACKUP_PERIOD_CS, BackupControl, trim_drive
from lmcore.vehicle.caution import CautionAndWarning, engine_fraction, failed_pairs, rcs_fractions
from lmcore.vehicle.contact import Contact, flight_snapshot
from lmcore.vehicle.engine import TRIM_TRAVEL
from lmcore.vehicle.faults import Faults
from lmcore.vehicle.harness import Harness
from lmcore.vehicle.imu_heater import ImuHeater
from lmcore.vehicle.motion import Motion
from lmcore.vehicle.propulsion import Propulsion
from lmcore.vehicle.rcs import hardover_jets
from lmcore.vehicle.triples import along, scaled
from lmcore.wiring.hardware import CENTRED

_TICK_CS = 100
_DESCENT_ENGINE_FAULTS = ("engine-quit", "engine-no-start", "trim-frozen", "trim-runaway")
_BAD_BANK = 0o27  # any would do


class Vehicle:
    """Its state changes only at the agenda's events and at commands; `now` and `snapshot` change nothing."""

    def __init__(self, scenario: Scenario, seed: int, agenda: Agenda, journal: Journal) -> None:
        self._scenario, self._agenda, self._journal = scenario, agenda, journal
        self.terrain = scenario.terrain.about(scenario.site.true_moon)
        self._start_cs = self._moved_to_cs = agenda.now_cs
        self._motion = assemble(scenario, seeded(seed, "imu"))
        self._ahead = (agenda.now_cs, self._motion)
        self._usual_imu_errors = self._motion.imu.errors
        self.aot = Aot(None if scenario.hardware.ideal else seeded(seed, "aot"), scenario.real_sky)
        self.switches = scenario.switch_positions()
        self.faults = Faults()
        self._heater = ImuHeater()
        self._propulsion = Propulsion(self._motion, self.switches, self.faults, self._stage)
        self._contact = Contact(self._motion, self.terrain, agenda, journal, self._rewire)
        self._cautions = CautionAndWarning(
            self._motion, self.switches, self._propulsion, self.faults, journal
        )
        self.backup = BackupControl(docked=scenario.vehicle.configuration == "docked")
        self._backup_timer: Timer | None = None
        self.hardware = Harness(self._motion, self.switches, self._propulsion, self._cautions)
        self._stick = self._translator = CENTRED
        self.has_hardover = True  # False only to fly a run of release 1.0.0 as that did
        self._frozen_needles: dict[int, float] = {}
        self._misplaced_detents: dict[int, float] = {}
        self._frozen_ball: Triple | None = None
        self.watcher: Callable[[int, Motion], None] | None = None  # shown each state as it is left behind
        self._rewire()
        agenda.every(_TICK_CS, self._tick)

    def advance_to(self, time_cs: int) -> None:
        if time_cs > self._moved_to_cs:
            if self.watcher:
                self.watcher(self._moved_to_cs, self._motion)
            self._moved_to_cs = time_cs
            self._motion.advance((time_cs - self._start_cs) / 100)

    @property
    def latest(self) -> tuple[int, Motion]:
        """The time of the last event or command, and the state that the watcher will be shown next."""
        return self._moved_to_cs, self._motion

    def now(self) -> Motion:
        """The truth at the present time, to be read and not kept."""
        return self._at(self._agenda.now_cs)

    def flight(self) -> FlightSnapshot:
        return flight_snapshot(self.now(), self.terrain)

    def _at(self, now_cs: int) -> Motion:
        if now_cs == self._moved_to_cs:
            return self._motion
        if now_cs != self._ahead[0]:
            self._ahead = now_cs, self._motion.ahead((now_cs - self._start_cs) / 100)
        return self._ahead[1]

    def apply(self, command: commands.VehicleCommand) -> None:
        self.advance_to(self._agenda.now_cs)
        motion = self._motion
        motion.settle_imu()
        match command:
            case commands.Switch(name, position):
                self.switches[name] = position
            case commands.Button(name):
                self._press(name)
            case commands.Aca(yaw, pitch, roll):
                self._stick = yaw, pitch, roll
            case commands.Ttca(x, y, z):
                self._translator = x, y, z
            case commands.Throttle(percent):
                self._propulsion.throttle_percent = percent
            case commands.Attitude(outer, inner, middle):
                motion.place(scaled((outer, inner, middle), DEGREE))
            case commands.Rates(p, q, r) if not motion.landed:
                motion.body.rates = scaled((p, q, r), DEGREE)
            case commands.Fail(malfunction):
                self._fail(malfunction)
            case commands.Repair(malfunction):
                self.faults.remove(malfunction)
        self._rewire()

    def snapshot(self, now_cs: int) -> VehicleSnapshot:
        motion, propulsion, cautions = self._at(now_cs), self._propulsion, self._cautions
        flight = flight_snapshot(motion, self.terrain)
        gimbals, lm, trim = motion.gimbals, flight.state, motion.trim
        csm = None if motion.flight.csm is None else motion.csm_state.about(MOON)
        yaw, pitch, roll = (
            self._frozen_needles.get(axis, needle) for axis, needle in enumerate(self.hardware.needles)
        )
        return VehicleSnapshot(
            switches=dict(self.switches),
            aca=self._stick,
            ttca=self._translator,
            ball_gimbals=self._frozen_ball or gimbals,
            needles=(yaw, pitch, roll),
            caution_lamps=cautions.lit,
            master_alarm=cautions.master_alarm,
            failed_pairs=failed_pairs(motion),
            rcs_fractions=rcs_fractions(motion),
            main_fraction=engine_fraction(motion),
            throttle_percent=propulsion.throttle_percent,
            thrust_fraction=motion.engine.thrust / propulsion.full_thrust,
            commanded_fraction=propulsion.throttled_thrust / propulsion.full_thrust,
            abort_lit=propulsion.abort_latched,
            abort_stage_lit=propulsion.abort_stage_latched,
            engine_start_lit=propulsion.start_latched,
            engine_stop_lit=propulsion.stop_latched,
            notice=cautions.notice,
            configuration=motion.airframe.configuration,
            mass=motion.airframe.mass,
            gimbals=gimbals,
            rates=motion.rates,
            offset_acceleration=motion.offset_acceleration,
            thrust=motion.engine.thrust,
            propellant=motion.engine.propellant,
            trim=(trim.angles[0] + TRIM_TRAVEL, trim.angles[1] + TRIM_TRAVEL),
            balanced_trim=(trim.balanced[0] + TRIM_TRAVEL, trim.balanced[1] + TRIM_TRAVEL),
            jet_on_s=motion.rcs.on_seconds(motion.time_s),
            jets_firing=motion.rcs.firing,
            jets_working=motion.rcs.working,
            rcs_used=motion.rcs.used,
            nb_from_ref=flight.nb_from_ref,
            sm_from_ref=motion.sm_from_ref,
            platform_inertial=motion.imu.inertial,
            position_ref=lm.r,
            velocity_ref=lm.v,
            sensed_velocity_ref=motion.sensed_ref,
            csm_position_ref=csm.r if csm else None,
            csm_velocity_ref=csm.v if csm else None,
            landed=motion.landed,
            crashed=motion.flight.impact_speed is not None,
            flight=flight,
            malfunctions=self.faults.present,
        )

    def spool_up(self) -> None:
        """For a run that starts in a burn: the engine is already giving what is asked of it."""
        self._motion.engine.thrust = self._motion.engine.demand

    def mark_gets_through(self, button: str) -> bool:
        return not self.faults.has("mark-stuck", button)

    def _press(self, button: str) -> None:
        if button == "engine-start":
            self._propulsion.press_start()
        elif button == "engine-stop":
            self._propulsion.press_stop()
        elif button == "abort":
            self._propulsion.press_abort()
        elif button == "abort-stage":
            self._propulsion.press_abort_stage()
        elif button == "master-alarm":
            self._cautions.master_alarm = False

    def _stage(self) -> None:
        """The descent engine's failures are left behind with it."""
        stage(self._motion, self._scenario)
        for name in _DESCENT_ENGINE_FAULTS:
            self.faults.remove(Malfunction(name))
        self._journal.record("staging", "The descent stage was left behind")

    def _fail(self, fault: Malfunction) -> None:
        motion, angles = self._motion, along(fault.index, fault.amount * DEGREE)
        if fault.kind.lasting:
            self.faults.add(fault)
        elif fault.name == "platform-jump":
            motion.imu.turn_platform(angles)
        elif fault.name == "cdu-jump":
            motion.imu.slip_counters(angles)
        elif fault.name == "trim-offset" and motion.engine.descent:
            motion.trim.displace(angles[0], angles[1])

    def _rewire(self) -> None:
        """Make every signal follow from the switches, the controllers and the malfunctions."""
        motion, faults, switches = self._motion, self.faults, self.switches
        motion.stir()
        self.hardware.aca = faults.aca_signal(self._stick) if switches["aca-prop"] == "enable" else CENTRED
        self.hardware.ttca = self._translator if switches["ttca-transl"] == "enable" else CENTRED
        self.hardware.imu_failed, self.hardware.icdu_failed = faults.has("imu"), faults.has("icdu")
        self.hardware.stolen_percent = faults.sizes("overload").get(0, 0.0)
        self.hardware.bad_erasable = faults.has("lgc-memory", "erasable")
        self.hardware.bad_bank = _BAD_BANK if faults.has("lgc-memory", "fixed") else None
        motion.imu.set_errors(faults.imu_errors(self._usual_imu_errors))
        caged, powered = switches["imu-cage"] == "on", switches["imu-power"] == "on"
        motion.set_imu_mode(motion.imu.mode._replace(caged=caged, powered=powered))
        self._frozen_ball = (self._frozen_ball or motion.gimbals) if faults.has("ball-frozen") else None
        self._frozen_needles = {
            axis: self._frozen_needles.get(axis, self.hardware.needles[axis])
            for axis in faults.sizes("needle-frozen")
        }
        misplaced = faults.sizes("aot-detent")
        if misplaced != self._misplaced_detents:
            for index in misplaced | self._misplaced_detents:
                self.aot.displace(index + 1, misplaced.get(index, 0.0) * DEGREE, 0.0)
            self._misplaced_detents = misplaced
        self._propulsion.rewire()
        wired = self.has_hardover and switches["aca-4-jet"] == "enable"
        direct = hardover_jets(self._stick) if wired else 0
        motion.rcs.fire_directly(motion.time_s, direct)
        self._engage_backup()
        self._cautions.scan()

    def _engage_backup(self) -> None:
        if not self._propulsion.on_backup:
            if self._backup_timer:
                self._backup_timer.cancel()
            self._backup_timer = None
        elif not self._backup_timer and (
            any(self.hardware.aca) or any(self.hardware.ttca) or self._propulsion.start_latched
        ):
            self.backup.let_go()
            self._backup_timer = self._agenda.every(BACKUP_PERIOD_CS, self._fly_backup)

    def _fly_backup(self) -> None:
        motion = self._motion
        mask, changes = self.backup.jets(motion.body, self.hardware.aca, self.hardware.ttca)
        self._propulsion.command_jets(mask, changes, backup=True)
        self._propulsion.command_trim(
            trim_drive(motion.trim) if motion.engine.thrust else (0, 0), backup=True
        )

    def _tick(self) -> None:
        motion = self._motion
        if self.faults.present and any(leaks := self.faults.leaks()):
            motion.stir()
            motion.rcs.drain(*(rate * _TICK_CS / 100 for rate in leaks))
        motion.tick()
        self._contact.tick()
        self.hardware.imu_too_cold = self._heater.tick(self.switches["imu-standby"] == "on")
        if motion.body.limit_rates():
            self._cautions.report_tumble()
        if motion.engine.demand and motion.flight.impact_speed is not None:
            self._propulsion.run_engine()
        self._cautions.scan()
