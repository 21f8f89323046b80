"""The erasable words that have no other home in the trainer."""

from __future__ import annotations

from collections import defaultdict
from typing import TYPE_CHECKING

from lmcore.computer.subsystem import Subsystem

if TYPE_CHECKING:
    from lmcore.computer.computer import Computer


class Updates(Subsystem):
    def __init__(self, computer: Computer) -> None:
        super().__init__(computer)
        self.words: defaultdict[int, int] = defaultdict(int)  # as last keyed, by address
