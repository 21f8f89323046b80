"""What the radar routines remember."""

from __future__ import annotations

from typing import TYPE_CHECKING

from lmcore.computer.subsystem import Subsystem
from lmcore.scenario.padload import PadLoad
from lmcore.wiring.radar import RadarHardware

if TYPE_CHECKING:
    from lmcore.computer.computer import Computer


class Radar(Subsystem):
    def __init__(self, computer: Computer, pad: PadLoad, hardware: RadarHardware) -> None:
        super().__init__(computer)
