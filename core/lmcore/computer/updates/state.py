"""What the update program remembers."""

from lmcore.computer.subsystem import Subsystem


class Updates(Subsystem):
    """The words of an update."""
