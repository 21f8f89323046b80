"""The scenario's [alignment] and [alignment.compensation] tables."""

from typing import Annotated

from pydantic import Field, field_validator

from lmcore.geometry.rotations import ZERO
from lmcore.reading.documents import Section
from lmcore.scenario.fields import THREE, Degrees, Numbers

# Each limit is what the flight software's word can hold.
_Drift = Annotated[float, Field(ge=-128, le=128)]
_DriftPerG = Annotated[float, Field(ge=-629, le=629)]
_Bias = Annotated[float, Field(ge=-12.49, le=12.49)]
_Scale = Annotated[float, Field(ge=-1953, le=1953)]
_SixAngles = Annotated[tuple[Degrees, ...], Field(min_length=6, max_length=6)]


class CompensationSection(Section):
    """The IMU errors that the computer corrects for, X, Y and Z (GSOP 5.6.13)."""

    nbd_meru: Annotated[tuple[_Drift, _Drift, _Drift], THREE] = ZERO
    adia_meru_per_g: Annotated[tuple[_DriftPerG, _DriftPerG, _DriftPerG], THREE] = ZERO
    adsra_meru_per_g: Annotated[tuple[_DriftPerG, _DriftPerG, _DriftPerG], THREE] = ZERO
    pipa_bias_cm_s2: Annotated[tuple[_Bias, _Bias, _Bias], THREE] = ZERO
    pipa_scale_ppm: Annotated[tuple[_Scale, _Scale, _Scale], THREE] = ZERO


class AlignmentSection(Section):
    """What the alignment programs know at the start."""

    attitude_stored: bool = False  # as P68 leaves it
    gravity: Numbers = (1.0, 0.0, 0.0)  # the stored vertical, in body axes
    coas_deg: tuple[Degrees, Degrees] = (0.0, 0.0)  # N87
    aot_azimuth_deg: _SixAngles | None = None
    aot_elevation_deg: _SixAngles | None = None
    compensation: CompensationSection = CompensationSection.omitted()

    @field_validator("gravity")
    @classmethod
    def _check_direction(cls, gravity: Numbers) -> Numbers:
        if not 1e-6 < max(map(abs, gravity)) < 1e6:
            raise ValueError("should be a direction in body axes, such as [1, 0, 0]")
        return gravity
