"""The shape of the autopilot's phase planes (GSOP 3.4.2, 3.4.3), shared by its control laws and their plots.

The error is actual minus desired attitude, in radians, and the rate is its derivative.
"""

from typing import NamedTuple

from lmcore.units import DEGREE

# ROUGHLAW takes over from FINELAW beyond either of the first two, and returns at the third.
ROUGH_ERROR = 11.25 * DEGREE
ROUGH_RATE = 5.625 * DEGREE
ROUGH_RETURN_RATE = 6.5 * DEGREE

# Docked, the jets fire when the error foreseen DOCKED_LEAD seconds ahead is outside the deadband.
DOCKED_DEADBAND = 1.40625 * DEGREE
DOCKED_LEAD = 4.0
DOCKED_INNER_RATE = 1.126 * DEGREE
DOCKED_OUTER_RATE = 1.73 * DEGREE


class HalfPlane(NamedTuple):
    """One half of a phase plane, turned so that its rate is positive. The names are the upper half's."""

    fire_at: float  # DB1: brake when braking now would stop beyond this
    coast_to: float  # DB4: the coast zone ends on the parabola through minus this
    target: float  # DB3 - FLAT: a zone 1 firing aims at the parabola through this
    brake: float  # net acceleration against the rate, jets on
    boost: float  # net acceleration with the rate, jets on
    coast: float  # deceleration assumed with the jets off
    coast_back: float  # the same once the rate has been reversed
    flat: float  # width of zones 2 and 3
    impulse_time: float  # ZONE3LIM: a shorter braking time gives a minimum impulse


class PhasePlane(NamedTuple):
    upper: HalfPlane
    lower: HalfPlane
