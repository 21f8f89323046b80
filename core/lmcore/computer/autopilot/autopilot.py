"""The digital autopilot."""

from __future__ import annotations

from typing import TYPE_CHECKING

from lmcore.computer.subsystem import Subsystem
from lmcore.malfunctions import Malfunction
from lmcore.scenario.padload import PadLoad
from lmcore.snapshot.autopilot import AutopilotSnapshot

if TYPE_CHECKING:
    from lmcore.computer.computer import Computer


class Autopilot(Subsystem):
    def __init__(self, computer: Computer, pad: PadLoad) -> None:
        super().__init__(computer)

    def corrupt_load(self, malfunction: Malfunction) -> None:
        """The instructor's wrong autopilot load."""

    def snapshot(self) -> AutopilotSnapshot:
        return AutopilotSnapshot()
