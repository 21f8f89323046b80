"""The last bits of the autopilot's 15-bit words, where the flight code's dropped fractions can be seen.

A docked stack is so sluggish that its rates and accelerations amount to a few bits each.
"""

import math
from math import trunc  # faster than `int`

from lmcore.computer.kernel.words import FULL_SCALE_COUNTS

RATE_BIT = math.pi / 4 / FULL_SCALE_COUNTS  # also that of one jet's acceleration
OFFSET_BIT = math.pi / 2 / FULL_SCALE_COUNTS

NUDGE = 1 + 1e-9  # so that floating point does not take a bit from a value that is already whole


def truncated(value: float, bit: float) -> float:
    """Cut towards zero, as the AGC's multiplication and division do."""
    return trunc(value / bit * NUDGE) * bit
