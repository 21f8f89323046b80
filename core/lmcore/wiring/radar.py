"""What the computer can read from the radars and command to them."""

from typing import Protocol

from lmcore.wiring.switches import SwitchKind

RADAR_SWITCHES: dict[str, SwitchKind] = {}


class RadarHardware(Protocol):
    """The rendezvous and landing radars."""
