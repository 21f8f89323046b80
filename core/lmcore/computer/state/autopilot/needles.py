"""The FDAI's error needles (GSOP 3.2.6). They show the way to fly, so each is minus an error or a rate."""

from collections.abc import Sequence
from functools import lru_cache
from math import trunc

from lmcore.geometry.rotations import Triple
from lmcore.wiring.hardware import CDU_COUNT

_STEPS = 46  # of the CDU's error counter at full scale
ANGLE_STEP = 10 * CDU_COUNT  # so full scale is 5.06°
RATE_STEP = ANGLE_STEP / 4  # and 1.26°/s


def deflections(errors: Sequence[float], step: float) -> Triple:
    yaw, pitch, roll = errors
    return _deflection(trunc(yaw / step)), _deflection(trunc(pitch / step)), _deflection(trunc(roll / step))


@lru_cache(maxsize=256)
def _deflection(steps: int) -> float:
    return -1.0 if steps > _STEPS else 1.0 if steps < -_STEPS else -steps / _STEPS
