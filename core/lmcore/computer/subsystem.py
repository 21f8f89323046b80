"""The base of each area's state within the computer."""

from __future__ import annotations

from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from lmcore.computer.computer import Computer


class Subsystem:
    """The hooks are called after the running program's and verb's generators have been closed."""

    def __init__(self, computer: Computer) -> None:
        self.computer = computer

    def program_selected(self, number: int) -> None:
        """V37, just before the new program starts."""

    def reset(self) -> None:
        """RSET."""

    def restart(self) -> None:
        """V69 or a hardware restart. The program's generator lives on; the extended verb's does not."""

    def fresh_start(self) -> None:
        """V36."""

    def lamps(self) -> tuple[str, ...]:
        """The legends of the DSKY lamps that this area has lit."""
        return ()
