"""What the computer can read from the radars and command to them."""

from collections.abc import Callable
from typing import NamedTuple, Protocol

from lmcore.wiring.switches import SwitchKind

RADAR_SWITCHES = {
    "rr-mode": SwitchKind("RNDZ RADAR", ("auto-track", "slew", "lgc"), "lgc"),
    "radar-test": SwitchKind("RADAR TEST", ("rndz", "off", "ldg"), "off"),
    "rr-slew": SwitchKind("SLEW", ("up", "left", "off", "right", "down"), "off"),
    "rr-slew-rate": SwitchKind("SLEW RATE", ("hi", "lo"), "hi"),
    "ldg-ant": SwitchKind("LDG ANT", ("auto", "des", "hover"), "des"),
    "mode-sel": SwitchKind("MODE SEL", ("ldg-radar", "pgns"), "pgns"),
}


LR_SAMPLES = 5


class RendezvousCounts(NamedTuple):
    range: int
    high_scale: bool
    range_rate: int


class LandingRadarCounts(NamedTuple):
    range: int  # on the high scale
    velocity: tuple[int, int, int]


class LandingEchoes(NamedTuple):
    """What the descent reads. Each is None while its beams have no good data."""

    range: int | None
    high_scale: bool
    velocity: tuple[int, int, int] | None  # along the antenna's axes, each the sum of `LR_SAMPLES`


class RadarHardware(Protocol):
    """The rendezvous and landing radars. Pairs are shaft, trunnion."""

    @property
    def auto_mode(self) -> bool:
        """The rendezvous radar's mode switch is at LGC."""

    @property
    def data_good(self) -> bool:
        """The rendezvous radar is locked on."""

    @property
    def landing_antenna_position(self) -> int: ...

    @property
    def tracking_enabled(self) -> bool: ...

    @property
    def hover_commanded(self) -> bool: ...

    def command_hover(self, on: bool) -> None:
        """Asks for the landing radar's position 2. The antenna goes there only with LDG ANT at AUTO."""

    def watch(self, monitor: Callable[[], None]) -> None:
        """Has `monitor` called whenever a switch or the antenna may have moved."""

    def read_cdus(self) -> tuple[int, int]:
        """The angle counters, 0 to 32767. They are held at zero unless in auto mode."""

    def zero_cdus(self) -> None:
        """Makes the counters agree with the antenna."""

    def command_gyros(self, shaft: int, trunnion: int) -> None:
        """Turns the antenna at rates proportional to these counts, until told otherwise."""

    def enable_tracking(self, on: bool) -> None:
        """Lets the radar lock on and follow its target."""

    def read_rendezvous(self) -> RendezvousCounts: ...

    def read_landing(self) -> LandingRadarCounts | None:
        """None while the landing radar has no good data."""

    def read_landing_locks(self) -> tuple[bool, bool]:
        """Whether the landing radar's range is good, and its velocity."""

    def read_echoes(self) -> LandingEchoes: ...
