"""The vehicle as a whole."""

from lmcore.agenda import Agenda
from lmcore.commands import VehicleCommand
from lmcore.geometry.gimbals import nb_from_sm
from lmcore.journal import Journal
from lmcore.scenario import Scenario
from lmcore.snapshot.vehicle import VehicleSnapshot
from lmcore.vehicle.aot import Aot
from lmcore.wiring.hardware import CDU_COUNT


class Vehicle:
    def __init__(self, scenario: Scenario, seed: int, agenda: Agenda, journal: Journal) -> None:
        self.scenario = scenario
        self.hardware = self
        self.aot = Aot()
        self.switches = scenario.switch_positions()
        self.imu_failed = self.icdu_failed = False
        self.needles = (0.0, 0.0, 0.0)

    def read_cdus(self) -> tuple[int, ...]:
        return tuple(round(angle / CDU_COUNT) % 32768 for angle in self.scenario.gimbals())

    def advance_to(self, time_cs: int) -> None:
        """Integrates to an event."""

    def apply(self, command: VehicleCommand) -> None:
        """Called after `advance_to(now)`."""

    def snapshot(self, now_cs: int) -> VehicleSnapshot:
        """Extrapolates from the last event, and changes nothing."""
        scenario, (lm, csm) = self.scenario, self.scenario.states()
        platform = scenario.true_sm_from_ref()
        attitude = nb_from_sm(scenario.gimbals()) @ platform
        return VehicleSnapshot(
            scenario.gimbals(),
            (0, 0, 0),
            self.needles,
            (0,) * 16,
            self.switches,
            attitude,
            platform,
            lm.r,
            csm.r,
            False,
        )
