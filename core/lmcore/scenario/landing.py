"""The scenario's [landing] table: the descent's pad loads. The defaults are Apollo 11's."""

import math
from typing import Annotated

from pydantic import Field

from lmcore.basics.constants import MOON_RADIUS
from lmcore.reading.documents import Section
from lmcore.scenario.fields import THREE
from lmcore.units import FOOT, POUND

_HEAVIEST_AS_LOADED = 33_500 * POUND

_Distance = Annotated[float, Field(ge=-3e6, le=3e6)]
_Speed = Annotated[float, Field(ge=-6000, le=6000)]
_Acceleration = Annotated[float, Field(ge=-30, le=30)]
Position = Annotated[tuple[_Distance, _Distance, _Distance], THREE]
Velocity = Annotated[tuple[_Speed, _Speed, _Speed], THREE]
Acceleration = Annotated[tuple[_Acceleration, _Acceleration, _Acceleration], THREE]
Jerk = Annotated[float, Field(ge=-1, le=1)]


class BrakingSection(Section):
    """Where a phase aims, though it ends before it is there: up, right and forward from the site."""

    position_ft: Position = (171.835, 0.0, -10_678.5)
    velocity_ft_s: Velocity = (-105.876, 0.0, -1.04)
    acceleration_ft_s2: Acceleration = (0.6241, 0.0, -9.1044)
    jerk_ft_s3: Jerk = -0.0188268  # forward


class ApproachSection(BrakingSection):
    position_ft: Position = (111.138, 0.0, -26.862)
    velocity_ft_s: Velocity = (-4.9924, 0.0, 0.248)
    acceleration_ft_s2: Acceleration = (-0.2624, 0.0, -0.512)
    jerk_ft_s3: Jerk = 0.0018077


class LandingSection(Section):
    braking: BrakingSection = Field(default_factory=BrakingSection.omitted)
    approach: ApproachSection = Field(default_factory=ApproachSection.omitted)
    ignition_speed_ft_s: Annotated[float, Field(ge=1000, le=7000)] = 5545.46  # VIGN
    ignition_up_ft: _Distance = -130_519.8  # RIGNX
    ignition_forward_ft: Annotated[float, Field(ge=-3e6, le=-1e5)] = -1_432_597.4  # RIGNZ
    touchdown_sink_ft_s: Annotated[float, Field(ge=0.5, le=10)] = 3.0  # V2FG

    def for_mass(self, mass: float) -> "LandingSection":
        """A heavier LM cannot stop in Apollo 11's distance, so the ground loads it a longer one."""
        if mass <= _HEAVIEST_AS_LOADED or self.model_fields_set & {"ignition_up_ft", "ignition_forward_ft"}:
            return self
        centre_ft = MOON_RADIUS / FOOT
        up_ft, back_ft = centre_ft + self.ignition_up_ft, -self.ignition_forward_ft
        radius_ft, angle = math.hypot(up_ft, back_ft), math.atan2(back_ft, up_ft) * mass / _HEAVIEST_AS_LOADED
        up_ft, back_ft = round(radius_ft * math.cos(angle) - centre_ft), round(radius_ft * math.sin(angle))
        return self.model_copy(update={"ignition_up_ft": up_ft, "ignition_forward_ft": -back_ft})
