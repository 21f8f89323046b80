"""The scenario's [navigation] table: the erasable parameters of GSOP 5.7, and errors in the state vectors."""

from dataclasses import replace
from typing import Annotated

import numpy as np
from pydantic import Field

from lmcore.geometry.rotations import ZERO, triple
from lmcore.reading.documents import Section
from lmcore.scenario.fields import THREE, GetSeconds
from lmcore.sky.orbits import StateVector, lv_from_ref
from lmcore.units import FOOT, NAUTICAL_MILE

Distance = Annotated[float, Field(ge=-2000, le=2000)]
Speed = Annotated[float, Field(ge=-9999.9, le=9999.9)]
Speeds = Annotated[tuple[Speed, Speed, Speed], THREE]


class StateErrorSection(Section):
    """How far the computer's state vector is from the truth: forward, right and down."""

    position_nmi: Annotated[tuple[Distance, Distance, Distance], THREE] = ZERO
    velocity_ft_s: Speeds = ZERO

    def believed(self, truth: StateVector) -> StateVector:
        frame = lv_from_ref(truth)
        moved = triple(truth.r + np.array(self.position_nmi) @ frame * NAUTICAL_MILE)
        return replace(truth, position_ref=moved).with_impulse(np.array(self.velocity_ft_s) @ frame * FOOT)


class NavigationSection(Section):
    lm_error: StateErrorSection = Field(default_factory=StateErrorSection.omitted)
    csm_error: StateErrorSection = Field(default_factory=StateErrorSection.omitted)
    ignition_get: GetSeconds = 0.0  # N33
    delta_v_ft_s: Speeds = ZERO  # N81
    throttle_up_s: Annotated[float, Field(ge=1, le=160)] = 26.0  # ZOOMTIME
    ags_zero_get: GetSeconds = 100 * 3600.0  # AGSK
    w_position_ft: Annotated[float, Field(ge=0, le=99_997)] = 10_000.0
    w_velocity_ft_s: Annotated[float, Field(ge=0, le=328.1)] = 10.0
    w_bias_mrad: Annotated[float, Field(ge=0, le=32_000)] = 15.0
