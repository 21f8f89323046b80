"""Where the computer believes the two vehicles and the landing site to be."""

from dataclasses import dataclass

from lmcore.geometry.rotations import Triple
from lmcore.sky.orbits import StateVector


@dataclass(frozen=True, slots=True)
class NavigationSnapshot:
    epoch_s: float  # now, by the computer's clock
    launch_epoch_s: float
    lm: StateVector  # as stored, with its own time
    csm: StateVector
    site_moon: Triple
    on_surface: bool
    ground_track_point: StateVector | None  # the last that P21 showed
