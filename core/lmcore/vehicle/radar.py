"""The rendezvous and landing radars."""

from lmcore.agenda import Agenda
from lmcore.scenario import Scenario
from lmcore.vehicle.vehicle import Vehicle


class Radars:
    def __init__(self, scenario: Scenario, seed: int, agenda: Agenda, vehicle: Vehicle) -> None:
        pass
