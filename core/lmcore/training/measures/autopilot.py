"""The autopilot's modes, and what the jets have done for it."""

import math
from typing import get_args

import numpy as np

from lmcore.geometry.rotations import Triple, triple
from lmcore.scenario.fields import Numbers
from lmcore.snapshot.autopilot import Mode, NeedleMode
from lmcore.training.measures import measure
from lmcore.training.situation import Situation
from lmcore.units import DEGREE, FOOT


@measure(words=get_args(Mode))
def autopilot_mode(situation: Situation) -> str:
    """What the autopilot is doing, such as `"attitude hold"`, `"rate command"` or `"minimum impulse"`."""
    return situation.sim.computer.autopilot.mode


@measure(words=get_args(NeedleMode))
def needle_mode(situation: Situation) -> str:
    """What the error needles show: `"rates"` (V60), `"following error"` (V61) or `"total error"` (V62)."""
    return situation.sim.computer.autopilot.needle_mode


@measure()
def v65(situation: Situation) -> bool:
    """Whether V65 has taken the pitch and roll jets out of descent-engine burns."""
    return situation.autopilot.spare_jets


@measure(unit="deg")
def deadband_deg(situation: Situation) -> float:
    """The autopilot's deadband in use."""
    return round(situation.autopilot.deadband / DEGREE, 1)


@measure(unit="ft/s")
def off_push_ft_s(situation: Situation, wanted_ft_s: Numbers) -> float:
    """Error in the velocity truly gained since the start, against `of` along body X, Y and Z."""
    return math.dist(_pushed_ft_s(situation), wanted_ft_s)


@measure(unit="ft/s")
def off_push_axis_ft_s(situation: Situation, wanted_ft_s: Numbers) -> float:
    """The same error, along the worst of the three axes."""
    return max(
        abs(gained - wanted) for gained, wanted in zip(_pushed_ft_s(situation), wanted_ft_s, strict=True)
    )


@measure(unit="ft/s")
def push_x_ft_s(situation: Situation) -> float:
    """Velocity truly gained since the start, along body X."""
    return _pushed_ft_s(situation)[0]


def _pushed_ft_s(situation: Situation) -> Triple:
    truth = situation.truth
    return triple(truth.nb_from_ref @ np.array(truth.sensed_ref) / FOOT)
