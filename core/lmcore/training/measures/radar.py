"""Where the CSM truly is, and whether the radar has it."""

from lmcore.geometry.rotations import angle_between, norm
from lmcore.training.measures import measure
from lmcore.training.situation import Situation
from lmcore.units import DEGREE, NAUTICAL_MILE


@measure(unit="nmi")
def csm_range_nmi(situation: Situation) -> float:
    """True range to the CSM."""
    return norm(situation.truth.csm_state.r - situation.truth.lm_state.r) / NAUTICAL_MILE


@measure(unit="deg")
def csm_off_coas_deg(situation: Situation) -> float:
    """True angle of the CSM from +Z, the centre of the COAS."""
    truth = situation.truth
    return angle_between(truth.nb_from_ref[2], truth.csm_state.r - truth.lm_state.r) / DEGREE


@measure()
def radar_locked(situation: Situation) -> bool:
    """Whether the rendezvous radar is locked on to the CSM itself, and not to its test signal."""
    return situation.sim.radars.snapshot().tracking_csm
