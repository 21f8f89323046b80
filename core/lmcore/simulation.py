"""A run: the vehicle and its computer, moved on by time and changed by commands."""

from collections import deque

from lmcore.basics.agenda import Agenda
from lmcore.basics.journal import Journal
from lmcore.computer.computer import Computer
from lmcore.computer.rope.tables import AREAS, TABLES
from lmcore.controls import commands
from lmcore.controls.commands import Command
from lmcore.controls.language import parse_commands
from lmcore.controls.malfunctions import Malfunction
from lmcore.geometry.rotations import norm, turn_between
from lmcore.ground.desk import Desk
from lmcore.ground.world import World
from lmcore.scenario import Scenario
from lmcore.snapshot import Snapshot
from lmcore.units import DEGREE
from lmcore.vehicle.radar import Radars
from lmcore.vehicle.vehicle import Vehicle
from lmcore.wiring.keys import MarkButton

_UPLINK_KEY_CS = 10
LATE_MODULES = AREAS  # the first key would wait for these, so a window imports them when it has time


class Simulation:
    """The same scenario, seed and timed commands give the same run, however the waits are cut up."""

    def __init__(self, scenario: Scenario | None = None, seed: int = 0) -> None:
        self.scenario = scenario or Scenario()
        self.seed = seed
        self.agenda = Agenda(self.scenario.clock.start_cs)
        self.journal = Journal(self.agenda)
        self.vehicle = Vehicle(self.scenario, seed, self.agenda, self.journal)
        self.radars = Radars(self.scenario, seed, self.agenda, self.vehicle)
        self.computer = Computer(
            TABLES, self.scenario.pad_load(), self.vehicle.hardware, self.radars, self.agenda, self.journal
        )
        self.desk = Desk(World(self.scenario, seed, self.agenda, self.journal, self.vehicle, self.computer))
        self.reports: dict[str, float] = {}  # the latest figure that the crew read out, by name
        self._uplink: deque[str] = deque()
        if self.scenario.descent:
            from lmcore.computer.rope.powered.programs import join_descent

            join_descent(self.computer, self.scenario.descent)
            self.vehicle.spool_up()

    @property
    def now_cs(self) -> int:
        """True ground elapsed time."""
        return self.agenda.now_cs

    def advance(self, duration_cs: int) -> None:
        self.agenda.run_until(self.now_cs + max(duration_cs, 0), self.vehicle.advance_to)

    def run(self, script: str) -> None:
        """Carries out lines of the command language. Nothing is done if any line is wrong."""
        for command in parse_commands(script):
            self.apply(command)

    def apply(self, command: Command) -> None:
        if isinstance(command, commands.Wait):
            self.advance(command.duration_cs)
        elif isinstance(command, commands.Ground):  # a refusal must not even split a step of the motion
            self.desk.apply(command.words)
            self.vehicle.advance_to(self.now_cs)
        elif not isinstance(command, commands.Show):
            self.vehicle.advance_to(self.now_cs)
            self._deliver(command)

    def snapshot(self) -> Snapshot:
        vehicle = self.vehicle.snapshot(self.now_cs)
        epoch_s = self.scenario.clock.launch_epoch_s + self.now_cs / 100
        return Snapshot(
            get_s=self.now_cs / 100,
            dsky=self.computer.dsky.snapshot(),
            vehicle=vehicle,
            autopilot=self.computer.autopilot.snapshot(),
            eyepiece=self.vehicle.aot.snapshot(
                vehicle.nb_from_ref, vehicle.position_ref, vehicle.csm_position_ref, epoch_s, vehicle.landed
            ),
            navigation=self.computer.navigation.snapshot(),
            radar=self.radars.snapshot(),
            alignment=self.computer.alignment.snapshot(),
            reports=dict(self.reports),
            desks=self.desk.snapshots(),
            platform_error=norm(turn_between(vehicle.sm_from_ref, self.computer.imu.refsmmat)),
            landing_radar=self.radars.landing_snapshot(vehicle.flight),
            guidance=self.computer.powered.snapshot(),
        )

    def _deliver(self, command: Command) -> None:
        match command:
            case commands.Key() | commands.Mark() | commands.Rod() if not self.computer.running:
                pass
            case commands.ProHeld(held):
                self.computer.power.hold_pro(held)
            case commands.Key(key):
                self.computer.keyboard.press(key)
            case commands.Uplink(keys):
                if not self._uplink:
                    self.agenda.after(_UPLINK_KEY_CS, self._send_uplink_key)
                self._uplink.extend(keys)
            case commands.Mark(button) if self.vehicle.mark_gets_through(button):
                self.computer.alignment.mark(button)
            case commands.Rod(sense):
                self.computer.powered.click(sense)
            case commands.AotDetent(detent):
                self.vehicle.aot.detent = detent
            case commands.AotReticle(angle_deg):
                self.vehicle.aot.turn_to(angle_deg * DEGREE)
            case commands.Report(name, value):
                self.reports[name] = value
            case _ if isinstance(command, commands.VehicleCommand):
                if isinstance(command, commands.Fail):
                    self._upset_computer(command.malfunction)
                self.vehicle.apply(command)
                self.radars.apply(command)
                self.computer.power.follow_breaker()
                self.computer.powered.watch_controls()

    def _upset_computer(self, malfunction: Malfunction) -> None:
        match malfunction.name:
            case "restart" | "lgc-memory" | "mark-stuck" if not self.computer.running:
                pass
            case "restart" | "lgc-memory":  # a bad word fails its parity check when it is first read
                self.computer.power.warn()
                self.computer.restart()
            case "dap-load":
                self.computer.autopilot.corrupt_load(malfunction)
            case "mark-stuck":  # the contact closes once, and stays closed
                self.computer.alignment.mark(MarkButton(malfunction.target))

    def _send_uplink_key(self) -> None:
        if not self.computer.running:
            self._uplink.clear()
        if self._uplink:
            self.computer.dsky.lit.add("UPLINK ACTY")
            self.computer.keyboard.press(self._uplink.popleft())
        if self._uplink:
            self.agenda.after(_UPLINK_KEY_CS, self._send_uplink_key)
