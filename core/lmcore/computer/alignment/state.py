"""What the alignment programs remember."""

from __future__ import annotations

from typing import TYPE_CHECKING

from lmcore.computer.subsystem import Subsystem
from lmcore.scenario.padload import PadLoad
from lmcore.wiring.keys import MarkButton

if TYPE_CHECKING:
    from lmcore.computer.computer import Computer


class Alignment(Subsystem):
    def __init__(self, computer: Computer, pad: PadLoad) -> None:
        super().__init__(computer)

    def mark(self, button: MarkButton) -> None:
        """One of the AOT's buttons was pressed."""
