"""The rendezvous radar as it truly is."""

from dataclasses import dataclass

from lmcore.geometry.radar import AntennaAngles


@dataclass(frozen=True, slots=True)
class RadarSnapshot:
    antenna: AntennaAngles
    signal: float  # 0 to 1
    echo: tuple[float, float] | None  # the measured range and range rate, while locked
    self_test: bool

    @property
    def tracking_csm(self) -> bool:
        return self.echo is not None and not self.self_test
