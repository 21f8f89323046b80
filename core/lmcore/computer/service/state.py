"""What the service routines remember."""

from __future__ import annotations

from typing import TYPE_CHECKING

from lmcore.computer.subsystem import Subsystem
from lmcore.scenario.padload import PadLoad

if TYPE_CHECKING:
    from lmcore.computer.computer import Computer


class Service(Subsystem):
    def __init__(self, computer: Computer, pad: PadLoad) -> None:
        super().__init__(computer)
        self.ags_zero_get_s = pad.navigation.ags_zero_get  # AGSK
